// Each display's controls: the bytes that its datasheet gives, and what they do to the glass.
import test from "ava";
import { toArt } from "glyphrom";
import { glass, negative, replay, spell, traffic } from "../support/bus.js";
import { make, refusal } from "../support/project.js";
import { needs, which } from "../support/tools.js";

const both = (bytes) => `${bytes} ${bytes.replace(/C(?=..( |$))/g, "1:C")}`;

/** By module: calls, and what each sends. */
// prettier-ignore
const BYTES = {
  "st7920-128x64": {
    "power(0)": "C32 C30 C08", "power(7)": "C32 C30 C0C", "standby()": "C08 C32 C36 C36 C01",
    "scroll(5)": "C32 C36 C36 C03 C45 C32 C30", "reverse_line(1)": "C32 C36 C36 C05 C32 C30",
    "cursor(2, 5, 1)": "C0C C8A C0E", "cursor(4, 0, 1)": "",
  },
  "st7920-192x64": { "cursor(3, 2, 1)": "C0C 1:C0C 1:C91 1:C0E" },
  "t6963c-240x128": {
    "power(0)": "C90", "power(1)": "C9C", "cursor(2, 5, 1)": "D05 D02 C21 C9F", "cursor(0, 29, 0)": "D1D D00 C21 C9C",
    "cursor(0, 30, 1)": "", "cursor_height(0)": "CA0", "cursor_height(9)": "CA7",
    "mode(0)": "C80", "mode(1)": "C81", "mode(2)": "C83", "mode(3)": "", "show_page(0)": "D00 D08 C42", "show_page(1)": "",
  },
  "sed1520-122x32": {
    "power(0)": both("CA4 CAE"), "power(1)": both("CA4 CAF"), "standby()": both("CAE CA5"), "scroll(99)": both("CDF"),
  },
  "sdec-sgs19232": {
    "contrast(0)": "D1F D58 D01", "contrast(11)": "D1F D58 D0A", "invert(1)": "D1F D72 D01", "clear()": "D0C",
    "cursor(1, 23, 1)": "D1F D24 D18 D02 D1F D43 D01", "version()": "D1F D41 D00",
  },
  "hd44780-20x4": { "power(0)": "C08", "power(1)": "C0C", "cursor(3, 1, 1)": "C0C CD5 C0E", "clear()": "C01" },
  "ks0108-128x64": { "power(0)": both("C3E"), "power(1)": both("C3F"), "scroll(9)": both("CC9") },
  "ssd1306-128x64": { "power(0)": "CAE", "contrast(200)": "C81 CC8", "invert(1)": "CA7", "scroll(64)": "C7F" },
  "sh1106-128x64": { "power(1)": "CAF", "contrast(1)": "C81 C01", "invert(0)": "CA6", "scroll(3)": "C43" },
  "st7565-128x64": {
    "power(1)": "CA4 CAF", "standby()": "CAE CA5", "contrast(64)": "C81 C3F", "invert(1)": "CA7", "scroll(3)": "C43",
  },
  "pcd8544-84x48": {
    "power(0)": "C20 C08", "power(1)": "C20 C0C", "standby()": "C24", "contrast(128)": "C21 CFF C20", "invert(1)": "C0D",
  },
};
const MODULES = Object.keys(BYTES);
const OWN_INIT = { name: "ks0108-128x8", init: [0x3f, { wait: 300 }, { data: 7, chip: 1 }] };
const displays = Object.fromEntries([...MODULES, OWN_INIT].map((module, i) => [`d${i}`, { module }]));
const { files } = await make({ displays });
const has = (i, name) => Buffer.from(files.get(`d${i}.h`)).includes(` d${i}_${name}(`);

const STEPS = [
  "power(0)",
  "power(1)",
  "standby()",
  "power(1)",
  "invert(1)",
  "invert(0)",
  "scroll(3)",
  "scroll(0)",
  "clear()",
];
const stepsOf = (i) =>
  STEPS.filter((step) => has(i, step.split("(")[0]) && !(step.startsWith("invert") && !has(i, "begin")));
const draw = (i) =>
  has(i, "begin")
    ? `{ uint8_t b[300]; glyphrom_canvas c; d${i}_begin(&c, w, b, sizeof b); do glyphrom_line(&c, 2, 4, 80, 20); while (d${i}_next(&c)); }`
    : `d${i}_print(w, 0, 0, "Hi");`;
const call = (i, text) => `d${i}_${text.replace("(", "(w, ").replace(", )", ")")};`;
const CALLS = [
  ...MODULES.flatMap((module, i) => [
    call(i, "init()") + draw(i),
    ...[...STEPS, ...Object.keys(BYTES[module])]
      .filter((each) => each in BYTES[module] || stepsOf(i).includes(each))
      .map((each) => call(i, each)),
  ]),
  call(MODULES.length, "init()"),
];

const sent = new Map(CALLS.map((each) => [each, []]));
if (which("gcc")) {
  let n = 0;
  const order = [...sent.values()];
  for (const write of traffic(files, [...sent.keys()].join(" w(0, 9, 0);\n")))
    if (write[1] === 9) n++;
    else order[n].push(write);
}

for (const [i, module] of MODULES.entries()) {
  needs("gcc")(`the controls of the ${module}`, (t) => {
    const writes = sent.get(call(i, "init()") + draw(i));
    const simulator = replay(module, writes);
    const picture = toArt(simulator.dots());
    const blank = picture.map((row) => ".".repeat(row.length));
    t.notDeepEqual(picture, blank);
    const expected = { "power(0)": blank, "standby()": blank, "clear()": blank, "invert(1)": negative(picture) };
    for (const step of stepsOf(i)) {
      for (const write of sent.get(call(i, step))) simulator.write(...write);
      const scrolled = [...picture.slice(3), ...blank.slice(-3)];
      t.deepEqual(toArt(simulator.dots()), step === "scroll(3)" ? scrolled : (expected[step] ?? picture), step);
    }
    for (const [each, bytes] of Object.entries(BYTES[module])) {
      t.is(spell(sent.get(call(i, each))), bytes, each);
      t.notThrows(() => glass(module, [...writes, ...sent.get(call(i, each))]));
    }
  });
}

needs("gcc")("a module's own `init` takes the place of ours, and the glass is cleared after it", (t) => {
  const writes = sent.get(call(MODULES.length, "init()"));
  t.is(writes.slice(0, 5).join(" "), "0,0,63 1,0,63 0,2,255 0,2,45 1,1,7");
  t.is(spell(writes.slice(5, 8)), "CB8 C40 D00");
  t.notRegex(glass(OWN_INIT, writes).join(), /#/);
});

test("a step of `init` that cannot be sent is an error at that step", async (t) => {
  const image = (init) => refusal({ type: "image", text: "a", module: { name: "ssd1306-128x64", init } });
  t.regex(
    await image([1, { command: 1, wait: 2 }]),
    /^glyphrom.yaml:\d+:\d+: error: a step has one of .* \| Give exactly one/,
  );
  t.regex(await image([{ command: 1, chip: 1 }]), /error: this module has no chip 1 \| Chips count from 0/);
});
