// Reads a firmware image: Intel HEX, Motorola S-record, TI-TXT, UF2, ELF or plain binary.
import { decode } from "../charsets/iconv.js";
import { markedEncoding } from "../charsets/text.js";
import { address, concat, hex } from "../core/bytes.js";
import { fail, wholeLine } from "../core/diagnostics.js";
import { checkPresent, damaged, type InputFile } from "../core/input.js";
import { readElf } from "./elf.js";
import type { Segment } from "./segment.js";
import { readUf2 } from "./uf2.js";

export interface Firmware {
  /** False for a binary, which has no addresses of its own. */
  readonly isAddressed: boolean;
  /** In the order of their addresses, with a gap between any two. */
  readonly segments: readonly Segment[];
}

type Bad = (cause: string) => never;

/** Takes one line and returns its data, if it has any, or "end". */
type RecordReader = (line: string, bad: Bad) => Segment[] | "end";

function recordBytes(digits: string, overhead: number, sum: number, bad: Bad): Buffer {
  if (!/^[0-9a-f]+$/i.test(digits) || digits.length % 2 === 1) bad("this record is not whole bytes of hex digits");
  const bytes = Buffer.from(digits, "hex");
  if (bytes.length !== bytes[0] + overhead) bad("this record's length is not the one that it declares");
  const right = (sum - bytes.subarray(0, -1).reduce((total, byte) => total + byte, 0)) & 0xff;
  if (bytes.at(-1) !== right)
    bad(`this record's sum is ${hex(bytes[bytes.length - 1])}, but its bytes give ${hex(right)}`);
  return bytes;
}

function intelHex(): RecordReader {
  let [base, isSegmented] = [0, false];
  return (line, bad) => {
    const bytes = recordBytes(
      line.startsWith(":") ? line.slice(1) : bad("an Intel HEX record starts with a colon"),
      5,
      0,
      bad,
    );
    const [offset, type, data] = [bytes.readUInt16BE(1), bytes[3], bytes.subarray(4, -1)];
    if (type === 1) return "end";
    if (type === 0) {
      // Under a segment address, the offset wraps within its 64 KiB.
      const fitting = isSegmented ? 0x10000 - offset : data.length;
      return [
        { address: base + offset, bytes: data.subarray(0, fitting) },
        { address: base, bytes: data.subarray(fitting) },
      ];
    }
    if ((type === 2 || type === 4) && data.length === 2)
      [base, isSegmented] = [data.readUInt16BE() * (type === 2 ? 16 : 0x10000), type === 2];
    else if (type !== 3 && type !== 5) bad(`this is no valid record of type ${hex(type)}`);
    return [];
  };
}

function sRecord(): RecordReader {
  let count = 0;
  return (line, bad) => {
    const type = Number(/^S([0-35-9])/i.exec(line)?.[1] ?? bad("an S-record starts with S and its type"));
    const bytes = recordBytes(line.slice(2), 1, 0xff, bad);
    const width = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2][type];
    if (bytes.length < width + 2) bad("this record is too short for its address");
    const value = bytes.readUIntBE(1, width);
    if (type >= 7) return "end";
    if (type >= 5 && value !== count) bad(`this record counts ${value} data records, but there are ${count}`);
    // A file with no start address ends with its count.
    if (type >= 5) return "end";
    if (type === 0) return [];
    count++;
    return [{ address: value, bytes: bytes.subarray(1 + width, -1) }];
  };
}

/** Texas Instruments': `@` and an address, then lines of bytes, and `q` at the end. */
function tiTxt(): RecordReader {
  let next: number | undefined;
  return (line, bad) => {
    if (/^q$/i.test(line)) return "end";
    if (/^@[0-9a-f]{1,8}$/i.test(line)) return ((next = parseInt(line.slice(1), 16)), []);
    if (next === undefined || !/^([0-9a-f]{2}\s+)*[0-9a-f]{2}$/i.test(line))
      return bad("expected @ and an address, bytes in hex, or q");
    const bytes = Buffer.from(line.replace(/\s/g, ""), "hex");
    return [{ address: (next += bytes.length) - bytes.length, bytes }];
  };
}

