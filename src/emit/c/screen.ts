// A screen's header: its values, and the functions that send it.
import { hex } from "../../core/bytes.js";
import { entrySymbol } from "../../core/names.js";
import type { Part, ScreenAsset } from "../../core/screen.js";
import { displayFunctions } from "./display.js";
import { paintCells, paintDots, spell, type Scope } from "./layer.js";
import { CANVAS, symbolOf, WITH_LIBRARY, WRITE, type Unit } from "./unit.js";

type Valued = Extract<Part, { name: string }>;

const fontsIn = ({ parts }: ScreenAsset): string[] => [
  ...new Set(parts.flatMap((part) => ("fonts" in part ? part.fonts : []))),
];

export function screenIncludes(screen: ScreenAsset): string[] {
  const { display, strings } = screen;
  return [
    ...(typeof display === "string" ? [display] : WITH_LIBRARY),
    ...fontsIn(screen),
    ...new Set([...(strings ? [strings] : []), ...(screen.cells?.uploads ?? [])]),
  ];
}

const when = (condition: string, lines: readonly string[]): string[] => [
  `if (${condition}) {`,
  ...lines.map((line) => (line.startsWith("#") ? line : `  ${line}`)),
  "}",
];

/** Declarations, and the number of the language. One that the screen does not have counts as the first. */
function prologue({ languages, languageStep, parts }: ScreenAsset, variables: readonly string[]): string[] {
  const hasLanguage = languages.length > 1 && parts.some((part) => "label" in part);
  return [
    ...variables,
    ...(parts.some(({ kind }) => kind === "list") ? ["GLYPHROM_SCRATCH glyphrom_items items;"] : []),
    ...(hasLanguage
      ? [
          `uint16_t language = (uint16_t)(values->language < ${languages.length * languageStep}UL ? values->language / ${languageStep}U : 0);`,
        ]
      : ["(void)values;"]),
  ];
}

function openFont(name: string, index: number): string[] {
  const [symbol, font] = [symbolOf(name), `&fonts[${index}]`];
  return [
    `#ifdef ${symbol.toUpperCase()}_NO_DATA`,
    `${symbol}_open_external(${font}, values->read, values->${symbol}_address);`,
    "#else",
    `${symbol}_open(${font});`,
    "#endif",
  ];
}

function dotFunctions(scope: Scope, screen: ScreenAsset, valued: readonly Valued[], values: string): void {
  const { unit, display } = scope;
  const fonts = fontsIn(screen);
  const layers = screen.parts.flatMap((part) => {
    const chain = ("fonts" in part ? part.fonts : []).map((name) => `fonts[${fonts.indexOf(name)}]`);
    const links = screen.parts.some((each) => "fonts" in each && each.fonts.length > 1)
      ? chain.map((font, i) => `${font}.next = ${chain[i + 1] ? `&${chain[i + 1]}` : 0};`)
      : [];
    return when(`glyphrom_layer(canvas, &whole, ${spell(part.box)}, ${Number(part.isInverted)})`, [
      ...links,
      ...paintDots(scope, part, `&${chain[0]}`),
    ]);
  });
  const variables = [
    ...(fonts.length > 0 ? [`GLYPHROM_SCRATCH glyphrom_font fonts[${fonts.length}];`] : []),
    "GLYPHROM_SCRATCH glyphrom_box whole;",
    "uint8_t ink = canvas->ink;",
  ];
  const paint = [
    ...prologue(screen, variables),
    "whole = canvas->clip;",
    ...fonts.flatMap(openFont),
    ...layers,
    "canvas->clip = whole;",
    "canvas->ink = ink;",
  ];
  unit.func("void", "paint", `${CANVAS}, ${values}`, paint, "Paints it on a canvas of yours, for drawing more on top.");
  const send = [
    `GLYPHROM_SCRATCH uint8_t buffer[${screen.width}];`,
    "GLYPHROM_SCRATCH glyphrom_canvas canvas;",
    `${display("begin")}(&canvas, write, buffer, sizeof buffer);`,
    `${display("window")}(&canvas, x, y, width, height);`,
    `do ${unit.lower("paint")}(&canvas, values);`,
    `while (${display("next")}(&canvas));`,
  ];
  unit.func(
    "void",
    "send",
    `${WRITE}, ${values}, int16_t x, int16_t y, int16_t width, int16_t height`,
    send,
    "Sends one rectangle of it, with all that shares its bytes.",
  );
  unit.func(
    "void",
    "draw",
    `${WRITE}, ${values}`,
    [`${unit.lower("send")}(write, values, 0, 0, ${screen.width}, ${screen.height});`],
    DRAW,
  );
  const updates = valued.map(
    ({ name, box }) => `if (changed & ${unit.upper(name)}) ${unit.lower("send")}(write, values, ${spell(box)});`,
  );
  unit.func(
    "void",
    "update",
    `${WRITE}, ${values}, uint32_t changed`,
    updates.length > 0 ? updates : ["(void)write, (void)values, (void)changed;"],
    UPDATE,
  );
}

