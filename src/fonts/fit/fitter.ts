// The `fit` rasterizer. It does not sample the outline: it finds the strokes, gives them rows and columns, and draws
// them again with a pen of one dot. The steps are in wasm/, and docs/fonts.md tells them.
//
// Its dots are the same on every platform, as WebAssembly specifies its arithmetic exactly. Users sign off checksums,
// so any change to its dots needs a new `render` name.
import type { Bitmap, Size } from "../../core/bitmap.js";
import { loadWasm } from "../../host/wasm.js";
import type { Outline } from "./outline.js";

/** The ink box that a font's ideographs fill, in font units. */
export interface Square {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A row of dots is one 32-bit number. */
export const LARGEST_FIT = 32;

type Address = number;

/** What wasm/index.ts exports. */
interface Steps {
  readonly memory: { readonly buffer: ArrayBuffer };
  newOutline(length: number): Address;
  newJob(outline: Address, width: number, height: number, ...square: number[]): Address;
  measureStems(job: Address, axis: number): Address;
  fit(job: Address, extraX: number, extraY: number): Address;
}

const AXES = [0, 1];
/** A font's weight is that of the stem which this share of its stems are thinner than. */
const TYPICAL_SHARE = 0.75;
/** Strokes get a second dot only from nearly two dots of thickness, so that a regular weight stays crisp. */
const NEARLY = 0.1;

export type Fitter = (outline: Outline) => { bitmap: Bitmap; flaw: number };

/** `box` is the dots that a glyph may use. `samples` are typical glyphs, from which the font's weight is taken. */
export function createFitter(square: Square, { width, height }: Size, samples: readonly Outline[]): Fitter {
  const steps = loadWasm("fit") as Steps;

  function start(outline: Outline): Address {
    const address = steps.newOutline(outline.length);
    new Float64Array(steps.memory.buffer, address, outline.length).set(outline);
    return steps.newJob(address, width, height, square.left, square.right, square.top, square.bottom);
  }

  function thicknessesOf(outline: Outline, axis: number): number[] {
    const address = steps.measureStems(start(outline), axis);
    const values = new Float64Array(steps.memory.buffer, address);
    return [...values.subarray(1, 1 + values[0])];
  }

  const [extraX, extraY] = AXES.map((axis) => {
    const sorted = samples.flatMap((outline) => thicknessesOf(outline, axis)).sort((a, b) => a - b);
    const typical = sorted[Math.floor(sorted.length * TYPICAL_SHARE)] ?? 0;
    return Math.max(0, Math.floor(typical + NEARLY) - 1);
  });

  return (outline) => {
    const address = steps.fit(start(outline), extraX, extraY);
    const result = new Uint8Array(steps.memory.buffer, address, 1 + width * height);
    return { flaw: result[0], bitmap: { width, height, dots: result.slice(1) } };
  };
}
