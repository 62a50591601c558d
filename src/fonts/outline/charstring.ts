// Runs a Type 2 charstring (Adobe Technical Note 5177) for its path alone.
import { damaged, type InputFile } from "../../core/input.js";
import { CUBIC, LINE, MOVE, type Outline } from "../fit/outline.js";

/** A CFF INDEX. Item `count` starts where the last one ends. */
export interface Index {
  readonly count: number;
  startOf(item: number): number;
}

export interface Program {
  readonly file: InputFile;
  readonly bytes: Uint8Array;
  readonly local: Index;
  readonly global: Index;
}

const [HSTEM, VSTEM, VMOVETO, RLINETO, HLINETO, VLINETO, RRCURVETO] = [1, 3, 4, 5, 6, 7, 8];
const [CALLSUBR, RETURN, ENDCHAR, HSTEMHM, HINTMASK, CNTRMASK, RMOVETO, HMOVETO] = [10, 11, 14, 18, 19, 20, 21, 22];
const [VSTEMHM, RCURVELINE, RLINECURVE, VVCURVETO, HHCURVETO, SHORT_INT] = [23, 24, 25, 26, 27, 28];
const [CALLGSUBR, VHCURVETO, HVCURVETO, FIRST_NUMBER, FIXED] = [29, 30, 31, 32, 255];

const DEEPEST_CALL = 10;
/** No real glyph comes near. Subroutines that each call the next many times would run for years. */
const MOST_BYTES = 1 << 18;

interface Machine {
  readonly outline: number[];
  /** The operands are its first `size` entries. */
  readonly stack: number[];
  size: number;
  x: number;
  y: number;
  hints: number;
  bytesRun: number;
}

function step(pen: Machine, verb: number, dx: number, dy: number): void {
  pen.outline.push(verb, (pen.x += dx), (pen.y += dy));
}

function curve(pen: Machine, dx1: number, dy1: number, dx2: number, dy2: number, dx3: number, dy3: number): void {
  const x1 = pen.x + dx1;
  const y1 = pen.y + dy1;
  pen.outline.push(CUBIC, x1, y1, x1 + dx2, y1 + dy2, (pen.x = x1 + dx2 + dx3), (pen.y = y1 + dy2 + dy3));
}

/** The operands before `split` are curves and the rest lines, or the other way round. */
function curvesAndLines(pen: Machine, split: number, startsCurved: boolean): boolean {
  const s = pen.stack;
  let i = 0;
  while (i < pen.size) {
    const isCurve = i < split === startsCurved;
    if (isCurve) curve(pen, s[i], s[i + 1], s[i + 2], s[i + 3], s[i + 4], s[i + 5]);
    else step(pen, LINE, s[i], s[i + 1]);
    i += isCurve ? 6 : 2;
  }
  return split >= 0 && split % (startsCurved ? 6 : 2) === 0 && i === pen.size;
}

/** Returns whether it knows the operator, with that many operands. A move may have the glyph's width before its own. */
function draw(pen: Machine, operator: number): boolean {
  const { stack: s, size } = pen;
  switch (operator) {
    case RMOVETO:
      step(pen, MOVE, s[size - 2], s[size - 1]);
      return size === 2 || (size === 3 && pen.outline.length === 3);
    case HMOVETO:
    case VMOVETO:
      step(pen, MOVE, operator === HMOVETO ? s[size - 1] : 0, operator === VMOVETO ? s[size - 1] : 0);
      return size === 1 || (size === 2 && pen.outline.length === 3);
    case HLINETO:
    case VLINETO:
      for (let i = 0, isLevel = operator === HLINETO; i < size; i++, isLevel = !isLevel)
        step(pen, LINE, isLevel ? s[i] : 0, isLevel ? 0 : s[i]);
      return true;
    case RLINETO:
    case RRCURVETO:
      return curvesAndLines(pen, size, operator === RRCURVETO);
    case RCURVELINE:
      return curvesAndLines(pen, size - 2, true);
    case RLINECURVE:
      return curvesAndLines(pen, size - 6, false);
    case VVCURVETO:
    case HHCURVETO:
      for (let i = size & 1, aside = i ? s[0] : 0; i < size; i += 4, aside = 0) {
        if (operator === HHCURVETO) curve(pen, s[i], aside, s[i + 1], s[i + 2], s[i + 3], 0);
        else curve(pen, aside, s[i], s[i + 1], s[i + 2], 0, s[i + 3]);
      }
      return size >= 4 && size % 4 <= 1;
    case VHCURVETO:
    case HVCURVETO:
      for (let i = 0, isLevel = operator === HVCURVETO; i + 4 <= size; i += 4, isLevel = !isLevel) {
        const aside = i + 5 === size ? s[i + 4] : 0;
        if (isLevel) curve(pen, s[i], 0, s[i + 1], s[i + 2], aside, s[i + 3]);
        else curve(pen, 0, s[i], s[i + 1], s[i + 2], s[i + 3], aside);
      }
      return size >= 4 && size % 4 <= 1;
    default:
      return false;
  }
}

function call(pen: Machine, program: Program, index: Index, depth: number): boolean {
  const item = pen.stack[--pen.size] + (index.count < 1240 ? 107 : index.count < 33900 ? 1131 : 32768);
  if (!Number.isInteger(item) || item < 0 || item >= index.count || depth === DEEPEST_CALL) return false;
  return run(pen, program, index.startOf(item), index.startOf(item + 1), depth + 1);
}

function run(pen: Machine, program: Program, start: number, end: number, depth: number): boolean {
  const { bytes } = program;
  const { stack } = pen;
  pen.bytesRun += 1 + Math.abs(end - start);
  if (pen.bytesRun > MOST_BYTES || end > bytes.length) damaged(program.file, "one of its glyphs does not end");
  let at = start;
  while (at < end) {
    const byte = bytes[at++];
    if (byte === FIXED)
      stack[pen.size++] = ((bytes[at++] << 24) | (bytes[at++] << 16) | (bytes[at++] << 8) | bytes[at++]) / 0x10000;
    else if (byte >= 251) stack[pen.size++] = (251 - byte) * 256 - bytes[at++] - 108;
    else if (byte >= 247) stack[pen.size++] = (byte - 247) * 256 + bytes[at++] + 108;
    else if (byte >= FIRST_NUMBER) stack[pen.size++] = byte - 139;
    else if (byte === SHORT_INT) stack[pen.size++] = ((bytes[at++] << 24) | (bytes[at++] << 16)) >> 16;
    else if (byte === CALLSUBR || byte === CALLGSUBR) {
      if (!call(pen, program, byte === CALLSUBR ? program.local : program.global, depth)) return false;
    } else if (byte === RETURN) return true;
    else if (byte === ENDCHAR) return pen.size <= 1;
    else {
      const isMask = byte === HINTMASK || byte === CNTRMASK;
      if (isMask || byte === HSTEM || byte === VSTEM || byte === HSTEMHM || byte === VSTEMHM)
        pen.hints += pen.size >> 1;
      else if (!draw(pen, byte)) return false;
      if (isMask) at += (pen.hints + 7) >> 3;
      pen.size = 0;
    }
  }
  return at <= end;
}

/** Gives no outline for a glyph with flex, arithmetic or accents, or with operands that do not add up. */
export function runCharstring(program: Program, start: number, end: number): Outline | undefined {
  const pen: Machine = { outline: [], stack: [], size: 0, x: 0, y: 0, hints: 0, bytesRun: 0 };
  return run(pen, program, start, end, 0) ? pen.outline : undefined;
}