function cellFunctions(
  scope: Scope,
  screen: ScreenAsset,
  cells: NonNullable<ScreenAsset["cells"]>,
  values: string,
): void {
  const { unit, display } = scope;
  const start = (parts: readonly Part[]): string[] => [
    ...prologue({ ...screen, parts }, ["glyphrom_printer printer;"]),
    `${display("printer")}(&printer, write);`,
  ];
  const [valued, fixed] = [
    screen.parts.filter((part) => "name" in part),
    screen.parts.filter((part) => !("name" in part)),
  ];
  const updates = valued.flatMap((part) => when(`changed & ${unit.upper(part.name)}`, paintCells(scope, part, cells)));
  unit.func(
    "void",
    "update",
    `${WRITE}, ${values}, uint32_t changed`,
    [...start(valued), ...(updates.length > 0 ? updates : ["(void)changed;"])],
    UPDATE,
  );
  const draw = [
    ...start(fixed),
    ...cells.uploads.map((name) => `${symbolOf(name)}_upload(write);`),
    ...cells.gaps.map(({ x, y, width }) => `glyphrom_cells(&printer, ${y}, ${x}, 0, ' ', ${width});`),
    ...fixed.flatMap((part) => paintCells(scope, part, cells)),
    `${unit.lower("update")}(write, values, 0xFFFFFFFFUL);`,
  ];
  unit.func("void", "draw", `${WRITE}, ${values}`, draw, DRAW);
}

const DRAW = "Sends the whole screen.";
const UPDATE = "Sends only the values that changed. Join several with |.";

function valuesStruct(unit: Unit, screen: ScreenAsset, valued: readonly Valued[]): void {
  const fonts = fontsIn(screen).map(symbolOf);
  const isExternal = (name: string): string => `defined(${name.toUpperCase()}_NO_DATA)`;
  const notes = {
    field: "",
    bar: " /* 0 to 255 */",
    list: " /* the highlighted item */",
    choice: " /* the item to show */",
  };
  unit.struct("values", [
    `${screen.languages.length * screen.languageStep > 0xffff ? "uint32_t" : "uint16_t"} language;${screen.languages.length > 0 ? ` /* ${symbolOf(screen.strings ?? "").toUpperCase()}_LANG_... */` : ""}`,
    ...valued.map(({ kind, name }) => `${kind === "field" ? "const char *" : "uint8_t "}${name};${notes[kind]}`),
    ...(fonts.length > 0
      ? [`#if ${fonts.map(isExternal).join(" || ")}`, "glyphrom_read read; /* for fonts in external flash */", "#endif"]
      : []),
    ...fonts.flatMap((name) => [`#if ${isExternal(name)}`, `uint32_t ${name}_address;`, "#endif"]),
  ]);
}

export function screenFunctions(unit: Unit, screen: ScreenAsset): void {
  const { display, cells } = screen;
  const valued = screen.parts.filter((part) => "name" in part);
  if (typeof display !== "string") displayFunctions(unit, display);
  if (valued.length > 0) unit.line("\n/* For update. Each list and choice is followed by its items. */");
  valued.forEach((part, i) => {
    unit.define(part.name, `0x${hex(2 ** i)}UL`);
    if (!("items" in part)) return;
    unit.define(`${part.name}_count`, part.items.length);
    part.items.forEach((item, n) => {
      // A sentence in another script gives no name, and a repeated item only one.
      const symbol = entrySymbol(item);
      if (symbol && symbol !== "COUNT" && part.items.findIndex((each) => entrySymbol(each) === symbol) === n)
        unit.define(`${part.name}_${symbol}`, n);
    });
  });
  valuesStruct(unit, screen, valued);
  const scope: Scope = {
    unit,
    languages: Math.max(1, screen.languages.length),
    display: (suffix) => (typeof display === "string" ? `${symbolOf(display)}_${suffix}` : unit.lower(suffix)),
  };
  const values = `const ${unit.lower("values")} *values`;
  unit.line(`\n#ifndef ${unit.upper("no_data")}`);
  if (cells) cellFunctions(scope, screen, cells, values);
  else dotFunctions(scope, screen, valued, values);
  unit.line("#endif");
}
