// Step 3: peels the ink from four sides in turn, a whole row at a time, until lines of one pixel are left.
import { ROW_WORDS } from "./ink";
import { SIDE } from "./space";

/** From a word to its neighbours, in bytes. */
const EAST = 4;
const SOUTH = 4 * ROW_WORDS;
const SIDES: StaticArray<i32> = [-SOUTH, SOUTH, -EAST, EAST];

/** A row that may still lose pixels. Its vectors are words 1 to 4, of which the last stays 0. */
@unmanaged
class Row {
  /** The pixels that it loses in this pass. */
  going: v128 = i32x4.splat(0);

  constructor(
    /** The address of its word 1. */
    readonly words: usize,
    /** Pixels that are not yet exposed. One that is exposed and has to stay is not looked at again. */
    public hidden: v128,
  ) {}
}

function or(a: v128, b: v128): v128 {
  return v128.or(a, b);
}

function and(a: v128, b: v128): v128 {
  return v128.and(a, b);
}

/** The pixels that may go: their neighbours are one group (Yokoi's number is 1) of at least two. */
function spare(words: usize): v128 {
  const nw = v128.load(words - SOUTH - EAST);
  const n = v128.load(words - SOUTH);
  const ne = v128.load(words - SOUTH + EAST);
  const w = v128.load(words - EAST);
  const e = v128.load(words + EAST);
  const sw = v128.load(words + SOUTH - EAST);
  const s = v128.load(words + SOUTH);
  const se = v128.load(words + SOUTH + EAST);
  // Whether a group starts after each side.
  const a = v128.andnot(or(ne, e), n);
  const b = v128.andnot(or(se, s), e);
  const c = v128.andnot(or(sw, w), s);
  const d = v128.andnot(or(nw, n), w);
  const isOneGroup = v128.andnot(v128.xor(v128.xor(a, b), v128.xor(c, d)), or(and(a, b), and(c, d)));
  // Two neighbours that touch each other.
  const withNorthOrSouth = or(and(n, or(or(ne, e), or(nw, w))), and(s, or(or(se, e), or(sw, w))));
  const withEastOrWest = or(and(e, or(ne, se)), and(w, or(nw, sw)));
  return and(isOneGroup, or(withNorthOrSouth, withEastOrWest));
}

/** Writes a row's three words, and the shifted copies that give the first and the last a neighbour. */
function storeRow(words: usize, pixels: v128): void {
  v128.store(words, pixels);
  store<i32>(words - EAST, i32x4.extract_lane(pixels, 2) << 1);
  store<i32>(words + 3 * EAST, i32x4.extract_lane(pixels, 0) >>> 1);
}

/** Thins an Ink's words in place. A few spare pixels may be left at junctions. */
export function thin(words: StaticArray<i32>): void {
  const rows = new StaticArray<Row>(SIDE);
  let count = 0;
  for (let y = 1; y < SIDE - 1; y++) {
    const address = changetype<usize>(words) + y * SOUTH + EAST;
    const pixels = v128.load(address);
    storeRow(address, pixels);
    if (v128.any_true(pixels)) rows[count++] = new Row(address, pixels);
  }
  for (let pass = 0, idle = 0; idle < 4 && count > 0; pass++) {
    const side = SIDES[pass & 3];
    let anyExposed = i32x4.splat(0);
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const exposed = v128.andnot(row.hidden, v128.load(row.words + side));
      row.going = and(exposed, spare(row.words));
      row.hidden = v128.xor(row.hidden, exposed);
      anyExposed = or(anyExposed, exposed);
    }
    idle = v128.any_true(anyExposed) ? 0 : idle + 1;
    // All are judged before any goes, or a stroke's end would unravel.
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      storeRow(row.words, v128.xor(v128.load(row.words), row.going));
      rows[kept] = row;
      kept += i32(v128.any_true(row.hidden));
    }
    count = kept;
  }
}
