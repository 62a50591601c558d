// Tries a picture's threshold and dither, or a field's text.
import { fromArt } from "../../core/bitmap.js";
import { clamp, hex } from "../../core/bytes.js";
import { reasonOf } from "../../core/diagnostics.js";
import type { Trial, TrialResult } from "../../core/editing.js";
import { paint } from "../dom.js";
import { ask } from "./api.js";
import { diagnosticItem, element } from "./elements.js";

const DITHERS = ["none", "floyd-steinberg", "atkinson", "bayer"];

function showResult(area: HTMLElement, { views, glass, diagnostics, lines }: TrialResult): void {
  const canvases = views.map(() => element("canvas"));
  const figures = views.map(({ caption }, i) => {
    const frame = element("span", { className: "glass" }, canvases[i]);
    if (glass)
      frame.style.cssText = `--glass:#${hex(glass.background, 6)};--off:#${hex(glass.off, 6)};--on:#${hex(glass.on, 6)}`;
    return element("figure", {}, frame, element("figcaption", {}, caption));
  });
  const copy = element("button", { type: "button" }, "Copy");
  copy.onclick = async () => {
    await navigator.clipboard.writeText(lines);
    copy.textContent = "Copied";
  };
  area.replaceChildren(
    element("div", { className: "cards" }, ...figures),
    element("div", { className: "bar" }, element("pre", {}, lines), copy),
    ...diagnostics.map(diagnosticItem),
  );
  const pitchOf = (width: number): number => clamp(Math.floor(600 / width), 1, views.length > 2 ? 2 : 3);
  views.forEach(({ rows }, i) => paint(canvases[i], fromArt(rows), pitchOf(rows[0].length)));
}

export function trialForm(trial: Trial): HTMLElement {
  const { keys } = trial;
  const area = element("div", { className: "tried" });
  const text = element("input", {
    type: "text",
    value: "samples" in keys ? keys.samples : "",
    ariaLabel: `Text for ${trial.label}`,
  });
  const threshold = element("input", {
    type: "range",
    min: "1",
    max: "255",
    value: "threshold" in keys ? String(keys.threshold) : "",
  });
  const dither = element(
    "select",
    {},
    ...DITHERS.map((name) => element("option", { selected: "dither" in keys && keys.dither === name }, name)),
  );
  const controls =
    "samples" in keys
      ? [text]
      : [element("label", {}, "Threshold ", threshold), element("label", {}, "Dither ", dither)];
  let [isBusy, isStale] = [false, false];
  // A slider moves faster than a picture is built, so only its last place is asked for.
  async function run(): Promise<void> {
    isStale = true;
    if (isBusy) return;
    for (isBusy = true; isStale;) {
      isStale = false;
      const now =
        "samples" in keys ? { samples: text.value } : { threshold: Number(threshold.value), dither: dither.value };
      await ask<TrialResult>("/trial", { ...trial, keys: now }).then(
        (result) => showResult(area, result),
        (caught: unknown) => area.replaceChildren(element("p", { className: "warn" }, reasonOf(caught))),
      );
    }
    isBusy = false;
  }
  const form = element(
    "details",
    { className: "trial", oninput: run },
    element("summary", {}, `Try the ${"samples" in keys ? "field" : "picture"} ${trial.label}`),
    element("div", { className: "bar" }, ...controls),
    area,
  );
  form.ontoggle = () => form.open && run();
  return form;
}
