// What a dot's eight neighbours say about it. In a neighbourhood, bit 0 is north and the rest follow clockwise.

export const NEIGHBOURS = new Uint8Array(256).map((_, around) => around.toString(2).replaceAll("0", "").length);

/** 1 if the dot can be set or cleared without joining, parting, opening or closing anything (Yokoi's number is 1). */
export const IS_SIMPLE = new Uint8Array(256).map((_, around) => {
  const paper = (bit: number): number => 1 - ((around >> (bit & 7)) & 1);
  return Number([0, 2, 4, 6].reduce((sum, bit) => sum + paper(bit) * (1 - paper(bit + 1) * paper(bit + 2)), 0) === 1);
});

/** `dots` holds 0 or 1, and `at` is not on its rim. */
export function neighbourhood(dots: Uint8Array, at: number, width: number): number {
  const above = at - width,
    below = at + width;
  return (
    dots[above] |
    (dots[above + 1] << 1) |
    (dots[at + 1] << 2) |
    (dots[below + 1] << 3) |
    (dots[below] << 4) |
    (dots[below - 1] << 5) |
    (dots[at - 1] << 6) |
    (dots[above - 1] << 7)
  );
}

/** Within 4% of the true length, and exact on every machine, which Math.hypot is not. */
export function lengthOf(dx: number, dy: number): number {
  const a = Math.abs(dx),
    b = Math.abs(dy);
  return 0.96 * Math.max(a, b) + 0.4 * Math.min(a, b);
}
