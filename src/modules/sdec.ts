// SDEC SGS19232: a customer display of 24x2 characters on a serial line, so every byte is data. It has no user glyphs.
import { range } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { asData, highByte, pause, plus, type Control } from "../core/pattern.js";
import { data, wait } from "../core/sequence.js";
import { contrastLevel, cursor, inverse } from "./controls.js";
import { GLASS, type Controller, type Encoded, type Style, type Text } from "./module.js";
import { chooseOneTable, chooseTables, POWER_ON, waysOf, type Choice, type Setting } from "./sdec-tables.js";
import { simulateSdec } from "./simulators/sdec.js";

const [ESC, US, CR] = [0x1b, 0x1f, 0x0d];
const OP = {
  initialise: [ESC, 0x40],
  clear: [0x0c],
  cursorTo: [US, 0x24],
  cursor: [US, 0x43],
  contrast: [US, 0x58],
  version: [US, 0x41, 0x00],
  table: [ESC, 0x74],
  national: [ESC, 0x52],
  reverse: [US, 0x72],
  string: [ESC, 0x51],
  logo: [ESC, 0x73],
};

const COLUMNS = 24;

const COMMANDS = {
  upper: { start: [...OP.string, 0x41], length: COLUMNS },
  lower: { start: [...OP.string, 0x42], length: COLUMNS },
  "marquee-upper": { start: [...OP.string, 0x4a], length: 40 },
  "marquee-lower": { start: [...OP.string, 0x4b], length: 40 },
  "logo-upper": { start: [...OP.logo, 1], length: COLUMNS },
  "logo-lower": { start: [...OP.logo, 2], length: COLUMNS },
};

function change(from: Setting, to: Setting): number[] {
  return [
    ...(from.table === to.table ? [] : [...OP.table, to.table]),
    ...(from.national === to.national ? [] : [...OP.national, to.national]),
  ];
}

function inline(choices: readonly Choice[]): number[] {
  const settingAt = (i: number): Setting => choices[i]?.setting ?? POWER_ON;
  return [
    ...choices.flatMap(({ byte }, i) => [...change(settingAt(i - 1), settingAt(i)), byte]),
    ...change(settingAt(choices.length - 1), POWER_ON),
  ];
}

/** Any byte may stop a marquee, so nothing follows one, and other strings select what they need themselves. */
const isMarquee = (command: Style["command"]): boolean => command?.startsWith("marquee") ?? false;

/** These commands take a fixed count of bytes, so no switch can come among them. */
function wrapped(
  codePoints: readonly number[],
  { command = "upper", reverse }: Style,
): { choices: Choice[]; bytes: number[] } {
  const { start, length } = COMMANDS[command];
  const isLogo = command.startsWith("logo");
  if (isLogo && reverse) fail("a stored logo cannot be reversed", "Take out `reverse`.");
  if (codePoints.length > length)
    fail(`the text has ${codePoints.length} characters, and \`${command}\` takes ${length}`, "Shorten it.");
  const padded = [...codePoints, ...Array<number>(length - codePoints.length).fill(0x20)];
  const choices =
    chooseOneTable(padded, isLogo ? 0x0c : 0xff) ??
    fail(
      `\`${command}\` takes one code table${isLogo ? " up to 0C" : ""}, and none is sure to have all of this text`,
      "Reword it, or show it as a plain string.",
    );
  const [{ setting }] = choices;
  const codes = choices.map((choice) => choice.byte);
  if (isLogo) return { choices, bytes: [...start, 16 * setting.table + setting.national, ...codes] };
  const back = isMarquee(command) ? [] : change(setting, POWER_ON);
  return { choices, bytes: [...change(POWER_ON, setting), ...start, ...codes, CR, ...back] };
}

function encode(codePoints: readonly number[], style: Style, unsettled: readonly string[]): Encoded {
  const plain = style.command ? [] : chooseTables(codePoints);
  const { choices, bytes } = style.command ? wrapped(codePoints, style) : { choices: plain, bytes: inline(plain) };
  const isStored = style.command?.startsWith("logo");
  const resets = (["table", "national"] as const).flatMap((key) =>
    unsettled.includes(key) && !isStored && choices.some((choice) => choice[key] === POWER_ON[key])
      ? [...OP[key], POWER_ON[key]]
      : [],
  );
  const before = style.reverse || unsettled.includes("reverse") ? [...OP.reverse, Number(style.reverse ?? false)] : [];
  const after = style.reverse && !isMarquee(style.command) ? [...OP.reverse, 0] : [];
  const left = { ...choices[0]?.setting, reverse: style.reverse };
  return {
    bytes: [...before, ...resets, ...bytes, ...after],
    unsettled: isMarquee(style.command) ? Object.entries(left).flatMap(([key, value]) => (value ? [key] : [])) : [],
    rows: style.command ? 0 : 1,
    columns: style.command ? COLUMNS : codePoints.length,
    doubts: choices.flatMap(({ doubt }, i) => (doubt ? [[codePoints[i], `the ${doubt} table`] as const] : [])),
  };
}

/** The way that the strings compiler takes for a character on its own. */
function printCode(codePoint: number): number {
  const [{ byte, table, national }] = chooseTables([codePoint]);
  return ((table !== undefined ? 0x40 + table : national !== undefined ? 0x80 + national : 0) << 8) | byte;
}

const CONTROLS: readonly Control[] = [
  contrastLevel(1, 10, [...asData(...OP.contrast, plus(0, "level")), pause(100)]),
  inverse(asData(...OP.reverse, plus(0, "on")), "Swaps dark and light in the characters that follow."),
  cursor(asData(...OP.cursorTo, plus(0, "address"), highByte("address"), ...OP.cursor, plus(0, "on"))),
  {
    name: "version",
    about: "Asks it to show its firmware's version and checksum.",
    parameters: [],
    writes: asData(...OP.version),
  },
];

function textMode(unsettled: readonly string[]): Text {
  return {
    screen: {
      // The address's bytes are the x and y of US $, which count from 1.
      lines: [0x0101, 0x0201].map((address) => ({ chip: 0, address })),
      columns: COLUMNS,
      put: [
        ...data(0, ...OP.cursorTo),
        { op: "addressLow", chip: 0 },
        { op: "addressHigh", chip: 0 },
        { op: "text", chip: 0 },
      ],
    },
    pitch: { width: 8, height: 16 },
    styles: ["reverse", "command"],
    has: (codePoint) => waysOf(codePoint).length > 0,
    // Every character of its tables lies below U+3000.
    repertoire: () => range(0x20, 0x2fff).filter((codePoint) => waysOf(codePoint).length > 0),
    printer: "tables",
    printCode,
    filler: [...OP.national, POWER_ON.national],
    after: textMode,
    encode: (codePoints, style) => encode(codePoints, style, unsettled),
  };
}

export const sdec: Controller = {
  name: "sdec",
  drives: "only the sgs19232",
  examples: ["sgs19232"],
  wiring: [],
  create({ width }) {
    if (width !== 0) return undefined;
    return {
      width: 192,
      height: 32,
      glass: GLASS.blue,
      init: [wait(100), ...data(0, ...OP.initialise), wait(100), ...data(0, ...OP.clear)],
      clear: data(0, ...OP.clear),
      controls: CONTROLS,
      text: textMode([]),
      simulate: simulateSdec,
    };
  },
};
