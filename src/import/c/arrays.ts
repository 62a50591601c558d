// Finds the initialised arrays and structs of a C file.
import { error, fail, locator, problemsOf, type Position, type Problem, type Report } from "../../core/diagnostics.js";
import { evaluate, numberOf } from "./expression.js";
import { preprocess } from "./macros.js";
import { literalItems, tokenize, type Locate, type Token } from "./tokens.js";

/** What an initialiser holds, with its braces kept as depths. */
export type Item = { readonly offset: number } & (
  | { readonly kind: "number"; readonly value: number; readonly isChar: boolean }
  | { readonly kind: "string"; readonly items: readonly (number | string)[] }
  | { readonly kind: "name" | "comment"; readonly text: string }
  | { readonly kind: "open" | "close" }
);

export interface Declaration {
  readonly name: string;
  readonly at: Position;
  /** The words before its name. */
  readonly type: string;
  readonly isArray: boolean;
  /** The number in each pair of brackets, where it can be worked out. */
  readonly dimensions: readonly (number | undefined)[];
  /** The comments since the declaration before it. */
  readonly preface: string;
  readonly items: readonly Item[];
  /** Why it cannot be read, if so. */
  readonly problems: readonly Problem[];
}

export interface CFile {
  readonly declarations: readonly Declaration[];
  readonly numbers: ReadonlyMap<string, number>;
  /** By an array's name, the small struct that points to it. */
  readonly owners: ReadonlyMap<string, Declaration>;
  readonly locate: Locate;
}

/** One value of a list. `.name =` before it is dropped, as struct members are told apart by their values. */
function valueOf(given: readonly Token[], isPointer: (name: string) => boolean, locate: Locate): Item {
  const tokens = given[0].text === "." && given[2]?.text === "=" && given.length > 3 ? given.slice(3) : given;
  const [{ offset }] = tokens;
  if (tokens[0].kind === "directive" || tokens[0].text === "[")
    fail(
      tokens[0].text === "[" ? "cannot follow a [place] = in an array" : "cannot follow an #include in an array",
      "Write the values here, one after another.",
      locate(offset),
    );
  if (tokens.every(({ kind }) => kind === "string"))
    return { kind: "string", offset, items: tokens.flatMap(literalItems) };
  const plain = tokens.length === 1 ? numberOf(tokens[0]) : NaN;
  if (plain >= 0) return { kind: "number", offset, value: plain, isChar: false };
  const name = tokens.findLast((token) => token.kind === "word" && Number.isNaN(numberOf(token)));
  if (name && isPointer(name.text)) return { kind: "name", offset, text: name.text };
  const value = evaluate(tokens, locate, (token) =>
    fail(
      `${token.text} is not defined in this file`,
      "Add its #define to a copy of this file.",
      locate(token.offset, token.text.length),
    ),
  );
  return { kind: "number", offset, value, isChar: tokens.length === 1 && tokens[0].kind === "char" };
}

/** Reads from after the = to the end of the value. Returns where that is. */
function readValue(
  tokens: readonly Token[],
  start: number,
  isPointer: (name: string) => boolean,
  locate: Locate,
  items: Item[],
  problems: Problem[],
): number {
  let [pending, comments, depth, brackets] = [[] as Token[], [] as Item[], 0, 0];
  function settle(): void {
    try {
      if (pending.length > 0 && pending.at(-1)?.text !== "=" && problems.length === 0)
        items.push(valueOf(pending, isPointer, locate));
    } catch (caught) {
      problems.push(...problemsOf(caught));
    }
    for (const comment of comments) items.push(comment);
    [pending, comments] = [[], []];
  }
  for (let at = start; at < tokens.length; at++) {
    const { kind, text, offset } = tokens[at];
    if (kind === "comment") (pending.length > 0 ? comments : items).push({ kind, text, offset });
    else if (text === "{" || text === "}") {
      settle();
      items.push({ kind: text === "{" ? "open" : "close", offset });
      if ((depth += text === "{" ? 1 : -1) <= 0) return at + 1;
    } else if (text === ";" && depth > 0) break;
    else if (text === ";" || (text === "," && brackets <= 0)) {
      settle();
      if (depth === 0) return at;
    } else {
      brackets += Number(text === "(") - Number(text === ")");
      pending.push(tokens[at]);
    }
    start = at;
  }
  problems.unshift(
    error(
      "this array does not end",
      "The file may be cut short, or a } is missing.",
      locate(tokens[Math.min(start, tokens.length - 1)].offset),
    ),
  );
  return start + 1;
}

