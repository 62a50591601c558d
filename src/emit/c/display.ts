// A display's header: its controller's descriptions, spelt out as C.
import { formatSize } from "../../core/bitmap.js";
import { bigEndian, hex } from "../../core/bytes.js";
import type { Addressing, Display, TextMode } from "../../core/display.js";
import type { TextScreen } from "../../core/model.js";
import {
  asCommands,
  asData,
  highByte,
  onChips,
  type Control,
  type Pattern,
  type Template,
  type Term,
} from "../../core/pattern.js";
import { COMMAND, DATA, type Step } from "../../core/sequence.js";
import type { EmitOptions, Outputs } from "../formats.js";
import { player } from "./bytecode.js";
import { CANVAS, cUnit, WITH_LIBRARY, WRITE, type Unit } from "./unit.js";

const KINDS = ["GLYPHROM_COMMAND", "GLYPHROM_DATA", "GLYPHROM_WAIT_MS"];

function termText(
  { base, operand, times = 1, shift = 0, mask }: Term,
  names: Readonly<Record<string, string>>,
): string {
  if (operand === undefined) return `0x${hex(base)}`;
  let text = names[operand] ?? operand;
  if (times !== 1) text = `${text} * ${times}`;
  if (shift > 0) text = `(${text} >> ${shift})`;
  if (mask !== undefined) text = `(${text} & ${mask})`;
  return `(uint8_t)(${base === 0 ? "" : `0x${hex(base)} + `}${text})`;
}

/** `names` spell the operands that are not variables of the same name. */
function writesOf(
  pattern: Pattern,
  chip: string,
  names: Readonly<Record<string, string>> = {},
  write = "write",
): string[] {
  return pattern.map((each) => `${write}(${each.chip ?? chip}, ${KINDS[each.kind]}, ${termText(each, names)});`);
}

/** Leads the body, and keeps the compiler quiet about parameters that this controller does not need. */
function usingAll(parameters: readonly string[], body: readonly string[]): string[] {
  const unused = parameters.filter((name) => !body.some((line) => new RegExp(`\\b${name}\\b`).test(line)));
  return [...unused.map((name) => `(void)${name};`), ...body];
}

function canvasFunctions(unit: Unit, { width, height }: Display, graphics: Addressing): void {
  const { zones, unit: step, stride, point, end, enter = [], leave = [], pages } = graphics;
  const [across, down] = [unit.upper("width"), unit.upper("height")];
  unit.line("\n/* The buffer that begin takes: at least a band, and at best a frame. */");
  unit.define("band_bytes", width);
  unit.define("frame_bytes", width * Math.ceil(height / 8));
  const pointing = [
    ...(stride ? [`column = (uint16_t)(column + row * ${stride}U);`] : []),
    ...writesOf(point, "chip", { last_column: "column + count - 1", last_row: "row" }),
  ];
  unit.func(
    "void",
    "point",
    `${WRITE}, uint8_t chip, uint16_t column, uint8_t row, uint8_t count`,
    usingAll(["count"], pointing),
    "For the library: points a chip at a part of its RAM.",
  );
  if (end)
    unit.func("void", "end", `${WRITE}, uint8_t chip`, writesOf(end, "chip"), "For the library: follows the data.");
  unit.func(
    "void",
    "begin",
    `${CANVAS}, ${WRITE}, uint8_t *buffer, size_t size`,
    [`glyphrom_begin(canvas, write, buffer, size, ${across}, ${down});`],
    "Starts a picture of the whole glass. Draw all of it, and again while next returns 1.",
  );
  const window = [
    "glyphrom_narrow(&canvas->window, x, y, width, height);",
    `glyphrom_align(canvas, ${across}, ${step.width}, ${step.height});`,
  ];
  unit.func(
    "void",
    "window",
    `${CANVAS}, int16_t x, int16_t y, int16_t width, int16_t height`,
    window,
    `After begin: redraws only this rectangle, widened to ${formatSize(step)} dots.`,
  );
  if (pages) {
    unit.line("");
    unit.define("pages", pages.length, "frames that the RAM holds");
    unit.table("page_offsets", Uint8Array.from(pages.flatMap((offset) => bigEndian(offset, 2))));
    const body = [
      `if (page < ${unit.upper("pages")}) canvas->home = (uint16_t)glyphrom_number(&${unit.lower("page_offsets")}[2 * page], 2);`,
    ];
    unit.func(
      "void",
      "page",
      `${CANVAS}, uint8_t page`,
      body,
      "After begin: draws on another page than 0, shown or not.",
    );
  }
  const around = (pattern: Pattern): string[] =>
    writesOf(onChips([...new Set(zones.map(({ chip }) => chip))], pattern), "", {}, "canvas->write");
  const sends = zones.map((zone) =>
    step.height === 8
      ? `glyphrom_send_pages(canvas, ${unit.lower("point")}, ${zone.chip}, ${zone.x}, ${zone.x + zone.width}, ${zone.column});`
      : `glyphrom_send_rows(canvas, ${unit.lower("point")}, ${end ? unit.lower("end") : 0}, ${zone.chip}, ${zone.y}, ${zone.y + zone.height}, ${zone.column}U, ${step.width});`,
  );
  const next = [
    "if (canvas->clip.top >= canvas->clip.bottom) return 0;",
    ...around(enter),
    ...sends,
    ...around(leave),
    "return glyphrom_advance(canvas);",
  ];
  unit.func(
    "uint8_t",
    "next",
    CANVAS,
    next,
    "Sends what was drawn. Returns 1 if another band follows, and 0 after the last.",
  );
}

