// Small .xlsx files, written part by part.
import { zipSync } from "fflate";

function cell(value, address) {
  if (value === undefined) return "";
  if (typeof value === "string") return cell({ t: "inlineStr", xml: `<is><t>${value}</t></is>` }, address);
  const { t = "n", s = 0, xml = `<v>${value}</v>` } = value;
  return `<c r="${address}" t="${t}" s="${s}">${xml}</c>`;
}

/** A cell is a text, a number, or its type `t`, style `s` and `xml`. */
export function sheet(rows, merged = []) {
  const data = rows.map(
    (row, y) => `<row r="${y + 1}">${row.map((value, x) => cell(value, "ABCDEF"[x] + (y + 1))).join("")}</row>`,
  );
  const merges = merged.map((ref) => `<mergeCell ref="${ref}"/>`);
  return `<worksheet><sheetData>${data.join("")}</sheetData><mergeCells>${merges.join("")}</mergeCells></worksheet>`;
}

/** Style 1 is a percentage, 2 a date, and 3 is 000. */
export function workbook(sheets, { shared = [], hidden } = {}) {
  const titles = Object.keys(sheets);
  const each = (write) => titles.map(write).join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${each((title, i) => `<sheet name="${title}" r:id="r${i}"${title === hidden ? ' state="hidden"' : ""}/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${shared.map((xml) => `<si>${xml}</si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs>${[0, 9, 14, 164].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(titles.map((title, i) => [`xl/worksheets/${i}.xml`, sheets[title]])),
  };
  const files = Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { mtime: "2020-01-02" }));
}
