// The call of runtime/screen.c that paints one layer.
import type { Rect } from "../../core/bitmap.js";
import type { Alignment, Part, ScreenAsset } from "../../core/screen.js";
import { stringLiteral } from "./drawing.js";
import type { Unit } from "./unit.js";

/** As the room for a line: more than any text takes. */
const NO_WRAP = 32767;

export const spell = ({ x, y, width, height }: Rect): string => `${x}, ${y}, ${width}, ${height}`;
const alignOf = (align: Alignment): string => `GLYPHROM_${align.toUpperCase()}`;

/** The names that a screen's functions use. */
export interface Scope {
  readonly unit: Unit;
  readonly languages: number;
  /** One of its display's functions. */
  display(suffix: string): string;
}

/** `item` is C for the number that is added to the part's first label. */
function entryOf({ languages }: Scope, label: number, item?: string): string {
  const terms = [
    label * languages,
    ...(languages > 1 ? ["language"] : []),
    ...(item ? [`${item} * ${languages}U`] : []),
  ];
  return terms.length > 1 ? `(uint16_t)(${terms.join(" + ")})` : String(terms[0]);
}

function itemsOf(scope: Scope, part: Extract<Part, { items: unknown }>): string[] {
  const members = {
    data: scope.unit.lower("data"),
    entry: entryOf(scope, part.label),
    languages: scope.languages,
    count: part.items.length,
    rows: Math.min(255, Math.floor(part.box.height / part.rowHeight)),
    selected: `values->${part.name}`,
  };
  return Object.entries(members).map(([member, value]) => `items.${member} = ${value};`);
}

export function paintDots(scope: Scope, part: Part, font: string): string[] {
  const { box } = part;
  const data = scope.unit.lower("data");
  switch (part.kind) {
    case "picture":
      return [`glyphrom_picture(canvas, ${data} + ${part.offset}, ${part.size}, GLYPHROM_DOWN, ${spell(box)});`];
    case "box":
      return [`glyphrom_${part.isFrame ? "frame" : "fill"}(canvas, ${spell(box)});`];
    case "label":
      return [`glyphrom_label(canvas, ${font}, ${box.x}, ${box.y}, ${data}, ${entryOf(scope, part.label)});`];
    case "field": {
      const [x, width] = [box.x + part.padding, box.width - 2 * part.padding];
      return [
        `glyphrom_flow(canvas, ${font}, ${x}, ${part.y}, ${width}, ${part.wraps ? width : NO_WRAP}, ${alignOf(part.align)}, values->${part.name});`,
      ];
    }
    case "bar":
      return [`glyphrom_bar(canvas, ${spell(box)}, values->${part.name});`];
    case "choice":
      return [
        `if (values->${part.name} < ${part.items.length})`,
        `  glyphrom_label(canvas, ${font}, ${box.x}, ${box.y}, ${data}, ${entryOf(scope, part.label, `values->${part.name}`)});`,
      ];
    case "list":
      return [
        ...itemsOf(scope, part),
        `glyphrom_list(canvas, ${font}, ${box.x}, ${box.y}, ${part.rowHeight}, &items);`,
      ];
  }
}

export function paintCells(scope: Scope, part: Part, { printer, block }: NonNullable<ScreenAsset["cells"]>): string[] {
  const { x, y, width, height } = part.box;
  const label = (data: string, entry: string): string =>
    `glyphrom_cell_label(&printer, ${y}, ${x}, ${width}, ${height}, ${data}, ${entry});`;
  const live = (call: string): string[] =>
    part.isInverted ? [`${scope.display("invert")}(write, 1);`, call, `${scope.display("invert")}(write, 0);`] : [call];
  const data = scope.unit.lower("data");
  switch (part.kind) {
    case "label":
      return [label(data, entryOf(scope, part.label))];
    case "choice":
      return [
        `if (values->${part.name} < ${part.items.length})`,
        `  ${label(data, entryOf(scope, part.label, `values->${part.name}`))}`,
        "else",
        `  ${label("0", "0")}`,
      ];
    case "list":
      return [...itemsOf(scope, part), `glyphrom_cell_list(&printer, ${y}, ${x}, ${width}, &items);`];
    case "field":
      return live(
        `glyphrom_cell_field(&printer, glyphrom_print_${printer}, ${y}, ${x}, ${width}, ${alignOf(part.align)}, values->${part.name});`,
      );
    case "bar":
      return live(
        `glyphrom_cell_bar(&printer, glyphrom_print_${printer}, ${y}, ${x}, ${width}, ${stringLiteral(String.fromCodePoint(block))}, values->${part.name});`,
      );
    case "picture":
    case "box":
      return [];
  }
}
