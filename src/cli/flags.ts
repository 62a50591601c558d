// The values that flags take. A wrong one is wrong usage.
import { InvalidArgumentError } from "commander";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseSize } from "../core/bitmap.js";
import { parseAmount } from "../core/bytes.js";
import { TYPED_CHECKSUM } from "../core/checksum.js";
import { LIMITS } from "../core/limits.js";
import { parseSpan, type Span } from "../rom/sum.js";

function parser<T>(advice: string, parse: (text: string) => T | undefined): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(advice);
    return value;
  };
}

export const amount = parser("Write it like 4096, 0x1000 or 512K.", (text) =>
  parseAmount(text) >= 0 ? parseAmount(text) : undefined,
);
export const count = parser("Write a whole number.", (text) => (/^\d+$/.test(text) ? Number(text) : undefined));
export const threads = parser("Write a number from 1 to 16.", (text) =>
  /^([1-9]|1[0-6])$/.test(text) ? Number(text) : undefined,
);
export const code = parser("Write its hex digits, like A440.", (text) =>
  /^(0x|U\+)?[0-9a-f]+$/i.test(text) ? parseInt(text.replace(/^U\+/i, ""), 16) : undefined,
);
export const typedChecksum = parser("Write its hex digits, like 91B43A.", (text) =>
  TYPED_CHECKSUM.test(text) ? text : undefined,
);

export const byte = parser("Write a byte like 0xFF, FF or 255.", (text) => {
  const value = /^(00|[a-f][0-9a-f]|\d[a-f])$/i.test(text) ? parseInt(text, 16) : parseAmount(text);
  return value <= 0xff ? value : undefined;
});

export const size = parser(`Write the width and height like 8x16, up to ${LIMITS.imageSide}.`, (text) => {
  const parsed = /^[1-9]\d*x[1-9]\d*$/i.test(text) ? parseSize(text) : undefined;
  return parsed && Math.max(parsed.width, parsed.height) <= LIMITS.imageSide ? parsed : undefined;
});

const span = parser("Write the first and last address, like 0x100-0x1FF.", parseSpan);
export const spans = (text: string, earlier: readonly Span[] = []): Span[] => [
  ...earlier,
  ...text.split(",").map(span),
];

export function endingIn(...extensions: string[]): (text: string) => string {
  return parser(`Its extension picks the format: ${extensions.join(", ")}.`, (text) =>
    extensions.some((each) => text.toLowerCase().endsWith(each)) ? text : undefined,
  );
}

export const port = parser("Write a number up to 65535.", (text) =>
  /^\d+$/.test(text) && Number(text) <= 0xffff ? Number(text) : undefined,
);

export function config(path: string): string {
  return existsSync(join(path, "glyphrom.yaml")) ? join(path, "glyphrom.yaml") : path;
}
