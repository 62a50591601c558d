import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import test from "ava";
import fc from "fast-check";
import { blots, counters, glyphOf, outlineCounters } from "../../bench/measures.js";
import { findCharset } from "../../dist/charsets/catalogue.js";
import { createFitter } from "../../dist/fonts/fit/fitter.js";
import { CUBIC, LINE, MOVE, QUADRATIC } from "../../dist/fonts/fit/outline.js";
import { compile } from "glyphrom";
import { CHUNK } from "../../dist/project/threads/chunks.js";
import { compileFitter } from "../../scripts/compile-fitter.js";
import { art, asset, big5Slot, folder, noto, ROOT } from "../support/project.js";

const big5 = findCharset("big5");
const SAMPLE = [...big5.codes.keys()].filter(
  (slot) => big5.codes[slot] >= 0xa440 && big5.codes[slot] <= 0xc67e && slot % 9 === 0,
);
const chars = String.fromCodePoint(...SAMPLE.map((slot) => big5.codePoints[slot]));
const rom = (font, more) =>
  asset({ type: "font", charset: "big5", missing: "ignore", font: { file: noto(), chars, ...font }, ...more });
const glyph = async (char, font, side = 16) => {
  const { data } = await rom({ chars: char, ...font }, { cell: `${side}x${side}` });
  return art(data, big5Slot(big5.encode(char.codePointAt(0))), side, side);
};

test("a sample of level 1 has no blots, and keeps the counters that FreeType finds in the outlines", async (t) => {
  const expected = outlineCounters(noto(), 0);
  const measure = async (render) => {
    const { data, entry } = await rom({ render });
    const drawn = SAMPLE.filter((slot) => data.subarray(32 * slot, 32 * slot + 32).some(Boolean));
    const lost = drawn.filter((slot) => counters(glyphOf(data, 32 * slot, 16, 16)) < expected(big5.codePoints[slot]));
    return {
      entry,
      count: drawn.length,
      blots: drawn.reduce((sum, slot) => sum + blots(glyphOf(data, 32 * slot, 16, 16)), 0) / drawn.length,
      lost: lost.length / drawn.length,
    };
  };
  const [fit, freetype] = [await measure("auto"), await measure("autohint")];
  t.true(fit.count > 500 && fit.count === freetype.count);
  t.true(fit.blots <= 0.5 && freetype.blots > 3, `${fit.blots} and ${freetype.blots} blots`);
  t.true(fit.lost <= 0.021, `${fit.lost} lost`);
  t.true(fit.entry.worst.length > 0 && !fit.entry.worst.some((each) => /[一人大]/.test(each)));
});

test("its dots are pinned: users sign off checksums, so a change here needs a new name for the rasterizer", async (t) => {
  const hashOf = async (font, cell) =>
    createHash("sha256")
      .update((await rom(font, { cell })).data)
      .digest("hex")
      .slice(0, 16);
  t.deepEqual(
    [await hashOf({}, "16x16"), await hashOf({}, "12x12"), await hashOf({ file: noto(700) }, "24x24")],
    ["3df8da6df42a79ea", "6f8d03d9d0645d7e", "1a4b409020dbae0f"],
  );
});

test("it takes nothing from the host, whose arithmetic may differ", (t) => {
  t.deepEqual(WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(`${ROOT}/dist/native/fit.wasm`))), []);
});

for (const side of [12, 16, 20, 24]) {
  test(`at ${side}x${side}, the last column and row part each glyph from its neighbours`, async (t) => {
    const { data, entry } = await rom({ chars: chars.slice(300) }, { cell: `${side}x${side}` });
    const glyphs = SAMPLE.slice(300).map((slot) => art(data, slot, side, side));
    t.false(glyphs.some((rows) => rows.at(-1).includes("#") || rows.some((row) => row.endsWith("#"))));
    t.true(
      glyphs.filter((rows) => rows[1].includes("#") && rows.at(-3).includes("#")).length > 150,
      "and they fill the rest",
    );
    t.deepEqual(entry.clipped, []);
  });
}

