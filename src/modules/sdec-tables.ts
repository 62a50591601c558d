// Chooses the SDEC's code table and national set for each character of a string.
import { EURO, EURO_BYTE, NATIONAL_BYTES, NATIONAL_SETS, sdecChar, sdecTables } from "../charsets/sdec.js";
import { range } from "../core/bytes.js";
import { TWIN_OF } from "../core/unicode.js";

/** A way to show a character. It leaves free whichever of the table and the set it does not name. */
export interface Way {
  readonly byte: number;
  readonly table?: number;
  readonly national?: number;
  /** The name of its table, if the sources do not establish this cell. */
  readonly doubt?: string;
}

/** Among equally short encodings, the best documented tables win: 866 before Russia, 852 before Slavonic. */
const PREFERENCE = [
  0x00, 0x09, 0x08, 0x0d, 0x0e, 0x0b, 0x0a, 0x02, 0x12, 0x11, 0x03, 0x04, 0x05, 0x0f, 0x0c, 0x06, 0x07,
];

let index: Map<number, Way[]> | undefined;
const chosen = new Map<number, Way[]>();

function buildIndex(): Map<number, Way[]> {
  const ways = new Map<number, Way[]>();
  const add = (codePoint: number, way: Way): void =>
    void (codePoint !== 0 && ways.set(codePoint, [...(ways.get(codePoint) ?? []), way]));
  const [first] = sdecTables();
  for (const byte of range(0x20, 0x7e)) {
    if (!NATIONAL_BYTES.includes(byte)) add(byte, { byte });
    else NATIONAL_SETS.forEach((_, national) => add(sdecChar(first, national, byte), { byte, national }));
  }
  for (const { number, name, codePoints, doubtful } of sdecTables()) {
    for (const byte of range(0x80, 0xff))
      add(codePoints[byte], { byte, table: number, doubt: doubtful.includes(byte) ? name : undefined });
  }
  // The sheet's overline in ISO-8859-8 is the standard's macron.
  add(0xaf, { byte: 0xaf, table: 0x0d });
  return ways.set(EURO, [{ byte: EURO_BYTE }]).set(0xa0, [{ byte: 0x20 }]);
}

/** The sure ways to show a character, or failing those the doubtful ones. */
export function waysOf(codePoint: number): Way[] {
  if (!chosen.has(codePoint)) chosen.set(codePoint, findWays(codePoint));
  return chosen.get(codePoint) ?? [];
}

function findWays(codePoint: number): Way[] {
  index ??= buildIndex();
  const all = [...(index.get(codePoint) ?? []), ...(index.get(TWIN_OF.get(codePoint) ?? 0) ?? [])];
  const sure = all.filter((way) => way.doubt === undefined);
  return sure.length > 0 ? sure : all;
}

export interface Setting {
  readonly table: number;
  readonly national: number;
}

export const POWER_ON: Setting = { table: 0, national: 0 };

const SETTINGS: readonly Setting[] = NATIONAL_SETS.flatMap((_, national) =>
  PREFERENCE.map((table) => ({ table, national })),
);

const switches = (from: Setting, to: Setting): number =>
  Number(from.table !== to.table) + Number(from.national !== to.national);

function wayIn(ways: readonly Way[], { table, national }: Setting): Way | undefined {
  return ways.find((way) => (way.table ?? table) === table && (way.national ?? national) === national);
}

export type Choice = Way & { readonly setting: Setting };

/** For each setting, whether it shows a character. Characters with the same ways share one list. */
const EVERY_SETTING = Uint8Array.from(SETTINGS, () => 1);
const allowedByWays = new Map<string, Uint8Array>([[EVERY_SETTING.join(""), EVERY_SETTING]]);
const allowedByChar = new Map<number, Uint8Array>();

