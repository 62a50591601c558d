// Box drawing and blocks, drawn to the cell so that they meet their neighbours. Lines lie where Unifont's do.
import { generate, type Bitmap, type Size } from "../core/bitmap.js";

/** U+2500-257F: the weight of the left, upper, right and lower arm. 1 is light, 2 heavy, 3 double. */
const ARMS = (
  "1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 0011 0021 0012 0022 " +
  "1001 2001 1002 2002 0110 0120 0210 0220 1100 2100 1200 2200 0111 0121 0211 0112 " +
  "0212 0221 0122 0222 1101 2101 1201 1102 1202 2201 2102 2202 1011 2011 1021 2021 " +
  "1012 2012 1022 2022 1110 2110 1120 2120 1210 2210 1220 2220 1111 2111 1121 2121 " +
  "1211 1112 1212 2211 1221 2112 1122 2221 2122 2212 1222 2222 1010 2020 0101 0202 " +
  "3030 0303 0031 0013 0033 3001 1003 3003 0130 0310 0330 3100 1300 3300 0131 0313 " +
  "0333 3101 1303 3303 3031 1013 3033 3130 1310 3330 3131 1313 3333 0011 1001 1100 " +
  "0110 0000 0000 0000 1000 0100 0010 0001 2000 0200 0020 0002 1020 0102 2010 0201 "
).split(" ");

const HEAVY = 2;
const DOUBLE = 3;

/** U+2596-259F: bits 0-3 are the upper left, upper right, lower left and lower right quarter. */
const QUARTERS = [4, 8, 1, 13, 9, 7, 11, 2, 6, 14];

type Dots = (x: number, y: number) => boolean;

/** One axis of a junction. `along` and `across` count from its centre; `cross` are the other axis's arms. */
function onArms(
  along: number,
  across: number,
  arms: number[],
  cross: number[],
  heavySide: number,
  crossSide: number,
): boolean {
  const crossDouble = cross.includes(DOUBLE);
  return arms.some((weight, side) => {
    const outward = side === 0 ? -along : along;
    if (weight === 0) return false;
    if (weight === DOUBLE) {
      // Each of the two lines stops at a double arm on its own side, and otherwise closes the corner.
      const stop = cross[across < 0 ? 0 : 1] === DOUBLE ? 1 : crossDouble ? -1 : 0;
      return Math.abs(across) === 1 && outward >= stop;
    }
    if (across !== 0 && !(weight === HEAVY && across === heavySide)) return false;
    if (crossDouble && arms[1 - side] === 0) return outward >= (cross[0] === cross[1] ? 1 : -1);
    return outward >= 0 || (cross.includes(HEAVY) && along === crossSide);
  });
}

function lines(codePoint: number, { width, height }: Size): Dots {
  const [left, up, right, down] = Array.from(ARMS[codePoint - 0x2500], Number);
  const [centreX, centreY] = [width >> 1, (height - 1) >> 1];
  const dashes =
    codePoint >= 0x2504 && codePoint <= 0x250b ? (codePoint < 0x2508 ? 3 : 4) : codePoint >> 2 === 0x254c >> 2 ? 2 : 0;
  const isGap = (at: number, length: number): boolean =>
    Math.floor(((at + 1) * dashes) / length) > Math.floor((at * dashes) / length);
  return (x, y) =>
    (onArms(x - centreX, y - centreY, [left, right], [up, down], 1, -1) && !isGap(x, width)) ||
    (onArms(y - centreY, x - centreX, [up, down], [left, right], -1, 1) && !isGap(y, height));
}

function diagonals(codePoint: number, { width, height }: Size): Dots {
  const falling: Dots = (x, y) =>
    height >= width ? x === Math.floor((y * width) / height) : y === Math.floor((x * height) / width);
  return (x, y) => (codePoint !== 0x2571 && falling(x, y)) || (codePoint !== 0x2572 && falling(width - 1 - x, y));
}

function blocks(codePoint: number, { width, height }: Size): Dots {
  const eighths = (count: number, length: number): number => Math.max(1, Math.round((count * length) / 8));
  if (codePoint === 0x2580) return (_, y) => y < height - eighths(4, height);
  if (codePoint <= 0x2588) return (_, y) => y >= height - eighths(codePoint - 0x2580, height);
  if (codePoint <= 0x258f) return (x) => x < eighths(0x2590 - codePoint, width);
  if (codePoint === 0x2590) return (x) => x >= eighths(4, width);
  if (codePoint === 0x2591) return (x, y) => (x + 2 * y) % 4 === 0;
  if (codePoint === 0x2592) return (x, y) => (x + y) % 2 === 0;
  if (codePoint === 0x2593) return (x, y) => (x + 2 * y) % 4 !== 3;
  if (codePoint === 0x2594) return (_, y) => y < eighths(1, height);
  if (codePoint === 0x2595) return (x) => x >= width - eighths(1, width);
  const quarter = (x: number, y: number): number =>
    (x < eighths(4, width) ? 0 : 1) + (y < height - eighths(4, height) ? 0 : 2);
  return (x, y) => ((QUARTERS[codePoint - 0x2596] >> quarter(x, y)) & 1) === 1;
}

/** `codePoint` is in U+2500-259F. */
export function drawBoxArt(codePoint: number, cell: Size): Bitmap {
  const shape = codePoint >= 0x2580 ? blocks : codePoint >= 0x2571 && codePoint <= 0x2573 ? diagonals : lines;
  const isOn = shape(codePoint, cell);
  const isArc = codePoint >= 0x256d && codePoint <= 0x2570;
  const isCentre: Dots = (x, y) => x === cell.width >> 1 && y === (cell.height - 1) >> 1;
  return generate(cell.width, cell.height, (x, y) => isOn(x, y) && !(isArc && isCentre(x, y)));
}