const runs = (dots) => dots.match(/#+/g)?.map((run) => run.length) ?? [];
const column = (rows, x) => rows.map((row) => row[x]).join("");

test("parallel strokes are one dot thick and evenly spaced, and symmetric characters stay so", async (t) => {
  const eye = column(await glyph("目"), 7);
  t.deepEqual(runs(eye), [1, 1, 1, 1]);
  t.is(new Set(eye.match(/#\.+(?=#)/g)).size, 1);
  for (const char of "十王")
    t.deepEqual(
      (await glyph(char)).map((row) => [...row.slice(0, 15)].reverse().join("")),
      (await glyph(char)).map((row) => row.slice(0, 15)),
    );
});

test("in a crowded glyph, an inner stroke goes sooner than the marks on top", async (t) => {
  t.deepEqual(runs((await glyph("藍"))[0]), [1, 1]);
  t.deepEqual(runs((await glyph("賣"))[0]), [1]);
  t.true(
    counters(glyphOf((await rom({ chars: "量" })).data, 32 * big5Slot(0xb671), 16, 16)) >= 6,
    "the boxes of 量 stay closed",
  );
});

test("a bold font keeps bold strokes where there is room", async (t) => {
  t.deepEqual(runs(column(await glyph("目", { file: noto(700) }, 24), 11)), [2, 2, 2, 2]);
  t.deepEqual(runs(column(await glyph("目", {}, 24), 11)), [1, 1, 1, 1]);
});

test("a variable font's overlapping contours are fitted at the weight that is asked for", async (t) => {
  const folder = `${ROOT}/node_modules/@fontsource-variable/noto-sans-tc`;
  const faces = readFileSync(`${folder}/index.css`, "utf8").split("@font-face");
  const file = `${folder}/${/files\/[\w-]+\.woff2/.exec(faces.find((face) => /U\+76ee\b/i.test(face)))[0]}`;
  t.deepEqual(runs(column(await glyph("目", { file }, 24), 11)), [1, 1, 1, 1]);
  t.deepEqual(runs(column(await glyph("目", { file, weight: 700 }, 24), 11)), [2, 2, 2, 2]);
});

test("any outline gives the same dots each time, and a build with bounds checks finds no fault", async (t) => {
  const path = `${folder()}/checked.wasm`;
  await compileFitter(path, true);
  const { exports: checked } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
  const at = fc.oneof(fc.integer({ min: -300, max: 1300 }), fc.constantFrom(0, 250, 500, 560, 1000));
  const points = (verb) => fc.array(at, { minLength: 2 * Math.max(1, verb), maxLength: 2 * Math.max(1, verb) });
  const command = fc
    .constantFrom(MOVE, LINE, LINE, LINE, QUADRATIC, CUBIC)
    .chain((verb) => fc.tuple(fc.constant(verb), points(verb)));
  const outlines = fc.array(command, { maxLength: 150, size: "max" }).map((commands) => commands.flat(2));
  const side = fc.constantFrom(2, 11, 15, 32);
  const property = fc.property(outlines, side, side, (outline, width, height) => {
    const [, plain] = [2, 0].map((extra) => {
      const address = checked.newOutline(outline.length);
      new Float64Array(checked.memory.buffer, address).set(outline);
      const result = checked.fit(checked.newJob(address, width, height, 0, 1000, 1000, 0), extra, extra);
      return [...new Uint8Array(checked.memory.buffer, result, 1 + width * height)];
    });
    const { flaw, bitmap } = createFitter(
      { left: 0, right: 1000, top: 1000, bottom: 0 },
      { width, height },
      [],
    )(outline);
    return [flaw, ...bitmap.dots].join() === plain.join();
  });
  t.notThrows(() => fc.assert(property, { seed: 5, numRuns: 400 }));
});

test("the bytes are the same for any number of threads", async (t) => {
  const config = {
    formats: ["bin"],
    assets: { a: { type: "font", charset: "big5", font: { file: noto(), chars: "U+0-U+6800" } } },
  };
  const manifests = [];
  for (const threads of [1, 2, 3]) manifests.push((await compile(config, { threads })).manifest);
  t.true(manifests[0].assets.a.fonts[0].glyphs > 2000);
  t.deepEqual(manifests.slice(1), [manifests[0], manifests[0]]);
});

test.serial("a build that fails while helpers are inside FreeType does not abort the process", async (t) => {
  const config = {
    formats: ["bin"],
    assets: { a: { type: "font", charset: "big5", font: { file: noto(), render: "autohint" } } },
  };
  let cancelled = 0;
  // On a busy machine the helpers may finish first, and that round proves nothing.
  for (let round = 0; round < 8 && cancelled < 2; round++) {
    let last = 0;
    const onProgress = ({ fraction }) => {
      // A chunk that the main thread did not get went to a helper, so they are at work.
      if (fraction - last > (1.5 * CHUNK) / big5.codes.length) throw new Error("cancelled");
      last = fraction;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    };
    await compile(config, { threads: 4, onProgress }).catch(({ message }) => {
      t.is(message, "cancelled");
      cancelled++;
    });
  }
  t.is(cancelled, 2);
});
