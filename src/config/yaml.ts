// YAML to plain values, with the place of every key and value.
import {
  Composer,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  Parser,
  visit,
  type Alias,
  type CST,
  type Document,
  type Node,
  type Scalar,
  type YAMLMap,
} from "yaml";
import {
  error,
  fail,
  formatCount,
  InputError,
  locator,
  warning,
  type KeyPath,
  type Position,
  type Problem,
} from "../core/diagnostics.js";
import { LIMITS } from "../core/limits.js";
import { spanKey, type Spans } from "./positions.js";

export interface Parsed {
  readonly value: unknown;
  readonly spans: Spans;
  readonly problems: readonly Problem[];
}

const CURES: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BAD_DQ_ESCAPE: "Between double quotes a backslash starts an escape: use single quotes, or / in a path.",
};
const GENERAL_CURE = "Check the indentation and brackets here, and quote text that has `:`, `#`, `,` or brackets.";

/** Whether the value at a path is text, to be taken as typed: `935283`, `91E430` and `1.50` are then no numbers. */
export type IsText = (path: KeyPath, typed: string) => boolean;

function tooDeep(at: Position): never {
  fail(
    `this is nested more than ${LIMITS.nesting} levels deep`,
    "Flatten it, and check that no alias refers to itself.",
    at,
  );
}

/** The library composes by recursion, and running out of stack there can abort Node. So depth is checked before that. */
function readDocument(text: string, locate: ReturnType<typeof locator>): Document {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > 2 * LIMITS.nesting) tooDeep(locate(parser.offset));
  }
  const composer = new Composer({ uniqueKeys: false, prettyErrors: false, schema: "core", merge: false });
  const [document, second] = composer.compose([...tokens, ...parser.end()], true, text.length);
  if (second) fail("a second document starts here", "Take out the `---` line.", locate(second.range[0]));
  return document;
}

export function parseYaml(file: string, text: string, isText: IsText): Parsed {
  const locate = locator(file, text);
  const document = readDocument(text, locate);
  const faults = [...document.errors, ...document.warnings].slice(0, 20);
  if (faults.length > 0) {
    throw new InputError(
      faults.map(({ code, message, pos }) =>
        error(message.split("\n")[0], CURES[code] ?? GENERAL_CURE, locate(pos[0], pos[1] - pos[0])),
      ),
    );
  }
  const spans: Spans = new Map();
  const problems: Problem[] = [];
  const spanOf = (node: unknown): [number, number] => {
    const [start, end] = (node as Node | null)?.range ?? [0, 0];
    return [start, end - start];
  };
  const at = (node: unknown): Position => locate(...spanOf(node));

  // The library resolves each alias with a walk over the whole document; one walk serves them all.
  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  let aliasNodes = 0;

  function scalar(node: Scalar, path: KeyPath): unknown {
    const typed = node.type === "PLAIN" ? (node.source ?? "") : "";
    if (typed === "") return node.value;
    if (isText(path, typed)) {
      if (/^\S/.test(node.comment ?? ""))
        problems.push(
          warning("a `#` after a space starts a comment, so the text ends here", "Put the text in quotes.", at(node)),
        );
      return typed;
    }
    if (typeof node.value === "number" && /^0\d|^\d+e\d+$/i.test(typed)) {
      problems.push(
        error(`${typed} could be decimal or hex`, `Write 0x${typed} for hex, or plain decimal digits.`, at(node)),
      );
    }
    return node.value;
  }

  function mapping(node: YAMLMap, path: KeyPath, viaAlias: boolean): Record<string, unknown> {
    const own = new Map<string, unknown>();
    const merged: object[] = [];
    for (const { key, value } of node.items) {
      if (!isScalar(key)) fail("a key must be plain text", GENERAL_CURE, at(key ?? node));
      const name = key.source ?? String(key.value);
      if (name === "<<")
        merged.unshift(
          ...(isSeq(value) ? value.items : [value]).map((item) => Object(convert(item, path, viaAlias))).reverse(),
        );
      else if (own.has(name) || name === "__proto__")
        problems.push(error(`the key "${name}" is already taken`, "Remove or rename it.", at(key)));
      else {
        own.set(name, convert(value, [...path, name], viaAlias));
        spans.set(spanKey([...path, name]), [...spanOf(key), ...spanOf(value ?? key)]);
      }
    }
    return Object.fromEntries([...merged.flatMap((each) => Object.entries(each)), ...own]);
  }

  let depth = 0;
  function convert(node: unknown, path: KeyPath, viaAlias: boolean): unknown {
    if (depth > LIMITS.nesting) tooDeep(at(node));
    if (viaAlias && ++aliasNodes > LIMITS.yamlAliasNodes) {
      fail(
        `the aliases expand to more than ${formatCount(LIMITS.yamlAliasNodes)} values`,
        "Use fewer aliases of aliases.",
        at(node),
      );
    }
    depth++;
    let value: unknown = null;
    if (isAlias(node))
      value = convert(
        targets.get(node) ??
          fail(`no anchor &${node.source} stands above this`, "Quote text that starts with `*`.", at(node)),
        path,
        true,
      );
    else if (isScalar(node)) value = scalar(node, path);
    else if (isMap(node)) value = mapping(node, path, viaAlias);
    else if (isSeq(node)) {
      value = node.items.map((item, i) => {
        spans.set(spanKey([...path, i]), [...spanOf(item), ...spanOf(item)]);
        return convert(item, [...path, i], viaAlias);
      });
    }
    depth--;
    return value;
  }

  return { value: convert(document.contents, [], false), spans, problems };
}