const TEXT_FORMATS = [
  { content: /^:[0-9a-f]{10,}(\s|;|$)/i, name: /\.(i?hex|ihx)$/i, open: intelHex },
  { content: /^S\d[0-9a-f]{8,}(\s|;|$)/i, name: /\.(srec|s19|s28|s37|mot)$/i, open: sRecord },
  { content: /^@[0-9a-f]{1,8}\s+[0-9a-f]{2}\s/i, name: /\.(ti)?txt$/i, open: tiTxt },
];

/** Tools put these before, between and after the records. */
const COMMENT = /(;|#|\/\/).*/g;

function join(records: (Segment & { bad: Bad })[]): Segment[] {
  const runs: { address: number; end: number; parts: Uint8Array[] }[] = [];
  let furthest: Segment | undefined;
  for (const record of records.sort((a, b) => a.address - b.address)) {
    const run = runs.at(-1);
    const end = record.address + record.bytes.length;
    if (!run || !furthest || record.address > run.end)
      runs.push({ address: record.address, end, parts: [record.bytes] });
    else {
      const shared = Math.min(end, run.end) - record.address;
      for (let i = 0; i < shared; i++) {
        const earlier = furthest.bytes[record.address + i - furthest.address];
        if (record.bytes[i] !== earlier)
          record.bad(`two records give different bytes for ${address(record.address + i)}`);
      }
      if (end <= run.end) continue;
      run.parts.push(record.bytes.subarray(shared));
      run.end = end;
    }
    furthest = record;
  }
  return runs.map((run) => ({ address: run.address, bytes: concat(run.parts) }));
}

function joined(file: InputFile, records: (Segment & { bad: Bad })[]): Firmware {
  if (records.length === 0) fail(`${file.name} holds no data`, "Build or fetch it again.");
  return { isAddressed: true, segments: join(records) };
}

export function readFirmware(file: InputFile): Firmware {
  checkPresent(file);
  const blocks = readUf2(file) ?? readElf(file);
  if (blocks)
    return joined(
      file,
      blocks.map((block) => ({ ...block, bad: (cause) => damaged(file, cause) })),
    );
  const head = decode(file.bytes.subarray(0, 1 << 14), markedEncoding(file.bytes) ?? "latin1")
    .replace(COMMENT, "")
    .trimStart();
  const byName = TEXT_FORMATS.find(
    ({ name, open }) => name.test(file.name) && (open !== tiTxt || head.startsWith("@")),
  );
  const read = (TEXT_FORMATS.find(({ content }) => content.test(head)) ?? byName)?.open();
  if (!read) return { isAddressed: false, segments: [{ address: 0, bytes: file.bytes }] };

  const records: (Segment & { bad: Bad })[] = [];
  let hasEnded = false;
  for (const [index, source] of decode(file.bytes, markedEncoding(file.bytes) ?? "latin1")
    .split(/\r*\n|\r/)
    .entries()) {
    // DOS tools end a file with Ctrl-Z.
    const line = source.replace(/\x1a/g, "").replace(COMMENT, "").trim();
    if (line === "") continue;
    const bad: Bad = (cause) =>
      fail(cause, "The file is damaged: build or fetch it again.", wholeLine(file.name, index, source));
    const result = read(line, bad);
    if (result === "end") hasEnded = true;
    else if (hasEnded && result.length > 0) bad("there is data after the end record");
    else for (const segment of result) if (segment.bytes.length > 0) records.push({ ...segment, bad });
  }
  if (!hasEnded) fail(`${file.name} is cut short: it has no end record`, "Build or fetch it again.");
  return joined(file, records);
}
