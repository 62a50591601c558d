import test from "ava";
import { scanFile } from "../../dist/texts/scan.js";
import { asset } from "../support/project.js";
import { sheet, workbook } from "./workbook.js";

/** The texts, then the findings. A string's characters are the file's bytes. */
function scan(name, content, encoding) {
  const found = [];
  const bytes = Buffer.from(content, "latin1");
  const texts = scanFile({ name, bytes }, encoding, undefined, ({ message }) => found.push(message));
  return [...texts.map(({ text }) => text.replaceAll("\x01", "")), ...found];
}

test("a trail byte 5C may be doubled, or not", (t) => {
  t.deepEqual(scan("a.c", 'f("\xb3\\\\\xa5\\\\\xbb\\\\");', "big5"), ["許功蓋"]);
  t.deepEqual(scan("a.c", 'f("\xb3\\\xa5\\\xbb\\");', "big5"), ["許功蓋"]);
  t.deepEqual(scan("a.c", 'f("\xb3\\\\", "\xa5\\\\", "\xa5\\\\\\n");', "big5"), ["許", "功", "功\n"]);
  t.deepEqual(scan("a.c", 'f("\x95\\\\\x8e\xa6");', "shift_jis"), ["表示"]);
  t.deepEqual(scan("a.c", 'f("\xa5\\\\"A\\"", "\xa5\\\\n", "\xa5\\\\\\");', "big5"), ['功"A"', "功\n", "功\\"]);
});

test("a wrong byte matters only in a literal", (t) => {
  t.deepEqual(scan("a.c", '/* \xa9*/ f("\xc3\xa9"); // \xe9\nf("b");'), ["é", "b"]);
  t.deepEqual(scan("a.c", '// \xff\xff\nf("\xa5\x5f");', "big5"), ["北"]);
  t.deepEqual(scan("a.c", '// \xc2\xa9\nf("a");', "big5"), ["a"]);
  t.throws(() => scan("a.c", '// x\nf("\xa9");'), { message: /not valid UTF-8/ });
});

test("a letter and its accent apart get a warning", (t) => {
  for (const literal of ["e\xcc\x81", "e\\u0301", 'e" "\\xcc\\x81'])
    t.regex(scan("a.c", `f("${literal}");`)[1], /^é \(U\+00E9\) is typed as U\+0065 U\+0301/);
});

test("markup and sheets give their characters", (t) => {
  t.deepEqual(scan("a.xml", "<s>&#x6EAB;</s>"), ["溫"]);
  t.deepEqual(scan("a.xml", '<s id="x" label="&#28331;"><!-- c --><![CDATA[<]]></s>'), ["溫", "<"]);
  t.deepEqual(scan("a.xml", '<?xml version="1.0" encoding="Big5"?><s>\xa5\x5f</s>'), ["北"]);
  t.deepEqual(scan("a.html", "<p>&#x6EAB;&#28331;"), ["<p>溫溫"]);
  t.deepEqual(
    scan(
      "a.xlsx",
      workbook({
        A: sheet([
          ["key", "zh"],
          ["a", "溫"],
        ]),
      }),
    ),
    ["溫"],
  );
});

test("patterns match in any case", async (t) => {
  const files = { "MENU.C": 'f("A");', "b.c": 'f("B");', "SRC/Io.H": 'f("C");' };
  const { data } = await asset({ type: "font", charset: "ascii", subset: { files: ["*.c", "src/*.h"] } }, files);
  t.is(data.length, 3 * 16);
});
