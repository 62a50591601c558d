// The character ROMs of the HD44780 and its clones, after RPLCD, luma.lcd and Marlin.
import { range } from "../core/bytes.js";
import { codePointsOf } from "../core/unicode.js";
import { defineCharset, type Charset, type Readings } from "./charset.js";

/** Runs of characters by their first code. A space stands for a code that has no agreed character. */
function romOf(name: string, runs: Readonly<Record<number, string>>, readings: Readings = {}): Charset {
  const codePoints = new Uint32Array(256);
  codePoints.set(range(0x20, 0x7e), 0x20);
  for (const [first, chars] of Object.entries(runs))
    codePoints.set(codePointsOf(chars.replaceAll(" ", "\0")), Number(first));
  const codes = codePoints.map((_, code) => code);
  return defineCharset({ name, cell: { width: 5, height: 8 }, codes, codePoints }, readings);
}

const run = (first: number, last: number): string => String.fromCodePoint(...range(first, last));

/** Russian letters that a ROM shows with Latin ones. */
const shownAs = (russian: string, latin: string): Readings =>
  Object.fromEntries([...russian].map((char, i) => [char, latin.charCodeAt(i)]));
const CAPITALS = shownAs("АВЕКМНОРСТХЬ", "ABEKMHOPCTXb");

export const HD44780_ROMS = {
  /** What A00 and A02 have in common. */
  common: romOf("hd44780", { 0x5c: " ", 0x7e: " " }),
  a00: romOf(
    "a00",
    { 0x5c: "¥", 0x7e: "→←", 0xa1: run(0xff61, 0xff9f), 0xe0: "αäβεμσρ √  ˣ¢ ñö", 0xf2: "θ∞ΩüΣπ  千万円÷ █" },
    { "°": 0xdf, "·": 0xa5 },
  ),
  a02: romOf(
    "a02",
    {
      0x10: "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼",
      0x7f: "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭ",
      0x90: "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
      0xa1: "¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³ µ¶·ω",
      0xb9: run(0xb9, 0xff),
    },
    { ...CAPITALS, Г: 0x92, Ф: 0xd8, Φ: 0xd8, "´": 0xaf },
  ),
  cyrillic: romOf(
    "cyrillic",
    {
      0x5c: "¢",
      0x7b: "    ",
      0xa0: "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя",
      0xcd: "¿ £",
      0xd9: "↑↓",
      0xe0: "ДЦЩдфцщ",
      0xf0: "¼⅓½¾",
    },
    { ...CAPITALS, ...shownAs("аеорсух", "aeopcyx") },
  ),
};
