// Step 3: peels the ink from four sides in turn, 32 pixels at a time, until lines of one pixel are left.
import { ROW_WORDS, SIDE } from "./raster.js";

/** Pixels that were exposed and had to stay. They are not looked at again. */
const staying = new Int32Array(SIDE * ROW_WORDS);
const [goingAt, going] = [0, 1].map(() => new Int32Array(SIDE * ROW_WORDS));
const SIDES = [-ROW_WORDS, ROW_WORDS, -1, 1];

function copyEnds(words: Int32Array): void {
  for (let row = 0; row < words.length; row += ROW_WORDS) {
    words[row] = words[row + 3] << 1;
    words[row + 4] = words[row + 1] >>> 1;
  }
}

/** Returns whether any pixel went. */
function peel(words: Int32Array, side: number): boolean {
  let count = 0;
  for (let row = ROW_WORDS; row < (SIDE - 1) * ROW_WORDS; row += ROW_WORDS) {
    for (let i = row + 1; i <= row + 3; i++) {
      const exposed = words[i] & ~words[i + side] & ~staying[i];
      if (exposed === 0) continue;
      const n = words[i - ROW_WORDS],
        s = words[i + ROW_WORDS],
        w = words[i - 1],
        e = words[i + 1];
      const nw = words[i - ROW_WORDS - 1],
        ne = words[i - ROW_WORDS + 1],
        sw = words[i + ROW_WORDS - 1],
        se = words[i + ROW_WORDS + 1];
      // A pixel may go if its neighbours are one group (Yokoi's number is 1) of at least two.
      const a = ~n & (ne | e),
        b = ~e & (se | s),
        c = ~s & (sw | w),
        d = ~w & (nw | n);
      const isOneGroup = (a ^ b ^ c ^ d) & ~((a & b) | (c & d));
      const hasTwo = (n & (nw | ne | e | w)) | (s & (sw | se | e | w)) | (e & (ne | se)) | (w & (nw | sw));
      staying[i] |= exposed & ~(isOneGroup & hasTwo);
      goingAt[count] = i;
      going[count] = exposed & isOneGroup & hasTwo;
      if (going[count] !== 0) count++;
    }
  }
  // All are judged before any goes, or a stroke's end would unravel.
  for (let i = 0; i < count; i++) words[goingAt[i]] ^= going[i];
  if (count > 0) copyEnds(words);
  return count > 0;
}

/** Thins the words in place. A few spare pixels may be left at junctions. */
export function thin(words: Int32Array): void {
  staying.fill(0);
  copyEnds(words);
  for (let pass = 0, idle = 0; idle < 4; pass++) idle = peel(words, SIDES[pass & 3]) ? 0 : idle + 1;
}
