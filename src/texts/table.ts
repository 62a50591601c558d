// String tables: what the readers give, and what they become.
import type { Place } from "../core/diagnostics.js";
import type { Style } from "../modules/module.js";
import type { Located } from "./line.js";

/** One text of one string. With no text, it only names the string or gives it a style. */
export interface TableCell {
  readonly key: string;
  /** Set where the key is a sentence. It takes the key's place if one file has that twice. */
  readonly longKey?: string;
  /** The key whose text serves in a language that lacks this one: a plural form that it does not need. */
  readonly standIn?: string;
  keyPlace(): Place;
  /** "" where the table has only one. */
  readonly language: string;
  /** It is not to be translated, whatever the language of its file. */
  readonly servesAll?: boolean;
  /** An empty text is meant to be so. In a file, it is a translation still to come. */
  readonly mayBeEmpty?: boolean;
  /** The heading of its column, if that is one of several. */
  readonly heading?: Located;
  readonly text?: Located;
  /** What it was translated from, where the file says. */
  readonly source?: Located;
  readonly style?: Style;
  stylePlace?(key: string): Place;
}

/** The keys of plural form `n`: `files`, `files 1`, `files 2`. */
export function formKeys(key: string, longKey: string, n: number): Pick<TableCell, "key" | "longKey" | "standIn"> {
  const named = (name: string, form: number): string => (form > 0 ? `${name} ${form}` : name);
  return { key: named(key, n), longKey: named(longKey, n), standIn: n > 0 ? named(key, n - 1) : undefined };
}

export interface Message {
  readonly name: string;
  /** Its part in a C name. */
  readonly symbol: string;
  readonly language: string;
  readonly text: Located;
  readonly source?: Located;
  readonly isPlural: boolean;
  readonly style: Style;
  stylePlace(key: string): Place;
}

export interface Table {
  /** Empty if there is only one. */
  readonly languages: readonly string[];
  /** Language by language, each with every string. */
  readonly messages: readonly Message[];
}
