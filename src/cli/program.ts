// The commands and their flags. Each command's code is loaded only when it runs.
import { Command, CommanderError, Option } from "commander";
import { createRequire } from "node:module";
import { ALGORITHMS } from "../core/checksum.js";
import { ORDERS } from "../core/layouts.js";
import { ENDINGS } from "../emit/formats.js";
import * as flag from "./flags.js";
import { addKeyFlags } from "./key-flags.js";

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  glyphrom ${line}`).join("\n")}`;

function withLayout(command: Command, usual = " (default: rows)"): Command {
  return command
    .addOption(new Option("--layout <order>", `the order of the bytes${usual}`).choices(ORDERS))
    .addOption(new Option("--bits <end>", "which end of a byte holds its first dot").choices(["msb", "lsb"]));
}

function withModule(command: Command): Command {
  return command
    .addOption(new Option("--module <name>", "such as st7920-128x64").conflicts(["layout", "bits", "charset"]))
    .addOption(new Option("--font-width <dots>", "T6963C: dots in a byte").choices(["6", "8"]));
}

function withForeign(command: Command): Command {
  return withModule(withLayout(command))
    .option("--charset <name>", "a foreign font's charset")
    .option("--cell <WxH>", "and its cell", flag.size)
    .option("--size <WxH>", "a foreign picture's size, with no module", flag.size)
    .option("--at <offset>", "where it starts in a foreign file", flag.amount);
}

function withOutput(command: Command): Command {
  return command
    .requiredOption("-o, --output <file>", ENDINGS.join(", "), flag.endingIn(...ENDINGS))
    .option("--name <name>", "the prefix of the C names (default: the file's name)");
}

const withLayoutAndOutput = (command: Command): Command =>
  withOutput(withLayout(command)).option("--invert", "swap dark and light");

function addProjectCommands(program: Command, onFailure: () => void): void {
  program
    .command("build")
    .description("compile a project")
    .argument("[config]", "the project's config, or its folder", flag.config, "glyphrom.yaml")
    .option("--out <dir>", "the output folder, in place of the config's")
    .addOption(new Option("--check", "write nothing; fail if an output is stale or missing").conflicts(["depfile"]))
    .addOption(
      new Option("--candidate <dir>", "build into this folder for review, even if `expect` does not match").conflicts([
        "check",
        "depfile",
      ]),
    )
    .option("--watch", "build again whenever an input changes")
    .option("--depfile <file>", "write the inputs as a rule for Make or Ninja")
    .option("--no-cache", "neither read nor write the cache")
    .option("--json", "print the result and the diagnostics as JSON")
    .option("--strict", "fail on warnings")
    .option("--threads <count>", "threads for a large font (default: 2)", flag.threads)
    .addHelpText(
      "after",
      examples(
        "build",
        "build --watch",
        "build --check --strict",
        "build --candidate review",
        "build lcd.yaml --out build/lcd --depfile build/lcd.d",
      ),
    )
    .action(
      async (config, flags) => void ((await (await import("./build.js")).buildCommand(config, flags)) || onFailure()),
    );

  program
    .command("edit")
    .description("serve the report on this machine, rebuild as files change, and edit glyphs by clicking")
    .argument("[config]", "the project's config, or its folder", flag.config, "glyphrom.yaml")
    .option("--port <number>", "the port on 127.0.0.1 (default: any that is free)", flag.port)
    .option("--no-open", "do not open a browser")
    .addHelpText("after", examples("edit", "edit lcd.yaml --port 8080 --no-open"))
    .action(async (config, flags) => (await import("./edit.js")).editCommand(config, { port: 0, ...flags }));

  program
    .command("init")
    .description("start a working project; nothing is overwritten")
    .argument("[dir]", "where", ".")
    .option("--module <name>", "the display", "st7920-128x64")
    .addHelpText("after", examples("init --module t6963c-240x128"))
    .action(async (folder, flags) => (await import("./init.js")).initCommand(folder, flags));

  const repeated = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];
  withLayout(program.command("import"), "")
    .description("turn old C arrays, or a ROM dump, into a project that builds the same bytes")
    .argument("<file>", "C source, a binary dump, or a HEX file")
    .option("--out <dir>", "where the project goes; nothing is overwritten", ".")
    .option("--array <name>", "take only this array; may be repeated", repeated)
    .option("--pick <name=number>", "choose among the candidates that it has shown; may be repeated", repeated)
    .addOption(new Option("--cell <WxH>", "they are glyphs of this size").argParser(flag.size).conflicts("size"))
    .option("--size <WxH>", "they are pictures of this size", flag.size)
    .addOption(
      new Option("--module <name>", "they are one frame in this module's order").conflicts([
        "cell",
        "size",
        "layout",
        "bits",
        "chars",
        "charset",
        "invert",
      ]),
    )
    .option("--invert", "a set bit is paper")
    .option("--no-invert", "a set bit is a dark dot")
    .option(
      "--chars <chars>",
      "the glyphs' characters in order, typed or as a range like 0-9; may be repeated",
      repeated,
    )
    .option("--charset <name>", "or the charset whose slots they are")
    .option("--encoding <name>", "of the source file: gbk, big5, utf-8, ...")
    .option("--at <address>", "in a dump: take only the bytes from here", flag.amount)
    .option("--length <bytes>", "and this many", flag.amount)
    .addHelpText(
      "after",
      examples(
        "import oledfont.h --out lcd",
        "import logo.c --size 128x64 --layout pages",
        "import flash.bin --out lcd",
      ),
    )
    .action(async (file, flags) => (await import("./import.js")).importCommand(file, flags));

  program
    .command("list")
    .description("list the modules and charsets")
    .action(async () => (await import("./list.js")).listCommand());
}

