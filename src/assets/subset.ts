// Exactly the characters in use.
import { findCharset } from "../charsets/catalogue.js";
import { charOf } from "../charsets/charset.js";
import { isEncoding } from "../charsets/iconv.js";
import { expandRange, isNamedRange } from "../charsets/named.js";
import type { FontConfig, SubsetConfig } from "../config/schema.js";
import { range } from "../core/bytes.js";
import { describeChar, fail, listSome, warning, within, type Place } from "../core/diagnostics.js";
import type { Lookup } from "../core/model.js";
import { isControl, isInvisible, splitChars } from "../core/unicode.js";
import { warnInvisible, type Located } from "../texts/line.js";
import { keyOf, type Context } from "./context.js";

export interface Subset {
  readonly codes: Uint32Array;
  readonly codePoints: Uint32Array;
  readonly lookup: Lookup;
  /** Characters that the charset has no code for. */
  readonly outside: readonly number[];
  placeOf(codePoint: number): Place;
}

export interface Use {
  /** A range asks for whatever the charset has in it; text and files ask for each character. */
  readonly kind: "text" | "file" | "range" | "named";
  place(): Place;
}

const MOST_WARNINGS = 20;

/** A printf conversion that gives digits. */
const NUMBER_FORMAT = /(?<!%)%[-+0#]*\d*(\.\d+)?(hh?|ll?|z)?[diufxX]/;

export async function collectUses(
  config: { readonly subset?: SubsetConfig },
  charset: string,
  context: Context,
  uses = new Map<number, Use>(),
): Promise<Map<number, Use>> {
  const {
    text = [],
    ranges = [],
    files,
    encoding,
  } = typeof config.subset === "string" ? { text: config.subset } : (config.subset ?? {});
  const key = (name: string, value: unknown, i: number): Place =>
    keyOf(
      context,
      "subset",
      ...(typeof config.subset === "string" ? [] : [name]),
      ...(Array.isArray(value) ? [i] : []),
    );
  let warnings = 0;
  let format: { text: string; place: Place } | undefined;
  function add(located: Located, kind: Use["kind"]): void {
    for (const { codePoint, typed } of splitChars(located.text)) {
      if (isControl(codePoint) || uses.has(codePoint)) continue;
      if (!isInvisible(codePoint)) uses.set(codePoint, { kind, place: () => located.place(typed) });
      else if (warnings++ < MOST_WARNINGS) warnInvisible(codePoint, located.place(typed), context.report);
    }
  }

  [text]
    .flat()
    .forEach((each, i) => add({ text: each, place: (needle) => ({ ...key("text", text, i), needle }) }, "text"));
  if (files !== undefined) {
    const { scanFile } = await import("../texts/scan.js");
    const charsetEncoding = [charset, charset.split("-")[0]].find(isEncoding);
    const patterns = [files].flat();
    const exclusions = patterns.filter((pattern) => pattern.startsWith("!"));
    const names = new Set<string>();
    for (const [i, pattern] of patterns.entries()) {
      if (exclusions.includes(pattern)) continue;
      const found = await context.glob([pattern, ...exclusions]);
      if (found.length === 0)
        fail(
          `no file matches "${pattern}"`,
          "Patterns are relative to the config, like src/**/*.c.",
          key("files", files, i),
        );
      for (const name of found) names.add(name);
    }
    for (const name of names) {
      for (const located of within(keyOf(context, "subset", "files"), () =>
        scanFile(context.read(name), encoding, charsetEncoding, context.report),
      )) {
        add(located, "file");
        const [found] = (!format && NUMBER_FORMAT.exec(located.text)) || [];
        if (found) format = { text: found, place: located.place(found) };
      }
    }
  }
  [ranges].flat().forEach((each, i) => {
    const use: Use = { kind: isNamedRange(each) ? "named" : "range", place: () => key("ranges", ranges, i) };
    for (const codePoint of expandRange(each)) {
      const isCharacter = !isControl(codePoint) && !isInvisible(codePoint) && codePoint >> 11 !== 0xd800 >> 11;
      if (isCharacter && !uses.has(codePoint)) uses.set(codePoint, use);
    }
  });
  const hasAscii = charset === "unicode" || !findCharset(charset).grid;
  if (format && hasAscii && !range(0x30, 0x39).every((digit) => uses.has(digit))) {
    const cure = "Add `ranges: [0-9]` to the subset, and to its `text` any sign, point or hex letter.";
    context.report(warning(`${format.text} prints digits that this subset lacks`, cure, format.place));
  }
  return uses;
}

export async function findSubset(config: FontConfig, name: string, context: Context): Promise<Subset> {
  if (name === "sdec")
    fail("the `sdec` bank has no subsets", "Use one code page, or `charset: unicode`.", keyOf(context, "subset"));
  const charset = name === "unicode" ? undefined : findCharset(name);
  const uses = await collectUses(config, name, context);
  const coded: [codePoint: number, code: number][] = [];
  const outside: number[] = [];
  const halfWidth: number[] = [];
  for (const [codePoint, { kind }] of uses) {
    const code = charset ? charset.encode(codePoint) : codePoint;
    if (code !== undefined) coded.push([codePoint, code]);
    // In Big5 and GB2312 text, ASCII belongs to a half-width font. Source files are full of it, so only `text` is told.
    else if (charset?.grid && codePoint < 0x80)
      halfWidth.push(...(kind !== "file" && codePoint !== 0x20 ? [codePoint] : []));
    else if (kind === "text" || kind === "file") outside.push(codePoint);
  }
  const placeOf = (codePoint: number): Place =>
    uses.get(codePoint)?.place() ??
    uses.get(coded.find(([, code]) => charset && charOf(charset, code) === codePoint)?.[0] ?? 0)?.place() ??
    {};
  if (halfWidth.length > 0) {
    const message = `${name} has no half-width characters, so these are left out: ${listSome(halfWidth, describeChar)}`;
    context.report(warning(message, "Add an 8x16 font for them, or use `charset: unicode`.", placeOf(halfWidth[0])));
  }
  const codes = Uint32Array.from(new Set(coded.map(([, code]) => code))).sort();
  if (codes.length === 0 && outside.length === 0)
    fail(
      `this subset has no character of ${name}`,
      "Check its `text`, `ranges` and `files`.",
      keyOf(context, "subset"),
    );
  const unicode = charset && coded.sort(([a], [b]) => a - b);
  return {
    codes,
    codePoints: charset ? codes.map((code) => charOf(charset, code)) : codes,
    lookup: { kind: "sorted", unicode },
    outside,
    placeOf,
  };
}
