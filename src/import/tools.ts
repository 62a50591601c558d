// What the tools that wrote old arrays say of them, in headers, names and comments.
import type { Size } from "../core/bitmap.js";
import { concat, range } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { packedSize, PAGES, ROWS } from "../core/layouts.js";
import { checkLimit, LIMITS } from "../core/limits.js";
import type { ArrayContents } from "./bytes.js";
import type { CFile, Declaration } from "./c/arrays.js";
import type { Block } from "./find.js";
import { labelledRuns } from "./labels.js";

type Known = Pick<Block, "clues" | "prefix" | "widths" | "flip" | "remark">;

/** Each returns undefined for an array that is not its own, or whose length says otherwise. */
type Tool = (array: Declaration, contents: ArrayContents, file: CFile) => Known | undefined;

/** Only so much of the comments is searched. */
const NEAR_COMMENTS = 4000;

const allComments = ({ preface }: Declaration, { remarks }: ArrayContents): string =>
  [preface, ...remarks.slice(0, 8).map(({ text }) => text)].map((text) => text.slice(-NEAR_COMMENTS)).join("\n");

const SCANS = ["rows", "columns", "pages", "quadrants"] as const;

/** Six bytes lead the data, or sit in a comment: scan, depth, width and height. */
const image2Lcd: Tool = (array, { bytes, remarks }) => {
  const inComment = remarks[0]?.at === 0 ? (remarks[0].text.match(/0x[0-9a-f]{2}/gi) ?? []).map(Number) : [];
  const prefix = inComment.length === 6 ? undefined : [...bytes.subarray(0, 6)];
  if (prefix && !array.name.startsWith("gImage_")) return undefined;
  const [scan, depth, ...sizes] = prefix ?? inComment;
  const [width, height] = [0, 2].map((at) =>
    scan & 0x10 ? (sizes[at] << 8) | sizes[at + 1] : (sizes[at + 1] << 8) | sizes[at],
  );
  const [layout, dots] = [SCANS[scan & 3], bytes.subarray(prefix?.length)];
  const stored =
    layout === "rows" || layout === "quadrants" ? { width: depth * width, height } : { width, height: depth * height };
  if ([2, 4, 8].includes(depth) && packedSize(stored, { order: layout }) === dots.length)
    fail(
      `${array.name} is a grey or colour picture, of ${depth} bits a dot`,
      "Only pictures of 1 bit are read. Use the picture that it was made from as an `image`.",
      array.at,
    );
  if (depth !== 1 || packedSize({ width, height }, { order: layout }) !== dots.length) return undefined;
  const flip = ([undefined, "vertical", "horizontal", "both"] as const)[scan >> 6];
  return {
    prefix,
    flip,
    clues: { bytes: dots, kind: "picture", width, height, layout, bits: scan & 0x20 ? "lsb" : "msb" },
  };
};

const glcdFontCreator: Tool = (array, contents) => {
  const [, width, height] = (/GLCD FontSize\s*:\s*(\d+)\s*x\s*(\d+)/.exec(allComments(array, contents)) ?? []).map(
    Number,
  );
  const { bytes, remarks } = contents;
  const record = 1 + width * Math.ceil(height / 8);
  const starts = range(0, bytes.length / record - 1).map((i) => i * record);
  if (bytes.length % record !== 0 || starts.some((start) => bytes[start] > width)) return undefined;
  const [run] = labelledRuns(remarks, bytes.length) ?? [];
  const dots = concat(starts.map((start) => bytes.subarray(start + 1, start + record)));
  const labels = run?.glyphBytes === record ? run.labels : undefined;
  return {
    widths: starts.map((start) => bytes[start]),
    clues: { bytes: dots, kind: "font", width, height, glyphBytes: record - 1, labels, isInverted: false },
  };
};

const codesFrom = (first: number, count: number): (number | undefined)[] =>
  range(first, first + count - 1).map((code) => (code < 0x20 || code > 0x7e ? undefined : code));

/** First code, last code, tiles across, tiles down. */
const u8x8: Tool = ({ dimensions }, contents) => {
  // In a string, C's closing NUL is the last byte.
  const bytes =
    dimensions[0] === contents.bytes.length + 1 ? concat([contents.bytes, Uint8Array.of(0)]) : contents.bytes;
  const [first, last, across, down] = bytes;
  if (across * down === 0 || 4 + (last - first + 1) * across * down * 8 !== bytes.length) return undefined;
  const cell = { width: 8 * across, height: 8 * down, layout: "pages", bits: "lsb", isInverted: false } as const;
  return {
    prefix: [...bytes.subarray(0, 4)],
    clues: { bytes: bytes.subarray(4), kind: "font", ...cell, labels: codesFrom(first, last - first + 1) },
  };
};

/** UTFT and its kin: width, height, first code, count. */
const utft: Tool = (_, { bytes }) => {
  const [width, height, first, count] = bytes;
  if (width < 3 || height < 5 || 4 + count * Math.ceil(width / 8) * height !== bytes.length) return undefined;
  return {
    prefix: [...bytes.subarray(0, 4)],
    clues: { bytes: bytes.subarray(4), kind: "font", width, height, labels: codesFrom(first, count) },
  };
};