function addSingleCommands(program: Command): void {
  const font = withLayoutAndOutput(program.command("font"))
    .description("make one glyph ROM, with no config")
    .argument("[file]", "a font (default: the built-in one)")
    .requiredOption("--charset <name>", "such as big5 or cp437")
    .option("--cell <WxH>", "in place of the charset's own", flag.size)
    .option("--text <text>", "keep only these characters")
    .option("--face <face>", "a face of a collection, by index or name")
    .option("--size <pixels>", "pixels per em (default: the largest that fits)", flag.count)
    .option("--weight <weight>", "for a variable font", flag.count)
    .option("--render <how>", "auto, strike, hinted, autohint or fit")
    .option("--encoding <name>", "for a font that is not in Unicode")
    .addHelpText(
      "after",
      examples("font --charset big5 -o big5.bin", "font DejaVuSansMono.ttf --charset cp866 --layout pages -o cp866.h"),
    );
  const fontKeys = addKeyFlags(font, "font", {
    asset: ["charset", "cell", "layout", "bits", "invert"],
    source: ["face", "size", "weight", "render", "encoding"],
    subset: ["text"],
  });
  font.action(async (file, flags) => (await import("./single.js")).fontCommand("font", file, flags, fontKeys(flags)));

  const typeface = withOutput(program.command("typeface"))
    .description("make one typeface, with no config")
    .argument("[file]", "a font (default: the built-in one)")
    .option("--text <text>", "the characters to hold (default: ASCII)")
    .option("--no-kerning", "leave out the font's kerning")
    .addHelpText(
      "after",
      examples(
        "typeface NotoSansTC.otf --text 溫度 --ranges ascii -o ui.h",
        "typeface --charset big5 --compress -o all.bin",
      ),
    );
  const typefaceKeys = addKeyFlags(typeface, "typeface", { asset: ["kerning"], subset: ["text"] });
  typeface.action(async (file, flags) =>
    (await import("./single.js")).fontCommand("typeface", file, flags, typefaceKeys(flags)),
  );

  const image = withModule(withLayoutAndOutput(program.command("image")))
    .description("convert one picture, with no config")
    .argument("[file]", "a picture; or give --text")
    .option("--font <file>", "the font of --text (default: the built-in one)")
    .option("--size <WxH>", "the box to fit into", flag.size)
    .option("--fit <how>", "auto, contain, cover, stretch or none")
    .option("--align <where>", "center, left, top-right, ...")
    .option("--threshold <luma>", "luma under this is dark (default: 128)", flag.count)
    .option("--dither <how>", "floyd-steinberg, atkinson or bayer")
    .option("--rotate <degrees>", "90, 180 or 270, clockwise", flag.count)
    .option("--flip <axis>", "horizontal, vertical or both")
    .option("--frame <number>", "one frame of an animation, from 0", flag.count)
    .addHelpText(
      "after",
      examples("image logo.png --module st7920-128x64 -o logo.h", "image arrow.bmp --layout pages -o arrow.bin"),
    );
  const imageKeys = addKeyFlags(image, "image", {
    asset: ["layout", "bits", "invert", "size", "fit", "align", "threshold", "dither", "rotate", "flip", "frame"],
  });
  image.action(async (file, flags) => {
    if ((file ?? flags.text) === undefined) image.error("error: missing required argument 'file'");
    await (await import("./single.js")).imageCommand(file, flags, imageKeys(flags));
  });
}

