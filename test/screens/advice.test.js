// What a bad screen is told.
import test from "ava";
import { attempt } from "../support/project.js";

const yaml = (layer, module) => `formats: [bin, h]
assets:
  ui: { type: typeface, height: 8 }
  rom: { type: font, charset: unicode, cell: 6x8, subset: a }
  texts: { type: strings, ${module ? `module: ${module}` : "typeface: ui"}, strings: { title: Hi, back: Back } }
  s:
    type: screen
    module: ${module ?? "sed1520-122x32"}
    strings: texts
    layers:
      - { text: x, size: ${module ? "1x1" : "8x16"} }
      - { ${layer} }
`;
const LCD = "hd44780-16x2";

for (const [layer, wanted, module] of [
  ["at: [0, 0]", /a layer has one of file, box, string/],
  ["string: title, bar: b", /Give exactly one/],
  ["string: titel", /"texts" has no string "titel" \| Did you mean "?title/],
  ["list: m, items: [title, bak]", /has no string "bak"/],
  ["choice: m", /a choice needs `items`/],
  ["field: f", /a field needs `samples`/],
  ["field: f, samples: []", /samples|empty/],
  ["bar: b, samples: 300", /"300" is not a level/],
  ["bar: b, align: right", /`align` does not apply to a bar/],
  ["bar: namespace", /cannot name a member of the C struct \| C or C\+\+ has that word/],
  ["bar: ui_address", /The struct has one already/],
  ["bar: 2nd", /Start with an ASCII letter/],
  ["bar: width", /S_WIDTH/],
  ["string: title, at: [100, 0], size: 30x16", /30x16 at 100, 0 does not lie within 122x32/],
  ["string: title, at: [130, 0]", /this layer at 130, 0 does not lie/],
  ["string: title, size: 20x16, padding: 10", /leaves no room/],
  ["list: m, items: [title], size: 50x7", /no room for a row of 8 dots/],
  ["string: title, typeface: iu", /no typeface asset is named "iu"/],
  ["string: title, typeface: rom", /"rom" is a font ROM, and only a field/],
  ["string: title, typeface: [ui, rom]", /only a field takes a list/],
  ["field: f, typeface: rom, samples: 溫", /rom cannot draw 溫/],
  ["file: none.png", /none\.png/],
  ["box: fill, at: [3, 0]", /shows only text, so it takes no `box`/, LCD],
  ["string: title, at: [3, 0], invert: true", /cannot invert text/, LCD],
  ["string: title", /shares cells with an earlier one/, LCD],
  ["field: f, at: [1, 0], size: 4x2, samples: a", /a field is one row/, LCD],
  ["field: f, at: [1, 0], samples: Ж", /has no Ж/, LCD],
  ["text: سلام, at: [1, 0]", /must be joined/, LCD],
]) {
  test(`${layer} is refused at its line${module ? " on a text-only display" : ""}`, async (t) => {
    const { ok, lines } = await attempt(yaml(layer, module));
    t.false(ok);
    t.regex(lines[0], /^glyphrom\.yaml:12:\d+: error: .+ \| [^u].+/);
    t.regex(lines[0], wanted);
  });
}

test("a field may be named like an address, and its samples may look like numbers", async (t) => {
  const { text, manifest } = await attempt(yaml("field: ip_address, samples: [20.50, 007]"));
  t.is(text, "");
  t.deepEqual(
    manifest.assets.s.views.map(({ values }) => values.ip_address),
    ["20.50", "007"],
  );
});

test("a sample that would need shaping gets a warning", async (t) => {
  t.regex(
    (await attempt(yaml("field: f, samples: שלום").replace("height: 8", "height: 16"))).text,
    /^glyphrom\.yaml:12:\d+: warning: .* shaping or reordering/,
  );
});

test("strings with a typeface refuse what needs a box or a text mode", async (t) => {
  const refusal = async (keys) => (await attempt(yaml("box: fill").replace("strings: { title: Hi", keys))).text;
  t.regex(await refusal("overflow: warn, strings: { title: Hi"), /:5:\d+: error: .* Move `overflow` to the screen/);
  t.regex(await refusal("strings: { title: { text: Hi, blink: true }"), /:5:\d+: error: `blink` needs a module's text/);
});
