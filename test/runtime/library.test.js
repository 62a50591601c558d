// The parts of the library that the random scenes leave out.
import test from "ava";
import { glass, screen, traffic } from "../support/bus.js";
import { make } from "../support/project.js";
import { needs, runC } from "../support/tools.js";

const displays = { lcd: { module: "sed1520-16x8" } };

needs("gcc")("glyphrom_decimal, in a buffer of the size that it states", async (t) => {
  // prettier-ignore
  const cases = [
    [0, 0, "0"], [0, 2, "0.00"], [-5, 1, "-0.5"], [235, 1, "23.5"], [100, 2, "1.00"], [2147483647, 0, "2147483647"],
    ["-2147483647 - 1", 9, "-2.147483648"], [-1, 9, "-0.000000001"], [-12, 255, `-0.${"12".padStart(255, "0")}`],
  ];
  const calls = cases.map(
    ([value, places]) =>
      `{ char to[${places > 9 ? places + 4 : "GLYPHROM_DECIMAL_BYTES"}]; puts(glyphrom_decimal(to, ${value}, ${places})); }`,
  );
  const main = `#include <stdio.h>\n#include "lcd.h"\nint main(void) { ${calls.join("\n")} return 0; }\n`;
  t.deepEqual(
    runC((await make({ displays })).files, { "main.c": main })
      .toString()
      .trim()
      .split("\n"),
    cases.map((each) => each[2]),
  );
});

needs("gcc")("a text box breaks at spaces, after hyphens, between hanzi and not before a stop", async (t) => {
  const dots = (label, width) => `${label}:\n${"#".repeat(width)}\n${`${".".repeat(width)}\n`.repeat(3)}\n`;
  const glyphs = `${["a", "U+002D", "1"].map((label) => dots(label, 1)).join("")}${dots("溫", 2)}${dots("。", 2)}U+0020:\n.\n.\n.\n.\n`;
  const ui = { type: "typeface", font: "f.glyphs", height: 4, subset: "a-1溫。", twins: "ignore" };
  const { files } = await make({ displays, assets: { ui } }, { "f.glyphs": glyphs });
  const cases = [
    ["aa aaaa", "LEFT", "##", "####"],
    ["aa aaaa", "RIGHT", "...##", ".####"],
    ["a\\naaa", "CENTER", "..#", ".###"],
    ["aa-aaa", "LEFT", "###", "###"],
    ["a -111", "LEFT", "#", "####"],
    ["aaaaaaa", "LEFT", "#####", "##"],
    ["溫溫。", "LEFT", "##", "####"],
  ];
  const calls = cases.map(
    ([text, align]) =>
      `lcd_begin(&c, w, b, sizeof b); glyphrom_text_box(&c, &f, 0, 0, 5, 8, GLYPHROM_${align}, "${text}"); lcd_next(&c);`,
  );
  const writes = traffic(
    files,
    `uint8_t b[LCD_FRAME_BYTES]; glyphrom_canvas c; glyphrom_font f; ui_open(&f); lcd_init(w); ${calls.join("\n")}`,
  );
  cases.forEach(([text, , upper, lower], i) => {
    const sent = writes.slice(0, writes.length - 18 * (cases.length - 1 - i));
    t.deepEqual(glass(displays.lcd.module, sent), screen(16, 8, [0, 0, [upper]], [0, 4, [lower]]), text);
  });
});