const xbm: Tool = ({ name }, { bytes }, { numbers }) => {
  const [width = 0, height = 0] = ["_width", "_height"].map((ending) => numbers.get(name.replace(/_bits$/, ending)));
  if (!name.endsWith("_bits") || Math.ceil(width / 8) * height !== bytes.length) return undefined;
  return { clues: { bytes, kind: "picture", width, height, layout: "rows", bits: "lsb" } };
};

const marlin: Tool = ({ name }, { bytes }, { numbers }) => {
  const width = numbers.get("CUSTOM_BOOTSCREEN_BMPWIDTH") ?? 128;
  const height = bytes.length / Math.ceil(width / 8);
  if (!/^custom_start_bmp\d*$/.test(name) || !Number.isInteger(height)) return undefined;
  return { clues: { bytes, kind: "picture", width, height, layout: "rows", bits: "msb" } };
};

/** image2cpp, and Zimo for a picture. */
const sizedPicture: Tool = (array, contents) => {
  const [, ...sides] = /(\d+)x(\d+)px|图像[^]*?=\s*(\d+)x(\d+)/.exec(allComments(array, contents)) ?? [];
  const [width, height] = sides.filter(Boolean).map(Number);
  const fits = [ROWS, PAGES].some((layout) => packedSize({ width, height }, layout) === contents.bytes.length);
  return fits ? { clues: { bytes: contents.bytes, kind: "picture", width, height } } : undefined;
};

const membersOf = (owner?: Declaration): number[] =>
  owner?.items.flatMap((item) => (item.kind === "number" ? [item.value] : [])) ?? [];

/** Waveshare's and ST's: an `sFONT` or a `cFONT` ends with the width and the height. */
const waveshare: Tool = (array, { bytes, keys, rowBytes = 0 }, file) => {
  const owner = file.owners.get(array.name);
  const [width, height] = membersOf(owner).slice(-2);
  const isCell = [width, height].every((side) => side > 0 && side <= LIMITS.cellSide);
  if (!owner || !/\b[sc]FONT\b/.test(owner.type) || !isCell) return undefined;
  const cell = { kind: "font", width, height, layout: "rows", bits: "msb", isInverted: false } as const;
  const glyphBytes = packedSize(cell, ROWS);
  if (!keys) {
    const count = bytes.length / glyphBytes;
    // Without all of ASCII, only its comments can say which characters it has.
    return count === 95 || count === 96 ? { clues: { bytes, ...cell, labels: codesFrom(0x20, count) } } : undefined;
  }
  checkLimit("romBytes", keys.length * glyphBytes, `${array.name} has`, "bytes");
  // An entry may list fewer bytes than the cell has, or more than the firmware reads.
  const dots = new Uint8Array(keys.length * glyphBytes);
  const taken = Math.min(rowBytes, glyphBytes);
  keys.forEach((_, i) => dots.set(bytes.subarray(i * rowBytes, i * rowBytes + taken), i * glyphBytes));
  const remark = `its keys are left out, as the new header has an index; each entry has the ${glyphBytes} bytes that ${owner.name} draws`;
  return { remark, clues: { bytes: dots, ...cell, glyphBytes, labels: keys } };
};

const TOOLS = [waveshare, image2Lcd, glcdFontCreator, xbm, marlin, sizedPicture, u8x8, utft];

export function knownStyle(array: Declaration, contents: ArrayContents, file: CFile): Known | undefined {
  if (/^custom_start_bmp\w*_rle$/.test(array.name))
    fail(`${array.name} is compressed by Marlin`, "Import the plain array, which Marlin keeps beside it.", array.at);
  for (const tool of TOOLS) {
    const known = tool(array, contents, file);
    if (known) return known;
  }
  return undefined;
}

/** Sizes in its name and comments, in macros, and in a struct that names it. */
export function sizeHints(array: Declaration, contents: ArrayContents, { numbers, owners }: CFile): Size[] {
  const written = `${array.name}\n${allComments(array, contents).slice(-2000)}`.matchAll(
    /(?<!\d)([1-9]\d{0,3})\s?[xX×*_]\s?([1-9]\d{0,3})(?!\d)/g,
  );
  const members = membersOf(owners.get(array.name));
  const macros = [...numbers].flatMap(([name, width]) => {
    const height = numbers.get(
      name.replace(
        /(?<=_|^|BMP)(WIDTH|W)(?=_|$)|width/i,
        (word) => ({ WIDTH: "HEIGHT", W: "H", width: "height", Width: "Height", w: "h" })[word] ?? "",
      ),
    );
    return height !== undefined && /(?:_|^|BMP)W(?:_|$)|width/i.test(name) ? [[width, height]] : [];
  });
  const pairs = [
    ...members
      .slice(1)
      .map((height, i) => [members[i], height])
      .reverse(),
    ...Array.from(written, (match) => match.slice(1).map(Number)),
    ...macros,
  ];
  return pairs
    .flatMap(([width, height]) =>
      Math.min(width, height) > 0 && Math.max(width, height) <= LIMITS.imageSide ? [{ width, height }] : [],
    )
    .slice(0, 16);
}