const ATTRIBUTE = /^(PROGMEM|\w*_PROGMEM|_at_|\w+_ATTR|__\w+)$/;

/** Names may start with a digit, as LCD Assistant writes them. */
function nameIn(head: readonly Token[]): { name?: Token; isArray: boolean } {
  const bracket = head.findIndex(({ text }) => text === "[");
  const before =
    bracket < 0 ? head.slice(0, head.findIndex(({ text }) => text === "__attribute__") >>> 0) : head.slice(0, bracket);
  return {
    name: before.findLast(({ kind, text }) => (kind === "word" || kind === "number") && !ATTRIBUTE.test(text)),
    isArray: bracket >= 0,
  };
}

function dimensionsIn(head: readonly Token[], locate: Locate): Declaration["dimensions"] {
  let open = 0;
  return head.flatMap(({ text }, i) => {
    if (text === "[") open = i;
    if (text !== "]") return [];
    const inner = head.slice(open + 1, i);
    open = i;
    try {
      return [inner.length > 0 ? evaluate(inner, locate, () => NaN) : undefined];
    } catch (caught) {
      problemsOf(caught);
      return [undefined];
    }
  });
}

export function parseC(name: string, text: string, report: Report): CFile {
  const locate = locator(name, text);
  const { tokens, numbers } = preprocess(tokenize(text, locate), locate, report);
  const declarations: Declaration[] = [];
  const declared = new Set<string>();
  let [head, preface] = [[] as Token[], [] as string[]];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    // C++ needs no = before the braces.
    const isDirect = token.text === "{" && head.at(-1)?.text === "]" && head.at(-2)?.text !== "]";
    if (token.kind === "comment") preface.push(token.text);
    else if (/^[;{}]$/.test(token.text) && !isDirect) head = [];
    else if (token.text !== "=" && !isDirect) head.push(token);
    else {
      const start = isDirect ? at : at + 1;
      const { name: own, isArray } = nameIn(head);
      let first = start;
      while (tokens[first]?.kind === "comment") first++;
      const type = head
        .slice(0, own ? head.indexOf(own) : 0)
        .map((each) => each.text)
        .join(" ");
      const dimensions = dimensionsIn(head, locate);
      head = [];
      if (!own || !(tokens[first]?.text === "{" || (isArray && tokens[first]?.kind === "string"))) continue;
      const [items, problems] = [[] as Item[], [] as Problem[]];
      const isPointer = (word: string): boolean => !isArray || type.includes("*") || declared.has(word);
      at = readValue(tokens, start, isPointer, locate, items, problems);
      declared.add(own.text);
      if (tokens[at]?.text === ";") at++;
      // The last glyph's label may follow the end.
      for (
        ;
        tokens[at]?.kind === "comment" && !text.slice(tokens[at - 1].offset, tokens[at].offset).includes("\n");
        at++
      )
        items.push({ kind: "comment", text: tokens[at].text, offset: tokens[at].offset });
      at--;
      declarations.push({
        name: own.text,
        at: locate(own.offset, own.text.length),
        type,
        isArray,
        dimensions,
        preface: preface.join("\n"),
        items,
        problems,
      });
      preface = [];
    }
  }
  const owners = declarations
    .filter(({ items }) => items.length < 40)
    .flatMap((owner) => owner.items.flatMap((item) => (item.kind === "name" ? [[item.text, owner] as const] : [])));
  return { declarations, numbers, owners: new Map(owners.reverse()), locate };
}
