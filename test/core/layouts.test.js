import test from "ava";
import fc from "fast-check";
import { fromArt, generate, toArt } from "../../dist/core/bitmap.js";
import { ORDERS, pack, unpack } from "../../dist/core/layouts.js";
import { BEI, BEI_QUADRANTS, BEI_ROWS } from "../support/fonts.js";
import { hex } from "../support/project.js";

test("the datasheet's 北 in rows and in quadrants", (t) => {
  t.is(hex(pack(fromArt(BEI), { order: "rows" })).replaceAll(" ", ""), BEI_ROWS.replaceAll(" ", ""));
  t.is(hex(pack(fromArt(BEI), { order: "quadrants" })), BEI_QUADRANTS);
});

test("each layout's byte and bit order", (t) => {
  const corner = generate(2, 9, (x, y) => (x === 0 && y === 0) || (x === 1 && y >= 7));
  t.is(hex(pack(corner, { order: "pages" })), "01 80 00 01");
  t.is(hex(pack(corner, { order: "columns" })), "01 00 80 01");
  t.is(hex(pack(corner, { order: "pages", bits: "msb" })), "80 01 00 80");
  t.is(hex(pack(fromArt(["##.......#"]), { order: "rows", bits: "lsb" })), "03 02");
});

test("any bitmap survives any layout, and sets no padding bit", (t) => {
  const side = fc.integer({ min: 1, max: 30 });
  const layouts = fc.record({
    order: fc.constantFrom(...ORDERS),
    bits: fc.constantFrom("msb", "lsb"),
    dotsPerByte: fc.constantFrom(6, 8),
  });
  const property = fc.property(side, side, fc.func(fc.boolean()), layouts, (width, height, dots, layout) => {
    const bitmap = generate(width, height, dots);
    const bytes = pack(bitmap, layout);
    const ones = [...bytes]
      .map((byte) => byte.toString(2))
      .join("")
      .replaceAll("0", "").length;
    return (
      toArt(unpack(bytes, bitmap, layout)).join() === toArt(bitmap).join() &&
      ones === bitmap.dots.filter(Boolean).length
    );
  });
  t.notThrows(() => fc.assert(property, { seed: 1 }));
});
