// From an array's initialiser to its bytes, with what marks off its glyphs.
import { bigEndian } from "../core/bytes.js";
import { fail, within } from "../core/diagnostics.js";
import { checkLimit } from "../core/limits.js";
import { codePointOf } from "../core/unicode.js";
import type { Declaration, Item } from "./c/arrays.js";
import type { Locate } from "./c/tokens.js";
import { charactersOf, type Key } from "./keys.js";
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
function keyOfString(items: readonly (number | string)[]): Key {
  if (items.every((item) => typeof item === "string")) return items.join("");
  return Uint8Array.from(items, (item) => (typeof item === "number" ? item : codePointOf(item)));
}

interface Row {
  values: number[];
  key?: Key;
  hasKey: boolean;
}

/** A struct's record: its longest list is the dots, and a number or a short list beside that is its key. */
function recordOf(items: readonly Item[]): Row {
  const lists: number[][] = [[]];
  let [key, hasKey, depth] = [undefined as Key | undefined, false, 0];
  for (const item of items) {
    if (item.kind === "string") [key, hasKey] = [keyOfString(item.items), true];
    else if (item.kind === "open" && depth++ === 0) lists.push([]);
    else if (item.kind === "close") depth--;
    else if (item.kind === "number" && item.isChar && !hasKey && lists[0].length === 0)
      [key, hasKey] = [item.value, true];
    else if (item.kind === "number") lists[depth > 0 ? lists.length - 1 : 0].push(item.value);
  }
  const [longest, code = []] = lists.filter((list) => list.length > 0).sort((a, b) => b.length - a.length);
  if (!longest || code.length > 4 || (code.length > 0 && longest.length <= 4))
    return { values: lists.flat(), key, hasKey };
  if (!hasKey && code.length > 0) key = code.length > 1 ? Uint8Array.from(code.filter(Boolean)) : code[0];
  return { values: longest, key, hasKey: hasKey || code.length > 0 };
}

/** A record with no inner braces, whose first number is too large for a byte and whose others are not. */
function withLeadingCodes(rows: Row[]): Row[] {
  const isKeyed =
    rows.length > 2 &&
    rows.some(({ values }) => values[0] > 0xff) &&
    rows.every(({ values, hasKey }) => !hasKey && values.slice(1).every((value) => value <= 0xff));
  return isKeyed ? rows.map(({ values: [key, ...values] }) => ({ values, key, hasKey: key !== undefined })) : rows;
}

const BYTE_TYPE = /\b(char|byte|u?int8(_t|u)?|u8|uchar)\b/i;

/** A compiler would cut such a number to 8 bits, and here it would make every number two bytes wide. */
function checkBytes({ type, items }: Declaration, locate: Locate): void {
  const wide = items.find((item) => item.kind === "number" && !item.isChar && item.value > 0xff);
  if (wide && BYTE_TYPE.test(type))
    fail("this number is too large for a byte", "Correct it; a comma may be missing.", locate(wide.offset));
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
export function arrayContents(array: Declaration, encoding: string, locate: Locate): ArrayContents | undefined {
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
  checkBytes(array, locate);
  const groups = rowsOf(array.items);
  const rows = withLeadingCodes(groups.map(recordOf));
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
    keys: hasKeys
      ? charactersOf(
          records.map(({ key }) => key),
          encoding,
        )
      : undefined,
    remark: notes.filter(Boolean).join("; ") || undefined,
  };
}