needs("gcc")("NAME_check notices a change in just the bytes that the checksum covers", async (t) => {
  const ORIGIN = 0x10000;
  const kinds = {
    whole: [{}, []],
    gaps: [
      {
        store: ORIGIN + 80,
        exclude: [
          [ORIGIN + 90, ORIGIN + 99],
          [ORIGIN + 40, ORIGIN + 41],
        ],
      },
      [40, 41, ...Array.from({ length: 10 }, (_, i) => 90 + i)],
    ],
    shared: [{ store: ORIGIN + 80 }, []],
  };
  const roms = ["sum16", "sum24", "sum32", "crc16-ccitt", "crc32"].flatMap((algorithm) =>
    Object.entries(kinds).map(([kind, [checksum, ignored]]) => ({
      config: {
        size: 100,
        origin: ORIGIN,
        place: ["a"],
        checksum: { algorithm, ...checksum },
        base: kind === "shared" ? { file: "boot.bin", at: ORIGIN } : undefined,
      },
      ignored,
    })),
  );
  const assets = { a: { type: "font", charset: "ascii", subset: "AB" } };
  const built = await make(
    { displays, assets, roms: Object.fromEntries(roms.map(({ config }, i) => [`r${i}`, config])) },
    { "boot.bin": "boot" },
  );
  const main = `#include <stdio.h>
    #include <string.h>
    ${roms.map((_, i) => `#include "r${i}.h"`).join("\n")}
    static uint8_t chip[100];
    static void fetch(uint32_t address, uint8_t *to, uint8_t count) { memcpy(to, chip + (address - ${ORIGIN}), count); }
    static void try_all(const char *name, uint8_t (*check)(glyphrom_read)) {
      FILE *file = fopen(name, "rb");
      int i;
      printf("%d ", (int)fread(chip, 1, 100, file));
      printf("%d:", check(fetch));
      for (i = 0; i < 100; chip[i++] ^= 1) if (chip[i] ^= 1, check(fetch)) printf(" %d", i);
      puts("");
    }
    int main(void) { ${roms.map((_, i) => `try_all("r${i}.bin", r${i}_check);`).join("\n")} return 0; }\n`;
  t.deepEqual(
    runC(built.files, { "main.c": main }).toString().trim().split("\n"),
    roms.map(({ ignored }) => ["100 1:", ...ignored].join(" ")),
  );
});

needs("gcc")("with a stored checksum, the check takes a newer chip, but not a blank or absent one", async (t) => {
  const build = (subset, checksum) =>
    make({
      displays,
      assets: { a: { type: "font", charset: "ascii", subset } },
      roms: { r: { size: 100, place: ["a"], checksum } },
    });
  for (const [checksum, verdicts] of [
    [{ store: 97 }, "1100"],
    [{}, "1000"],
  ]) {
    const [old, newer] = [await build("AB", checksum), await build("AC", checksum)];
    const chips = [old.bin("r"), newer.bin("r"), Buffer.alloc(100, 255), Buffer.alloc(100)];
    const main = `#include <stdio.h>
      #include <string.h>
      #include "r.h"
      static const uint8_t chips[] = {${[...Buffer.concat(chips)]}}, *chip;
      static void fetch(uint32_t address, uint8_t *to, uint8_t count) { memcpy(to, chip + address, count); }
      int main(void) { for (chip = chips; chip < chips + 400; chip += 100) printf("%d", r_check(fetch)); return 0; }\n`;
    t.is(runC(old.files, { "main.c": main }).toString(), verdicts);
  }
});

test("a project that draws nothing at run time gets none of the library", async (t) => {
  const assets = { a: { type: "font", charset: "ascii" }, b: { type: "image", text: "b" } };
  const { files } = await make({ formats: ["h"], assets, roms: { r: { size: "4K", place: ["a"] } } });
  const headers = [...files].filter(([name]) => name.endsWith(".h"));
  const functions = headers.flatMap(
    ([, bytes]) =>
      Buffer.from(bytes)
        .toString()
        .match(/(?<=^GLYPHROM_FUNCTION \w+ )\w+/gm) ?? [],
  );
  t.deepEqual(headers.map(([name]) => name).sort(), ["a.h", "b.h", "glyphrom.h", "r.h"]);
  t.deepEqual(
    functions.filter((name) => !name.startsWith("glyphrom_")),
    ["a_offset"],
  );
});
