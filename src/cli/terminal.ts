// Results go to stdout; diagnostics and progress go to stderr.
import { hex } from "../core/bytes.js";
import type { Diagnostic } from "../core/diagnostics.js";
import { displayWidth } from "../core/unicode.js";
import type { Progress } from "../project/pipeline.js";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof STYLES, text: string) => string;

function painter(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const hasColour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb");
  return (style, text) => (hasColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/** Text from a file must not steer the terminal, nor hide from the reader. */
export function printable(text: string): string {
  return text
    .replaceAll("\t", " ")
    .replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (char) => `<${hex(char.codePointAt(0) ?? 0, 4)}>`);
}

const CONTEXT = 80;

function formatDiagnostic(diagnostic: Diagnostic, paint: Paint): string {
  const { severity, message, cure, file, line, column = 1, length = 1, source } = diagnostic;
  const colour = ({ error: "red", warning: "yellow", note: "green" } as const)[severity];
  const where = file === undefined ? "" : `${printable(file)}${line === undefined ? "" : `:${line}:${column}`}: `;
  const lines = [`${paint("bold", where)}${paint(colour, `${severity}:`)} ${printable(message)}`];
  if (source !== undefined) {
    const [start, end] = [column - 1, column - 1 + Math.min(length, 2 * CONTEXT)];
    const before = (start > CONTEXT ? "..." : "") + printable(source.slice(Math.max(0, start - CONTEXT), start));
    const marked = printable(source.slice(start, end));
    const after = printable(source.slice(end, end + CONTEXT)) + (source.length > end + CONTEXT ? "..." : "");
    const gutter = `  ${line} | `;
    lines.push(`${paint("dim", gutter)}${before}${marked}${after}`.trimEnd());
    lines.push(
      `${paint("dim", "| ".padStart(gutter.length))}${" ".repeat(displayWidth(before))}${paint(colour, "^".padEnd(displayWidth(marked), "~"))}`,
    );
  }
  if (cure) lines.push(`  ${paint("cyan", printable(cure))}`);
  return `${lines.join("\n")}\n`;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const paint = painter(process.stderr);
  for (const diagnostic of diagnostics) process.stderr.write(`${formatDiagnostic(diagnostic, paint)}\n`);
}

export const terminalWidth = (): number => process.stdout.columns || 120;

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** The first row is the heading. */
export function formatTable(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string {
  const paint = painter(process.stdout);
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, displayWidth(row[column])), 0));
  const lines = rows.map((row) =>
    row
      .map((text, column) => {
        const padding = " ".repeat(widths[column] - displayWidth(text));
        return rightAligned.includes(column) ? padding + text : text + padding;
      })
      .join("  ")
      .trimEnd(),
  );
  return [paint("dim", lines[0]), ...lines.slice(1)].join("\n");
}

const QUIET_MS = 300;
const REDRAW_MS = 80;

/** A bar that appears only on a terminal, and only once the work has gone on for a while. */
export function progressBar(): { update(progress: Progress): void; clear(): void } {
  let next = performance.now() + QUIET_MS;
  let isShown = false;
  return {
    update({ name, index, count, fraction }) {
      if (!process.stderr.isTTY || performance.now() < next) return;
      [next, isShown] = [performance.now() + REDRAW_MS, true];
      process.stderr.write(
        `\r[${"#".repeat(Math.round(fraction * 20)).padEnd(20, ".")}] ${index + 1}/${count} ${printable(name)}\x1b[K`,
      );
    },
    clear() {
      if (isShown) process.stderr.write("\r\x1b[K");
    },
  };
}