function allowedFor(codePoint: number): Uint8Array {
  const known = allowedByChar.get(codePoint);
  if (known) return known;
  const allowed = Uint8Array.from(SETTINGS, (setting) => Number(wayIn(waysOf(codePoint), setting) !== undefined));
  const shared = allowedByWays.get(allowed.join("")) ?? allowed;
  allowedByWays.set(allowed.join(""), shared);
  allowedByChar.set(codePoint, shared);
  return shared;
}

const TABLES = PREFERENCE.length;
/** More switches than any line needs. */
const NEVER = 1 << 20;
const FROM_POWER_ON = SETTINGS.map((setting) => switches(setting, POWER_ON));

/** From the switches still to come in each setting, those to come before any switch into it. */
function withSwitches(costs: readonly number[]): number[] {
  const [byTable, bySet] = [PREFERENCE.map(() => NEVER), NATIONAL_SETS.map(() => NEVER)];
  for (let set = 0, s = 0; set < bySet.length; set++) {
    for (let table = 0; table < TABLES; table++, s++) {
      if (costs[s] < byTable[table]) byTable[table] = costs[s];
      if (costs[s] < bySet[set]) bySet[set] = costs[s];
    }
  }
  const least = Math.min(...byTable);
  const before = costs.slice();
  for (let set = 0, s = 0; set < bySet.length; set++)
    for (let table = 0; table < TABLES; table++, s++)
      before[s] = Math.min(costs[s], byTable[table] + 1, bySet[set] + 1, least + 2);
  return before;
}

/** Among equals, a switch waits until it is needed. */
function cheapest(costs: readonly number[], last: Setting): Setting {
  let [best, bestRank] = [0, Infinity];
  for (let s = 0; s < costs.length; s++) {
    if (costs[s] >= NEVER) continue;
    const now = switches(last, SETTINGS[s]);
    const rank = 4 * (now + costs[s]) + now;
    if (rank < bestRank) [best, bestRank] = [s, rank];
  }
  return SETTINGS[best];
}

/** The fewest switches that show the text, counting those back to the power-on setting. */
export function chooseTables(codePoints: readonly number[]): Choice[] {
  // Only a character that needs other settings than the last one did can cause a switch.
  const turns: { at: number; allowed: Uint8Array }[] = [];
  codePoints.forEach((codePoint, at) => {
    const allowed = allowedFor(codePoint);
    if (allowed !== EVERY_SETTING && allowed !== turns.at(-1)?.allowed) turns.push({ at, allowed });
  });
  const settings = new Map<number, Setting>();
  if (turns.some(({ allowed }) => !allowed[0])) {
    let onward = FROM_POWER_ON;
    // costs[i][s]: the switches still to come if turn i is shown in setting s.
    const costs: number[][] = [];
    for (let i = turns.length - 1; i >= 0; i--) {
      const [{ allowed }, here] = [turns[i], onward.slice()];
      for (let s = 0; s < here.length; s++) if (!allowed[s]) here[s] = NEVER;
      costs[i] = here;
      if (i > 0) onward = withSwitches(here);
    }
    let last = POWER_ON;
    turns.forEach(({ at }, i) => settings.set(at, (last = cheapest(costs[i], last))));
  }
  let setting = POWER_ON;
  return codePoints.map((codePoint, at) => {
    setting = settings.get(at) ?? setting;
    const ways = waysOf(codePoint);
    const { byte, table, national, doubt } = wayIn(ways, setting) ?? ways[0];
    return { byte, table, national, doubt, setting };
  });
}

/** One setting for the whole text, if there is one among the tables up to `lastTable`. */
export function chooseOneTable(codePoints: readonly number[], lastTable: number): Choice[] | undefined {
  const ways = codePoints.map(waysOf);
  const [setting] = SETTINGS.filter(
    (each) => each.table <= lastTable && ways.every((options) => wayIn(options, each)),
  ).sort((a, b) => switches(POWER_ON, a) - switches(POWER_ON, b));
  return setting && ways.map((options) => ({ ...(wayIn(options, setting) ?? options[0]), setting }));
}
