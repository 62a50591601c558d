// The two measures of legibility. They share no code with `fit`: the outline's counters come from FreeType.
import freetype from "freetype2";

/** A glyph is { width, height, at(x, y) }. */
export function glyphOf(bytes, offset, width, height, pitch = Math.ceil(width / 8)) {
  const at = (x, y) =>
    x < 0 || y < 0 || x >= width || y >= height ? 0 : (bytes[offset + y * pitch + (x >> 3)] >> (7 - (x & 7))) & 1;
  return { width, height, at };
}

/** Solid 2x2 blocks. */
export function blots({ width, height, at }) {
  let count = 0;
  for (let y = 1; y < height; y++)
    for (let x = 1; x < width; x++) count += at(x, y) & at(x - 1, y) & at(x, y - 1) & at(x - 1, y - 1);
  return count;
}

/** Enclosed, 4-connected regions of paper of at least `smallest` pixels. */
export function counters({ width, height, at }, smallest = 1) {
  const side = width + 2;
  const done = new Uint8Array(side * (height + 2)).map((_, i) => at((i % side) - 1, Math.floor(i / side) - 1));
  let count = 0;
  for (let seed = 0; seed < done.length; seed++) {
    if (done[seed]) continue;
    done[seed] = 1;
    const region = [seed];
    for (const i of region)
      for (const next of [i - 1, i + 1, i - side, i + side])
        if (done[next] === 0) done[region[region.push(next) - 1]] = 1;
    if (seed > 0 && region.length >= smallest) count++;
  }
  return count;
}

/** Returns a function from a code point to the counters of its outline at 128 pixels. */
export function outlineCounters(file, faceIndex) {
  const face = freetype.NewFace(file, faceIndex);
  face.setPixelSizes(0, 128);
  return (codePoint) => {
    const { buffer, width, height, pitch } = face.loadChar(codePoint, {
      render: true,
      noHinting: true,
      noBitmap: true,
    }).bitmap;
    return counters(
      {
        width,
        height,
        at: (x, y) => (x >= 0 && y >= 0 && x < width && y < height && buffer[y * pitch + x] >= 128 ? 1 : 0),
      },
      16,
    );
  };
}
