// One C program that draws and updates a project's screens as its input says.
import { createSimulator, toArt } from "glyphrom";
import { art, folder } from "../support/project.js";
import { run } from "../support/tools.js";

const KINDS = ["field", "bar", "list", "choice"];
const [INIT, DRAW, UPDATE] = [0, 1, 2];
const [NO_TEXT, END] = [255, 255];

export const WARNINGS = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-Wconversion", "-Wshadow"];

/** A screen's layers that have a value, in the order of their bits. */
export const valuedOf = ({ layers }) =>
  layers.flatMap((layer) => KINDS.flatMap((kind) => (layer[kind] ? [{ ...layer, kind, name: layer[kind] }] : [])));

export const screensOf = ({ assets }) => Object.entries(assets).filter(([, { type }]) => type === "screen");

export const viewArt = ({ width, height }, { dots }) => art(Buffer.from(dots, "base64"), 0, width, height);

/** With `external`, those fonts are read from the ROM named `flash`. */
function source(config, external) {
  const cases = screensOf(config).map(([name, screen], i) => {
    const own = external.filter((font) => screen.layers.some((layer) => [layer.typeface].flat().includes(font)));
    const members = valuedOf(screen).map(
      ({ kind, name: member }) => `v.${member} = ${kind === "field" ? "text()" : "(uint8_t)getchar()"};`,
    );
    return `if (screen == ${i}) {
      ${name}_values v;
      v.language = (uint16_t)language;
      ${members.join(" ")}
      ${own.map((font) => `v.read = rd; v.${font}_address = FLASH_${font.toUpperCase()}_ADDRESS;`).join(" ")}
      if (op == ${INIT}) ${config.displays?.[screen.module] ? screen.module : name}_init(w);
      if (op == ${UPDATE}) ${name}_update(w, &v, mask); else ${name}_draw(w, &v);
    }`;
  });
  const flash = `#include "flash.h"
    static void rd(uint32_t address, uint8_t *to, uint8_t count) {
      FILE *file = fopen("flash.bin", "rb");
      if (fseek(file, (long)address, SEEK_SET) || fread(to, 1, count, file) != count) abort();
      fclose(file);
    }`;
  return `#include <stdio.h>
    #include <stdlib.h>
    ${external.map((font) => `#define ${font.toUpperCase()}_NO_DATA`).join("\n")}
    ${screensOf(config)
      .map(([name]) => `#include "${name}.h"`)
      .join("\n")}
    ${external.length > 0 ? flash : ""}
    static void w(uint8_t chip, uint8_t kind, uint8_t value) { putchar(chip); putchar(kind); putchar(value); }
    static uint32_t number(void) { uint32_t n = 0; if (fread(&n, 4, 1, stdin) != 1) abort(); return n; }
    /* On the heap, so that ASan sees a read past its end. */
    static const char *text(void) {
      size_t length = (size_t)getchar();
      char *to = length == ${NO_TEXT} ? NULL : (char *)calloc(length + 1, 1);
      if (to && fread(to, 1, length, stdin) != length) abort();
      return to;
    }
    int main(void) {
      int screen;
      while ((screen = getchar()) != EOF) {
        int op = getchar();
        uint32_t mask = number(), language = number();
        ${cases.join("\n")}
        w(${END}, 0, 0);
      }
      return 0;
    }
`;
}

function encode(config, { screen, op, changed = [], language = 0, values }) {
  const index = screensOf(config).findIndex(([name]) => name === screen);
  const valued = valuedOf(config.assets[screen]);
  const mask = valued.reduce((sum, { name }, i) => sum + (changed.includes(name) ? 2 ** i : 0), 0);
  const members = valued.map(({ kind, name }) => {
    if (kind !== "field") return Buffer.of(values[name]);
    if (values[name] === null) return Buffer.of(NO_TEXT);
    return Buffer.of(Buffer.from(values[name]).length, ...Buffer.from(values[name]));
  });
  const head = Buffer.of(index, { start: INIT, draw: DRAW, update: UPDATE }[op]);
  return Buffer.concat([head, Buffer.from(Uint32Array.of(mask, language).buffer), ...members]);
}

/** Compiles under ASan and UBSan. The result takes calls, and gives the writes of each. */
export function driver(config, files, external = []) {
  const dir = folder({ ...Object.fromEntries(files), "main.c": source(config, external) });
  const sanitize = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
  run(dir, "gcc", ["-std=c99", ...WARNINGS, ...sanitize, "-o", "program", "main.c"]);
  return (calls) => {
    const input = Buffer.concat(calls.map((call) => encode(config, call)));
    const bytes = run(dir, "./program", [], { input, env: { ...process.env, ASAN_OPTIONS: "detect_leaks=0" } });
    const writes = [[]];
    for (let i = 0; i < bytes.length; i += 3) {
      if (bytes[i] === END) writes.push([]);
      else writes.at(-1).push([bytes[i], bytes[i + 1], bytes[i + 2]]);
    }
    return writes.slice(0, -1);
  };
}

/** The result takes writes, and gives the glass after them. */
export function panel(config, screen) {
  const { module } = config.assets[screen];
  const simulator = createSimulator(config.displays?.[module]?.module ?? module);
  return (writes) => {
    for (const write of writes) simulator.write(...write);
    return toArt(simulator.dots());
  };
}

/** Holds each picture of the report against the C program's. `bytesOf` gives a field's text as firmware would. */
export function assertViews(t, config, { manifest }, play, bytesOf = (text) => text) {
  for (const [screen, { strings }] of screensOf(config)) {
    const entry = manifest.assets[screen];
    const languages = entry.languages?.length ? entry.languages : [""];
    const step = Object.keys(manifest.assets[strings]?.entries ?? {}).length / languages.length;
    const calls = entry.views.map(({ language, values }) => ({
      screen,
      op: "start",
      language: languages.indexOf(language) * step,
      values: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, bytesOf(value, name)])),
    }));
    t.true(calls.length >= languages.length);
    play(calls).forEach((writes, i) => {
      const wanted = viewArt(entry, entry.views[i]);
      t.regex(wanted.join(""), /#/);
      t.deepEqual(panel(config, screen)(writes), wanted, `${screen}: ${JSON.stringify(calls[i])}`);
    });
  }
}
