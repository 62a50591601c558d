import test from "ava";
import { build, po } from "./build.js";

const android = (body) => `<?xml version="1.0" encoding="utf-8"?>\n<resources>${body}</resources>`;
const header = ({ files }) => Buffer.from(files.get("a.h")).toString();

test("an empty or null translation is missing, unless the config itself says so", async (t) => {
  for (const files of [
    { "t.json": '{"a": {"en": "Hi", "de": ""}}' },
    { "t.json": '{"a": {"en": "Hi", "de": null}}' },
    { "en.json": '{"a": "Hi"}', "de.json": '{"a": ""}' },
  ]) {
    t.regex((await build(files)).text, /error: "a" has no text in de/);
    const { texts, text } = await build(files, { fallback: "en" });
    t.deepEqual(texts, { "a.en": "Hi", "a.de": "Hi" });
    t.regex(text, /note: en stands in for 1 text in de: "a"/);
  }
  const own = await build({}, { file: undefined, strings: { a: { en: "s", de: "" } } });
  t.deepEqual([own.texts, own.text], [{ "a.en": "s", "a.de": "" }, ""]);
});

test("a column is a language only if it names one", async (t) => {
  const headed = (titles, more) => build({ "t.csv": `${titles}\nok,Button,OK\n` }, more);
  t.regex((await headed("ID,Name,English")).text, /^t.csv:1:4: error: is the column "Name" a language\?/);
  for (const title of ["Screen", "Is used", "Chars per line", "ID"])
    t.regex((await headed(`Key,${title},English`)).text, /error: is the column/, title);
  for (const titles of [
    "key,Deutsch,English (UK)",
    "key,text_de,text_en",
    "key,GER,ENG",
    "key,id,en",
    "key,DE (CH),zu",
  ])
    t.true((await headed(titles)).ok, titles);
  t.deepEqual((await headed("ID,Name,English", { languages: ["English"] })).texts, { ok: "OK" });
  t.regex((await build({ "t.json": '[{"ID":"ok","Name":"Button","English":"OK"}]' })).text, /is the column "Name"/);
});

test("a cell that a spreadsheet spoilt gets a warning, if it is built", async (t) => {
  for (const cell of ["#NAME?", "#REF!", "#¡VALOR!", "Err:509"])
    t.true(
      (await build({ "t.csv": `key,en\na,${cell}\n` })).text.startsWith(`t.csv:2:3: warning: this cell is ${cell}`),
    );
  t.is((await build({ "t.csv": "key,en,de\na,#1!,#REF!\n" }, { languages: ["en"] })).text, "");
});

test("a lone quote never swallows rows in silence", async (t) => {
  for (const csv of [
    'key,en,note\na,A,"\nb,B,x\nc,C,"\n',
    'key;note;en\na;";A\nb;";B\n',
    'key,en,note\na,A,"\nb,"B",\n',
    'key,en,note\na,A,"big\nb,B,5"\n',
  ])
    t.regex(
      (await build({ "t.csv": csv })).text,
      /^t.csv:2:\d+: \w+: this quote opens a cell that takes in the next/,
      csv,
    );
  const { texts, text } = await build({ "t.csv": 'key,en,note\na,5" disk,"one,\ntwo"\nb,"B\nb",\n' });
  t.deepEqual([texts, text], [{ a: '5" disk', b: "B\nb" }, ""]);
});

test("PO: sentences get distinct C names, whatever their order", async (t) => {
  const ids = ['"Save"', '"Save?"', '"Size"', '"…"', '"Line 3"', '"Line 4"', '"Save length"'].map(
    (id) => `msgid ${id}`,
  );
  const entries = [...ids, 'msgctxt "menu"\nmsgid "Open"', 'msgctxt "menu"\nmsgid "Close"'].map(
    (id) => `${id}\nmsgstr "x"\n`,
  );
  for (const order of [entries, entries.toReversed()]) {
    const built = await build({ "t.po": order.join("") }, {}, ["h"]);
    for (const name of [
      "SAVE",
      "SAVE_C49B74",
      "SIZE_57F28B",
      "511143",
      "LINE_3_[0-9A-F]{6}",
      "LINE_4",
      "SAVE_LENGTH_[0-9A-F]{6}",
      "MENU_OPEN",
      "MENU_CLOSE",
    ])
      t.regex(header(built), new RegExp(`\\bA_${name}\\b`));
    t.notRegex(built.text, /warning/);
  }
});