function addLookingCommands(program: Command): void {
  withForeign(program.command("show"))
    .description("draw a built or foreign binary")
    .argument("<file>")
    .option("--length <bytes>", "how much of a foreign file, from --at", flag.amount)
    .option("--trace", "the file is a recorded bus, with `chip kind value` on each line; needs --module")
    .option("--asset <name>", "one asset of a chip image")
    .option("--text <text>", "set a line in the ROM's glyphs")
    .addOption(
      new Option("--glyph <chars>", "print .glyphs art for characters, U+XXXX or a 0x code").conflicts([
        "text",
        "output",
      ]),
    )
    .option("--from <code>", "the first glyph to draw, in hex", flag.code)
    .option("--count <glyphs>", "how many to draw", flag.count, 128)
    .option("-o, --output <file>", "write a PNG in place of drawing in the terminal", flag.endingIn(".png"))
    .addHelpText(
      "after",
      examples(
        "show out/splash.bin",
        "show out/big5.bin --text 溫度",
        "show out/big5.bin --glyph 北 >> fonts/fixes.glyphs",
        "show bus.txt --trace --module st7920-128x64",
        "show HZK16 --charset gb2312 --layout rows -o sheet.png",
      ),
    )
    .action(async (file, flags) => (await import("./show.js")).showCommand(file, flags));

  withForeign(program.command("diff"))
    .description("compare two output folders, or two binaries")
    .argument("<old>")
    .argument("<new>")
    .option("--markdown", "write it as a revision record")
    .option("--limit <count>", "how many changes of an asset to draw; all are named", flag.count, 50)
    .addHelpText(
      "after",
      examples(
        "diff release/1.2 out",
        "diff release/1.2 out --markdown > revision-1.3.md",
        "diff dump.bin out/flash.bin",
        "diff HZK16.old HZK16 --charset gb2312",
      ),
    )
    .action(async (old, next, flags) => (await import("./diff.js")).diffCommand(old, next, flags));

  program
    .command("checksum")
    .description("print the checksum of a binary, HEX, S-record, TI-TXT, UF2 or ELF file")
    .argument("<file>")
    .option("--size <bytes>", "the chip's size; unused space counts as fill", flag.amount)
    .option("--origin <address>", "the address of the chip's first byte", flag.amount)
    .option("--fill <byte>", "the byte in unused space (default: 0xFF)", flag.byte)
    .addOption(new Option("--algorithm <name>", "(default: sum24)").choices(ALGORITHMS))
    .option("--store <address>", "where the chip holds its own checksum, which is left out", flag.amount)
    .option("--exclude <first-last>", "a range to leave out; may be repeated", flag.spans)
    .option("--expect <hex>", "fail on any other value", flag.typedChecksum)
    .addHelpText("after", examples("checksum out/flash.hex", "checksum firmware.hex --size 64K --expect 91B43A"))
    .action(async (file, flags) => (await import("./checksum.js")).checksumCommand(file, flags));
}

/** Returns the exit status: 0 done, 1 a failed build, 2 wrong usage. Other bad input is thrown. */
export async function runProgram(argv: readonly string[]): Promise<number> {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  let status = 0;
  const program = new Command("glyphrom")
    .description(
      "Compiles fonts, pictures and text into the bytes that dot-matrix LCD modules and their font ROMs take.",
    )
    .version(version)
    .showHelpAfterError("Add --help for the usage.")
    .addHelpText(
      "after",
      examples(
        "init --module st7920-128x64",
        "build",
        "image logo.png --module ssd1306-128x64 -o logo.h",
        "help build",
      ),
    )
    .exitOverride();
  addProjectCommands(program, () => (status = 1));
  // A build runs at every change, and need not wait for the hundred flags of the other commands.
  if (argv[2] !== "build") {
    addSingleCommands(program);
    addLookingCommands(program);
  }
  try {
    await program.parseAsync(argv);
  } catch (caught) {
    if (!(caught instanceof CommanderError)) throw caught;
    return caught.exitCode === 0 ? 0 : 2;
  }
  return status;
}