const PARTS_OF_ADDRESS: Partial<Record<Step["op"], Template>> = {
  addressCommand: { kind: COMMAND, base: 0, operand: "address" },
  addressLow: { kind: DATA, base: 0, operand: "address" },
  addressHigh: { kind: DATA, ...highByte("address") },
};

function asPattern(steps: readonly Step[]): Pattern {
  return steps.flatMap(
    (step) =>
      PARTS_OF_ADDRESS[step.op] ?? ("value" in step ? (step.op === "data" ? asData : asCommands)(step.value) : []),
  );
}

/** Declares `chip` and `address`, for a `row` and a `column` that are on the glass. */
function cellAddress(unit: Unit, { padWords, fold, lines }: TextScreen): string[] {
  const offset = padWords
    ? "(column >> 1)"
    : fold
      ? `column + (column < ${fold.column} ? 0U : 0x${hex(fold.address - lines[0].address - fold.column)}U)`
      : "column";
  return [
    `chip = glyphrom_byte(&${unit.lower("lines")}[3 * row]);`,
    `address = (uint16_t)(glyphrom_number(&${unit.lower("lines")}[3 * row + 1], 2) + ${offset});`,
  ];
}
const CELL_VARIABLES = ["uint16_t address;", "uint8_t chip;"];

function printFunctions(unit: Unit, { screen, printer, codes, space }: TextMode): void {
  unit.line("");
  unit.define("rows", screen.lines.length);
  unit.define("columns", screen.columns * (screen.padWords ? 2 : 1), "half-width cells");
  unit.table(
    "lines",
    Uint8Array.from(screen.lines.flatMap(({ chip, address }) => [chip, ...bigEndian(address, 2)])),
    3,
  );
  const keyBytes = codes[codes.length - 1][0] > 0xffff ? 3 : 2;
  unit.line("\n/* For print: each character's code point and code. */");
  unit.table(
    "codes",
    Uint8Array.from(codes.flatMap(([codePoint, code]) => [...bigEndian(codePoint, keyBytes), ...bigEndian(code, 2)])),
    4 * (keyBytes + 2),
    "give the display a subset",
  );
  const split = screen.put.findIndex(({ op }) => op === "text");
  const [before, after] = [asPattern(screen.put.slice(0, split)), asPattern(screen.put.slice(split))];
  unit.func(
    "uint8_t",
    "locate",
    `${WRITE}, uint8_t row, uint8_t column`,
    [...CELL_VARIABLES, ...cellAddress(unit, screen), ...writesOf(before, "chip"), "return chip;"],
    "For the library: starts a run of codes, and returns its chip.",
  );
  if (after.length > 0)
    unit.func(
      "void",
      "end_text",
      `${WRITE}, uint8_t chip`,
      writesOf(after, "chip"),
      "For the library: follows the codes.",
    );
  const members = {
    write: "write",
    locate: unit.lower("locate"),
    end: after.length > 0 ? unit.lower("end_text") : 0,
    codes: unit.lower("codes"),
    count: codes.length,
    key_bytes: keyBytes,
    rows: unit.upper("rows"),
    columns: unit.upper("columns"),
    fold: screen.fold?.column ?? 0,
    space: `0x${hex(space)}`,
  };
  unit.func(
    "void",
    "printer",
    `glyphrom_printer *printer, ${WRITE}`,
    Object.entries(members).map(([member, value]) => `printer->${member} = ${value};`),
    "For the library: describes the text mode.",
  );
  const body = [
    "glyphrom_printer printer;",
    `${unit.lower("printer")}(&printer, write);`,
    `return glyphrom_print_${printer}(&printer, row, column, text);`,
  ];
  unit.func(
    "uint8_t",
    "print",
    `${WRITE}, uint8_t row, uint8_t column, const char *text`,
    body,
    "Shows UTF-8, up to the line's end. Returns how many characters had no code; each leaves a blank.",
  );
}

