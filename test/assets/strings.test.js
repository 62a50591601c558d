import test from "ava";
import fc from "fast-check";
import { sdecChar, sdecTables } from "../../dist/charsets/sdec.js";
import { chooseTables, waysOf } from "../../dist/modules/sdec-tables.js";
import { asset, attempt, hex, make, refusal } from "../support/project.js";

async function encoded(module, text, more) {
  const { data, entry } = await asset({ type: "strings", module, strings: { x: text }, ...more });
  return hex(data.subarray(0, entry.entries.x.size));
}
const refused = (module, text, more) => refusal({ type: "strings", module, strings: { x: text }, ...more });
const SDEC = "sdec-sgs19232";

test("the datasheets' examples", async (t) => {
  t.is(await encoded("t6963c-240x128", "WELCOME!"), "37 25 2C 23 2F 2D 25 01");
  t.is(await encoded("st7920-128x64", "雄鐸"), "B6 AF C5 4D");
});

test("ST7920: words, twins, disputed symbols, and the GB2312 variant", async (t) => {
  const st7920 = (text) => encoded("st7920-144x32", text);
  t.is(await st7920("A十→卅"), "41 20 A4 51 1A 20 A4 CA");
  t.is(await st7920("‧"), "A1 45");
  t.is(await st7920("‾¯"), "A1 C2 A1 C2");
  t.is(await st7920("\u5140\ufa0c"), "A4 61 C9 4A");
  t.is(await st7920("a龘e\u0301龘"), "61 20 00 00 00 02 00 00");
  t.is(await encoded({ name: "st7920-128x64", charset: "gb2312" }, "北"), "B1 B1");
});

test("T6963C: hanzi take two rows of codes, and attributes follow the codes", async (t) => {
  t.is(await encoded("t6963c-240x128", "北A°"), "80 82 00 00 81 83 21 84");
  t.is(await encoded("t6963c-240x128", { text: "e\u0301!", reverse: true, blink: true }), "62 01 0D 0D");
  t.regex(
    await refused({ name: "t6963c-240x128", fontWidth: 6 }, "北"),
    /no font of "a" has 北 \(U\+5317\) \| .* draw it 6x8/,
  );
});

test("HD44780: ASCII, and CGRAM for the rest and for what its ROM replaces", async (t) => {
  t.is(await encoded("hd44780-16x2", "5°C\\°"), "35 00 43 01 00");
});

test("strings take the CGRAM slots that the project's sets leave", async (t) => {
  const module = "st7920-128x64";
  const config = (text, more) => ({
    assets: {
      s: { type: "strings", module, strings: { x: text }, ...more },
      g: { type: "cgram", module, glyphs: { a: "A", b: "B", c: "C" } },
    },
  });
  t.is(hex((await make(config("龘"))).bin("s").subarray(0, 2)), "00 06");
  t.regex(
    (await attempt(config("龘é"))).text,
    /no CGRAM slot is left for é \(U\+00E9\): the limit of the st7920-128x64 is 4, of which the first 3/,
  );
  t.true((await attempt(config("龘é", { firstSlot: 0 }))).ok);
});

test("a string must fit its line", async (t) => {
  t.is((await encoded("st7920-128x64", "雄".repeat(8))).length, 47);
  t.regex(
    await refused("st7920-128x64", `A${"雄".repeat(7)}B`),
    /"x" takes 17 columns, and a line of the st7920-128x64 has 16/,
  );
  t.regex(await refused(SDEC, "Я".repeat(25)), /takes 25 columns/);
  t.regex(await refused("hd44780-16x2", "a\nb\nc"), /takes 3 lines, and the hd44780-16x2 has 2/);
  t.regex(await refused("sed1520-122x32", "a"), /has no text mode/);
  t.regex(await refused("st7920-128x64", { text: "a", blink: true }), /has no `blink`/);
});

test("a character that is lacking is an error at its place, and a zero-width space a warning", async (t) => {
  const { lines } = await attempt(
    `assets:\n  a:\n    type: strings\n    module: ${SDEC}\n    strings:\n      x: ab\u200bc 北\n`,
  );
  t.regex(lines[0], /^glyphrom.yaml:6:12: warning: the text has a zero-width space, U\+200B/);
  t.regex(lines[1], /^glyphrom.yaml:6:15: error: the sdec-sgs19232 has no 北 \(U\+5317\)/);
});

