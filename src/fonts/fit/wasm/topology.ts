// What a dot's eight neighbours say about it. In a neighbourhood, bit 0 is north and the rest follow clockwise.

const SIDES = 0b01010101;

/** Whether the dot can be set or cleared without joining, parting, opening or closing anything: Yokoi's number is 1. */
export function isSimple(around: i32): bool {
  const twice = around | (around << 8);
  // A group of neighbours starts after each side that is paper and has ink in the next two places.
  return popcnt(SIDES & ~around & ((twice >> 1) | (twice >> 2))) === 1;
}

/** `dots` holds 0 or 1, and `at` is not on its rim. */
export function neighbourhood(dots: StaticArray<u8>, at: i32, width: i32): i32 {
  const above = at - width;
  const below = at + width;
  return (
    i32(dots[above]) |
    (i32(dots[above + 1]) << 1) |
    (i32(dots[at + 1]) << 2) |
    (i32(dots[below + 1]) << 3) |
    (i32(dots[below]) << 4) |
    (i32(dots[below - 1]) << 5) |
    (i32(dots[at - 1]) << 6) |
    (i32(dots[above - 1]) << 7)
  );
}
