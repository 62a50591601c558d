// The schema library's findings, in our words.
import { error, type KeyPath, type Problem } from "../core/diagnostics.js";
import { suggest } from "../core/suggest.js";
import { WIRING_KEYS } from "../modules/catalogue.js";
import type { Issue } from "./fields.js";

// prettier-ignore
const KINDS: Readonly<Record<string, string>> = {
  string: "text", number: "a number", int: "a whole number", boolean: "true or false", array: "a list", tuple: "a list",
  object: "a map", record: "a map",
};

function describe(value: unknown): string {
  if (value === null) return "nothing";
  return Array.isArray(value) ? "a list" : typeof value === "object" ? "a map" : JSON.stringify(value);
}

/** The kinds of value that a branch of a union wanted, if all that it minds is the kind. */
function wantedKinds(branch: readonly Issue[]): string[] | undefined {
  const [first] = branch;
  if (first.path.length > 0) return undefined;
  if (first.code === "invalid_type") return [KINDS[first.expected] ?? first.expected];
  if (first.code !== "invalid_union") return undefined;
  const kinds = first.errors.map(wantedKinds);
  return kinds.every((kind) => kind !== undefined) ? kinds.flat() : undefined;
}

function kindCure(wanted: string, input: unknown, path: KeyPath): string {
  if (wanted.includes("number") && typeof input === "string" && /^[0-9a-f]+$/i.test(input))
    return `Write hex as 0x${input}, and numbers without quotes.`;
  if (path.at(-1) === "checksum") return "Write it like { algorithm: crc32 } or { expect: 91B43A }.";
  return `Write ${wanted} here.${input === null && path[2] === "strings" ? " Between braces, quote a text that has a comma." : ""}`;
}

function keyCure(key: string, known: readonly string[], path: KeyPath): string {
  const isWiring = path.length === 2 && known.includes("module") && WIRING_KEYS.includes(key);
  return isWiring ? `It belongs to the module: \`module: { name: ..., ${key}: ... }\`.` : suggest(key, known);
}

function explain(issue: Issue, base: KeyPath): Problem[] {
  const path = [...base, ...issue.path.map((key) => (typeof key === "number" ? key : String(key)))];
  const name = path.length > 0 ? `\`${path.findLast((key) => typeof key === "string")}\`` : "the config";
  const problem = (message: string, cure: string): Problem[] => [error(message, cure, { path })];
  if (issue.input === undefined && issue.code !== "custom") return problem(`${name} is missing`, `Add ${name} here.`);
  const kinds = wantedKinds([{ ...issue, path: [] }]);
  if (kinds) {
    const wanted = [...new Set(kinds)].join(" or ");
    return problem(`${name} must be ${wanted}, not ${describe(issue.input)}`, kindCure(wanted, issue.input, path));
  }
  switch (issue.code) {
    case "invalid_union":
      return explainAll(issue.errors.find((branch) => !wantedKinds(branch)) ?? [], path);
    case "unrecognized_keys":
      return issue.keys.map((key) =>
        error(`unknown key "${key}"`, keyCure(key, issue.message.split(","), path), {
          path: [...path, key],
          onKey: true,
        }),
      );
    case "invalid_value": {
      const choices = issue.values.map(String);
      return problem(
        `${name} cannot be ${describe(issue.input)}`,
        suggest(typeof issue.values[0] === "string" ? String(issue.input) : "", choices),
      );
    }
    case "too_small":
      if (typeof issue.input === "number") return problem(`${name} is too small`, `Use ${issue.minimum} or more.`);
      return problem(
        `${name} is too short`,
        Array.isArray(issue.input) ? `List at least ${issue.minimum}.` : "Fill it in.",
      );
    case "too_big":
      return problem(
        `${name} is too ${typeof issue.input === "number" ? "large" : "long"}`,
        `Use ${issue.maximum} at most.`,
      );
    case "custom":
      return [error(issue.message, String(issue.params?.cure), { path, onKey: issue.params?.onKey === true })];
    default:
      return problem(`${name} is not valid`, issue.message);
  }
}

export function explainAll(issues: readonly Issue[], base: KeyPath): Problem[] {
  return issues.flatMap((issue) => explain(issue, base));
}
