// Recognises a string table by its content.
import { decodeText, markedEncoding } from "../charsets/text.js";
import { pathLocator } from "../config/positions.js";
import { parseYaml } from "../config/yaml.js";
import { fail, hasErrors, InputError, warning, type Report } from "../core/diagnostics.js";
import { checkPresent, type InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { readCsv } from "./csv.js";
import { poCharset, readPo } from "./po.js";
import type { Cell } from "./table.js";
import { readJson, type Locate } from "./tree.js";
import { latin1 } from "../core/bytes.js";

export function decodeTable(file: InputFile, encoding: string | undefined, report: Report): string {
  checkLimit("tableBytes", file.bytes.length, `${file.name} has`, "bytes");
  if (/^(PK\x03\x04|\xd0\xcf\x11\xe0)/.test(latin1(file.bytes, 0, 4)))
    fail(`${file.name} is a spreadsheet's own file`, "Save it as CSV.");
  return decodeText(file, { encoding: encoding ?? poCharset(file.bytes), declarable: true, report });
}

/** JSON goes through the YAML parser, which knows where each value stands. */
export function parseJson(name: string, text: string, report: Report): { root: unknown; locate: Locate } {
  const { value, spans, problems } = parseYaml(name, text, (_, typed) => !/^(null|true|false)$/.test(typed));
  if (hasErrors(problems)) throw new InputError(problems);
  problems.forEach(report);
  return { root: value, locate: pathLocator({ file: name, text, spans }) };
}

const isPo = (text: string): boolean => /^msgid\s+"/m.test(text);

export interface TableOptions {
  readonly encoding?: string;
  /** For a file that does not say. */
  readonly language: string;
  readonly languages?: readonly string[];
}

function readCells(file: InputFile, options: TableOptions, report: Report): Cell[] {
  checkPresent(file);
  const text = decodeTable(file, options.encoding, report);
  if (isPo(text)) return readPo(file.name, text, options.language, report);
  if (!/^\s*(\{|\[\s*[{\]])/.test(text) && !/\.(json|ya?ml)$/i.test(file.name)) {
    return readCsv(file.name, text, report).map((cell) => ({ ...cell, language: cell.language || options.language }));
  }
  const { root, locate } = parseJson(file.name, text, report);
  return readJson(file.name, root, options.language, options.languages, locate);
}

/** A spreadsheet saves each character that its legacy encoding lacks as `?`. */
const LOST = /\?\?|\?(?=[^\0-\x7f])/;

export function readTable(file: InputFile, options: TableOptions, report: Report): Cell[] {
  const cells = readCells(file, options, report);
  if (options.encoding === undefined || /^(utf|ucs)/i.test(options.encoding) || markedEncoding(file.bytes))
    return cells;
  for (const { text } of cells) {
    const lost = text && LOST.exec(text.text);
    if (lost)
      report(
        warning(
          `this ? may stand for a character that ${options.encoding} lacks`,
          "Check the text, and save the table as UTF-8.",
          text.place(lost[0]),
        ),
      );
  }
  return cells;
}
