import test from "ava";
import { build } from "./build.js";
import { sheet, workbook } from "./workbook.js";

const read = (sheets, options, more) => build({ "t.xlsx": workbook(sheets, options) }, more);
const SMALL = sheet([
  ["key", "en"],
  ["ok", "OK"],
]);

test("shared, inline and rich texts, and numbers as Excel shows them", async (t) => {
  const shared = ["<t>A &amp; B</t>", "<r><t>Bo</t></r><r><t>ld</t></r><rPh><t>guide</t></rPh>"];
  const values = [
    { t: "s", xml: "<v>0</v>" },
    { t: "s", xml: "<v>1</v>" },
    "a_x000D_\nb",
    0.1 + 0.2,
    { s: 1, xml: "<v>0.5</v>" },
    { s: 3, xml: "<v>7</v>" },
    { t: "str", xml: "<f>B2</f><v>sum</v>" },
    { t: "b", xml: "<v>1</v>" },
  ];
  const { texts, text } = await read(
    { A: sheet([["key", "en"], ...values.map((value, i) => [`k${i}`, value])]) },
    { shared },
  );
  t.deepEqual([Object.values(texts), text], [["A & B", "Bold", "a\nb", "0.3", "50%", "007", "sum", "TRUE"], ""]);
});

test("a title, merged cells and several sheets", async (t) => {
  const menu = [["Name", "Boiler"], [], ["key", "en", "de"], ["Buttons"], ["ok", "OK"]];
  const alarms = [
    ["ID", "Translations"],
    [undefined, "de", "en"],
    ["hot", "Warm", "Hot"],
  ];
  const { texts, text } = await read(
    {
      Read: sheet([["Fill in"]]),
      Menu: sheet(menu, ["A4:C4", "B5:C5"]),
      Alarms: sheet(alarms, ["A1:A2", "B1:C1"]),
      Old: SMALL,
    },
    { hidden: "Old" },
  );
  t.deepEqual(texts, { "ok.en": "OK", "hot.en": "Hot", "ok.de": "OK", "hot.de": "Warm" });
  t.regex(text, /^t.xlsx: note: the sheet "Read" has no header row[^\n]*$/);
});

test("a sheet for each language", async (t) => {
  const [en, de] = ["Yes", "Ja"].map((word) =>
    sheet([
      ["key", "text"],
      ["yes", word],
    ]),
  );
  t.deepEqual((await read({ en, de })).texts, { "yes.en": "Yes", "yes.de": "Ja" });
});

test("dates, errors and formulas without a value get a warning", async (t) => {
  const warned = async (value) =>
    (
      await read({
        A: sheet([
          ["key", "en"],
          ["a", value],
        ]),
      })
    ).text;
  t.regex(await warned({ s: 2, xml: "<v>45293</v>" }), /^t.xlsx:2:.*warning: this cell is a date/);
  t.regex(await warned({ t: "e", xml: "<v>#FIELD!</v>" }), /warning: this cell is #FIELD!/);
  t.regex(await warned({ xml: "<f>A1</f>" }), /warning: this cell is a formula that was never calculated/);
});

/** A workbook with one field of its last part's directory entry changed. */
function patched(xml, offset, value) {
  const bytes = workbook({ A: xml });
  bytes.writeUInt32LE(value, bytes.lastIndexOf("PK\x01\x02") + offset);
  return bytes;
}

test("damaged, encrypted and inflating files are refused", async (t) => {
  const [FLAGS, CRC, SIZE] = [8, 16, 24];
  const compound = Buffer.from("d0cf11e0a1b11ae1", "hex");
  const copies = sheet(Array.from({ length: 600 }, () => [{ t: "s", xml: "<v>0</v>" }]));
  const cases = [
    [workbook({ A: SMALL }).subarray(0, 500), /cut short/],
    [patched(SMALL, CRC, 1), /does not unpack to the size and checksum/],
    [patched(SMALL + " ".repeat(1 << 20), SIZE, 100), /does not unpack to the size/],
    [patched(SMALL, SIZE, 2 ** 31), /unpacks to 2,147,48.* the limit is 67,108,864/],
    [patched(SMALL, FLAGS, 1), /is encrypted/],
    [
      Buffer.concat([compound, Buffer.from("EncryptedPackage", "utf16le")]),
      /is encrypted \| Save it without a password/,
    ],
    [compound, /old .xls format/],
    [workbook({ A: sheet([["x"]], ["A1:XFD1048576"]) }), /cells; the limit is 1,000,000/],
    [workbook({ A: copies }, { shared: [`<t>${"x".repeat(30_000)}</t>`] }), /characters; the limit is 16,777,216/],
    [workbook({ A: `<!DOCTYPE a [<!ENTITY b "c">]>${SMALL}` }), /declares entities/],
  ];
  for (const [bytes, cause] of cases) t.regex((await build({ "t.xlsx": bytes })).text, cause);
});
