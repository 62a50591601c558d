// `show` for a binary that nothing describes: what `import` would find in it.
import { fail } from "../core/diagnostics.js";
import { findInDump } from "../import/dump.js";
import { judge } from "../import/settle.js";
import type { Exhibit } from "../inspect/views.js";
import { readShipped } from "../project/shipped.js";
import type { ShowFlags } from "./show.js";
import { describeReading, GUESSED_ENDS, sampleOf } from "./survey.js";
import { printable, printDiagnostics, terminalWidth } from "./terminal.js";

const CURE = "Say what it is: --module NAME, or --charset NAME and --layout, or --size WxH and --layout.";
const CANDIDATES = 3;

export function detectedExhibits(path: string, data: Uint8Array, flags: ShowFlags): Exhibit[] {
  const { cell, layout, bits, at = 0, length } = flags;
  if ((flags.text ?? flags.glyph) !== undefined)
    fail(`no manifest beside ${path} says which characters it has`, "Say so, with --charset NAME and --layout.");
  const { blocks } = findInDump(
    path,
    [{ address: at, bytes: data }],
    (cell ?? length) !== undefined,
    readShipped,
    (problem) => printDiagnostics([problem]),
  );
  const exhibits = blocks.flatMap((block) => {
    const { readings, isSure } = judge(block, { kind: cell && "font", ...cell, layout, bits }, readShipped);
    return readings.slice(0, isSure ? 1 : CANDIDATES).map((reading) => ({
      name: `${block.where}: ${isSure ? "" : "perhaps "}${describeReading(block, reading)}${block.place?.isGuess ? `; ${GUESSED_ENDS}` : ""}`,
      view: sampleOf(block, reading, terminalWidth() - 2),
    }));
  });
  if (exhibits.length === 0)
    fail(`no manifest beside ${path} describes it, and it does not look like glyphs or pictures`, CURE);
  process.stderr.write(
    `This is told from the bytes alone. \`glyphrom import ${printable(path)}\` makes sources of it.\n`,
  );
  return exhibits;
}
