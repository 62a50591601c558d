// Reading an outline through opentype.js takes longer than fitting it. So the common forms are read directly, with the
// same result, and it gets the rest.
import type { InputFile } from "../../core/input.js";
import type { Outline } from "../fit/outline.js";
import { cffReader } from "./cff.js";
import { glyfReader } from "./glyf.js";
import { opentypeReader } from "./opentype.js";
import type { Tables } from "./sfnt.js";

export function directReader(file: InputFile, tables: Tables): (index: number) => Outline | undefined {
  const [head, loca, glyf, cff] = ["head", "loca", "glyf", "CFF "].map((tag) => tables.get(tag));
  if (tables.has("fvar")) return () => undefined;
  return head && loca && glyf ? glyfReader(file, { head, loca, glyf }) : cff ? cffReader(file, cff) : () => undefined;
}

/** Returns a function from a glyph's index to its outline. */
export function outlineReader(file: InputFile, tables: Tables, weight?: number): (index: number) => Outline {
  const [direct, general] = [directReader(file, tables), opentypeReader(file, tables, weight)];
  return (index) => direct(index) ?? general(index);
}
