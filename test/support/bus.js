// Runs generated C, and replays what it sends.
import { createSimulator, toArt } from "glyphrom";
import { runC } from "./tools.js";

/** Returns the [chip, kind, value] of every write that `body` makes through `w`. */
export function traffic(files, body, options) {
  const includes = [...files.keys()].filter((name) => name.endsWith(".h")).map((name) => `#include "${name}"`);
  const write =
    "static void w(uint8_t chip, uint8_t kind, uint8_t value) { putchar(chip); putchar(kind); putchar(value); }";
  const bytes = runC(
    files,
    { "main.c": `#include <stdio.h>\n${includes.join("\n")}\n${write}\nint main(void) {\n${body}\nreturn 0;\n}\n` },
    options,
  );
  return Array.from({ length: bytes.length / 3 }, (_, i) => [...bytes.subarray(3 * i, 3 * i + 3)]);
}

export function replay(module, writes) {
  const simulator = createSimulator(module);
  for (const write of writes) simulator.write(...write);
  return simulator;
}

export const glass = (module, writes) => toArt(replay(module, writes).dots());

/** "C30 D41 1:CB8" is a command, a data byte, and a command to chip 1. */
export const writes = (text) =>
  text.split(/\s+/).map((word) => {
    const [, chip = 0, kind, value] = /^(?:(\d):)?([CD])(..)$/.exec(word);
    return [Number(chip), "CD".indexOf(kind), parseInt(value, 16)];
  });

export const spell = (list) =>
  list
    .filter(([, kind]) => kind < 2)
    .map(
      ([chip, kind, value]) =>
        `${chip ? `${chip}:` : ""}${"CD"[kind]}${value.toString(16).toUpperCase().padStart(2, "0")}`,
    )
    .join(" ");

/** A blank screen with pieces of art on it, each [x, y, rows]. */
export function screen(width, height, ...pieces) {
  const rows = Array(height).fill(".".repeat(width));
  for (const [x, y, piece] of pieces)
    piece.forEach((row, i) => (rows[y + i] = rows[y + i].slice(0, x) + row + rows[y + i].slice(x + row.length)));
  return rows;
}

export const beside = (...glyphs) => glyphs[0].map((_, y) => glyphs.map((glyph) => glyph[y]).join(""));
export const negative = (rows) => rows.map((row) => row.replace(/./g, (dot) => (dot === "#" ? "." : "#")));
