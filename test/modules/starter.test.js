// What `init` makes shows a changing value, and `show --trace` draws it.
import { readFileSync } from "node:fs";
import test from "ava";
import { build } from "glyphrom";
import { CONTROLLERS, moduleNames } from "../../dist/modules/catalogue.js";
import { glass } from "../support/bus.js";
import { cli, folder, put } from "../support/project.js";
import { needs, run } from "../support/tools.js";

// `npx ava test/modules/starter.test.js -- --long` tries every module that `list` names.
const LISTED = CONTROLLERS.flatMap((each) => moduleNames(each).slice(process.argv.includes("--long") ? 0 : -1));
// The names of the last two leave their wiring open.
const MODULES = new Set([...LISTED, "hd44780-16x1", "ssd1306-88x48"]);

for (const module of MODULES) {
  needs("gcc")(`the project for the ${module} builds without a warning, and its value changes`, async (t) => {
    const dir = folder();
    t.is(cli(dir, ["init", "--module", module]).status, 0);
    const { ok, diagnostics } = await build(`${dir}/glyphrom.yaml`);
    t.deepEqual([ok, diagnostics.filter(({ severity }) => severity !== "note")], [true, []]);
    run(dir, "gcc", ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Wconversion", "-Werror", "-Iout", "src/main.c"]);
    const trace = run(dir, "./a.out").toString();
    const writes = trace
      .trim()
      .split("\n")
      .map((line) => line.split(" ").map(Number));
    const last = glass(module, writes);
    t.regex(last.join(), /#/);
    // The same program, stopped one value sooner.
    put(dir, { "src/main.c": readFileSync(`${dir}/src/main.c`, "utf8").replace("<= 235", "<= 234") });
    run(dir, "gcc", ["-Iout", "src/main.c"]);
    t.notDeepEqual(glass(module, writes.slice(0, run(dir, "./a.out").toString().trim().split("\n").length)), last);
  });
}

test("show --trace draws a recorded bus, and points at a line that is wrong", (t) => {
  const start = "0 0 175\n0 0 184\n0 0 0\n";
  const dir = folder({
    "bus.txt": `# one page\r\n${start}0 1 255\r\n${"0 1 0\n".repeat(3)}`,
    "typo.txt": `${start}0 1 FF\n`,
    "chip.txt": `${start}1 1 0\n`,
  });
  const show = (name) => cli(dir, ["show", name, "--trace", "--module", "sed1520-4x8"]);
  t.is(show("bus.txt").stdout.match(/│█ {3}│/g)?.length, 4, show("bus.txt").stdout);
  t.regex(show("typo.txt").stderr, /typo.txt:4:1: error: this line is not a write[^]*in decimal/);
  t.regex(show("chip.txt").stderr, /chip.txt:4:1: error: .*the module has no chip 1[^]*Check --module/);
});
