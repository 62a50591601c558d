// u8g2's run lengths. A group is a count of light dots, a count of dark ones, and a 1 for each repeat of that pair.
import type { Bitmap } from "../../core/bitmap.js";

export interface Group {
  readonly light: number;
  readonly dark: number;
  readonly repeats: number;
}

/** The bits in a count of light dots, and in one of dark dots. */
export type Widths = readonly [light: number, dark: number];

/** From each dot, how many light ones and how many dark ones follow in a row. */
function runsFrom({ dots }: Bitmap): Uint16Array[] {
  const runs = [new Uint16Array(dots.length + 1), new Uint16Array(dots.length + 1)];
  for (let i = dots.length - 1; i >= 0; i--) runs[dots[i]][i] = runs[dots[i]][i + 1] + 1;
  return runs;
}

/** The bits that taking the longest pair each time gives: quick, and good enough to choose the widths. */
export function roughBits(bitmap: Bitmap, widths: readonly Widths[]): number[] {
  const [lights, darks] = runsFrom(bitmap);
  return widths.map(([lightBits, darkBits]) => {
    let [bits, last] = [0, -1];
    for (let at = 0; at < bitmap.dots.length;) {
      const light = Math.min(lights[at], (1 << lightBits) - 1);
      const dark = Math.min(darks[at + light], (1 << darkBits) - 1);
      bits += 256 * light + dark === last ? 1 : lightBits + darkBits + 1;
      [at, last] = [at + light + dark, 256 * light + dark];
    }
    return bits;
  });
}

/** The fewest bits. A shorter pair is often cheaper, when it repeats. */
export function shortestGroups(bitmap: Bitmap, [lightBits, darkBits]: Widths): Group[] {
  const [lights, darks] = runsFrom(bitmap);
  const count = bitmap.dots.length;
  const [mostLight, mostDark] = [(1 << lightBits) - 1, (1 << darkBits) - 1];
  const cost = new Uint32Array(count + 1).fill(0xffffffff, 0, count);
  const best = Array<Group>(count);
  function consider(at: number, light: number, dark: number): void {
    for (let end = at, repeats = 0; lights[end] >= light && darks[end + light] >= dark; repeats++) {
      end += light + dark;
      const bits = lightBits + darkBits + 1 + repeats + cost[end];
      if (bits < cost[at]) [cost[at], best[at]] = [bits, { light, dark, repeats }];
    }
  }
  for (let at = count - 1; at >= 0; at--) {
    for (let light = Math.min(lights[at], mostLight); light > 0; light--) consider(at, light, 0);
    if (lights[at] > mostLight) continue;
    for (let dark = Math.min(darks[at + lights[at]], mostDark); dark > 0; dark--) consider(at, lights[at], dark);
  }
  const groups: Group[] = [];
  for (let at = 0; at < count; at += (best[at].light + best[at].dark) * (best[at].repeats + 1)) groups.push(best[at]);
  return groups;
}
