// Strings as a module's simulator shows them.
import { crop, type Bitmap } from "../core/bitmap.js";
import type { StringShape, TextScreen } from "../core/model.js";
import { play, type Step, type Write } from "../core/sequence.js";
import type { Module, RomGlyphs, Text } from "./module.js";

export type TextModule = Module & { readonly text: Text };

/** Attributes take the place of graphics, so they are switched on only for strings that have some. */
export function textMode(
  { text, init }: TextModule,
  hasAttributes: boolean,
): { screen: TextScreen; init: readonly Step[] } {
  return hasAttributes
    ? { screen: text.screen, init: [...init, ...(text.attributeMode ?? [])] }
    : { screen: { ...text.screen, attributeDistance: undefined }, init };
}

/** What the generated `NAME_show` does for row 0 and column 0. */
function show(write: Write, screen: TextScreen, { rows }: StringShape, bytes: Uint8Array): void {
  if (rows === 0) return play([{ op: "text", chip: 0 }], write, bytes);
  const runs = rows * (screen.attributeDistance === undefined ? 1 : 2);
  const length = bytes.length / runs;
  if (screen.fold) {
    play(screen.put, write, bytes.subarray(0, screen.fold.column), screen.lines[0]);
    return play(screen.put, write, bytes.subarray(screen.fold.column), { chip: 0, address: screen.fold.address });
  }
  for (let run = 0; run < runs; run++) {
    const { chip, address } = screen.lines[run % rows];
    const target = { chip, address: (address + (run < rows ? 0 : (screen.attributeDistance ?? 0))) & 0xffff };
    play(screen.put, write, bytes.subarray(run * length, (run + 1) * length), target);
  }
}

/** Returns a function from a string's bytes to the lines of the glass that show it. */
export function previewer(
  module: TextModule,
  hasAttributes: boolean,
  cgram: { upload: readonly Step[]; data: Uint8Array },
  glyphs: RomGlyphs,
): (shape: StringShape, bytes: Uint8Array) => Bitmap {
  const simulator = module.simulate(glyphs);
  const { screen, init } = textMode(module, hasAttributes);
  const { height } = module.text.pitch;
  return (shape, bytes) => {
    play([...init, ...cgram.upload], simulator.write, cgram.data);
    show(simulator.write, screen, shape, bytes);
    if (shape.command?.startsWith("logo")) simulator.restart?.();
    return crop(simulator.dots(), {
      x: 0,
      y: shape.command?.endsWith("lower") ? height : 0,
      width: module.width,
      height: Math.max(1, shape.rows) * height,
    });
  };
}
