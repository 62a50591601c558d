// Exports, as other people's programs read them.
import { readFileSync } from "node:fs";
import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript/micropython.mjs";
import test from "ava";
import { artPng } from "../support/pictures.js";
import { art, asset, dejavu, folder, make } from "../support/project.js";
import { needs, run } from "../support/tools.js";

const PICTURE = ["#.........", ".#.......#"];
const latin = { type: "typeface", font: dejavu("Sans"), height: 16, subset: "AjgЖ ", kerning: false };
const { files, bin } = await make(
  {
    formats: [],
    assets: {
      ui: { type: "typeface", subset: "A溫", formats: ["py"] },
      cells: { type: "font", charset: "unicode", subset: "溫", layout: "rows", formats: ["bin"] },
      page: { type: "font", charset: "cp437", layout: "rows", formats: ["bin", "psf"] },
      latin: { ...latin, formats: ["bin", "bdf"] },
      dots: { type: "image", file: "dots.png", formats: ["py"] },
      texts: { type: "strings", typeface: "ui", strings: { heat: '溫"A' }, formats: ["py"] },
    },
  },
  { "dots.png": await artPng(PICTURE) },
);

test("MicroPython draws fonts as font_to_py's Writer does, and pictures with framebuf", async (t) => {
  const lines = [];
  const python = await loadMicroPython({ stdout: (line) => lines.push(line) });
  for (const name of ["ui.py", "dots.py", "texts.py"]) python.FS.writeFile(name, files.get(name));
  python.runPython(`
import framebuf, ui, dots, texts
def show(frame, width, height):
    print(" ".join("".join(".#"[frame.pixel(x, y)] for x in range(width)) for y in range(height)))
for ch in "A溫z":
    data, height, width = ui.get_ch(ch)
    show(framebuf.FrameBuffer(bytearray(data), width, height, framebuf.MONO_HLSB), width, height)
show(dots.frame(), dots.WIDTH, dots.HEIGHT)
print(ui.height(), ui.baseline(), ui.max_width(), ui.hmap(), ui.reverse(), ui.monospaced(), ui.max_ch(), texts.HEAT)
`);
  const [a, hanzi, unknown, picture] = lines.map((line) => line.split(" "));
  t.deepEqual(a, art(bin("page"), 0x41));
  t.deepEqual(hanzi, art(bin("cells"), 0, 16, 16));
  t.regex(unknown[8], /^\.?#\.+#\.?$/);
  t.deepEqual(picture, PICTURE);
  t.is(lines[4], '16 14 16 True False False 28331 溫"A');
});

needs("bdftopcf")("bdftopcf takes the BDF, and its PCF has the same glyphs", async (t) => {
  const pcf = run(folder({ "a.bdf": files.get("latin.bdf") }), "bdftopcf", ["a.bdf"]);
  t.deepEqual((await asset({ ...latin, font: "a.pcf" }, { "a.pcf": pcf })).data, bin("latin"));
});

needs("psfxtable")("psfxtable reads the PSF's glyphs and its table", (t) => {
  const dir = folder({ "a.psf": files.get("page.psf") });
  run(dir, "psfxtable", ["-i", "a.psf", "-ot", "table", "-o", "b.psf"]);
  t.regex(readFileSync(`${dir}/table`, "utf8"), /^0x041\s+U\+0041\n[^]*^0x0e1\s+U\+00df$/m);
  t.true(readFileSync(`${dir}/b.psf`).includes(bin("page")));
});
