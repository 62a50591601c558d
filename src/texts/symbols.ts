// Each string's part in a C name.
import { utf8 } from "../core/bytes.js";
import { checksum } from "../core/checksum.js";
import { error, type Place, type Report } from "../core/diagnostics.js";
import { entrySymbol } from "../core/names.js";

/** Every name must give a C symbol of its own. */
export function checkEntryNames(
  names: Iterable<readonly [name: string, place: () => Place]>,
  report: Report,
  cure = "Give it a name of ASCII letters, digits and _. In a PO file, msgctxt names a string.",
): void {
  const taken = new Map<string, string>();
  for (const [name, place] of names) {
    const symbol = entrySymbol(name);
    const other = taken.get(symbol);
    taken.set(symbol, name);
    if (symbol === "" || /[^\x20-\x7e]/.test(name) || /^\.*[\\/]/.test(name)) {
      report(error(`"${name}" cannot be part of a C name`, cure, place()));
    } else if (other !== undefined)
      report(error(`"${name}" and "${other}" would give the same C name`, "Rename one of them.", place()));
  }
}

/** What the header of a `strings` asset uses itself, beside a LINE_n for each line of the module. */
const OWN = /^(SIZE|CHECKSUM|WIDTH|HEIGHT|ROWS|COLUMNS|COUNT|NO_DATA)$/;

/**
 * For names that are sentences, as in PO and Qt files, which the user cannot choose. One whose letters are not enough
 * gets a checksum of the whole sentence added, so it depends neither on the order nor on how many there are.
 */
export function sentenceSymbols(names: readonly string[], lines: number, isOneLanguage: boolean): Map<string, string> {
  const rivals = new Map<string, string[]>();
  for (const name of names) rivals.set(entrySymbol(name), [...(rivals.get(entrySymbol(name)) ?? []), name]);
  // With one language, `Cable` has a CABLE_LENGTH of its own, which `Cable length` would take.
  const isOwn = (symbol: string): boolean =>
    OWN.test(symbol) ||
    Number(/^LINE_(0|[1-9]\d*)$/.exec(symbol)?.[1]) < lines ||
    (isOneLanguage && rivals.has(/^(.+)_(OFFSET|LENGTH)$/.exec(symbol)?.[1] ?? "?"));
  const isPlain = (name: string): boolean => /^[A-Za-z0-9]+( [a-z0-9]+)*$/.test(name);
  return new Map(
    names.map((name) => {
      const symbol = entrySymbol(name);
      const all = rivals.get(symbol) ?? [];
      const isOwner = all.length === 1 || (isPlain(name) && all.filter(isPlain).length === 1);
      const isEnough = isOwner && symbol !== "" && !isOwn(symbol) && !/[^\0-\x7e]/.test(name);
      return [name, isEnough ? symbol : entrySymbol(`${symbol} ${checksum(utf8(name), "crc32").slice(0, 6)}`)];
    }),
  );
}
