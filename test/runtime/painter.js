// What a scene should look like, worked out dot by dot. A glyph is { rows, x, y, advance }, from the line's top left.
import { wrapAtRunTime } from "../../dist/core/wrap.js";

const int16 = (value) => Math.max(-32768, Math.min(32767, value));
export const inside = ([left, top, width, height], x, y) =>
  x >= left && x < left + width && y >= top && y < top + height;

function emptyBox(height) {
  const edge = "#".repeat(height >> 1);
  const rows = [edge, ...Array(height - 4).fill(`#${".".repeat(edge.length - 2)}#`), edge];
  return { rows, x: 0, y: 1, advance: edge.length + 1 };
}

/** A font of another coding can only lend its ASCII. */
const ownerOf = (chain, code) =>
  chain.find((font) => (font.coding === chain[0].coding || code < 0x80) && font.glyphs.has(code));
const glyphOf = (chain, code) => ownerOf(chain, code)?.glyphs.get(code) ?? emptyBox(chain[0].height);
function kerning(chain, left, right) {
  const font = ownerOf(chain, left);
  return (font === ownerOf(chain, right) && font?.pairs?.get(`${left} ${right}`)) || 0;
}

/** Returns the next x, and the furthest. */
function setText(chain, codes, left, top, put) {
  let [x, y, most] = [left, top, left];
  codes.forEach((code, i) => {
    if (code === 10) return void ([x, y] = [left, y + chain[0].height]);
    const glyph = glyphOf(chain, code);
    x = int16(x + kerning(chain, codes[i - 1], code));
    put?.(glyph.rows, x + glyph.x, y + glyph.y);
    x = int16(x + glyph.advance);
    most = Math.max(most, x);
  });
  return [x, most];
}

export function paint({ width, height }, { ops, chain }, pictures) {
  const dots = new Uint8Array(width * height);
  const answers = [];
  for (const { op, ink, at, choice, codes } of ops) {
    const [x, y, across, down] = at;
    function dot(column, row) {
      if (!inside([0, 0, width, height], column, row) || (op === "box" && !inside(at, column, row))) return;
      dots[row * width + column] = [1, 0, 1 - dots[row * width + column]][ink];
    }
    const put = (rows, left, top) =>
      rows.forEach((row, j) => [...row].forEach((each, i) => each === "#" && dot(left + i, top + j)));
    if (op === "picture") put(pictures[choice], x, y);
    if (op === "text") answers.push(setText(chain, codes, x, y, put)[0], setText(chain, codes, 0, 0)[1]);
    if (op === "fill" || op === "frame") {
      const hole = op === "frame" ? [x + 1, y + 1, across - 2, down - 2] : [0, 0, 0, 0];
      for (let j = 0; j < height; j++)
        for (let i = 0; i < width; i++) if (inside(at, i, j) && !inside(hole, i, j)) dot(i, j);
    }
    if (op === "line") {
      const steps = Math.max(Math.abs(across - x), Math.abs(down - y));
      const along = (from, to, i) => from + Math.sign(to - from) * Math.round((i * Math.abs(to - from)) / (steps || 1));
      for (let i = 0; i <= steps; i++) dot(along(x, across, i), along(y, down, i));
    }
    if (op === "box") {
      const lettering = { glyph: (code) => glyphOf(chain, code), kerning: (a, b) => kerning(chain, a, b) };
      wrapAtRunTime(codes, lettering, across, chain[0].coding === "utf8").forEach((line, n) => {
        const [taken] = setText(chain, line, 0, 0);
        const spare = taken < 0 ? 0 : Math.max(0, across - taken);
        setText(chain, line, x + [0, spare >> 1, spare][choice], y + n * chain[0].height, put);
      });
    }
  }
  return { dots, answers };
}
