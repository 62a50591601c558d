// From a text to the codes of a module's text mode.
import { range } from "../core/bytes.js";
import { warning, type Report } from "../core/diagnostics.js";
import type { Encoded, Style, UserGlyph } from "../modules/module.js";
import type { TextModule } from "../modules/preview.js";
import { refuseShaped, splitLines, typedLine, type Located } from "../texts/line.js";
import { visualOrder } from "../texts/runs.js";

export type Overflow = "error" | "warn" | "clip";

/** A text's lines as they were typed. A line break at its very end starts no line. */
export function cellLines(text: Located, report: Report): number[][] {
  const hasTabs = text.text.includes("\t");
  if (hasTabs)
    report(warning("the text has a tab, which is shown as a space", "Type spaces in its place.", text.place("\t")));
  return splitLines(hasTabs ? { ...text, text: text.text.replaceAll("\t", " ") } : text).map((line) => {
    const codePoints = typedLine(line, report);
    refuseShaped(codePoints, line, report);
    return codePoints;
  });
}

export interface Encoder {
  readonly module: TextModule;
  readonly user: ReadonlyMap<number, UserGlyph>;
}

/** Half-width cells. */
export function cellsOf({ module }: Encoder, { bytes, rows, columns }: Encoded): number {
  return module.text.screen.padWords ? bytes.length / rows : columns;
}

/** `codePoints` are from left to right. What neither the ROM nor CGRAM has is a space. */
export function encodeLine({ module: { text }, user }: Encoder, codePoints: readonly number[], style: Style): Encoded {
  return text.encode(
    codePoints.map((codePoint) => (text.has(codePoint) || user.has(codePoint) ? codePoint : 0x20)),
    style,
    user,
  );
}

/** Leaves characters off the end until the line fits. */
export function clipLine(encoder: Encoder, typed: readonly number[], cells: number): number[] {
  let kept = typed.slice(0, cells);
  while (cellsOf(encoder, encodeLine(encoder, visualOrder(kept), {})) > cells) kept = kept.slice(0, -1);
  return kept;
}

/** Lines one under another, as equal runs of bytes. The shorter ones end in spaces. */
export function encodeBlock(encoder: Encoder, lines: readonly (readonly number[])[], style: Style): Encoded {
  const first = lines.map((line) => encodeLine(encoder, line, style));
  if (lines.length === 1) return first[0];
  const cells = Math.max(...first.map((each) => cellsOf(encoder, each)));
  const even = lines.map((line, i) =>
    encodeLine(encoder, [...line, ...Array<number>(cells - cellsOf(encoder, first[i])).fill(0x20)], style),
  );
  const length = Math.max(...even.map(({ bytes, rows }) => bytes.length / rows));
  const { filler = [] } = encoder.module.text;
  return {
    bytes: even.flatMap(({ bytes, rows }) => [
      ...bytes,
      ...range(1, length - bytes.length / rows).map((n) => filler[(n - 1) % filler.length]),
    ]),
    attributes: even[0].attributes && even.flatMap(({ attributes = [] }) => attributes),
    rows: even.reduce((sum, { rows }) => sum + rows, 0),
    columns: even[0].columns,
    doubts: even.flatMap(({ doubts = [] }) => doubts),
    pads: even.reduce((sum, { pads = 0 }) => sum + pads, 0),
  };
}
