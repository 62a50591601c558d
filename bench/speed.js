// Whole processes, timed beside the peers in the same run. Rounds are interleaved, so that a busy moment hits all alike.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";
import { parse } from "yaml";
import { findCharset } from "../dist/charsets/catalogue.js";
import { readTables, writeTables } from "../dist/fonts/outline/sfnt.js";
import { FONTS, printTable, requireFonts } from "./fonts.js";

requireFonts();
if (["/usr/bin/time", "otf2bdf"].some((tool) => spawnSync(tool, ["-h"]).error)) {
  console.error("The benchmark needs Debian's time and otf2bdf.");
  process.exit(1);
}

const ROUNDS = 15;
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const dir = mkdtempSync(join(tmpdir(), "glyphrom-bench-"));
process.on("exit", () => rmSync(dir, { recursive: true, force: true }));
const put = (name, content) => writeFileSync(join(dir, name), content);
const remove = (...names) => names.forEach((name) => rmSync(join(dir, name), { recursive: true, force: true }));

// Both peers need the face as a file of its own, and glyphrom is given the same file.
put("noto.otf", writeTables(readTables({ name: "", bytes: readFileSync(FONTS.noto.file) }, FONTS.noto.face)));
const codePoints = [...new Set(findCharset("big5").codePoints)].filter(Boolean);

// Extra certificates slow every start of Node, which would flatter each ratio to `node -e 0`.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Returns the seconds and the peak MiB of one run. */
function run(command, args, statuses = [0]) {
  const start = performance.now();
  const { status, stderr } = spawnSync("/usr/bin/time", ["-f", "%M", command, ...args], {
    cwd: dir,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(status)) throw new Error(`${command} failed: ${stderr}`);
  return { seconds, mebibytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

/** What it takes to start and time `true` is left out, as it would flatter each ratio to a short job. */
function measure(jobs, rounds) {
  const runs = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  const overheads = [];
  for (let round = 0; round < rounds; round++) {
    overheads.push(run("true", []).seconds);
    for (const [name, job] of Object.entries(jobs)) runs[name].push(job(round));
  }
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  const summary = (list) => ({
    seconds: median(list.map((each) => each.seconds)) - median(overheads),
    mebibytes: Math.max(...list.map((each) => each.mebibytes)),
  });
  return Object.fromEntries(Object.entries(runs).map(([name, list]) => [name, summary(list)]));
}

/** A project in a folder of its own. Cold, it has no cache and no outputs, and writes both. */
function project(name, config) {
  mkdirSync(join(dir, name));
  put(`${name}/glyphrom.yaml`, JSON.stringify(config));
  const warm = () => run(process.execPath, [join(ROOT, "dist/bin/main.cjs"), "build", `${name}/glyphrom.yaml`]);
  const clean = () => remove(`${name}/out`, `${name}/.glyphrom-cache`);
  const library = () => (clean(), run(process.execPath, ["library.mjs", `${name}/glyphrom.yaml`]));
  return { warm, library, cold: () => (clean(), warm()) };
}

put(
  "library.mjs",
  `import { build } from "${import.meta.resolve("glyphrom")}";
  process.exitCode = (await build(process.argv[2])).ok ? 0 : 1;`,
);

const big5 = (render, before = []) => ({
  type: "font",
  charset: "big5",
  font: [...before, { file: "../noto.otf", render }],
});
const LEAN = ["bin", "h"];
const hinted = project("hinted", { formats: LEAN, assets: { big5: big5("hinted") } });
const fit = project("fit", { formats: LEAN, assets: { big5: big5("fit", ["../fix.glyphs"]) } });
const all = project("all", { formats: [...LEAN, "hex", "srec", "png", "html"], assets: { big5: big5("hinted") } });
const override = (round) =>
  put(
    "fix.glyphs",
    `${String.fromCodePoint(0x5317)}:\n${`${"#".repeat(1 + (round % 16)).padEnd(16, ".")}\n`.repeat(16)}`,
  );
override(ROUNDS);

const LV = [
  "--font",
  "noto.otf",
  "--symbols",
  String.fromCodePoint(...codePoints),
  "--size",
  "16",
  "--bpp",
  "1",
  "--format",
  "bin",
  "--no-compress",
  "--no-kerning",
  "-o",
  "lv.bin",
];
const times = measure(
  {
    node: () => run(process.execPath, ["-e", "0"]),
    lv: () => run(process.execPath, [join(ROOT, "node_modules/lv_font_conv/lv_font_conv.js"), ...LV]),
    // It exits with 8 after a good run.
    otf2bdf: () =>
      run("otf2bdf", ["-p", "16", "-r", "72", "-l", codePoints.join(" "), "-o", "peer.bdf", "noto.otf"], [0, 8]),
    hinted: hinted.cold,
    all: all.cold,
    library: fit.library,
    fit: fit.cold,
    unchanged: fit.warm,
    edited: (round) => (override(round), fit.warm()),
  },
  ROUNDS,
);

const row = (title, { seconds, mebibytes }, ratio = "", target = "") => [
  title,
  `${seconds.toFixed(2)} s`,
  `${Math.round(mebibytes)} MiB`,
  ratio,
  target,
];
const verdict = (isMet) => (isMet ? "met" : "MISSED");
function faster(title, job, target) {
  const ratio = times.lv.seconds / job.seconds;
  const words = `${ratio.toFixed(2)} times as fast as lv_font_conv; ${(job.seconds / times.otf2bdf.seconds).toFixed(1)} times otf2bdf's time`;
  return row(title, job, words, target ? `${target} times: ${verdict(ratio >= target)}` : "");
}
function againstNode(title, job, target) {
  const ratio = job.seconds / times.node.seconds;
  return row(title, job, `${ratio.toFixed(1)} times \`node -e 0\``, `${target} times: ${verdict(ratio <= target)}`);
}
const slower = times.library.seconds / times.fit.seconds;
const peak = Math.max(
  ...["hinted", "all", "library", "fit", "unchanged", "edited"].map((name) => times[name].mebibytes),
);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, medians of ${ROUNDS}\n`);
printTable([
  ["job", "time", "peak memory", "ratio", "target"],
  row("`node -e 0`", times.node),
  row("lv_font_conv 1.5.3", times.lv),
  row("otf2bdf", times.otf2bdf),
  faster("cold, `render: hinted`", times.hinted, 5.3),
  faster("the same, in all formats", times.all),
  faster("cold, `render: fit`", times.fit, 3),
  row(
    "the same, through the library",
    times.library,
    `${slower.toFixed(2)} times the command's time`,
    `1.15 times: ${verdict(slower <= 1.15)}`,
  ),
  againstNode("nothing changed", times.unchanged, 2.5),
  againstNode("one glyph changed in a `.glyphs` file", times.edited, 4),
  ["the most of any", "", `${Math.round(peak)} MiB`, "", `200 MiB: ${verdict(peak <= 200)}`],
]);

