// Step 3: the strokes' centre lines, found by peeling the ink from four sides in turn.
import type { Raster } from "./raster.js";
import { IS_SIMPLE, lengthOf, NEIGHBOURS, neighbourhood, stepsAround } from "./topology.js";

/** Pixels from one end or junction to the next, both included. A closed ring starts and ends with the same one. */
export type Trail = number[];

const CAN_GO = IS_SIMPLE.map((simple, around) => (NEIGHBOURS[around] > 1 ? simple : 0));

/** A branch that sticks out of its stroke by less than this many sixteenths of the em is a serif or a corner. */
const SHORTEST_BRANCH = 0.75;

export function skeletonTracer(width: number, height: number): (raster: Raster) => Trail[] {
  const line = new Uint8Array(width * height);
  /** The round in which peeling reached a pixel: on the centre line, half the stroke's thickness. */
  const depth = new Uint8Array(width * height);
  const seen = new Uint8Array(width * height);
  const [active, doomed, kept] = [0, 1, 2].map(() => new Int32Array(width * height));
  const steps = stepsAround(width);
  const around = (at: number): number => neighbourhood(line, at, width);
  let keptCount = 0;

  function peel(rim: readonly number[]): void {
    let count = 0;
    keptCount = 0;
    depth.fill(0);
    for (let i = 0; i < rim.length; i++) if (depth[rim[i]] === 0) depth[(active[count++] = rim[i])] = 1;
    for (let pass = 0; count > 0; pass++) {
      const side = steps[(0x2640 >> (4 * (pass & 3))) & 7];
      let waiting = 0, exposed = 0;
      for (let i = 0; i < count; i++) {
        const at = active[i];
        if (line[at + side] === 0) doomed[exposed++] = at;
        else active[waiting++] = at;
      }
      count = waiting;
      // Which pixels may go is judged before any has gone, or a stroke's end would unravel.
      let going = 0;
      for (let i = 0; i < exposed; i++) {
        if (CAN_GO[neighbourhood(line, doomed[i], width)]) doomed[going++] = doomed[i];
        else kept[keptCount++] = doomed[i];
      }
      const round = (pass >> 2) + 2;
      for (let i = 0; i < going; i++) line[doomed[i]] = 0;
      for (let i = 0; i < going; i++) {
        const at = doomed[i];
        if (line[at - side] && !depth[at - side]) depth[(active[count++] = at - side)] = round;
        const aside = side === 1 || side === -1 ? width : 1;
        if (line[at - aside] && !depth[at - aside]) depth[(active[count++] = at - aside)] = round;
        if (line[at + aside] && !depth[at + aside]) depth[(active[count++] = at + aside)] = round;
      }
    }
  }

  /** Leaves no pixel that the line can do without. */
  function tidy(): void {
    for (let before = -1; before !== keptCount; ) {
      before = keptCount;
      keptCount = 0;
      for (let i = 0; i < before; i++) {
        const at = kept[i];
        if (line[at] && !CAN_GO[around(at)]) kept[keptCount++] = at;
        else line[at] = 0;
      }
    }
  }

  /** Follows the line from `start` through `next` to the first pixel that is not a plain link. */
  function follow(start: number, next: number, most = Infinity): Trail {
    const trail = [start, next];
    for (let from = start, at = next; at !== start && trail.length < most; ) {
      const bits = around(at);
      if (NEIGHBOURS[bits] !== 2) break;
      const one = at + steps[31 - Math.clz32(bits)];
      const onward = one === from ? at + steps[31 - Math.clz32(bits & -bits)] : one;
      from = at;
      trail.push((at = onward));
    }
    return trail;
  }

  /** The last ink pixel on the ray from `from` through `through`, less `short` pixels, but no nearer than `through`. */
  function reach(ink: Uint8Array, from: number, through: number, short: number): number {
    const x = through % width, y = (through / width) | 0;
    const dx = x - (from % width), dy = y - ((from / width) | 0);
    const length = lengthOf(dx, dy);
    const pixelAt = (distance: number): number => Math.round(y + (dy * distance) / length) * width + Math.round(x + (dx * distance) / length);
    let distance = 0;
    while (length > 0 && ink[pixelAt(distance + 1)]) distance++;
    return distance > short ? pixelAt(distance - short) : through;
  }

  function prune({ ink, unit }: Raster): void {
    const spurs: Trail[] = [];
    for (let i = 0; i < keptCount; i++) {
      const tip = kept[i], bits = around(tip);
      if (NEIGHBOURS[bits] !== 1) continue;
      const trail = follow(tip, tip + steps[31 - Math.clz32(bits)], 2 * unit);
      const foot = trail[trail.length - 1];
      if (NEIGHBOURS[around(foot)] <= 2) continue;
      const end = reach(ink, foot, tip, 0);
      const length = lengthOf((foot % width) - (end % width), ((foot / width) | 0) - ((end / width) | 0));
      if (length + 1 - depth[foot] < SHORTEST_BRANCH * unit) spurs.push(trail);
    }
    for (const trail of spurs) for (let i = 0; i < trail.length - 1; i++) line[trail[i]] = 0;
    if (spurs.length > 0) tidy();
  }

  /** Peeling wears a slanted stroke's end down. This puts each free end back, half a pen short of the outline. */
  function restoreTips({ ink, unit }: Raster, trail: Trail): void {
    const [last, back] = [trail.length - 1, Math.min(trail.length - 1, Math.round(unit))];
    const [start, end] = [reach(ink, trail[back], trail[0], 0.45 * unit), reach(ink, trail[last - back], trail[last], 0.45 * unit)];
    if (end !== trail[last] && NEIGHBOURS[around(trail[last])] === 1) trail.push(end);
    if (start !== trail[0] && NEIGHBOURS[around(trail[0])] === 1) trail.unshift(start);
  }

  function trace(): Trail[] {
    const trails: Trail[] = [];
    const add = (trail: Trail): void => {
      for (let i = 1; i < trail.length - 1; i++) seen[trail[i]] = 1;
      trails.push(trail);
    };
    for (let i = 0; i < keptCount; i++) seen[kept[i]] = 0;
    for (let i = 0; i < keptCount; i++) {
      const at = kept[i], bits = around(at);
      if (NEIGHBOURS[bits] === 2) continue;
      seen[at] = 1;
      if (bits === 0) trails.push([at]);
      for (let bit = 0; bit < 8; bit++) if ((bits >> bit) & 1 && !seen[at + steps[bit]]) add(follow(at, at + steps[bit]));
    }
    for (let i = 0; i < keptCount; i++) if (!seen[kept[i]]) add(follow(kept[i], kept[i] + steps[31 - Math.clz32(around(kept[i]))]));
    return trails;
  }

  return (raster) => {
    line.set(raster.ink);
    peel(raster.rim);
    tidy();
    prune(raster);
    const trails = trace();
    for (const trail of trails) restoreTips(raster, trail);
    return trails;
  };
}
