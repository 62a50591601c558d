// Dumps: sure only where it can be, and flags settle the rest.
import test from "ava";
import { showCommand } from "../../dist/cli/show.js";
import { scanDump } from "../../dist/import/detect/dump.js";
import { wholeFont } from "../../dist/import/detect/dump-whole.js";
import { findInDump } from "../../dist/import/dump.js";
import { readShipped as read } from "../../dist/project/shipped.js";
import { asset, folder } from "../support/project.js";
import { ASCII, captured, glyphsOf, imported } from "./old-files.js";
import { openFace, otherData, packAll, seeded } from "./trials.js";

const ROWS = { layout: "rows", bits: "msb", isInverted: false };
const { code } = otherData(seeded(15), 700);
const erased = Buffer.alloc(512, 0xff);
const letters = Buffer.concat(await glyphsOf(ASCII, { cell: "8x16", layout: "rows" }));
const inCode = Buffer.concat([code, letters, code]);
const blocksIn = (name, bytes) => findInDump(name, [{ address: 0, bytes }], false, read, () => {}).blocks;

test.serial("between erased flash a font is sure, and within code its ends are a guess", async (t) => {
  t.like(scanDump(Buffer.concat([erased, letters, erased]), read), [
    { at: 512, length: 1520, isSure: true, isGuess: false },
  ]);
  // The code lies where a code page has its control characters.
  t.is(wholeFont(Buffer.concat([code.subarray(0, 512), letters]), { start: 0, end: 2032 }, read), undefined);
  const { text, wroteNothing } = await imported(inCode, {}, "flash.bin");
  t.regex(text, /perhaps 95 glyphs of 8x16 in rows, msb first; where it starts and ends is a guess/);
  t.true(wroteNothing);
  const flags = /--pick font_02BC=1, or (.*)/.exec(text)[1];
  t.is(flags, "--at 0x02BC --length 1520 --cell 8x16 --layout rows --bits msb --no-invert");
  const cell = { width: 8, height: 16 };
  const { build } = await imported(inCode, { at: 0x2bc, length: 1520, cell, ...ROWS, invert: false }, "flash.bin");
  t.deepEqual((await build())("flash.bin"), letters);
});

test.serial("a well-known ROM is known under any name, but not by its length alone", async (t) => {
  const { data } = await asset({ type: "font", charset: "gb2312", layout: "pages", missing: "ignore" });
  const [{ charset, verdict }] = blocksIn("chip.bin", data);
  t.is(charset, "gb2312");
  t.like(verdict, { isSure: true, readings: [{ width: 16, height: 16, layout: "pages", bits: "lsb" }] });
  t.deepEqual(blocksIn("chip.bin", Buffer.alloc(data.length)), []);
});

test.serial("hanzi in rows of 12 dots are a font, and no pictures", async (t) => {
  const draw = await openFace(["galmuri11", "12x12", "hanzi", 12]);
  const glyphs = Array.from({ length: 900 }, (_, i) => draw(0x4e00 + 7 * i)).filter(Boolean);
  const font = packAll(glyphs.slice(0, 160), ROWS);
  const found = scanDump(Buffer.concat([code, font, code]), read);
  t.is(found.length, 1);
  t.like(found[0], { isSure: false, reading: { kind: "font", width: 12, height: 12, ...ROWS } });
});

test.serial("the search ends when its tries are spent, and says so", (t) => {
  const effort = { triesLeft: 2, isCutShort: false };
  const found = scanDump(Buffer.concat([inCode, inCode]), read, effort);
  t.is(found.length, 1);
  t.true(effort.isCutShort);
});

test.serial("flags settle a frame in a module's order, and `show` takes a length", async (t) => {
  const module = "st7920-128x64";
  const { data: frame } = await asset({ type: "image", text: "Acme", module });
  const dump = Buffer.concat([code, frame, code]);
  const { build } = await imported(dump, { at: 700, length: 1024, module }, "flash.bin");
  t.deepEqual((await build())("flash.bin"), frame);
  const { problems } = await imported(dump, { at: 700, module }, "flash.bin");
  t.like(problems, [{ message: "flash has 1,724 bytes, and a frame of the st7920-128x64 has 1,024" }]);
  const path = `${folder({ "flash.bin": inCode })}/flash.bin`;
  const { text } = await captured(() => showCommand(path, { at: 700, length: 1520 }));
  t.regex(text, /0x02BC: (perhaps )?95 glyphs of 8x16 in rows, msb first/);
});
