// The font properties that BDF and PCF share.
import { baseName, type InputFile } from "../../core/input.js";
import type { FontInfo } from "../../core/model.js";

export type Properties = Map<string, string | number>;

/** A glyph larger than this is damage, not type. */
export const MAX_GLYPH_SIDE = 1024;

function text(properties: Properties, ...keys: string[]): string | null {
  return keys.map((key) => String(properties.get(key) ?? "").trim()).find(Boolean) ?? null;
}

export function declaredCharset(properties: Properties): string | undefined {
  const registry = text(properties, "CHARSET_REGISTRY");
  if (registry) return [registry, text(properties, "CHARSET_ENCODING")].filter(Boolean).join("-");
  // An XLFD name ends with the same two fields.
  const fields = text(properties, "FONT")?.split("-") ?? [];
  return fields.length === 15 && fields[13] ? fields.slice(13).join("-") : undefined;
}

export function fontInfo(properties: Properties, file: InputFile): FontInfo {
  return {
    name: text(properties, "FAMILY_NAME", "FONT") ?? baseName(file.name),
    licence: text(properties, "LICENSE", "NOTICE"),
    copyright: text(properties, "COPYRIGHT"),
  };
}
