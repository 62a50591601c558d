import test from "ava";
import { checksum } from "glyphrom";

test("the published check values for 123456789", (t) => {
  const values = ["sum24", "sum16", "sum32", "crc16-ccitt", "crc32"].map((algorithm) =>
    checksum(Buffer.from("123456789"), algorithm),
  );
  t.deepEqual(values, ["0001DD", "01DD", "000001DD", "29B1", "CBF43926"]);
});

test("sums wrap at their width", (t) => {
  t.is(checksum(Buffer.alloc(0x10000, 0xff)), "FF0000");
  t.is(checksum(Buffer.alloc(0x80000, 0xff)), "F80000");
  t.is(checksum(Buffer.alloc(0x2000000, 0xff), "sum32"), "FE000000");
});
