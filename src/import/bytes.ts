// From an array's initialiser to its bytes, with what marks off its glyphs.
import { isUtf8 } from "node:buffer";
import { decode } from "../charsets/iconv.js";
import { bigEndian } from "../core/bytes.js";
import { within } from "../core/diagnostics.js";
import { checkLimit } from "../core/limits.js";
import { codePointOf, codePointsOf, isControl } from "../core/unicode.js";
import type { Declaration, Item } from "./c/arrays.js";
import type { Remark } from "./labels.js";

export interface ArrayContents {
  readonly bytes: Uint8Array;
  readonly remarks: readonly Remark[];
  /** The bytes in each inner pair of braces, or each record of a struct. */
  readonly rowBytes?: number;
  /** Each record's character. */
  readonly keys?: readonly (number | undefined)[];
  readonly remark?: string;
}

/** `"中"`, or its bytes as escapes. */
function keyOfString(items: readonly (number | string)[], encoding: string): number | undefined {
  const bytes = Uint8Array.from(items.filter((item) => typeof item === "number"));
  const text =
    bytes.length === 0 ? items.join("") : decode(bytes, isUtf8(bytes) ? "utf-8" : encoding === "big5" ? "big5" : "gbk");
  const [codePoint, ...more] = codePointsOf(text.replace(/(?<=.)[ \0]+$/, ""));
  return more.length > 0 || codePoint === 0xfffd ? undefined : codePoint;
}

interface Row {
  values: number[];
  key?: number;
  hasKey: boolean;
}

/** A struct's record: its longest list is the dots, and a number or a short list beside that is its key. */
function recordOf(items: readonly Item[], encoding: string): Row {
  const lists: number[][] = [[]];
  let [key, hasKey, depth] = [undefined as number | undefined, false, 0];
  for (const item of items) {
    if (item.kind === "string") [key, hasKey] = [keyOfString(item.items, encoding), true];
    else if (item.kind === "open" && depth++ === 0) lists.push([]);
    else if (item.kind === "close") depth--;
    else if (item.kind === "number" && item.isChar && !hasKey && lists[0].length === 0)
      [key, hasKey] = [item.value, true];
    else if (item.kind === "number") lists[depth > 0 ? lists.length - 1 : 0].push(item.value);
  }
  const [longest, code = []] = lists.filter((list) => list.length > 0).sort((a, b) => b.length - a.length);
  if (!longest || code.length > 4 || (code.length > 0 && longest.length <= 4))
    return { values: lists.flat(), key, hasKey };
  if (!hasKey && code.length > 0)
    key =
      code.length > 1
        ? keyOfString(code.filter(Boolean), encoding)
        : code[0] >= 0xa1a1 && code[0] <= 0xf7fe
          ? keyOfString(bigEndian(code[0], 2), encoding)
          : code[0];
  return {
    values: longest,
    key: key !== undefined && key > 0 && key <= 0x10ffff && !isControl(key) ? key : undefined,
    hasKey: hasKey || code.length > 0,
  };
}

const isBytes = ({ items }: Declaration): boolean => items.every(({ kind }) => kind === "string" || kind === "comment");

/** The rows of an array, each with the comments that follow its values. */
function rowsOf(items: readonly Item[]): Item[][] {
  const rows: Item[][] = [[]];
  const values = items.filter(({ kind }) => kind === "number" || kind === "string");
  // Records may have no braces of their own. Their keys then part them.
  const hasBraces = items.filter(({ kind }) => kind !== "comment")[1]?.kind === "open";
  const isKeyFirst = values[0]?.kind === "string";
  let [depth, isFull] = [0, false];
  for (const item of items) {
    if (item.kind === "close") depth--;
    const startsRow = hasBraces
      ? item.kind === "open" && depth === 1
      : item.kind !== "comment" &&
        item.kind !== "close" &&
        depth === 1 &&
        (isKeyFirst ? item.kind === "string" : isFull);
    if (startsRow) rows.push([]);
    if (item.kind === "comment" || depth >= (hasBraces ? 2 : 1)) rows[rows.length - 1].push(item);
    if (item.kind !== "comment") isFull = item.kind === "string";
    if (item.kind === "open") depth++;
  }
  return rows;
}

/** Undefined if it holds no numbers. */
export function arrayContents(array: Declaration, encoding: string): ArrayContents | undefined {
  if (isBytes(array)) {
    const items = array.items.flatMap((item) => (item.kind === "string" ? item.items : []));
    // Text is no picture.
    if (!items.some((item) => typeof item === "number")) return undefined;
    return {
      bytes: Uint8Array.from(items, (item) => (typeof item === "number" ? item : codePointOf(item))),
      remarks: [],
    };
  }
  // A table of other arrays.
  if (array.items.some(({ kind }) => kind === "name")) return undefined;
  const groups = rowsOf(array.items);
  const rows = groups.map((items) => recordOf(items, encoding));
  const isRow = rows.map(({ values, hasKey }, i) => values.length > 0 || hasKey || (i > 0 && groups.length > 2));
  const listed = rows.reduce((most, { values }) => Math.max(most, values.length), 0);
  if (listed === 0) return undefined;
  const declared = array.dimensions.at(-1) ?? 0;
  const comments = array.items.filter(({ kind }) => kind === "comment").length;
  // Image2Lcd's length still counts its header, after a user has commented that out.
  const lostHeader = declared === listed + 6 && (comments > 0 || array.name.startsWith("gImage_"));
  // A picture's blank end is often left to the compiler. In a labelled font, that room is for later glyphs.
  const isShort =
    array.dimensions.length === 1 && groups.length === 1 && declared < 2 * listed && comments < 2 && !lostHeader;
  const longest = isShort ? Math.max(listed, declared) : listed;
  const largest = rows.reduce((most, { values }) => values.reduce((far, value) => Math.max(far, value), most), 0);
  const size = largest > 0xffff ? 4 : largest > 0xff ? 2 : 1;
  const count = isRow.filter(Boolean).length;
  within(array.at, () => checkLimit("romBytes", count * longest * size, `${array.name} has`, "bytes"));
  const bytes = new Uint8Array(count * longest * size);
  const remarks: Remark[] = [];
  let start = 0;
  rows.forEach(({ values }, i) => {
    // C fills a short row with zeros.
    values.forEach((value, n) => bytes.set(bigEndian(value, size), start + n * size));
    const total = groups[i].filter(({ kind }) => kind === "number").length;
    let before = 0;
    for (const item of groups[i]) {
      if (item.kind === "number") before++;
      else if (item.kind === "comment")
        remarks.push({
          text: item.text,
          at: start + size * (isRow[i] && before >= total ? longest : Math.min(before, longest)),
        });
    }
    start += isRow[i] ? longest * size : 0;
  });
  const records = rows.filter((_, i) => isRow[i]);
  const hasKeys = records.some(({ hasKey }) => hasKey);
  const notes = [
    hasKeys && "its keys are left out, as the new header has an index",
    array.dimensions.length === 2 &&
      count > 1 &&
      !hasKeys &&
      declared > longest &&
      `its rows are declared as ${declared} numbers and list ${longest}: the zeros between them are left out`,
    size > 1 && `its ${8 * size}-bit numbers are stored with the high byte first`,
  ];
  return {
    bytes,
    remarks,
    rowBytes: count > 1 || hasKeys ? longest * size : undefined,
    keys: hasKeys ? records.map(({ key }) => key) : undefined,
    remark: notes.filter(Boolean).join("; ") || undefined,
  };
}
