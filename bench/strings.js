// 5,000 strings in 10 languages against one string, as whole processes. It needs Debian's `time`.
// node bench/strings.js [ROUNDS] [PART OF A JOB'S NAME]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../dist/bin/main.cjs", import.meta.url));
const ROUNDS = Number(process.argv[2] ?? 5);
const TARGET = { ratio: 15, mebibytes: 400 };

const LATIN = "aaeeiioouubcdfghklmnprrsstt";
const CYRILLIC = "абвгдежзиклмнопрстуя";
const GREEK = "αβγδεηθικλμνοπρστυω";
const HANZI = "溫度設定時間電壓開關選單確認取消警告";
const ARABIC = "ابتثجحدرسشصعفقكلمنهوي";
const LANGUAGES = ["en", "de", "fr", "es", "it", "pl", "tr", "ru", "el", "zh"];

/** For each language, the letters that the module's ROM and CGRAM can show of it. */
const latin = (...extras) => extras.map((letters) => LATIN + letters);
const ALPHABETS = {
  "st7920-128x64": [...latin("", "äö", "é", "", "", "", "ç"), LATIN, GREEK, HANZI],
  "t6963c-240x128": [...latin("", "äöü", "éèç", "ñó", "àò", "łę", "ış"), CYRILLIC, GREEK, HANZI],
  "hd44780-20x4": latin("", "äö", "é", "ñ", "à", "ł", "ı", "", "", ""),
  "sdec-sgs19232": [...latin("", "äöü", "éèç", "ñó", "àò", "łę", "ış"), CYRILLIC, GREEK, LATIN],
};

const NASKH = fileURLToPath(
  new URL(
    "../node_modules/@fontsource/noto-naskh-arabic/files/noto-naskh-arabic-arabic-400-normal.woff",
    import.meta.url,
  ),
);
const SANS = fileURLToPath(new URL("../node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf", import.meta.url));
const DRAWN = [...latin("", "äöü", "éèç", "ñó", "àò", "łę"), ARABIC, CYRILLIC, GREEK, HANZI];
const screen = { type: "screen", module: "t6963c-240x128", strings: "a", layers: [{ string: "text_0" }] };
const typeface = (font, screens = 0) => ({
  alphabets: DRAWN,
  assets: (file) => ({
    ui: { type: "typeface", height: 20, font },
    a: { type: "strings", typeface: "ui", file },
    ...Object.fromEntries(Array.from({ length: screens }, (_, i) => [`screen_${i}`, screen])),
  }),
});

/** Nearly every Arabic word is new, so each has to be shaped. */
const JOBS = {
  ...Object.fromEntries(
    Object.entries(ALPHABETS).map(([module, alphabets]) => [
      module,
      { alphabets, assets: (file) => ({ a: { type: "strings", module, file } }) },
    ]),
  ),
  "typeface-builtin": typeface("builtin"),
  "typeface-10-screens": typeface("builtin", 10),
  "typeface-outlines": typeface([
    { file: SANS, size: 14, chars: "U+0020-U+04FF" },
    { file: NASKH, size: 14 },
    "builtin",
  ]),
};

let seed = 1;
const random = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;

/** Up to 16 half-width cells. */
function textFrom(alphabet, module) {
  const isWide = alphabet === HANZI || (module.startsWith("st7920") && alphabet !== LATIN);
  const word = () =>
    Array.from({ length: isWide ? 3 : 4 + random(4) }, () => alphabet[random(alphabet.length)]).join("");
  return `${word()} ${word()}`;
}

const root = mkdtempSync(join(tmpdir(), "glyphrom-bench-"));

function project(module, strings, languages) {
  const dir = join(root, `${module}-${strings}`);
  const alphabets = JOBS[module].alphabets.slice(0, languages);
  const codes = alphabets.map((each, i) => (each === ARABIC ? "ar" : LANGUAGES[i]));
  const rows = Array.from({ length: strings }, (_, i) => [
    `text_${i}`,
    ...alphabets.map((each) => textFrom(each, module)),
  ]);
  mkdirSync(dir);
  writeFileSync(join(dir, "t.csv"), [["key", ...codes], ...rows, []].join("\n"));
  writeFileSync(join(dir, "glyphrom.yaml"), JSON.stringify({ assets: JOBS[module].assets("t.csv") }));
  return dir;
}

function coldBuild(dir) {
  for (const made of ["out", ".glyphrom-cache"]) rmSync(join(dir, made), { recursive: true, force: true });
  const start = performance.now();
  const { status, stderr } = spawnSync("/usr/bin/time", ["-f", "%M", process.execPath, COMMAND, "build"], {
    cwd: dir,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr ?? "/usr/bin/time is missing");
  return { seconds: (performance.now() - start) / 1000, mebibytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

const median = (runs) => runs.map(({ seconds }) => seconds).toSorted((a, b) => a - b)[runs.length >> 1];

try {
  console.log("\n| for | one string | 5,000 in 10 languages | ratio | peak memory | target |");
  console.log("| --- | --- | --- | --- | --- | --- |");
  for (const module of Object.keys(JOBS).filter((name) => name.includes(process.argv[3] ?? ""))) {
    const dirs = [project(module, 1, 1), project(module, 5000, 10)];
    const rounds = Array.from({ length: ROUNDS }, () => dirs.map(coldBuild));
    const [one, all] = dirs.map((_, i) => median(rounds.map((round) => round[i])));
    const peak = Math.max(...rounds.map(([, { mebibytes }]) => mebibytes));
    const verdict = all / one <= TARGET.ratio && peak < TARGET.mebibytes ? "met" : "MISSED";
    const figures = [`${one.toFixed(2)} s`, `${all.toFixed(2)} s`, (all / one).toFixed(1), `${peak.toFixed(0)} MiB`];
    console.log(`| \`${module}\` | ${figures.join(" | ")} | ${verdict} |`);
  }
} finally {
  rmSync(root, { recursive: true });
}
