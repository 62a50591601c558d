// XML, with where each element stands. No entity is ever expanded but XML's own, so a file cannot grow or reach outside.
import { SaxesParser } from "saxes";
import { latin1 } from "../core/bytes.js";
import { fail, locator, type Place } from "../core/diagnostics.js";
import { checkLimit, LIMITS } from "../core/limits.js";

export interface Element {
  /** Without its prefix, as are the attributes' names. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: (Element | string)[];
  /** The offsets of its content. */
  readonly start: number;
  end: number;
}

const plain = (name: string): string => name.slice(name.indexOf(":") + 1);

/** `take` sees each element as it ends, and returns true to keep it out of the tree, which saves memory. */
export function parseXml(name: string, text: string, take?: (element: Element) => boolean): Element {
  const parser = new SaxesParser();
  const open: Element[] = [{ name: "", attributes: {}, children: [], start: 0, end: 0 }];
  // How many elements the tree holds, and how many it held as each open one began.
  let held = 0;
  const heldBefore: number[] = [];
  const here = (): Place => locator(name, text)(Math.max(0, parser.position - 1));
  const addText = (part: string): void => void open[open.length - 1].children.push(part);
  parser.on("error", ({ message }) =>
    fail(
      `${name} is not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, "")}`,
      "Mend it, or export it again. Write & as &amp; and < as &lt;.",
      here(),
    ),
  );
  parser.on("doctype", (declaration) => {
    if (declaration.includes("<!ENTITY"))
      fail(`${name} declares entities, which glyphrom does not expand`, "Write the text in their place.", here());
  });
  parser.on("opentag", (tag) => {
    if (open.length > LIMITS.nesting)
      fail(`${name} is nested more than ${LIMITS.nesting} levels deep`, "Flatten it.", here());
    heldBefore.push(held++);
    if (held > LIMITS.sheetCells) checkLimit("sheetCells", held, `${name} has at least`, "XML elements");
    const attributes = Object.fromEntries(
      Object.entries(tag.attributes).map(([key, value]) => [key.startsWith("xmlns") ? "xmlns" : plain(key), value]),
    );
    open.push({ name: plain(tag.name), attributes, children: [], start: parser.position, end: parser.position });
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", (tag) => {
    const element = open.pop() as Element;
    if (!tag.isSelfClosing) element.end = text.lastIndexOf("<", parser.position - 1);
    const before = heldBefore.pop() ?? 0;
    if (take?.(element)) held = before;
    else open[open.length - 1].children.push(element);
  });
  parser.write(text.trimStart() === text ? text : text.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1")).close();
  return elements(open[0])[0];
}

/** Its child elements, or those of one name. */
export function elements(parent: Element | undefined, name?: string): Element[] {
  return (parent?.children ?? []).filter(
    (child) => typeof child !== "string" && (name ?? child.name) === child.name,
  ) as Element[];
}

export function textOf(element: Element | undefined): string {
  return (element?.children ?? []).map((child) => (typeof child === "string" ? child : textOf(child))).join("");
}

/** The encoding that the file declares, unless that is one of Unicode's, which mark themselves. */
export function xmlEncoding(bytes: Uint8Array): string | undefined {
  return /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(latin1(bytes, 0, 200))?.[1];
}
