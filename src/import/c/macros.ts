// The preprocessor, as far as one file goes: macros, and the conditions that can be told.
import { fail, problemsOf, warning, type Report } from "../../core/diagnostics.js";
import { LIMITS } from "../../core/limits.js";
import { evaluate, numberOf } from "./expression.js";
import { MOST_TOKENS, tokenize, type Locate, type Token } from "./tokens.js";

interface Macro {
  readonly parameters?: readonly string[];
  readonly body: readonly Token[];
}

export interface Preprocessed {
  readonly tokens: readonly Token[];
  /** The macros that are plain numbers. */
  readonly numbers: ReadonlyMap<string, number>;
}

/** The arguments of a call whose ( is at `start`, and the index after its ). */
function argumentsAt(tokens: readonly Token[], start: number): { list: Token[][]; end: number } | undefined {
  const list: Token[][] = [[]];
  for (let at = start + 1, depth = 0; at < tokens.length; at++) {
    const { text, kind } = tokens[at];
    if (depth === 0 && text === ")") return { list, end: at + 1 };
    depth += Number(text === "(") - Number(text === ")");
    if (depth === 0 && text === ",") list.push([]);
    else if (kind !== "comment") list[list.length - 1].push(tokens[at]);
  }
  return undefined;
}

function substitute(
  { parameters = [], body }: Macro,
  list: readonly Token[][],
  expand: (tokens: readonly Token[]) => Token[],
): Token[] {
  const result: Token[] = [];
  body.forEach((token, i) => {
    if (token.text === "##") return;
    const [given, isJoined] = [list[parameters.indexOf(token.text)], body[i - 1]?.text === "##"];
    const parts = !given ? [token] : isJoined || body[i + 1]?.text === "##" ? [...given] : expand(given);
    const last = isJoined ? result.pop() : undefined;
    if (last) result.push({ ...last, text: last.text + (parts.shift()?.text ?? "") });
    for (const part of parts) result.push(part);
  });
  return result;
}

/**
 * A condition on a name that this file does not define cannot be told. Around whole arrays, all its branches are read.
 * Inside one, the name counts as not defined, with a warning.
 */
export function preprocess(source: readonly Token[], locate: Locate, report: Report): Preprocessed {
  const macros = new Map<string, Macro>();
  let budget = MOST_TOKENS;
  function expand(tokens: readonly Token[], open: readonly string[] = []): Token[] {
    const result: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const macro = token.kind === "word" && !open.includes(token.text) ? macros.get(token.text) : undefined;
      const call = macro?.parameters && tokens[at + 1]?.text === "(" ? argumentsAt(tokens, at + 1) : undefined;
      if (!macro || (macro.parameters && !call)) {
        if (macro && tokens[at + 1]?.text === "(")
          fail("this macro's ) is missing", "The file may be cut short.", locate(token.offset, token.text.length));
        result.push(token);
        continue;
      }
      budget -= macro.body.length + (call ? call.end - at : 1);
      if (budget < 0 || open.length > 2 * LIMITS.nesting)
        fail(
          "this macro grows too large",
          "Run the file through your compiler's preprocessor, and import that.",
          locate(token.offset, token.text.length),
        );
      const body = substitute(macro, call?.list ?? [], (given) => expand(given, [...open, ""]));
      budget -= body.length;
      for (const each of expand(
        body.map((part) => ({ ...part, offset: token.offset })),
        [...open, token.text],
      ))
        result.push(each);
      at = (call?.end ?? at + 1) - 1;
    }
    return result;
  }

  const orZero = (tokens: Token[], near: Token): Token[] =>
    tokens.length > 0 ? tokens : [{ ...near, kind: "number", text: "0" }];

  /** `unknown` is the first name that it could not tell. */
  function condition(words: readonly Token[]): { holds: boolean; unknown?: string } {
    let unknown: string | undefined;
    const plain = words.flatMap((token, i): Token[] => {
      const isAsked =
        words[i - 1]?.text === "defined" || (words[i - 1]?.text === "(" && words[i - 2]?.text === "defined");
      if (token.text === "defined") return [];
      if (!isAsked || token.kind !== "word") return [token];
      if (!macros.has(token.text)) unknown ??= token.text;
      return [{ ...token, kind: "number", text: macros.has(token.text) ? "1" : "0" }];
    });
    try {
      const holds =
        plain.length > 0 &&
        evaluate(orZero(expand(plain), plain[0]), locate, ({ text }) => ((unknown ??= text), 0)) !== 0;
      return { holds, unknown };
    } catch (caught) {
      problemsOf(caught);
      return { holds: false, unknown: unknown ?? words[0].text };
    }
  }

  const tokens: Token[] = [];
  const branches: { isRead: boolean; isSettled: boolean }[] = [];
  let [pending, depth, skipping] = [[] as Token[], 0, 0];
  function flush(): void {
    for (const token of expand(pending)) tokens.push(token);
    pending = [];
  }
  for (const token of source) {
    if (token.kind !== "directive") {
      if (skipping > 0) continue;
      pending.push(token);
      // `extern "C" {` and namespaces hold whole arrays too, so only the braces of a value count.
      if (
        token.text === "{" &&
        (depth > 0 || pending.findLast((each) => each !== token && each.kind !== "comment")?.text === "=")
      )
        depth++;
      else if (token.text === "}" && depth > 0) depth--;
      continue;
    }
    const [{ text: command = "" } = {}, ...words] = tokenize(token.text.slice(1), locate, token.offset + 1);
    if (command === "define" || command === "undef") flush();
    if (command.startsWith("if")) branches.push({ isRead: true, isSettled: skipping > 0 });
    const branch = branches.at(-1);
    if (branch && /^(if|elif|else|endif)/.test(command)) {
      const asked = command.endsWith("def") && words[0] ? [{ ...words[0], text: "defined" }, words[0]] : words;
      const { holds, unknown } =
        branch.isSettled || command === "else" || command === "endif"
          ? { holds: true, unknown: undefined }
          : condition(asked);
      const isTrue = holds !== command.endsWith("ndef");
      if (unknown && depth > 0)
        report(
          warning(
            `${unknown} is taken as not defined`,
            "If your build defines it, add its #define to a copy of this file.",
            locate(token.offset, token.text.length),
          ),
        );
      const isOpen = unknown !== undefined && depth === 0;
      const isRead = command === "endif" || (!branch.isSettled && (isTrue || isOpen));
      skipping += Number(branch.isRead) - Number(isRead);
      Object.assign(branch, { isRead, isSettled: branch.isSettled || (isTrue && !isOpen) });
      if (command === "endif") branches.pop();
    } else if (skipping > 0 || words.length === 0) continue;
    else if (command === "undef") macros.delete(words[0].text);
    else if (command === "include" && depth > 0) pending.push(token);
    else if (command === "define") {
      const [name, after] = words;
      const call =
        after?.text === "(" && after.offset === name.offset + name.text.length ? argumentsAt(words, 1) : undefined;
      macros.set(name.text, {
        parameters: call?.list.map((each) => each[0]?.text ?? ""),
        body: words.slice(call?.end ?? 1),
      });
    }
  }
  flush();
  const numbers = [...macros].flatMap(([name, { parameters, body }]) => {
    const [only, ...more] = body.filter(({ text }) => text !== "(" && text !== ")");
    return !parameters && only && more.length === 0 && numberOf(only) >= 0 ? [[name, numberOf(only)] as const] : [];
  });
  return { tokens, numbers: new Map(numbers) };
}
