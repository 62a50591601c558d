// The keys of `font` and `image` assets, as flags. They are read from the schema, so a new key is a flag at once.
import { InvalidArgumentError, Option, type Command } from "commander";
import { createRequire } from "node:module";

/** As much of JSON Schema as is needed here. */
interface Schema {
  readonly $ref?: string;
  readonly allOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly type?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly description?: string;
  readonly items?: Schema | readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema;
  readonly definitions?: Readonly<Record<string, Schema>>;
}

/** The asset itself, and the maps in it. A key whose name is taken gets its group's name in front: `--source-cell`. */
const GROUPS = { asset: undefined, source: "font", subset: "subset", module: "module" } as const;
export type Group = keyof typeof GROUPS;
export type Keys = Record<Group, Record<string, unknown>>;

/** The command, its argument and `-o` say these. */
const NOT_FLAGS = [
  "asset.type",
  "asset.formats",
  "asset.file",
  "asset.font",
  "asset.module",
  "source.file",
  "module.name",
  "module.fontWidth",
];

let loaded: Schema | undefined;
const root = (): Schema => (loaded ??= createRequire(import.meta.url)("../schema.json") as Schema);

/** Every form that a value may take, with references followed. */
function formsOf(schema: Schema): Schema[] {
  const target = schema.$ref === undefined ? undefined : root().definitions?.[schema.$ref.replace(/.*\//, "")];
  const inner = target ? [target] : (schema.allOf ?? schema.anyOf);
  const forms = inner ? inner.flatMap(formsOf) : [schema];
  return forms.map((form) => ({ ...form, description: schema.description ?? form.description }));
}

const keysOf = (schema: Schema = {}): Record<string, Schema> =>
  formsOf(schema).find((form) => form.properties)?.properties ?? {};

/** Undefined for a key that takes only maps. A wrong value is left for the config's validation to explain. */
function optionFor(name: string, schema: Schema): Option | undefined {
  const forms = formsOf(schema);
  const has = (...types: string[]): boolean => forms.some(({ type = "" }) => types.includes(type));
  const words = forms.flatMap((form) => form.enum ?? []).join(", ");
  const about = forms[0].description?.replace(/^([A-Z](?=[a-z])|A )/, (first) => first.toLowerCase());
  const help = [about, words && `(${words})`].filter(Boolean).join(" ");
  const typed = (text: string): unknown => {
    if (has("boolean") && /^(true|false)$/.test(text)) return text === "true";
    return has("number", "integer") && /^(-?\d+(\.\d+)?|0x[0-9a-f]+)$/i.test(text) ? Number(text) : text;
  };
  if (forms.some(({ items }) => Array.isArray(items)))
    return new Option(`--${name} <x,y>`, help).argParser((text) => {
      const pair = /^\[?([-+]?\d+), *([-+]?\d+)\]?$/.exec(text);
      if (!pair && forms.length === 1) throw new InvalidArgumentError("Write two whole numbers, like 0,-1.");
      return pair ? pair.slice(1).map(Number) : typed(text);
    });
  if (forms.every(({ items }) => items && "type" in items && items.type === "integer"))
    return new Option(`--${name} <n,n,...>`, help).argParser((text) =>
      text.split(",").map((each) => (/^ *(\d+|0x[0-9a-f]+) *$/i.test(each) ? Number(each) : each)),
    );
  if (has("string") && has("array"))
    return new Option(`--${name} <value>`, `${help}${help && "; "}may be repeated`).argParser(
      (text, earlier?: string[]) => [...(earlier ?? []), text],
    );
  if (has("string", "number", "integer")) return new Option(`--${name} <value>`, help).argParser(typed);
  return has("boolean") ? new Option(`--${name} [true|false]`, help).argParser(typed) : undefined;
}

/**
 * Adds a flag for each key that has none yet. `written` gives the flags that the command has already, by the group of
 * their key. Returns the function that sorts the parsed flags into those groups.
 */
export function addKeyFlags(
  command: Command,
  type: "font" | "typeface" | "image",
  written: Partial<Record<Group, readonly string[]>>,
): (flags: Readonly<Record<string, unknown>>) => Keys {
  const assets = formsOf(formsOf(keysOf(root()).assets)[0].additionalProperties ?? {});
  const asset = keysOf(assets.find((each) => formsOf(keysOf(each).type)[0].const === type));
  const routes: [attribute: string, group: Group, key: string][] = [];
  for (const group of Object.keys(GROUPS) as Group[]) {
    const parent = GROUPS[group];
    for (const [key, schema] of Object.entries(parent ? keysOf(asset[parent]) : asset)) {
      if (written[group]?.includes(key)) routes.push([key, group, key]);
      if (written[group]?.includes(key) || NOT_FLAGS.includes(`${group}.${key}`)) continue;
      const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      const isTaken = group === "module" || command.options.some(({ long }) => long === `--${name}`);
      const option = optionFor(isTaken ? `${group}-${name}` : name, schema);
      if (!option) continue;
      // A switch takes no value, or it would swallow the file's name. Only a module's are on by default.
      command.addOption(
        option.optional && group !== "module" ? new Option(option.long ?? "", option.description) : option,
      );
      routes.push([option.attributeName(), group, key]);
    }
  }
  return (flags) => {
    const keys: Keys = { asset: {}, source: {}, subset: {}, module: {} };
    for (const [attribute, group, key] of routes)
      if (flags[attribute] !== undefined) keys[group][key] = flags[attribute];
    return keys;
  };
}
