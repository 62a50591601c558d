/** Markup that is already safe. Anything else that goes into `html` is text. */
export interface Html {
  readonly markup: string;
}

type Part = Html | string | number | false | undefined | readonly Part[];

function toMarkup(part: Part): string {
  if (part === false || part === undefined) return "";
  if (typeof part !== "object") return String(part).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
  return "markup" in part ? part.markup : part.map(toMarkup).join("");
}

/** The source's indentation is dropped, so that reformatting it changes no output. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return { markup: strings.map((text, i) => text.replace(/\n\s*/g, "\n") + toMarkup(parts[i])).join("") };
}
