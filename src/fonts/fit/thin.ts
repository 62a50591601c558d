// Step 3: peels the ink from four sides in turn, 32 pixels at a time, until lines of one pixel are left.
import { SPACE } from "./space.js";

const { ROW_WORDS, SIDE, WORDS } = SPACE;

/** Pixels that are still to be judged: not yet exposed. One that is exposed and has to stay is not looked at again. */
const open = new Int32Array(SIDE * ROW_WORDS);
/** The words that have open pixels, and what each of them loses in a pass. */
const [active, going] = [0, 1].map(() => new Int32Array(SIDE * ROW_WORDS));
const SIDES = Int32Array.of(-ROW_WORDS, ROW_WORDS, -1, 1);

/** Judges every pixel that is exposed on one side, and returns a mask that is 0 if there was none. */
function judge(count: number, side: number): number {
  let any = 0;
  for (let k = 0; k < count; k++) {
    const i = active[k];
    const exposed = open[i] & ~WORDS[i + side];
    const n = WORDS[i - ROW_WORDS],
      s = WORDS[i + ROW_WORDS],
      w = WORDS[i - 1],
      e = WORDS[i + 1];
    const nw = WORDS[i - ROW_WORDS - 1],
      ne = WORDS[i - ROW_WORDS + 1],
      sw = WORDS[i + ROW_WORDS - 1],
      se = WORDS[i + ROW_WORDS + 1];
    // A pixel may go if its neighbours are one group (Yokoi's number is 1) of at least two.
    const a = ~n & (ne | e),
      b = ~e & (se | s),
      c = ~s & (sw | w),
      d = ~w & (nw | n);
    const isOneGroup = (a ^ b ^ c ^ d) & ~((a & b) | (c & d));
    const hasTwo = (n & (nw | ne | e | w)) | (s & (sw | se | e | w)) | (e & (ne | se)) | (w & (nw | sw));
    going[k] = exposed & isOneGroup & hasTwo;
    open[i] ^= exposed;
    any |= exposed;
  }
  return any;
}

/** All are judged before any goes, or a stroke's end would unravel. Returns how many words stay active. */
function remove(count: number): number {
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const i = active[k];
    WORDS[i] ^= going[k];
    active[kept] = i;
    kept += (open[i] | -open[i]) >>> 31;
  }
  return kept;
}

function copyEnds(): void {
  for (let row = 0; row < SIDE * ROW_WORDS; row += ROW_WORDS) {
    WORDS[row] = WORDS[row + 3] << 1;
    WORDS[row + 4] = WORDS[row + 1] >>> 1;
  }
}

/** Thins WORDS in place. A few spare pixels may be left at junctions. */
export function thin(): void {
  open.set(WORDS);
  let count = 0;
  for (let row = ROW_WORDS; row < (SIDE - 1) * ROW_WORDS; row += ROW_WORDS)
    for (let i = row + 1; i <= row + 3; i++) if (open[i] !== 0) active[count++] = i;
  copyEnds();
  for (let pass = 0, idle = 0; idle < 4 && count > 0; pass++) {
    idle = judge(count, SIDES[pass & 3]) === 0 ? idle + 1 : 0;
    count = remove(count);
    copyEnds();
  }
}
