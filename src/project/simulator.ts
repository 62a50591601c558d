import { romGlyphs } from "../fonts/rom-glyphs.js";
import { findModule, type ModuleSpec } from "../modules/catalogue.js";
import type { Simulator } from "../modules/module.js";
import { readShipped } from "./shipped.js";

/** A module at power-on. Its ROM's characters are drawn with the built-in fonts, as the real shapes are not public. */
export function createSimulator(spec: ModuleSpec): Simulator {
  return findModule(spec).simulate(romGlyphs(readShipped));
}
