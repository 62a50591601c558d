// The building blocks of the schema.
import * as z from "zod";
import { parseSize } from "../core/bitmap.js";
import { parseAmount } from "../core/bytes.js";
import { fail, problemsOf } from "../core/diagnostics.js";
import { checkLimit } from "../core/limits.js";

export { z };
export type Schema<T = unknown> = z.ZodType<T>;
export type Infer<S extends Schema> = z.output<S>;
export type Issue = z.core.$ZodIssue;

/** A map that refuses unknown keys. Its error carries the known ones, for a "did you mean". */
export function map<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? Object.keys(shape).join() : undefined),
  });
}

/** One of some words, in any letter case. */
export function word<const Word extends string>(words: readonly Word[]): Schema<Word> {
  const normal = (value: unknown): unknown =>
    typeof value === "string" ? value.toLowerCase().replace("centre", "center") : value;
  return z.preprocess(normal, z.enum(words));
}

/** Adds a check that is written like any other in glyphrom: it throws an InputError. */
export function checked<S extends Schema>(schema: S, check: (value: Infer<S>) => unknown): S {
  return schema.superRefine((value, context) => {
    try {
      check(value);
    } catch (caught) {
      for (const { message, cure, path = [], onKey } of problemsOf(caught)) {
        context.addIssue({ code: "custom", message, path: [...path], params: { cure, onKey } });
      }
    }
  });
}

export const whole = (least: number, most: number): z.ZodInt => z.int().min(least).max(most);
export const oneOrMore = <S extends Schema>(schema: S): z.ZodUnion<[S, z.ZodArray<S>]> =>
  z.union([schema, z.array(schema).min(1)]);

export const path = z.string().min(1);
export const point = z.tuple([whole(-4096, 4096), whole(-4096, 4096)]);

export const amount = checked(z.union([whole(0, 0xffffffff), z.string()]), (value) => {
  if (!(parseAmount(value) <= 0xffffffff))
    fail(`"${value}" is not a size or an address`, "Write it like 4096, 0x1000, 4K or 1M.");
});

export function size(limit: "cellSide" | "imageSide"): z.ZodString {
  return checked(z.string(), (value) => {
    if (!/^[1-9]\d*x[1-9]\d*$/i.test(value)) fail(`"${value}" is not a size`, "Write the width and height like 8x16.");
    const { width, height } = parseSize(value);
    checkLimit(limit, Math.max(width, height), `${value} has a side of`, "dots");
  });
}
