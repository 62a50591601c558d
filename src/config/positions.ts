import { locator, type KeyPath, type Position, type Place } from "../core/diagnostics.js";

/** By path: the offset and length of the key, then of the value. */
export type Spans = Map<string, readonly number[]>;

export interface SourceText {
  readonly file: string;
  readonly text: string;
  readonly spans: Spans;
}

export const spanKey = (path: KeyPath): string => path.join("\0");

/** Returns a function from a place that is given by its path to its position; a key that is absent gives its parent's. */
export function pathLocator({ file, text, spans }: SourceText): (place: Place) => Position {
  const locate = locator(file, text);
  return ({ path = [], onKey, needle }) => {
    for (let length = path.length; length > 0; length--) {
      const span = spans.get(spanKey(path.slice(0, length)));
      if (!span) continue;
      const [keyStart, keyLength, start, size] = span;
      const value = text.slice(start, start + size);
      if (needle && value.includes(needle)) return locate(start + value.indexOf(needle), needle.length);
      const isBlock = size === 0 || value.includes("\n");
      return onKey || isBlock || length < path.length ? locate(keyStart, keyLength) : locate(start, size);
    }
    return locate(0);
  };
}
