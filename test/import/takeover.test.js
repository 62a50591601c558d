// docs/takeover.md, followed step by step.
import { readFileSync } from "node:fs";
import test from "ava";
import iconv from "iconv-lite";
import { cli, folder, make, put, ROOT } from "../support/project.js";
import { glyphsOf, imported, pcToLcd, SIMPLIFIED } from "./old-files.js";

const page = readFileSync(`${ROOT}/docs/takeover.md`, "utf8");

/** Runs a section's commands, and makes the edit of its diff. */
function follow(heading, dir) {
  const section = page.split(/^## /m).find((text) => text.startsWith(heading));
  let config;
  for (const [, language, block] of section.matchAll(/^```(sh|diff)\n([^]*?)\n^```/gm)) {
    const lines = block.split("\n");
    if (language === "diff") {
      const [before, after] = lines.map((line) => line.slice(1));
      put(dir, { [config]: readFileSync(`${dir}/${config}`, "utf8").replace(before, after) });
      continue;
    }
    for (const args of lines.map((line) => line.split(" ").slice(2))) {
      if (args[0] === "import") config = `${args.at(-1)}/glyphrom.yaml`;
      const { status, stderr } = cli(dir, args);
      if (status !== 0) throw new Error(stderr);
    }
  }
}

test.serial("an array gains three characters, and the old indexes hold", async (t) => {
  const glyphs = await glyphsOf(`${SIMPLIFIED}湿报警`, { layout: "pages" });
  const dir = folder({ "oledfont.h": iconv.encode(pcToLcd("Hzk", SIMPLIFIED, glyphs.slice(0, -3)), "gbk") });
  follow("An array", dir);
  t.deepEqual(readFileSync(`${dir}/lcd/out/Hzk.bin`), Buffer.concat(glyphs));
});

test.serial("a u8g2 font gains three characters, and the old ones keep their dots", async (t) => {
  const menu = { type: "typeface", subset: `Menu 19${SIMPLIFIED}`, formats: ["u8g2"] };
  const dir = folder({ "u8g2_font_menu.c": (await make({ assets: { menu } })).files.get("menu.u8g2.h") });
  follow("A u8g2", dir);
  const glyphsIn = (project) => readFileSync(`${project}/fonts/menu.glyphs`, "utf8").trim().split("\n\n");
  const [old, grown] = [`${dir}/menu`, (await imported(readFileSync(`${dir}/menu/out/menu.u8g2.h`))).out].map(glyphsIn);
  t.deepEqual(
    old.filter((glyph) => !grown.includes(glyph)),
    [],
  );
  t.deepEqual(
    grown.filter((glyph) => !old.includes(glyph)).map((glyph) => glyph[7]),
    [..."报湿警"],
  );
});

test("a u8g2 font keeps the copyright of bdfconv's comment", async (t) => {
  const { files } = await make({ assets: { a: { type: "typeface", subset: "AB", formats: ["u8g2"] } } });
  const array = /static const[^]*?};/.exec(Buffer.from(files.get("a.u8g2.h")))[0];
  const dir = folder({ "old.c": `/*\n  Fontname: a\n  Copyright: (c) The Foundry\n  Glyphs: 3/3\n*/\n${array}\n` });
  cli(dir, ["import", "old.c", "--out", "new"]);
  cli(dir, ["build", "new"]);
  t.regex(readFileSync(`${dir}/new/out/a.u8g2.h`, "utf8"), /Glyphs from a.glyphs: \(c\) The Foundry \*\//);
});
