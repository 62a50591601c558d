// The controls that several controllers have, so that each has the same name and meaning on all.
import type { Control, Pattern } from "../core/pattern.js";

const ON = { name: "on" };

export const power = (writes: Pattern): Control => ({
  name: "power",
  about: "Switches the glass on or off. What it showed is kept.",
  parameters: [ON],
  writes,
});

export const standby = (writes: Pattern): Control => ({
  name: "standby",
  about: "Switches the glass off and saves the most current, until power is switched on.",
  parameters: [],
  writes,
});

export const contrastLevel = (least: number, most: number, writes: Pattern): Control => ({
  name: "contrast",
  about: `Sets the contrast, from ${least} to ${most}.`,
  parameters: [{ name: "level", least, most }],
  writes,
});

export const inverse = (writes: Pattern, about = "Swaps dark and light on the whole glass."): Control => ({
  name: "invert",
  about,
  parameters: [ON],
  writes,
});

export const scroll = (ramRows: number, writes: Pattern): Control => ({
  name: "scroll",
  about: `Puts this one of the RAM's ${ramRows} rows at the top of the glass. The rows above it come round at the end.`,
  parameters: [{ name: "line", most: ramRows - 1 }],
  writes,
});

export const cursor = (writes: Pattern): Control => ({
  name: "cursor",
  about: "Moves the cursor to a half-width cell, and shows or hides it.",
  parameters: [ON],
  isAtCell: true,
  writes,
});
