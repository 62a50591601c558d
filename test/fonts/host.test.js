// The machine must not change a dot, and must say so plainly when it cannot draw.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import test from "ava";
import { asset, cli, dejavu, project, ROOT } from "../support/project.js";

const OLD_ENGINE = { FREETYPE_PROPERTIES: "truetype:interpreter-version=35" };
const font = { type: "font", charset: "cp437", font: dejavu("SansMono"), missing: "ignore" };

/** A hash of what FreeType itself draws. */
function bareFreeType(env) {
  const script = `const face = require("freetype2").NewMemoryFace(fs.readFileSync(${JSON.stringify(font.font)}));
    const hash = require("crypto").createHash("sha256");
    face.setPixelSizes(13, 13);
    for (let i = 4; i < 900; i++)
      hash.update(face.loadGlyph(i, { render: true, monochrome: true, loadTarget: 2 }).bitmap?.buffer ?? "");
    console.log(hash.digest("hex"));`;
  return spawnSync(process.execPath, ["-e", script], { cwd: ROOT, env: { ...process.env, ...env } }).stdout.toString();
}

test("FREETYPE_PROPERTIES changes no dot", async (t) => {
  t.not(bareFreeType(OLD_ENGINE), bareFreeType({}), "FreeType alone does obey it");
  const dir = project({ formats: ["bin"], assets: { a: font } });
  t.is(cli(dir, ["build"], OLD_ENGINE).status, 0);
  t.deepEqual(readFileSync(`${dir}/out/a.bin`), (await asset(font)).data);
});

for (const [name, job] of [
  ["freetype2", "draws outline fonts"],
  ["sharp", "reads and writes pictures"],
]) {
  test(`${name} that cannot load gives a cause and a cure`, (t) => {
    const preload = `const load = process.dlopen;
      process.dlopen = (module, file, ...rest) => {
        if (/${name}/.test(file)) throw new Error("wrong ELF class");
        return load(module, file, ...rest);
      };`;
    const dir = project({ assets: { a: font } }, { "preload.cjs": preload });
    const { status, stderr } = cli(dir, ["build"], { NODE_OPTIONS: "--require ./preload.cjs" });
    t.is(status, 1);
    t.regex(stderr, new RegExp(`${name}, which ${job}, cannot load on ${process.platform}-[^]*npm install`));
    t.notRegex(stderr, /^\s+at /m);
  });
}
