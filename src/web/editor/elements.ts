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
