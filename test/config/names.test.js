import test from "ava";
import { compile } from "glyphrom";

const named = (name, formats = ["h"]) =>
  compile({ formats, assets: { [name]: { type: "image", text: "1" } } }, { strict: true });

test("a name that hides a system's header gets a note, if it has a header", async (t) => {
  for (const [name, header] of Object.entries({
    strings: "<strings.h> of POSIX when",
    time: "<time.h> of C when",
    math: "<math.h> of C when",
    alloca: "<alloca.h> of avr-libc when",
    SPI: "<SPI.h> of Arduino when",
    print: "<Print.h> of Arduino on Windows and macOS",
  })) {
    const { ok, diagnostics } = await named(name);
    t.deepEqual([ok, diagnostics.map((each) => each.severity)], [true, ["note"]], name);
    t.true(diagnostics[0].message.includes(`${name}.h hides ${header}`), diagnostics[0].message);
  }
  t.deepEqual((await named("time", ["bin"])).diagnostics, []);
  t.deepEqual((await named("times")).diagnostics, []);
});

test("a name that cannot work is refused", async (t) => {
  for (const name of ["stdint", "StdDef", "inttypes", "features", "glyphrom-x", "com1", "int8", "size"])
    t.regex((await named(name)).diagnostics[0].message, /a name that C, Windows or glyphrom uses/, name);
});