test("text is taken as typed, never as a YAML number", async (t) => {
  const result = await make(
    "assets:\n  a: { type: strings, module: hd44780-16x2, strings: { 007: 1.50, b: true, c: { en: 0x10 } } }\n",
  );
  t.is(result.bin("a").toString(), "1.50true0x10");
  t.deepEqual(Object.keys(result.manifest.assets.a.entries), ["007", "b", "c"]);
});

test("SDEC: € at 07, sure tables first, and back to the power-on tables", async (t) => {
  t.is(await encoded(SDEC, "Итого 5 €"), "1B 74 09 88 E2 AE A3 AE 20 35 20 07 1B 74 00");
  t.is(await encoded(SDEC, "é\u03bc\u2126"), "82 E6 EA");
  t.is(await encoded(SDEC, "Ř"), "1B 74 08 FC 1B 74 00");
  t.is(await encoded(SDEC, "₧Ø"), "9E 1B 74 0E D8 1B 74 00");
  t.is(await encoded(SDEC, "ЯÄЯÄЯ"), "1B 74 09 9F 1B 52 02 5B 9F 5B 9F 1B 74 00 1B 52 00");
  t.is(await encoded(SDEC, "אב (12)"), "28 31 32 29 20 1B 74 0D E1 E0 1B 74 00");
  t.regex(
    (await asset({ type: "strings", module: SDEC, strings: { x: "Қ" } })).text,
    /warning: Қ \(U\+049A\) is only in the Russia table/,
  );
  t.is(await encoded(SDEC, "Қь"), "1B 74 06 F2 1B 74 09 EC 1B 74 00");
});

test("SDEC: line, marquee and logo commands", async (t) => {
  const spaces = (count) => " 20".repeat(count);
  t.is(await encoded(SDEC, { text: "A", command: "upper" }), `1B 51 41 41${spaces(23)} 0D`);
  t.is(await encoded(SDEC, { text: "Я", command: "marquee-lower" }), `1B 74 09 1B 51 4B 9F${spaces(39)} 0D`);
  t.is(await encoded(SDEC, { text: "ЯÄ", command: "logo-lower" }), `1B 73 02 92 9F 5B${spaces(22)}`);
  t.regex(await refused(SDEC, { text: "Яψ", command: "upper" }), /takes one code table/);
});

test("SDEC: no encoding has fewer switches", (t) => {
  const switches = (settings) =>
    [...settings, [0, 0]].reduce((sum, [table, national], i) => {
      const [lastTable, lastNational] = settings[i - 1] ?? [0, 0];
      return sum + Number(table !== lastTable) + Number(national !== lastNational);
    }, 0);
  // Every combination of ways, switching only when a way demands it.
  const fewest = (codePoints, settings = []) => {
    if (settings.length === codePoints.length) return switches(settings);
    const [table, national] = settings.at(-1) ?? [0, 0];
    return Math.min(
      ...waysOf(codePoints[settings.length]).map((way) =>
        fewest(codePoints, [...settings, [way.table ?? table, way.national ?? national]]),
      ),
    );
  };
  const property = fc.property(fc.array(fc.constantFrom(..."Aé[ЯψØ€ěאğ£§"), { maxLength: 4 }), (chars) => {
    const codePoints = chars.map((char) => char.codePointAt(0));
    const choices = chooseTables(codePoints);
    const shown = choices.map(({ byte, setting }) =>
      sdecChar(
        sdecTables().find((table) => table.number === setting.table),
        setting.national,
        byte,
      ),
    );
    return (
      shown.join() === codePoints.join() &&
      switches(choices.map(({ setting }) => [setting.table, setting.national])) === fewest(codePoints)
    );
  });
  t.notThrows(() => fc.assert(property, { seed: 3, numRuns: 150 }));
});

test("entry names must give C names of their own", async (t) => {
  const named = (...names) =>
    refusal({ type: "strings", module: SDEC, strings: Object.fromEntries(names.map((name) => [name, "x"])) });
  t.regex(await named("a-b", "a_b"), /"a_b" and "a-b" would give the same C name/);
  t.regex(await named("ok", "OK"), /same C name/);
  for (const name of ["溫度", "../x", "*/"]) t.regex(await named(name), /cannot be part of a C name/);
  for (const name of ["size", "no_data"])
    t.regex(await named(name), /would be named A_\w+, which its header already uses/);
});
