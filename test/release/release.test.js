// What release 0.1.0 (937bc83) gave, and what users stored with it. pinned.json was recorded from that release.
import { readFileSync } from "node:fs";
import test from "ava";
import { compile } from "glyphrom";
import { cli, folder, ROOT } from "../support/project.js";
import { needs } from "../support/tools.js";
import { binaryHashes, buildWith, trafficHashes } from "./project.js";

const pinned = JSON.parse(readFileSync(`${ROOT}/test/release/pinned.json`));
const files = await buildWith(compile);
const changed = (now, then) => Object.keys({ ...then, ...now }).filter((name) => now[name] !== then[name]);

/** Results that were wrong. docs/upgrading.md lists each kind, and other tests hold the right values. */
const CORRECTED = {
  binaries: ["small_baltic.bin"],
  traffic: [
    ...["ssd1306_96", "sh1106_low", "st7565_low"].flatMap((name) => [`frame_${name}`, `sprite_${name}`]),
    "say_nibbles",
  ],
};

test("every binary is as released", (t) => {
  t.deepEqual(changed(binaryHashes(files), pinned.binaries), CORRECTED.binaries);
});

needs("gcc")("a program written against the release's headers sends what it did", (t) => {
  t.deepEqual(changed(trafficHashes(files), pinned.traffic), CORRECTED.traffic);
});

test("the release's config, .glyphs file and manifest open whole", (t) => {
  const [stored, out] = [`${ROOT}/test/release/stored`, folder()];
  t.is(cli(stored, ["build", "--strict", "--no-cache", "--out", out]).status, 0);
  t.deepEqual(cli(stored, ["diff", "out", out]).stdout.match(/\w+$/gm).slice(1), Array(6).fill("same"));
  const art = cli(stored, ["show", "out/flash.bin", "--asset", "few", "--glyph", "北"]).stdout;
  t.true(art.length > 256 && readFileSync(`${stored}/fixes.glyphs`, "utf8").endsWith(art));
  const [then, now] = [`${stored}/out`, out].map((dir) => JSON.parse(readFileSync(`${dir}/manifest.json`)));
  t.like(now, then);
});
