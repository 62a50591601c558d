// Qt Linguist's .ts files.
import { fail, locator, warning, type Report } from "../core/diagnostics.js";
import { inFile, type Located } from "./line.js";
import { formKeys, type TableCell } from "./table.js";
import { elements, textOf, type Element } from "./xml.js";

/** A string is named by its id, or else by its source text, and by its context too where that is not enough. */
export function readQt(name: string, text: string, root: Element, report: Report): TableCell[] {
  const locate = locator(name, text);
  const located = (element: Element): Located => inFile(textOf(element), text, element.start, element.end, locate);
  const language = root.attributes.language ?? "";
  return elements(root, "context").flatMap((context) =>
    elements(context, "message").flatMap((message): TableCell[] => {
      const [[source], [translation]] = [elements(message, "source"), elements(message, "translation")];
      const { type } = translation?.attributes ?? {};
      if (type === "obsolete" || type === "vanished") return [];
      const key =
        message.attributes.id ??
        textOf(source ?? fail("this message has no <source>", "Run lupdate again.", locate(message.start)));
      const plural = elements(translation, "numerusform");
      const variants = elements(translation, "lengthvariant");
      const forms = (plural.length > 0 ? plural : [variants[0] ?? translation ?? { ...message, children: [] }]).map(
        located,
      );
      if (type === "unfinished" && forms[0].text !== "")
        report(
          warning(
            `the translation of "${key}" is marked unfinished, and is used`,
            "Check it, and mark it done.",
            forms[0].place(),
          ),
        );
      const longKey = [textOf(elements(context, "name")[0]), key, textOf(elements(message, "comment")[0])]
        .filter(Boolean)
        .join(" ");
      return forms.map((form, n) => ({
        ...formKeys(key, longKey, n),
        keyPlace: () => (source ? located(source).place() : locate(message.start)),
        language,
        source: source && located(source),
        text: form.text.trim() === "" ? undefined : form,
      }));
    }),
  );
}
