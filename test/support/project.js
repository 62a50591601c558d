// Throw-away projects, and ways to look at what they build.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile } from "glyphrom";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/bin/main.cjs");
export const dejavu = (name) => join(ROOT, `node_modules/dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
export const noto = (weight = 400, type = "woff") =>
  join(ROOT, `node_modules/@fontsource/noto-sans-tc/files/noto-sans-tc-chinese-traditional-${weight}-normal.${type}`);

// Extra certificates would slow each of the hundreds of starts of Node. Only npm needs them.
export const NPM_ENV = { ...process.env };
delete process.env.NODE_EXTRA_CA_CERTS;

const scratch = mkdtempSync(join(tmpdir(), "glyphrom-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function put(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

export const folder = (files = {}) => put(mkdtempSync(join(scratch, "p")), files);

/** A config is YAML text, its bytes, or an object. */
export function project(config, files = {}) {
  const isText = typeof config === "string" || config instanceof Uint8Array;
  return folder({ "glyphrom.yaml": isText ? config : JSON.stringify(config, undefined, 1), ...files });
}

export async function attempt(config, files) {
  const dir = project(config, files);
  const result = await compile(join(dir, "glyphrom.yaml"));
  const lines = result.diagnostics.map(({ file, line, column, severity, message, cure }) => {
    const where = file ? `${file.slice(dir.length + 1)}${line ? `:${line}:${column}` : ""}: ` : "";
    return `${where}${severity}: ${message} | ${cure}`;
  });
  return { ...result, dir, lines, text: lines.join("\n"), bin: (name) => Buffer.from(result.files.get(`${name}.bin`)) };
}

export async function make(config, files) {
  const result = await attempt(config, files);
  if (!result.ok) throw new Error(result.text);
  return result;
}

/** Builds one asset, named `a`. */
export async function asset(config, files) {
  const result = await make({ formats: ["bin"], assets: { a: config } }, files);
  return { ...result, data: result.bin("a"), entry: result.manifest.assets.a };
}

/** The diagnostics of one asset that must fail. */
export async function refusal(config, files) {
  const result = await attempt({ formats: ["bin", "h"], assets: { a: config } }, files);
  if (result.ok) throw new Error(`this built: ${JSON.stringify(config)}`);
  return result.text;
}

export function cli(dir, args, env = {}) {
  const options = { cwd: dir, encoding: "utf8", env: { ...process.env, FORCE_COLOR: "", ...env }, maxBuffer: 1 << 26 };
  return spawnSync(process.execPath, [CLI, ...args], options);
}

export const hex = (bytes) =>
  Buffer.from(bytes)
    .toString("hex")
    .toUpperCase()
    .replace(/(..)(?!$)/g, "$1 ");

/** Glyph `slot` of a ROM in the rows layout, as text art. */
export function art(data, slot, width = 8, height = 16) {
  const stride = Math.ceil(width / 8);
  const rowAt = (y) => data.subarray((slot * height + y) * stride, (slot * height + y + 1) * stride);
  const bits = (row) => [...row].map((byte) => byte.toString(2).padStart(8, "0")).join("");
  return Array.from({ length: height }, (_, y) =>
    bits(rowAt(y)).slice(0, width).replaceAll("0", ".").replaceAll("1", "#"),
  );
}

export function ink(rows) {
  const inked = rows.flatMap((row, y) => (row.includes("#") ? [y] : []));
  const left = Math.min(...inked.map((y) => rows[y].indexOf("#")));
  return { top: inked[0], bottom: inked.at(-1), left, right: Math.max(...rows.map((row) => row.lastIndexOf("#"))) };
}

export function big5Slot(code) {
  const trail = code & 0xff;
  return ((code >> 8) - 0xa1) * 157 + trail - (trail < 0x80 ? 0x40 : 0x62);
}

/** A seeded source of whole numbers below `limit`. */
export function random(seed) {
  let state = seed * 2654435761 + 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}
