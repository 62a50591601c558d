// The lists of glyphs that deserve a look, and the way through them.
import { WORK_LISTS, type GlyphName, type LiveState } from "../../core/editing.js";
import { byId, describeCodePoint, element, refill } from "./elements.js";

const LIST_NAMES = { missing: "Missing", clipped: "Clipped", twins: "Twins", worst: "Worst fitted" };
const CHIPS = { most: 40, behind: 2 };

export interface WorkList {
  show(lists: LiveState["lists"]): void;
  /** The glyph that is open, if any. */
  mark(name?: GlyphName): void;
  walk(by: 1 | -1): void;
}

export function startWorkList(open: (name: GlyphName) => void): WorkList {
  const choice = byId<HTMLSelectElement>("list");
  let lists: LiveState["lists"] | undefined;
  let now: GlyphName | undefined;
  /** Of the last glyph of this list that was open. */
  let place = 0;
  const items = (): LiveState["lists"]["worst"] => lists?.[choice.value as keyof LiveState["lists"]] ?? [];
  const indexOfOpen = (): number =>
    items().findIndex(({ asset, codePoint }) => asset === now?.asset && codePoint === now.codePoint);

  function showChips(): void {
    const at = indexOfOpen();
    if (at >= 0) place = at;
    const first = Math.max(0, place - CHIPS.behind);
    const chips = items()
      .slice(first, first + CHIPS.most)
      .map((item, i) => {
        const title = `${describeCodePoint(item.codePoint)} in ${item.asset}${item.isUsed ? ", used by your texts" : ""}`;
        // Previous and Next lead the keyboard to each of them.
        const looks = { className: item.isUsed ? "used" : "", ariaCurrent: String(first + i === at), tabIndex: -1 };
        return element(
          "button",
          { type: "button", ...looks, title, ariaLabel: title, onclick: () => open(item) },
          describeCodePoint(item.codePoint).split(" ")[0],
        );
      });
    byId("chips").replaceChildren(...chips);
    for (const id of ["previous", "next"]) byId<HTMLButtonElement>(id).disabled = items().length === 0;
  }

  /** A glyph that was mended has left its list, and the one after it has taken its place. */
  function walk(by: 1 | -1): void {
    const [list, at] = [items(), indexOfOpen()];
    const next = at >= 0 ? at + by : by > 0 ? place : place - 1;
    if (list.length > 0) open(list[(next + list.length) % list.length]);
  }

  choice.onchange = () => {
    place = 0;
    showChips();
  };
  byId("previous").onclick = () => walk(-1);
  byId("next").onclick = () => walk(1);
  return {
    walk,
    show(next) {
      lists = next;
      const options = WORK_LISTS.map((list) => [list, `${LIST_NAMES[list]} (${next[list].length})`] as const);
      refill(choice, options, WORK_LISTS.find((list) => next[list].length > 0) ?? "missing");
      showChips();
    },
    mark(name) {
      now = name;
      showChips();
    },
  };
}