test("PO: plural forms, and the source as the fallback", async (t) => {
  const forms = (...texts) =>
    `msgid "day"\nmsgid_plural "days"\n${texts.map((text, i) => `msgstr[${i}] "${text}"`).join("\n")}`;
  const files = { "pl.po": po("pl", forms("a", "b", "c")), "de.po": po("de", forms("Tag", "Tage")) };
  const all = await build(files, { languages: ["en", "de", "pl"], fallback: "en" });
  t.deepEqual(Object.values(all.texts), ["day", "days", "days", "Tag", "Tage", "Tage", "a", "b", "c"]);
  t.regex((await build({ "de.po": po("de", forms("Tag", "")) })).text, /error: "day 1" has no text in de/);
  const empty = await build(
    { "en.po": po("en", forms("", "")), "de.po": po("de", forms("Tag", "")) },
    { fallback: "en" },
  );
  t.deepEqual(Object.values(empty.texts), ["day", "days", "Tag", "days"]);
});

test("a path names the language, and tables add up", async (t) => {
  const named = async (names, more) =>
    Object.keys((await build(Object.fromEntries(names.map((name) => [name, '{"a": {"b": "x"}}'])), more)).texts);
  t.deepEqual(await named(["locales/en/translation.json", "locales/de/translation.json"]), ["a.b.en", "a.b.de"]);
  t.deepEqual(await named(["en/my-app.json", "pt-BR/my-app.json"]), ["a.b.en", "a.b.pt-BR"]);
  t.deepEqual(await named(["app_en.json", "app_de.json"]), ["a.b.app_en", "a.b.app_de"]);
  t.deepEqual(await named(["app_en.json", "app_de.json"], { languages: ["de", "en"] }), ["a.b.de", "a.b.en"]);
  t.deepEqual((await build({ "menu.csv": "key,text\na,A\n", "alarm.json": '{"b":"B"}' })).texts, { a: "A", b: "B" });
  const screens = {
    "en/x.json": '{"a":"1"}',
    "en/y.json": '{"b":"2"}',
    "de/x.json": '{"a":"3"}',
    "de/y.json": '{"b":"4"}',
  };
  t.deepEqual((await build(screens, { file: "*/*.json" })).texts, {
    "a.de": "3",
    "b.de": "4",
    "a.en": "1",
    "b.en": "2",
  });
  const mixed = { "de.po": po("de", 'msgid "a"\nmsgstr "x"'), "english.json": '{"a":"y"}' };
  t.deepEqual((await build(mixed)).texts, { "a.de": "x", "a.english": "y" });
});

test("Qt: contexts, plural forms, and what is unfinished or gone", async (t) => {
  const message = (source, translation, type = "") =>
    `<message><source>${source}</source><translation ${type}>${translation}</translation></message>`;
  const context = (name, ...messages) => `<context><name>${name}</name>${messages.join("")}</context>`;
  const ts = `<?xml version="1.0"?>\n<!DOCTYPE TS>\n<TS language="de_DE">${
    context("Door", message("Open", "Offen"), message("Old", "Alt", 'type="vanished"')) +
    context("Menu", message("Open", "&#xd6;ffnen"), message("New", "", 'type="unfinished"')) +
    context("Log", message("%n days", "<numerusform>ein Tag</numerusform><numerusform>%n Tage</numerusform>"))
  }</TS>`;
  t.deepEqual((await build({ "app.ts": ts }, { fallback: "en" })).texts, {
    "Door Open": "Offen",
    "Menu Open": "Öffnen",
    New: "New",
    "%n days": "ein Tag",
    "%n days 1": "%n Tage",
  });
});