function controlFunction(
  unit: Unit,
  { name, about, parameters, writes, constants = {}, isAtCell }: Control,
  text?: TextMode,
): void {
  const names: Record<string, string> = { on: "(on != 0)" };
  const checks = parameters.flatMap(({ name: each, least = 0, most = 0xff, values }) => {
    if (!values)
      return [
        ...(least > 0 ? [`if (${each} < ${least}) ${each} = ${least};`] : []),
        ...(most < 0xff ? [`if (${each} > ${most}) ${each} = ${most};`] : []),
      ];
    unit.line("");
    unit.table(`${name}_values`, Uint8Array.from(values.flatMap((value) => bigEndian(value, 2))));
    names[each] = `glyphrom_number(&${unit.lower(`${name}_values`)}[2 * ${each}], 2)`;
    return [`if (${each} >= ${values.length}) return;`];
  });
  for (const [constant, value] of Object.entries(constants)) unit.define(constant, value);
  const onGlass = `if (row >= ${unit.upper("rows")} || column >= ${unit.upper("columns")}) return;`;
  const needsAddress = writes.some(({ operand }) => operand === "address");
  const cell =
    !isAtCell || !text
      ? []
      : needsAddress
        ? [...CELL_VARIABLES, onGlass, ...cellAddress(unit, text.screen)]
        : [onGlass];
  const list = [...(isAtCell ? ["row", "column"] : []), ...parameters.map((each) => each.name)];
  unit.func(
    "void",
    name,
    [WRITE, ...list.map((each) => `uint8_t ${each}`)].join(", "),
    [...cell, ...checks, ...writesOf(writes, needsAddress ? "chip" : "0", names)],
    about,
  );
}

/** All but its width and height, which a screen's header has already. */
export function displayFunctions(unit: Unit, display: Display): void {
  const { init, clear, graphics, text, controls } = display;
  unit.func(
    "void",
    "init",
    WRITE,
    [player(unit, "init", init)()],
    "Starts the module from power-on, with a blank screen.",
  );
  unit.func("void", "clear", WRITE, [player(unit, "clear", clear)()], "Blanks the screen.");
  if (graphics) canvasFunctions(unit, display, graphics);
  if (text) printFunctions(unit, text);
  for (const control of controls) controlFunction(unit, control, text);
}

export function displayHeader(display: Display, { split }: EmitOptions): Outputs {
  const unit = cUnit(display.name, `a display with the ${display.module}`, { split, includes: WITH_LIBRARY });
  unit.define("width", display.width);
  unit.define("height", display.height);
  displayFunctions(unit, display);
  const { header, source, symbols } = unit.finish();
  return {
    symbols,
    files: new Map([[`${display.name}.h`, header], ...(source ? [[`${display.name}.c`, source] as const] : [])]),
  };
}
