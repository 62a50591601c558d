import test from "ava";
import { BusError } from "glyphrom";
import { glass, replay, writes } from "../support/bus.js";

const REJECTED = {
  "st7920-128x64": {
    "C30 C80 D41 DB6": /must start on the high byte/,
    "C30 C80 D41 D00": /the pad is 20, never 00/,
    "C30 C80 DE0 D40": /ROM has no character E040/,
    "C34 C80 D00": /must be followed by its word address/,
    "C34 C80 C90": /words end at 0F/,
    "C34 C80 C80 DFF C81": /takes whole words/,
    "C34 C03 C30 C40": /while SR is 1/,
    "1:C30": /no chip 1/,
  },
  "t6963c-240x128": {
    "D00 C24": /two operands/,
    "CB0 D00 C24": /only B2/,
    C82: /no such mode/,
    CC0: /needs its data/,
    "D20 D00 C22": /5 bits/,
    C55: /no such command/,
  },
  "sed1520-122x32": {
    C50: /columns end at 4F/,
    "C4F D00 D00": /counter has stopped/,
    CBC: /no such command/,
    "2:CAF": /no chip 2/,
  },
  "sdec-sgs19232": {
    "D1B D74 D01": /no code table 01/,
    "D1B D52 D0D": /no national set/,
    "D1F D24 D19": /must be 01 to 18/,
    "D1B D51 D41 D41 D0D": /neither a character/,
    C41: /no command pin/,
  },
  "hd44780-16x2": { "C38 CA8": /no such DDRAM address/ },
};

for (const [module, cases] of Object.entries(REJECTED)) {
  test(`${module} rejects what the chip would not accept`, (t) => {
    for (const [sent, message] of Object.entries(cases))
      t.throws(() => replay(module, writes(sent)), { instanceOf: BusError, message }, sent);
  });
}

const isBlank = (rows) => !rows.join("").includes("#");

test("RAM holds noise until it is cleared, and nothing shows while the display is off", (t) => {
  for (const [module, on] of [
    ["st7920-144x32", "C30 C0C C01 C34 C36"],
    ["t6963c-240x64", "D1E D00 C43 C98"],
    ["sed1520-122x32", "CAF"],
  ]) {
    t.deepEqual([isBlank(glass(module, [])), isBlank(glass(module, writes(on)))], [true, false], module);
  }
});

test("the ST7920 combines text and graphics by XOR, and its X wraps without moving Y", (t) => {
  const cgram = `C30 C0C C40 DF0 D00 ${"D00 ".repeat(30)}C80 D00 D00`;
  t.is(glass("st7920-128x64", writes(`${cgram} C34 C36 C80 C8F D00 D00 D3C D00`))[0].slice(0, 16), "##..##..........");
});

test("the T6963C combines by OR, XOR or AND", (t) => {
  const setup =
    "D00 D00 C40 D00 D08 C42 D03 D00 C22 D00 D1C C24 DF0 CC0 D00 D00 C24 D80 CC0 D00 D08 C24 D3C CC4 CF8 C9C";
  t.deepEqual(
    ["C80", "C81", "C83"].map((mode) => glass("t6963c-240x64", writes(`${setup} ${mode}`))[0].slice(0, 8)),
    ["######.#", "##..##.#", "..##...."],
  );
});

test("an SED1520 with the wrong ADC setting shows its RAM mirrored", (t) => {
  const page = `CB8 C00 ${"D00 ".repeat(79)}D01 CAF`;
  t.deepEqual(
    [`CA0 ${page}`, `CA1 ${page}`].map((sent) => glass("sed1520-122x32", writes(sent))[0].slice(0, 3)),
    ["...", "#.."],
  );
});