test("Android: escapes, references, arrays and plurals", async (t) => {
  const one = android(`<string name="a">It\\'s\n   <b>\\u00e9</b> "a  b"</string><string name="b">@string/a</string>
    <string-array name="c"><item>x\\ny</item></string-array><color name="d">#fff</color>`);
  t.deepEqual((await build({ "strings.xml": one })).texts, { a: "It's é a  b", b: "It's é a  b", "c 0": "x\ny" });
  const plurals = (...names) =>
    `<plurals name="n">${names.map((name) => `<item quantity="${name}">${name}</item>`).join("")}</plurals>`;
  const files = {
    "values/strings.xml": android(`<string name="app" translatable="false">X</string>${plurals("other")}`),
    "values-pl-rPL/strings.xml": android(plurals("few", "other")),
  };
  for (const more of [{ fallback: "en" }, { languages: ["en", "pl-PL"] }]) {
    const { texts, text } = await build(files, more);
    t.deepEqual([texts["app.pl-PL"], texts["n few.en"], texts["n few.pl-PL"], text], ["X", "other", "few", ""]);
  }
});

test("XML cannot grow, or reach another file", async (t) => {
  const cases = [
    ['<!DOCTYPE r [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><resources>&b;</resources>', /declares entities/],
    ['<!DOCTYPE r [<!ENTITY a SYSTEM "other.txt">]><resources>&a;</resources>', /declares entities/],
    [
      android('<string name="a">&nbsp;</string>'),
      /^t.xml:2:\d+: error: t.xml is not well-formed XML: undefined entity/,
    ],
    [android("<b>".repeat(40)), /nested more than 32 levels/],
    [android('<string name="a">@string/a</string>'), /@string\/a leads to no text/],
  ];
  for (const [xml, cause] of cases) t.regex((await build({ "t.xml": xml })).text, cause);
});

test("placeholders that differ get a note", async (t) => {
  const found = async (en, de) => (await build({ "t.csv": `key,en,de\na,${en},${de}\n` })).text;
  t.regex(
    await found("%d of %s", "%s von %d"),
    /^t.csv:2:12: note: "a" has the placeholders %s %d in de, but %d %s in en/,
  );
  t.regex(await found("%d left", "fertig"), /placeholders none in de/);
  t.regex(await found("Hi {name}", "Hi {Name}"), /placeholders \{Name\}/);
  t.is(await found("%d of %s", "%2$s von %1$d"), "");
  t.is(await found("5% off", "%5 az"), "");
});

test("a translator's text stays text in C and HTML", async (t) => {
  const texts = ["*/ BAD /*", "</script><img src>", "<!-- ??/", "a\\", "a\nBAD", "__proto__", "../x"];
  const entries = texts.map((text) => `msgid ${JSON.stringify(text)}\nmsgstr ${JSON.stringify(text)}\n`);
  const built = await build({ "t.po": entries.join("") }, {}, ["h", "html"]);
  t.deepEqual(Object.values(built.texts), texts);
  const code = header(built)
    .replaceAll("??/", "\\")
    .replaceAll("\\\n", "")
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  t.notRegex(code, /\bBAD\b|script|\*\//);
  const [, page] = [...built.files].find(([name]) => name.endsWith(".html"));
  t.notRegex(Buffer.from(page).toString(), /<img src>|<!-- \?/);
});

test("a language's own name heads its column, and its code finds a name", async (t) => {
  const files = { "t.csv": "Key;English;Français;繁體中文\nok;Yes;Oui;\n" };
  const built = await build(files, { fallback: "en" }, ["h"]);
  t.deepEqual(built.texts, { "ok.English": "Yes", "ok.fr": "Oui", "ok.zh-TW": "Yes" });
  t.regex(header(built), /A_LANG_ENGLISH 0[^]*A_LANG_FR 1[^]*A_LANG_ZH_TW 2/);
  t.deepEqual((await build(files, { languages: ["Français", "en"] })).texts, { "ok.fr": "Oui", "ok.English": "Yes" });
});
