// The commands and their flags. Each command's code is loaded only when it runs.
import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { parseAmount } from "../core/bytes.js";
import { ALGORITHMS, TYPED_CHECKSUM } from "../core/checksum.js";

function parser<T>(advice: string, parse: (text: string) => T | undefined): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(advice);
    return value;
  };
}

const amount = parser("Write it like 4096, 0x1000 or 512K.", (text) =>
  parseAmount(text) >= 0 ? parseAmount(text) : undefined,
);
const typedChecksum = parser("Write its hex digits, like 91B43A.", (text) =>
  TYPED_CHECKSUM.test(text) ? text : undefined,
);
const byte = parser("Write a byte like 0xFF, FF or 255.", (text) => {
  const value = /^(00|[a-f][0-9a-f]|\d[a-f])$/i.test(text) ? parseInt(text, 16) : parseAmount(text);
  return value <= 0xff ? value : undefined;
});

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  glyphrom ${line}`).join("\n")}`;

/** Returns the exit status: 0 done, 1 bad input or a failed check, 2 wrong usage. */
export async function runProgram(argv: readonly string[]): Promise<number> {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  let ok = true;
  const program = new Command("glyphrom")
    .description(
      "Compiles fonts, pictures and text into the bytes that dot-matrix LCD modules and their font ROMs take.",
    )
    .version(version)
    .showHelpAfterError("Add --help for the usage.")
    .exitOverride();

  program
    .command("build")
    .description("compile a project")
    .argument("[config]", "the project's config", "glyphrom.yaml")
    .option("--out <dir>", "the output folder, in place of the config's")
    .addHelpText("after", examples("build"))
    .action(async (config, flags) => void (ok = await (await import("./build.js")).buildCommand(config, flags)));

  program
    .command("checksum")
    .description("print the checksum of a binary, Intel HEX or S-record file")
    .argument("<file>")
    .option("--size <bytes>", "the chip's size; unused space counts as fill", amount)
    .option("--origin <address>", "the address of the chip's first byte", amount)
    .option("--fill <byte>", "the byte in unused space (default: 0xFF)", byte)
    .addOption(new Option("--algorithm <name>").choices(ALGORITHMS).default("sum24"))
    .option("--expect <hex>", "fail on any other value", typedChecksum)
    .addHelpText("after", examples("checksum out/flash.hex", "checksum firmware.hex --size 64K --expect 91B43A"))
    .action(async (file, flags) => void (ok = (await import("./checksum.js")).checksumCommand(file, flags)));

  try {
    await program.parseAsync(argv);
  } catch (caught) {
    if (!(caught instanceof CommanderError)) throw caught;
    return caught.exitCode === 0 ? 0 : 2;
  }
  return ok ? 0 : 1;
}
