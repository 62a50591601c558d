import test from "ava";
import { hex } from "../support/project.js";
import { build, po } from "./build.js";

const SDEC = "sdec-sgs19232";
const own = (module, strings, more) => build({}, { file: undefined, module, strings, ...more });
const bytes = async (...args) => hex((await own(...args)).bin("a"));

test("lines are stored one under another, at one length", async (t) => {
  t.is(await bytes("hd44780-16x2", { a: "AB\r\nC\n" }), "41 42 43 20");
  t.is(await bytes("hd44780-20x4", { a: "A\n\nB" }), "41 20 42");
  t.is(await bytes("st7920-128x64", { a: "北\nABC" }), "A5 5F 20 41 42 43");
  t.is(await bytes("t6963c-240x64", { a: { text: "AB\nC", reverse: true } }), "21 22 23 00 05 05 05 05");
  t.is(await bytes(SDEC, { a: "Я\nAB" }), "1B 74 09 9F 20 1B 74 00 41 42 1B 52 00 1B 52 00");
});

test("`overflow` cuts off what does not fit", async (t) => {
  const files = { "de.po": po("de", 'msgid "a"\nmsgstr "0123456789\\nx\\ny\\n"') };
  const cut = (overflow) => build(files, { module: "hd44780-8x2", overflow });
  t.regex((await cut()).text, /^de.po:5:9: error: "a" takes 10 columns/);
  const [warned, clipped] = [await cut("warn"), await cut("clip")];
  t.regex(warned.text, /^de.po:5:9: warning: "a" takes 10 columns.* so it is cut off/);
  t.deepEqual(
    [warned.bin("a").toString(), clipped.bin("a").toString(), clipped.text],
    ["01234567x       ", "01234567x       ", ""],
  );
  t.is(await bytes("st7920-128x64", { a: `${"A".repeat(15)}北` }, { overflow: "clip" }), hex("A".repeat(15)));
  t.regex(await bytes(SDEC, { a: `א${"ב".repeat(30)}` }, { overflow: "clip" }), /^1B 74 0D( E1){23} E0 1B 74 00$/);
});

test("a tab is a space, with a warning", async (t) => {
  const built = await own("hd44780-16x2", { a: "A\tB" });
  t.is(built.bin("a").toString(), "A B");
  t.regex(built.text, /warning: the text has a tab/);
});

test("padding on the ST7920 gets a note", async (t) => {
  t.regex(
    (await own("st7920-128x64", { a: "A北", b: "AB北", c: "x\n1é" })).text,
    /note: a space is put before .* in "a", "c", which/,
  );
  t.is((await own("st7920-128x64", { a: "AB北C" })).text, "");
});

test("a style that the module lacks is reported once, in the config", async (t) => {
  for (const [key, value] of Object.entries({ reverse: true, blink: true, command: "upper" })) {
    const { diagnostics } = await build(
      { "t.csv": "key,en,de\na,A,B\n" },
      { module: "st7920-128x64", strings: { a: { [key]: value } } },
    );
    t.is(diagnostics.length, 1);
    t.regex(`${diagnostics[0].file} ${diagnostics[0].source}`, new RegExp(`glyphrom.yaml +"${key}"`));
  }
});

test("nothing follows a marquee, so other strings select what it changed", async (t) => {
  const marquee = async (text, more) =>
    (await bytes(SDEC, { a: { text, command: "marquee-upper", ...more }, b: "é[", c: "A" })).replace(/( 20)+/, "");
  t.is(await marquee("Я"), "1B 74 09 1B 51 4A 9F 0D 1B 74 00 82 5B 41");
  t.is(await marquee("ЯÄ"), "1B 74 09 1B 52 02 1B 51 4A 9F 5B 0D 1B 74 00 1B 52 00 82 5B 41");
  t.is(await marquee("A", { reverse: true }), "1F 72 01 1B 51 4A 41 0D 1F 72 00 82 5B 1F 72 00 41");
  t.is(await marquee("A"), "1B 51 4A 41 0D 82 5B 41");
});

test("an emoji does not decide a line's direction", async (t) => {
  for (const sign of ["😀", "🔋", "🪫"]) {
    const spaces = " 20".repeat([...sign].length + 1);
    t.is(
      await bytes(SDEC, { a: `${sign} שלום עולם` }, { missing: "ignore" }),
      `1B 74 0D ED EC E5 F2 20 ED E5 EC F9${spaces} 1B 74 00`,
      sign,
    );
  }
});
