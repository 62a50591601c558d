import test from "ava";
import { asset, attempt, refusal } from "../support/project.js";

const config = (files, more) => ({ type: "strings", module: "st7920-128x64", file: Object.keys(files), ...more });
async function texts(files, more) {
  const { entry, text } = await asset(config(files, more), files);
  return [Object.fromEntries(Object.entries(entry.entries).map(([name, each]) => [name, each.text])), text];
}
const refused = (files, more) => refusal(config(files, more), files);
const BOTH = [{ "ok.en": "OK", "heat.en": 'Hot, "very"', "ok.zh": "好", "heat.zh": "溫度" }, ""];
const po = (language, ok, heat) =>
  `msgid ""\nmsgstr ""\n"Language: ${language}\\n"\n\n#: main.c:1\nmsgid "ok"\nmsgstr "${ok}"\n\nmsgctxt "heat"\nmsgid "Hot"\nmsgstr ""\n"${heat}"\n#~ msgid "old"\n`;

test("CSV, JSON in its four shapes, and PO give the same strings", async (t) => {
  const [en, zh] = [
    { ok: "OK", heat: 'Hot, "very"' },
    { ok: "好", heat: "溫度" },
  ];
  const tables = [
    { "t.csv": 'key,en,comment,zh\nok,OK,short,好\nheat,"Hot, ""very""",,溫度\n' },
    { "t.json": JSON.stringify({ en, zh }) },
    { "t.json": JSON.stringify({ ok: { en: en.ok, zh: zh.ok }, heat: { en: en.heat, zh: zh.heat } }, undefined, "\t") },
    { "t.txt": JSON.stringify(["ok", "heat"].map((key) => ({ key, en: en[key], zh: zh[key] }))) },
    { "en.json": JSON.stringify(en), "zh.json": JSON.stringify(zh) },
    { "a.po": po("en", "OK", 'Hot, \\"very\\"'), "b.po": po("zh", "\\345\\245\\275", "溫度") },
  ];
  for (const files of tables) t.deepEqual(await texts(files), BOTH, JSON.stringify(files));
});

test("`languages` picks columns, and `strings` adds a style to a row", async (t) => {
  const files = { "t.csv": "key,en,zh\nok,OK,\n" };
  t.deepEqual(await texts(files, { languages: ["EN"] }), [{ ok: "OK" }, ""]);
  t.regex(await refused(files), /^t.csv:2:1: error: "ok" has no text in zh/);
  t.is(
    (
      await asset(
        config(files, { module: "t6963c-240x64", languages: ["en"], strings: { ok: { reverse: true } } }),
        files,
      )
    ).data.toString("hex"),
    "2f2b0505",
  );
});

test("faults in a table are located", async (t) => {
  t.regex(
    await refused({ "t.csv": "key,en\n\nok,Yes\nno,N😀\n" }),
    /^t.csv:4:5: error: no font of "a" has 😀 \(U\+1F600\)/,
  );
  t.regex(await refused({ "t.csv": "key,en\nok,Yes, sir\n" }), /^t.csv:2:8: error: this cell is under no heading/);
  t.regex(await refused({ "t.csv": "key,en\nok,a\nok,b\n" }), /^t.csv:3:1: error: "ok" is given twice/);
  t.regex(await refused({ "t.csv": 'key,en\nok,a\nno,"b\n' }), /^t.csv:3:1: error: this row cannot be read/);
  t.regex(await refused({ "t.csv": "ok,Yes\n" }), /has no header row/);
  t.regex(await refused({ "t.json": '{\n "a": "😀"\n}' }), /^t.json:2:8: error: no font/);
  t.regex(await refused({ "t.json": '// x\n{\n "a": "b"\n}' }), /^t.json:1:1: error: t.json has a comment/);
  t.regex(await refused({ "t.json": '{ "menu": { "title": "x" } }' }), /not clear which level/);
  t.regex(await refused({ "t.po": po("en", "", "x") }), /^t.po:6:8: error: "ok" has no text/);
  t.regex(await refused({ "t.po": 'msgid "a"\nmsgid "b"\n' }), /^t.po:2:1: error: msgid cannot come here/);
  t.regex(
    (await texts({ "t.po": '#, fuzzy\nmsgid "Battery low!"\nmsgstr "x"\n' }))[1],
    /warning: the translation of "Battery low!" is marked fuzzy/,
  );
});

const panel = (files, more = {}) =>
  attempt(
    {
      formats: ["bin"],
      assets: { a: { type: "strings", module: "hd44780-16x2", file: Object.keys(files)[0], ...more } },
    },
    files,
  );

test("a row of strings is never taken for the header", async (t) => {
  for (const top of ["ID", "Name", "My menu\nkey"]) {
    const built = await panel({ "t.csv": `${top},English,Deutsch\nhello,Hello,Hallo\nid,ID,Kennung\nok,OK,Gut\n` });
    t.deepEqual([built.bin("a").toString(), built.text], ["HelloIDOKHalloKennungGut", ""]);
  }
  t.regex((await panel({ "t.csv": "hello,Hello\nname,Nom\nok,OK\n" })).text, /has no header row/);
  t.regex(
    (await panel({ "t.csv": "Name,Widget\nkey,en\nok,OK\n" })).text,
    /^t.csv:2:1: warning: this row looks like a header/,
  );
});

test("what is no text, or no language, is not shown in silence", async (t) => {
  t.regex((await panel({ "t.json": '{"ok":{"en":"OK","de":false}}' })).text, /^t.json:1:23: error: expected text/);
  t.regex(
    (await panel({ "t.csv": "key,text,de\nhello,Hello,Hallo\n" })).text,
    /^t.csv:2:7: warning: no text without a language is used/,
  );
  t.is((await panel({ "t.csv": "key,text,de\nhello,Hello,Hallo\nok,OK,\n" })).text, "");
  t.regex((await panel({ "t.csv": "id,key,en\n1,hello,Hello\n" })).text, /"id" is taken to be a language/);
  t.regex((await panel({ "t.json": '[{"id":1,"key":"ok","en":"OK"}]' })).text, /"id" is taken to be a language/);
});

test("GB2312 that happens to be valid UTF-8 is read as declared, with a warning", async (t) => {
  const csv = Buffer.from("key,zh\nstatus,\xd7\xb4\xcc\xac\n", "latin1");
  const built = await panel(
    { "t.csv": csv },
    { encoding: "gb2312", module: { name: "st7920-128x64", charset: "gb2312" } },
  );
  t.is(built.bin("a").toString("hex"), "d7b4ccac");
  t.regex(built.text, /read as gb2312 \("状态"\), but could be UTF-8/);
});
