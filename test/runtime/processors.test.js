// One program on the host, an AVR, an 8051 and an ARM; and what unused code costs.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { artPng } from "../support/pictures.js";
import { folder, make, put, random } from "../support/project.js";
import { needs, run, runC, which } from "../support/tools.js";
import { pick, randomScene, sceneSources } from "./scenes.js";
import { kerned, proportional, randomRows } from "./sources.js";

const next = random(5);
const TEXT = "AVab23.5- 溫度";
const config = {
  formats: ["bin", "h"],
  displays: {
    sed: { module: "sed1520-122x32" },
    st: { module: "st7920-144x32", subset: "溫度" },
    tos: { module: { name: "t6963c-128x16", fontWidth: 6, home: 0x9000 } },
    till: { module: "sdec-sgs19232", subset: "éЖ€" },
    hd: { module: "hd44780-20x4" },
  },
  assets: {
    ui: { type: "typeface", subset: TEXT },
    packed: { type: "typeface", subset: { text: TEXT, ranges: "a-z" }, compress: true },
    few: { type: "font", charset: "big5", subset: "溫度", layout: "columns" },
    big5: { type: "font", charset: "big5", font: "one.glyphs", missing: "ignore" },
    p0: { type: "image", file: "p.png" },
    p1: { type: "image", file: "p.png", layout: "pages", bits: "msb" },
  },
  roms: { chip: { size: 300, place: ["few"], checksum: { algorithm: "crc32" } } },
};
const files = {
  "p.png": await artPng(randomRows(next, 21, 13)),
  "one.glyphs": `一:\n${`${"#".repeat(16)}\n`.repeat(16)}`,
};

const CHAINS = [[0], [1, 2], [2, 0], [3, 1], [4, 0]].map((chain) =>
  chain.map((opener) => ({ opener, chip: Number(opener === 4) })),
);
const scenes = Array.from({ length: 30 }, (_, i) => {
  const bytes = () =>
    Array.from({ length: next(7) }, () => (next(8) ? [...Buffer.from(pick(next, [...TEXT]))] : 0x80 + next(128)));
  const scene = randomScene(
    next,
    { width: 70, height: 16 },
    { pictures: 2, textOf: () => ({ bytes: bytes().flat() }) },
  );
  // A line of 65,536 dots would take these simulators too long.
  for (const op of scene.ops) if (op.op === "line") op.at = op.at.map((value) => value % 300);
  return { ...scene, display: i % 3, chain: CHAINS[i % 5], size: 200 + next(440), isFirst: i < 3 };
});
const literal = (text) =>
  `"${Array.from(Buffer.from(text), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("")}"`;
const PRINTS = { st: "a溫度?", tos: "Ça va", till: "éЖ€#溫", hd: "23.5 C" };
const sources = sceneSources(
  {
    headers: [
      "#define BIG5_NO_DATA",
      ...["chip", ...Object.keys({ ...config.displays, ...config.assets })].map((name) => `#include "${name}.h"`),
    ],
    displays: ["sed", "st", "tos"],
    pictures: ["p0", "p1"],
    openers: ["ui_open", "packed_open", "few_open", "packed_open_external", "big5_open_external"],
    firstChip: kerned(next, proportional(next, "AVab.-", 12), 12, true).data,
    finale: [
      ...Object.entries(PRINTS).map(
        ([name, text]) => `bus(0, 3, ${name}_print(bus, 1, 3, ${literal(text)})); ${name}_cursor(bus, 1, 9, 2);`,
      ),
      "hd_print(bus, 3, 0, glyphrom_decimal(typed, -2147483647L - 1, 3)); till_contrast(bus, 200); tos_mode(bus, TOS_AND);",
      "bus(0, 3, chip_check(read_flash)); hash ^= glyphrom_scan(read_flash, glyphrom_crc32, 1, 0xFFF0UL, 40);",
      "hash += glyphrom_scan(read_flash, glyphrom_crc16, 1, 0, 40); end_scene();",
    ].join("\n"),
  },
  scenes,
);

const [whole, split, pruned] = await Promise.all(
  [{}, { split: true }, { usedBy: ["main.c", "setup.h"] }].map((c) => make({ ...config, c }, { ...files, ...sources })),
);
const lay = (result, more = sources) => folder({ ...Object.fromEntries(result.files), ...more });
const small = (result) => new Map([...result.files].filter(([name]) => name !== "big5.c"));
const cFiles = (result) => ["main.c", ...[...small(result).keys()].filter((name) => name.endsWith(".c"))];
const hashes = (output) => output.toString().match(/=\d+/g);
const onHost = which("gcc") && hashes(runC(whole.files, sources));

