// Builds elements. Text goes in as text, never as markup.
import { codePointName, type Diagnostic } from "../../core/diagnostics.js";
import { isPrivate } from "../../core/unicode.js";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(`-${id}`) as T;

/** Letters that are typed there are no commands. */
export const isTextBox = (target: EventTarget | null): boolean =>
  target instanceof HTMLInputElement && ["text", "search", "number"].includes(target.type);

/** The choice stays if it is still there. */
export function refill(
  select: HTMLSelectElement,
  options: readonly (readonly [value: string, text: string])[],
  usual: string,
): void {
  const chosen = options.some(([value]) => value === select.value) ? select.value : usual;
  select.replaceChildren(
    ...options.map(([value, text]) => element("option", { value, selected: value === chosen }, text)),
  );
}

export function diagnosticItem({ severity, message, cure, file, line, source }: Diagnostic): HTMLElement {
  const where = file === undefined ? "" : `${file}${line === undefined ? "" : `:${line}`}: `;
  return element(
    "div",
    { className: `finding ${severity}` },
    element("b", {}, where),
    message,
    ...(source ? [element("code", {}, source.trim().slice(0, 200))] : []),
    element("span", { className: "soft" }, cure ?? ""),
  );
}

export const describeCodePoint = (codePoint: number): string =>
  `${codePoint > 0x20 && !isPrivate(codePoint) ? `${String.fromCodePoint(codePoint)} ` : ""}${codePointName(codePoint)}`;