if (!process.argv.includes("--no-growth")) {
  for (const name of ["assets", "fonts"]) cpSync(join(ROOT, name), join(dir, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"), "junction");
  const planet = sharp(join(ROOT, "assets/planet.png"));
  for (let i = 0; i < 500; i++)
    await planet
      .clone()
      .resize(300 + i)
      .toFile(join(dir, `p${i}.png`));
  for (let i = 0; i < 10; i++) cpSync(join(dir, "noto.otf"), join(dir, `noto${i}.otf`));
  const copies = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, i) => make(i)).flat());
  const example = parse(
    readFileSync(join(ROOT, "glyphrom.yaml"), "utf8").replace(/(?<=[[ ])(assets|fonts|node_modules)\//g, "../$&"),
  );
  const fonts = (render) => (count) => ({
    formats: LEAN,
    assets: copies(count, (i) => [[`f${i}`, { ...big5(), font: { file: `../noto${i}.otf`, render } }]]),
  });
  const series = {
    "Big5 fonts, `hinted`": [1, fonts("hinted")],
    "Big5 fonts, `fit`": [1, fonts("fit")],
    "240x128 pictures": [
      50,
      (count) => ({
        formats: LEAN,
        assets: copies(count, (i) => [
          [
            `p${i}`,
            {
              type: "image",
              module: "t6963c-240x128",
              file: `../p${(i * 10 + Math.floor(i / 50)) % 500}.png`,
              dither: "atkinson",
            },
          ],
        ]),
      }),
    ],
    // A `chars` of its own for each copy keeps the copies from sharing their work through the cache.
    "the example's assets, in its formats": [
      1,
      (count) => ({
        fonts: copies(count, (i) =>
          Object.entries(example.fonts).map(([name, stack]) => [
            `${name}${i}`,
            stack.map((file) => ({ file, chars: `U+0-U+${(0xffff0 + i).toString(16)}` })),
          ]),
        ),
        assets: copies(count, (i) =>
          Object.entries(example.assets).map(([name, asset]) => [
            `${name}_${i}`,
            { ...asset, ...(asset.font && { font: `${asset.font}${i}` }) },
          ]),
        ),
      }),
    ],
  };
  const rows = Object.entries(series).map(([title, [count, make]], i) => {
    const { small, large } = measure(
      { small: project(`s${i}`, make(count)).cold, large: project(`l${i}`, make(10 * count)).cold },
      1,
    );
    const pair = (unit, digits) =>
      `${small[unit].toFixed(digits)}, ${large[unit].toFixed(digits)} (${(large[unit] / small[unit]).toFixed(1)} times)`;
    return [`${title}: ${count}, ${10 * count}`, pair("seconds", 1), pair("mebibytes", 0)];
  });
  printTable([["cold, at one and ten times the work", "seconds", "peak MiB"], ...rows]);
}