const WARNINGS = ["-Wall", "-Wextra", "-pedantic", "-Wshadow", "-Werror"];
const DROP_UNUSED = ["-Os", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections"];
const AVR = ["-mmcu=atmega328p", ...DROP_UNUSED, ...WARNINGS, "-o", "main.elf"];
const SDCC = ["-mmcs51", "--std-c99", "--Werror"];

needs("gcc", "g++")("the host gives the same traffic from C++, split or not", (t) => {
  t.is(onHost.length, scenes.length + 1);
  t.true(new Set(onHost).size > 20);
  const flags = ["-fno-sanitize=all"];
  t.deepEqual(hashes(runC(small(split), sources, { flags })), onHost);
  for (const each of [whole, split])
    t.deepEqual(hashes(runC(small(each), sources, { compiler: "g++", flags })), onHost);
});

needs(
  "gcc",
  "avr-gcc",
  "simavr",
)("so does an AVR", (t) => {
  for (const result of [whole, split]) {
    const dir = lay(result);
    run(dir, "avr-gcc", ["-std=c99", ...AVR, ...cFiles(result)]);
    const { stdout, stderr } = spawnSync("simavr", ["-m", "atmega328p", "-f", "16000000", "main.elf"], {
      cwd: dir,
      timeout: 60_000,
    });
    t.deepEqual(hashes(`${stdout}${stderr}`), onHost);
  }
});

needs(
  "gcc",
  "sdcc",
  "s51",
)("so does an 8051", (t) => {
  const dir = lay(pruned);
  run(dir, "sdcc", [...SDCC, "main.c"]);
  const commands = ["run", "state", "quit"].flatMap((each) => ["-e", each]);
  const ports = ["-b", "-t", "8052", "-I", "if=xram[0xffff],out=hashes.txt"];
  const state = run(dir, "s51", [...ports, "main.ihx", ...commands], { stdio: ["ignore"], timeout: 60_000 }).toString();
  // The stack starts at 21, and interrupts need some of it too.
  t.true(Number(/stack pointer= (\w+)/.exec(state)[1]) < 0xe8, state);
  t.deepEqual(hashes(readFileSync(`${dir}/hashes.txt`)), onHost);
});

needs(
  "gcc",
  "arm-none-eabi-gcc",
  "qemu-arm",
)("so does an ARM", (t) => {
  const dir = lay(whole);
  run(dir, "arm-none-eabi-gcc", [
    "-std=c99",
    "-mthumb",
    "-O2",
    ...WARNINGS,
    "-Wconversion",
    "--specs=rdimon.specs",
    "main.c",
  ]);
  t.deepEqual(hashes(run(dir, "qemu-arm", ["a.out"])), onHost);
});

const FIRMWARE = (drawing) => `#include "sed.h"
#include "st.h"
#include "ui.h"
static volatile uint8_t port;
static void bus(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT { port = (uint8_t)(chip ^ kind ^ value); }
static void show(void) GLYPHROM_REENTRANT {
  sed_init(bus);
  ${drawing}
}
`;
const DRAWING = `{ GLYPHROM_SCRATCH uint8_t buffer[SED_BAND_BYTES]; GLYPHROM_SCRATCH glyphrom_canvas canvas; GLYPHROM_SCRATCH glyphrom_font font;
  ui_open(&font); sed_begin(&canvas, bus, buffer, sizeof buffer);
  do glyphrom_text(&canvas, &font, 0, 0, "23.5"); while (sed_next(&canvas)); }`;
const program = (drawing) => ({ "main.c": `${FIRMWARE(drawing)}int main(void) { show(); return 0; }\n` });

needs("arduino-builder")("it builds as an Arduino sketch, without a warning", (t) => {
  const dir = folder({ "build/.keep": "" });
  put(`${dir}/demo`, {
    ...Object.fromEntries([...small(split)].filter(([name]) => /^(glyphrom|sed|st|ui)/.test(name))),
    "demo.ino": `${FIRMWARE(DRAWING)}void setup() { show(); }\nvoid loop() {}\n`,
  });
  const places = [
    "-hardware",
    "/usr/share/arduino/hardware",
    "-hardware",
    "/usr/share/arduino-builder",
    "-tools",
    "/usr/bin",
  ];
  // Debian's core needs DECIMAL_DIG, which its avr-gcc does not define for C++.
  const flags = ["-fqbn", "arduino:avr:uno", "-warnings", "all", "-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=9"];
  const { status, stdout, stderr } = spawnSync(
    "arduino-builder",
    [...places, ...flags, "-build-path", `${dir}/build`, "demo/demo.ino"],
    { cwd: dir, encoding: "utf8" },
  );
  t.is(status, 0, stderr);
  t.regex(stdout, /Sketch uses \d+ bytes/);
  t.notRegex(stderr, /(demo|sketch)\/.*warning/);
});

needs(
  "avr-gcc",
  "avr-size",
  "avr-nm",
)("under gcc, what firmware does not use costs no flash", (t) => {
  for (const result of [whole, split]) {
    const [bare, drawing] = ["", DRAWING].map((each) => {
      const dir = lay(result, program(each));
      run(dir, "avr-gcc", ["-std=c99", ...AVR, ...cFiles(result)]);
      return {
        bytes: Number(/\d+/.exec(run(dir, "avr-size", ["main.elf"]))),
        names: run(dir, "avr-nm", ["main.elf"]).toString(),
      };
    });
    t.true(bare.bytes < 600, `${bare.bytes}`);
    t.true(drawing.bytes < (result === split ? 5200 : 4400) + whole.bin("ui").length, `${drawing.bytes}`);
    t.regex(drawing.names, /ui_data/);
    t.notRegex(drawing.names, /unpack|external|glyphrom_(fill|line|flow|bitmap|print|send_rows)|st_codes/);
  }
});

needs("sdcc")("`usedBy` gives SDCC the same", async (t) => {
  for (const [drawing, least, most, isSplit] of [
    ["", 100, 1800, false],
    [DRAWING, 3000, 14_500, false],
    [DRAWING, 3000, 16_000, true],
  ]) {
    const { displays, assets } = config;
    const c = { usedBy: "main.c", split: isSplit };
    const result = await make(
      { formats: ["h"], c, displays: { sed: displays.sed, st: displays.st }, assets: { ui: assets.ui } },
      program(drawing),
    );
    const dir = lay(result, program(drawing));
    const objects = cFiles(result).map((name) => (run(dir, "sdcc", [...SDCC, "-c", name]), name.replace(/c$/, "rel")));
    run(dir, "sdcc", [...SDCC, ...objects]);
    const bytes = Number(/FLASH +\w+ +\w+ +(\d+)/.exec(readFileSync(`${dir}/main.mem`, "utf8"))[1]);
    t.true(bytes > least && bytes < most, `${bytes}`);
  }
});
