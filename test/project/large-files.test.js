// Large outputs are cached and compared in pieces.
import test from "ava";
import fc from "fast-check";
import { pack, unpack } from "../../dist/project/cache/pack.js";
import { hasContents } from "../../dist/project/write/line-ends.js";
import { folder, put } from "../support/project.js";

test("the cache gives back arrays of every size and kind, each with its own bytes", (t) => {
  const array = fc
    .tuple(fc.constantFrom(Uint8Array, Buffer, Uint32Array), fc.constantFrom(0, 3, 65535, 65536, 70001), fc.nat())
    .map(([kind, length, seed]) => kind.from(new Uint32Array(length + 1).map((_, i) => seed + 7 * i)).subarray(1));
  const property = fc.property(fc.array(array, { maxLength: 5 }), fc.nat(7), (arrays, offset) => {
    const value = { files: new Map(arrays.entries()), again: arrays[0], after: "北" };
    const read = unpack(Buffer.concat([Buffer.alloc(offset), ...pack(value)]).subarray(offset));
    const same = (a, b) => a.constructor === b.constructor && a.length === b.length && a.every((n, i) => n === b[i]);
    return (
      read.after === "北" && read.again === read.files.get(0) && arrays.every((a, i) => same(a, read.files.get(i)))
    );
  });
  t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 40 }));
});

test("a large output is stale for any change, wherever it is, but for one of line ends", (t) => {
  const dir = folder({});
  const text = "0x00,0x\n".repeat(40000);
  const isCurrent = (present, ours = text, name = "a.h") => {
    put(dir, { [name]: present });
    return hasContents(`${dir}/${name}`, Buffer.from(ours));
  };
  t.true(isCurrent(text));
  t.false(isCurrent(""));
  t.false(isCurrent(`${text}\n`));
  t.false(isCurrent(`${text}\r`));
  t.false(hasContents(`${dir}/absent.h`, new Uint8Array()));
  for (const end of [8, 2 ** 16, 2 ** 17, 2 ** 17 + 8, 2 ** 18, text.length]) {
    const ending = (chars) => text.slice(0, end - 1) + chars + text.slice(end);
    t.true(isCurrent(ending("\r\n")));
    t.true(isCurrent(text, ending("\r\n")));
    t.false(isCurrent(ending("\r\n"), text, "a.bin"));
    t.false(isCurrent(ending("\r")));
    t.false(isCurrent(ending("!")));
    t.false(isCurrent(ending("\r\n").replace(/x\r?\n$/, "y\n")));
    t.is(isCurrent(text.slice(0, end)), end === text.length);
  }
});
