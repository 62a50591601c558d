import { parseSize } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { commands, data, wait, type Step } from "../core/sequence.js";
import { suggest } from "../core/suggest.js";
import { hd44780 } from "./hd44780.js";
import { ks0108 } from "./ks0108.js";
import type { Controller, InitItem, Module, Wiring } from "./module.js";
import { pcd8544 } from "./pcd8544.js";
import { sdec } from "./sdec.js";
import { sed1520 } from "./sed1520.js";
import { sh1106 } from "./sh1106.js";
import { ssd1306 } from "./ssd1306.js";
import { st7565 } from "./st7565.js";
import { st7920 } from "./st7920.js";
import { t6963c } from "./t6963c.js";

export const CONTROLLERS: readonly Controller[] = [
  st7920,
  t6963c,
  sed1520,
  sdec,
  hd44780,
  ks0108,
  ssd1306,
  sh1106,
  st7565,
  pcd8544,
];

/** `CONTROLLER-WxH`, alone or with wiring. */
export type ModuleSpec = string | ({ readonly name: string } & Wiring);

export function moduleNames(controller: Controller): string[] {
  return controller.examples.map((size) => `${controller.name}-${size}`);
}

export const WIRING_KEYS: readonly string[] = CONTROLLERS.flatMap((controller) => controller.wiring);

const LONGEST_WAIT = 255;

/** A module's `clear` reaches all of its chips, and shows whether it has a command pin. */
function ownInit(items: readonly InitItem[], clear: readonly Step[]): Step[] {
  const chips = [...new Set(clear.map((step) => step.chip))];
  const asCommand = clear.some((step) => step.op === "command") ? commands : data;
  return items.flatMap((item, i) => {
    const { chip, ...rest }: Exclude<InitItem, number> = typeof item === "number" ? { command: item } : item;
    const place = { path: ["init", i] };
    if (Object.keys(rest).length !== 1)
      fail("a step has one of `command`, `data` and `wait`", "Give exactly one.", place);
    if (chip !== undefined && !chips.includes(chip))
      fail(`this module has no chip ${chip}`, "Chips count from 0.", place);
    const { command, data: byte, wait: milliseconds = 0 } = rest;
    const targets = chip === undefined ? chips : [chip];
    if (command !== undefined) return targets.flatMap((each) => asCommand(each, command));
    if (byte !== undefined) return targets.flatMap((each) => data(each, byte));
    return range(0, Math.ceil(milliseconds / LONGEST_WAIT) - 1).map((n) =>
      wait(Math.min(LONGEST_WAIT, milliseconds - n * LONGEST_WAIT)),
    );
  });
}

export function findModule(spec: ModuleSpec): Module {
  const { name: typed, ...wiring }: Exclude<ModuleSpec, string> = typeof spec === "string" ? { name: spec } : spec;
  const name = typed.trim().toLowerCase().replace("×", "x");
  const [prefix, model = ""] = name.split(/[-_ ](.*)/);
  const controller = CONTROLLERS.find((each) => each.name === prefix);
  const isSize = /^[1-9]\d{0,3}x[1-9]\d{0,3}$/.test(model);
  if (!controller || (!isSize && !controller.examples.includes(model))) {
    const names = (controller ? [controller] : CONTROLLERS).flatMap(moduleNames);
    fail(
      `unknown module "${typed}"`,
      suggest(
        names.find((each) => each.endsWith(`-${name}`) && !/^\d/.test(name)) ?? name,
        names,
        controller ? undefined : "A name is like st7920-128x64; `glyphrom list` has them all.",
      ),
    );
  }
  for (const [key, value] of Object.entries(wiring)) {
    if (value === undefined || key === "init" || controller.wiring.some((known) => known === key)) continue;
    fail(
      `\`${key}\` does not apply to ${name}`,
      controller.wiring.length > 0 ? `It takes ${controller.wiring.join(", ")}.` : "Take it out.",
    );
  }
  const module = controller.create(isSize ? parseSize(model) : { width: 0, height: 0 }, wiring);
  if (!module) fail(`the ${prefix.toUpperCase()} does not drive ${model}`, `It drives ${controller.drives}.`);
  const init = wiring.init ? [...ownInit(wiring.init, module.clear), ...module.clear] : module.init;
  return { ...module, init, name: `${prefix}-${model}` };
}
