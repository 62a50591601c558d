// The square of pixels, in the two forms that the steps need.
import { Pixel, SIDE } from "./space";

/** Rows of paper above and below the square, where a search that leaves it ends. */
const MARGIN = 2 * SIDE;
/** Eight bytes of 1. */
const EIGHT_INKED = u64.MAX_VALUE / 255;

/** A row of `words` has this many, of which 1 to 3 hold its pixels. Thinning keeps shifted copies in 0 and 4. */
export const ROW_WORDS = 5;

/** The bits of a row's word 1 + `k` that stand for pixel `x` and those after it. */
function bitsFrom(x: i32, k: i32): i32 {
  return i32(i64(-1) << (u32(x - k + 2) / 3));
}

@unmanaged
export class Ink {
  private readonly bytes: StaticArray<u8> = new StaticArray<u8>(SIDE * SIDE + 2 * MARGIN);
  /** Pixel x is bit x / 3 of word 1 + x % 3, so a word's neighbours to the east and west are whole words too. */
  readonly words: StaticArray<i32> = new StaticArray<i32>(SIDE * ROW_WORDS);

  @inline
  has(pixel: Pixel): bool {
    return this.bytes[MARGIN + pixel] !== 0;
  }

  set(x: i32, y: i32): void {
    this.bytes[MARGIN + y * SIDE + x] = 1;
    this.words[y * ROW_WORDS + 1 + (x % 3)] |= 1 << (x / 3);
  }

  /** Inks a row from `start` up to `end`. Spans must come in order, as this clears a little of what follows. */
  addSpan(y: i32, start: i32, end: i32): void {
    const row = changetype<usize>(this.bytes) + MARGIN + y * SIDE;
    for (let x = start; x < end; x += 8) store<u64>(row + x, EIGHT_INKED);
    store<u64>(row + end, 0);
    const words = this.words;
    const at = y * ROW_WORDS + 1;
    words[at] |= bitsFrom(start, 0) & ~bitsFrom(end, 0);
    words[at + 1] |= bitsFrom(start, 1) & ~bitsFrom(end, 1);
    words[at + 2] |= bitsFrom(start, 2) & ~bitsFrom(end, 2);
  }
}
