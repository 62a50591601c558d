// What the generated C leaves on each controller's simulator.
import { make, random } from "../support/project.js";
import { needs } from "../support/tools.js";
import { assertViews, driver, panel, screensOf, valuedOf } from "./driver.js";
import { config, files } from "./project.js";

let prepared;
const prepare = () => (prepared ??= make(config, files).then((built) => [built, driver(config, built.files)]));

const PIECES = [..."AVTo 0189-.\n\t\x1b°é溫Ж€א#\u{1F600}"];

function anyValue({ kind }, next) {
  if (kind !== "field") return next(kind === "bar" || next(4) === 0 ? 256 : 6);
  if (next(8) === 0) return null;
  if (next(3) === 0) return Buffer.from(Array.from({ length: next(200) >> next(6) }, () => 1 + next(255)));
  return Array.from({ length: next(12) }, () => PIECES[next(PIECES.length)]).join("");
}

needs("gcc")("every picture of the report is what draw leaves on the glass", async (t) => {
  assertViews(t, config, ...(await prepare()));
});

for (const [seed, [screen, settings]] of screensOf(config).entries()) {
  needs("gcc")(`${screen}: after any updates, the glass equals a fresh draw`, async (t) => {
    const [[, play], next, valued] = [await prepare(), random(seed + 1), valuedOf(settings)];
    const anyValues = (layers) => Object.fromEntries(layers.map((layer) => [layer.name, anyValue(layer, next)]));
    const calls = [{ screen, op: "start", values: anyValues(valued) }];
    while (calls.length < 30) {
      const [last, changes] = [calls.at(-1), anyValues(valued.filter(() => next(3) === 0))];
      const step = next(8) > 0 ? { op: "update" } : { op: "draw", language: [0, 5, 7, 10, 0xffff][next(5)] };
      calls.push({ ...last, ...step, changed: Object.keys(changes), values: { ...last.values, ...changes } });
    }
    const [live, fresh] = [panel(config, screen), play(calls.map((call) => ({ ...call, op: "start" })))];
    const pictures = play(calls).map(live);
    pictures.forEach((picture, i) => t.deepEqual(picture, panel(config, screen)(fresh[i]), `call ${i}`));
    t.true(new Set(pictures.map(String)).size > 10);
  });
}

const BLANK = { left: "", right: "", menu: 0, dark: 0, note: "", state: 0, mixed: "", level: 0, thin: 0 };

needs("gcc")("a language that the screen lacks is the first", async (t) => {
  const [, play] = await prepare();
  const calls = [0, 10, 0xffff, 5].map((language) => ({ screen: "sed1520", op: "draw", language, values: BLANK }));
  const [first, beyond, far, second] = play(calls).map(String);
  t.deepEqual([beyond === first, far === first, second === first], [true, true, false]);
});

needs("gcc")("update sends only the value's rectangle, widened to the controller's bytes", async (t) => {
  const [, play] = await prepare();
  const values = { ...BLANK, middle: "12", last: "" };
  const dataBytes = (screen, ...changed) =>
    play([{ screen, op: "update", changed, values }])[0].filter(([, kind]) => kind === 1).length;
  // `left` is 13x11 at 30, 5: two pages, or two words of 11 rows, or three bytes and the address of each row.
  for (const screen of ["sed1520", "ks0108", "ssd1306", "sh1106", "st7565", "pcd8544"])
    t.is(dataBytes(screen, "left"), 13 * 2, screen);
  t.is(dataBytes("st7920", "left"), 4 * 11);
  t.is(dataBytes("t6963c", "left"), (3 + 2) * 11);
  t.is(dataBytes("hd44780_1", "middle"), 5);
  for (const [screen] of screensOf(config)) t.deepEqual(play([{ screen, op: "update", values }]), [[]], screen);
});
