import { distance } from "fastest-levenshtein";
import { listSome } from "./diagnostics.js";

/** The cure for an unknown name: the nearest known one, or else the choices. */
export function suggest(word: string, known: readonly string[], otherwise?: string): string {
  const typed = word.toLowerCase().slice(0, 64);
  const ranked = known
    .map((name) => ({ name, cost: distance(typed, name.toLowerCase()) }))
    .sort((a, b) => a.cost - b.cost);
  if (ranked.length > 0 && ranked[0].cost <= Math.max(2, typed.length / 4) && ranked[0].cost < typed.length) {
    return `Did you mean "${ranked[0].name}"?`;
  }
  return (
    otherwise ?? (known.length > 0 ? `Use one of: ${listSome(known, String, 24)}.` : "There is none to choose from.")
  );
}
