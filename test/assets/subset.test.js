import test from "ava";
import iconv from "iconv-lite";
import { asset, big5Slot, hex, make, refusal } from "../support/project.js";
import { needs, runC } from "../support/tools.js";

const font = (subset, more) => ({ type: "font", charset: "unicode", subset, ...more });
async function chars(subset, files) {
  const { entry, text } = await asset(font(subset), files);
  return [String.fromCodePoint(...entry.codes.split(" ").map((code) => parseInt(code, 16))), text];
}
const sorted = (text) => [[...text].sort().join(""), ""];

test("a subset has the whole ROM's glyphs, in code order", async (t) => {
  const whole = (await asset({ type: "font", charset: "big5", layout: "pages" })).data;
  const { data, entry } = await asset(font({ text: ["雄十", "•‧雄"] }, { charset: "big5", layout: "pages" }));
  t.is(entry.codes, "A145 A451 B6AF");
  t.is(
    hex(data),
    hex(Buffer.concat([0xa145, 0xa451, 0xb6af].map((code) => whole.subarray(32 * big5Slot(code)).subarray(0, 32)))),
  );
});

test("plain text with a byte-order mark and CRLF gives only its characters", async (t) => {
  const files = { "t.txt": "\ufeff溫度 濕度\r\n溫度\r\n" };
  t.deepEqual(await chars({ files: "t.txt" }, files), sorted("溫度 濕"));
  const { data, text } = await asset(font({ files: "t.txt" }, { charset: "big5" }), files);
  t.deepEqual([data.length, text], [3 * 32, ""]);
});

test("from C and C++: literals and their escapes, but no comments", async (t) => {
  const source = String.raw`#include "不.h" // 不 "不" \
    不 "不"
/* "不" */ extern "C" { int n = 1'000'000; }
#error don't
const char *a = "溫//\"", b = '\'', *c = "\xE6\xBF" "\x95" "\345\272\246\n", *d = u8"\u5317";
const wchar_t *e = L"\x5357", f = L'東'; auto g = R"x(西")\n)x";
#define NAME "中" /* 不 */
`;
  t.deepEqual(
    await chars({ files: "src/**/*.cpp" }, { "src/deep/a.cpp": source, "src/b.txt": "不" }),
    sorted("溫/\"'濕度北南東西)\\n中"),
  );
});

test("sources in Big5, and Big5 bytes as escapes", async (t) => {
  const codes = async (subset, files) => (await asset(font(subset, { charset: "big5" }), files)).entry.codes;
  t.is(
    await codes({ files: "*.c", encoding: "big5" }, { "a.c": iconv.encode('puts("許功蓋"); // 不', "cp950") }),
    "A55C B35C BB5C",
  );
  t.is(await codes({ files: "*.c" }, { "a.c": String.raw`printf("%d\xB6\xAF");` }), "B6AF");
  t.regex(
    (await chars({ files: "*.c" }, { "a.c": String.raw`char *a = "a\xFF\xFE";` }))[1],
    /^a.c:1:12: warning: a run of escaped bytes is not text in UTF-8/,
  );
});

test("from tables: the texts, not the keys", async (t) => {
  const files = {
    "t/a.csv": "key,zh,comment\nnorth,北,不\n",
    "t/b.json": '{ "south": { "zh": ["\\u5357"] } }',
    "t/c.po": 'msgid ""\nmsgstr "Language: zh"\n\n# 不\nmsgid "east"\nmsgstr "東"\n\nmsgid "W"\nmsgstr ""\n',
    "t/d.csv": '中;"上"\n',
    "t/skip.txt": "不",
  };
  t.deepEqual(
    await chars({ files: ["t\\*", "!**/skip.*"], ranges: ["0-2", "U+41"] }, files),
    sorted("北南東W中上012A"),
  );
});

test("a missing character is reported at its place in the source", async (t) => {
  const files = { "a.c": '\n  puts("北😀温");' };
  t.regex(await refusal(font({ files: "*.c" }), files), /^a.c:2:10: error: no font of "a" has 😀 \(U\+1F600\)/);
  t.regex(
    await refusal(font({ files: "*.c" }, { charset: "big5" }), files),
    /^a.c:2:12: error: big5 has no 温 \(U\+6E29\)/m,
  );
  t.deepEqual((await asset(font({ files: "*.c" }, { charset: "big5", missing: "ignore" }), files)).entry.missing, [
    "U+1F600 😀",
    "U+6E29 温",
  ]);
  t.regex(
    (await chars({ files: "*.txt" }, { "a.txt": "a\nb\u200bc" }))[1],
    /^a.txt:2:2: warning: the text has a zero-width space/,
  );
  t.regex(
    (await asset(font("5度", { charset: "big5" }))).text,
    /warning: big5 has no half-width characters, so these are left out: 5/,
  );
  t.regex(await refusal(font({ files: "*.cpp" }), files), /no file matches "\*.cpp"/);
  t.regex(await refusal(font(undefined)), /needs a subset/);
});

test("the output folder is never scanned", async (t) => {
  t.deepEqual(
    await chars({ files: "**/*.h" }, { "a.h": '"北"', "out/a.h": '"不"', "node_modules/x/a.h": '"不"' }),
    sorted("北"),
  );
});

needs("gcc")("the header finds a glyph by code, and by UTF-8 text", async (t) => {
  const assets = {
    b: font("雄十•", { charset: "big5" }),
    u: font("é北A😀", { missing: "ignore" }),
    p: font("e\u0301\u03bc\u2126", { charset: "cp437" }),
  };
  const main = String.raw`#include <stdio.h>
#include "b.h"
#include "u.h"
#include "p.h"
#define EACH(next, literal) for (text = literal; *text;) printf("%d ", (int)next(&text));
int main(void) {
  const char *text;
  printf("%d %d %d %d| ", (int)b_offset(0xB6AF), (int)b_offset(0xA145), (int)b_offset(0xA440), (int)p_offset(0xEA));
  EACH(b_next, "雄•x十") EACH(u_next, "😀北éA\xE5\x8C" "A\x80\xF0") EACH(p_next, "éμ")
  return 0;
}
`;
  const { files } = await make({ formats: ["h"], assets });
  for (const compiler of ["gcc", "g++"])
    t.is(
      runC(files, { "main.c": main }, { compiler }).toString(),
      "64 0 -1 32| 64 0 -1 32 96 64 32 0 -1 0 -1 -1 0 16 ",
    );
});
