// Text files as people and spreadsheets save them.
import test from "ava";
import iconv from "iconv-lite";
import { bdf, BEI } from "../support/fonts.js";
import { asset, attempt, make, refusal } from "../support/project.js";

const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16LE and CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
};

const CONFIG = `formats: [bin]
assets:
  a: { type: Font, charset: Big5, missing: ignore, layout: ROWS, font: [sub\\f.glyphs, sub\\f.bdf] }
  b: { type: strings, module: ST7920-128X64, file: t.csv, strings: { c: 雄鐸 } }
`;
const FILES = {
  "sub/f.glyphs": `北:\n${BEI.join("\n")}\n`,
  "sub/f.bdf": bdf([{ code: 0x4e00, box: "8 1 0 0", rows: ["FF"] }]),
  "t.csv": "key,text\nok,許功蓋\nno,a b\n",
};
const clean = await make(CONFIG, FILES);

for (const [name, save] of Object.entries(SAVED)) {
  test(`the config, .glyphs, BDF and a table with ${name}`, async (t) => {
    const saved = await make(
      save(CONFIG),
      Object.fromEntries(Object.entries(FILES).map(([file, text]) => [file, save(text)])),
    );
    t.deepEqual([saved.manifest, saved.text], [clean.manifest, ""]);
    t.is(saved.manifest.assets.a.fonts.length, 2);
  });
}

const table = (more) => ({ type: "strings", module: "st7920-128x64", file: "t.csv", ...more });

test("tables with other separators, blank rows and a title", async (t) => {
  const tables = [
    "key;en;zh\nok;Yes, sir;好\n",
    "key\ten\tzh\nok\tYes, sir\t好",
    'sep=;\n"key";"en";"zh"\n"ok";"Yes, sir";"好"\n',
    'Menu texts, v2,,\n,,\n\nKey,en,zh,\n,,\nok,"Yes, sir",好,\n\n,,\n',
    'key , en , zh\nok , "Yes, sir" , 好\n',
    'en,zh,key\n"Yes, sir",好,ok\n',
  ];
  for (const content of tables) {
    const { data, text } = await asset(table(), { "t.csv": content });
    t.deepEqual([data.toString("latin1"), text], ["Yes, sir\xa6\x6e", ""], content);
  }
  t.regex(
    (await asset(table(), { "t.csv": "key,en\nok,Yes \n" })).text,
    /warning: this text starts or ends with a space/,
  );
});

test("text that is not Unicode needs `encoding`, and the error says which would fit", async (t) => {
  const big5 = { "t.csv": iconv.encode(FILES["t.csv"], "cp950") };
  t.regex(
    await refusal(table(), big5),
    /^t.csv:2:4: error: t.csv is not valid UTF-8 \| Name its encoding.*would fit: big5 \("許功蓋"\)/,
  );
  t.is((await asset(table({ encoding: "Big5" }), big5)).data.toString("hex", 0, 6), "b35ca55cbb5c");
  t.regex(await refusal(table({ encoding: "big5" }), FILES), /is UTF-8, but is declared as big5/);
  t.regex(await refusal(table({ encoding: "big6" }), big5), /unknown encoding "big6"/);
  t.regex(
    (await attempt(iconv.encode(CONFIG, "cp950"), FILES)).text,
    /^glyphrom.yaml:4:\d+: error: .*not valid UTF-8 \| Save it as UTF-8.*big5 \("雄鐸/,
  );
});

test("a PO file's declared charset is honoured", async (t) => {
  const po = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=BIG5\\n"\n\nmsgid "ok"\nmsgstr "許功蓋"\n';
  t.is((await asset(table(), { "t.csv": iconv.encode(po, "cp950") })).data.toString("hex"), "b35ca55cbb5c");
});

test("a backslash between double quotes is explained", async (t) => {
  t.regex(
    (await attempt('assets:\n  a: { type: image, file: "art\\new.png" }\n')).text,
    /a backslash starts an escape/,
  );
  t.regex(
    (await attempt('assets:\n  a: { type: image, file: "art\\logo.png" }\n')).text,
    /a backslash starts an escape/,
  );
});
