import type { RomConfig } from "../config/schema.js";
import { address, parseAmount } from "../core/bytes.js";
import { checksum, CHECKSUM_BYTES, matchesChecksum } from "../core/checksum.js";
import {
  error,
  fail,
  formatCount,
  InputError,
  note,
  plural,
  within,
  type KeyPath,
  type Place,
  type Problem,
  type Report,
} from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import type { Region, Rom } from "../core/model.js";
import { suggest } from "../core/suggest.js";
import { readFirmware } from "./firmware.js";
import { endOf, isWithin, parseSpan, sumWithout, type Span } from "./sum.js";

export interface RomContext {
  readonly name: string;
  readonly path: KeyPath;
  /** The bytes of each asset; undefined for one that has errors. */
  readonly assets: ReadonlyMap<string, Uint8Array | undefined>;
  read(file: string): InputFile;
  /** For a candidate: is told of a checksum other than `expect`, which is then no error. */
  readonly onUnapproved?: Report;
}

interface Piece extends Region {
  readonly bytes?: Uint8Array;
  readonly place: Place;
}

type KeyOf = (...keys: KeyPath) => Place;

const formatSpan = (span: Span): string => `${address(span.address)}-${address(endOf(span) - 1)}`;
const overlap = (a: Span, b: Span): boolean => a.address < endOf(b) && b.address < endOf(a);
const describe = (piece: Piece): string =>
  `${piece.kind === "asset" ? `"${piece.name}"` : `the ${piece.name}`} (${formatSpan(piece)})`;

function basePieces(base: RomConfig["base"], origin: number, context: RomContext, place: Place): Piece[] {
  if (base === undefined) return [];
  const { file, at } = typeof base === "string" ? { file: base, at: undefined } : base;
  const { isAddressed, segments } = within(place, () => readFirmware(context.read(file)));
  if (isAddressed && at !== undefined) fail(`${file} has addresses of its own`, "Take out `at`.", place);
  const start = isAddressed ? 0 : parseAmount(at ?? origin);
  return segments.map(({ address: offset, bytes }) => ({
    name: "base",
    kind: "base",
    address: start + offset,
    size: bytes.length,
    bytes,
    place,
  }));
}

/** An asset with no `at` follows the one before it, stepping over whatever has a fixed address. */
function assetPieces(
  config: RomConfig,
  fixed: readonly Piece[],
  origin: number,
  context: RomContext,
  key: KeyOf,
  problems: Problem[],
): Piece[] {
  const items = (config.place ?? []).map((item) => (typeof item === "string" ? { asset: item } : item));
  const wanted = items.flatMap(({ asset: name, at, align }, i) => {
    const place = key("place", i);
    const bytes = context.assets.get(name);
    const step = Math.max(1, parseAmount(align ?? (at === undefined ? (config.align ?? 1) : 1)));
    if (!context.assets.has(name))
      problems.push(error(`no asset is named "${name}"`, suggest(name, [...context.assets.keys()]), place));
    else if (items.findIndex((item) => item.asset === name) < i)
      problems.push(error(`"${name}" is placed twice`, "Take one out.", place));
    else if (parseAmount(at ?? 0) % step !== 0)
      problems.push(
        error(`${address(parseAmount(at ?? 0))} is no multiple of ${step}`, "Change `at` or `align`.", place),
      );
    else if (bytes)
      return [
        {
          step,
          isFixed: at !== undefined,
          piece: {
            name,
            kind: "asset",
            address: parseAmount(at ?? 0),
            size: bytes.length,
            bytes,
            place,
          } satisfies Piece,
        },
      ];
    return [];
  });
  const taken = [...fixed, ...wanted.filter((each) => each.isFixed).map((each) => each.piece)].sort(
    (a, b) => a.address - b.address,
  );
  let cursor = origin;
  return wanted.map(({ piece, step, isFixed }) => {
    if (!isFixed) {
      piece.address = Math.ceil(cursor / step) * step;
      for (const other of taken) if (overlap(piece, other)) piece.address = Math.ceil(endOf(other) / step) * step;
      taken.push(piece);
      taken.sort((a, b) => a.address - b.address);
    }
    cursor = endOf(piece);
    return piece;
  });
}

function checkPieces(sorted: readonly Piece[], chip: Span, problems: Problem[]): void {
  let furthest: Piece | undefined;
  for (const piece of sorted) {
    const excess = endOf(piece) - endOf(chip);
    if (piece.address < chip.address)
      problems.push(
        error(
          `${describe(piece)} lies below the ROM (${formatSpan(chip)})`,
          "Addresses include `origin`: correct one of them.",
          piece.place,
        ),
      );
    else if (excess > 0) {
      const cure =
        piece.kind === "base"
          ? "Use a larger `size`, or set `origin` to the chip's first address."
          : "Use a larger `size`, a lower address, or a `subset`.";
      problems.push(
        error(
          `${describe(piece)} overflows the ROM (${formatSpan(chip)}) by ${plural(excess, "byte")}`,
          cure,
          piece.place,
        ),
      );
    }
    // The checksum's home is often a placeholder that the firmware reserves.
    const isReserved = piece.kind === "checksum" && furthest?.kind === "base";
    if (furthest && overlap(piece, furthest) && !isReserved) {
      const shared = { address: piece.address, size: Math.min(endOf(piece), endOf(furthest)) - piece.address };
      const place = piece.kind === "base" ? furthest.place : piece.place;
      problems.push(
        error(
          `${describe(piece)} overlaps ${describe(furthest)} at ${formatSpan(shared)}`,
          "Move one of them, or leave out `at`.",
          place,
        ),
      );
    }
    if (!furthest || endOf(piece) > endOf(furthest)) furthest = piece;
  }
}

function excluded(config: RomConfig, chip: Span, key: KeyOf): Span[] {
  return (config.checksum?.exclude ?? []).map((item, i) => {
    const span = parseSpan(typeof item === "string" || Array.isArray(item) ? item : [item.from, item.to]);
    if (span && isWithin(span, chip)) return span;
    return fail(
      `this is no range within the ROM (${formatSpan(chip)})`,
      "Write the first and last address, like [0x7F000, 0x7FFFF].",
      key("checksum", "exclude", i),
    );
  });
}

function refuseChecksum(value: string, expect: string, covers: string, context: RomContext, place: Place): void {
  const message = `the checksum of "${context.name}" is ${value}, not`;
  if (!context.onUnapproved)
    fail(
      `${message} ${expect}`,
      `To see what changed, run \`glyphrom build --candidate review\` and \`glyphrom diff\` it with the approved outputs. If the change is meant, sign off the new value. ${covers}`,
      place,
    );
  context.onUnapproved(
    note(
      `${message} the approved ${expect}: this candidate is only for review`,
      `Compare it with \`glyphrom diff\`. To approve it, write \`expect: ${value}\` and build again.`,
      place,
    ),
  );
}

/** Undefined if an asset in it has errors, once all else has been checked. */
export function linkRom(config: RomConfig, context: RomContext): (Rom & { exclude?: Span[] }) | undefined {
  const key: KeyOf = (...keys) => ({ path: [...context.path, ...keys] });
  const { fill = 0xff, checksum: { algorithm = "sum24", store, expect } = {} } = config;
  const chip = { address: parseAmount(config.origin ?? 0), size: parseAmount(config.size) };
  if (endOf(chip) > 2 ** 32) fail("the ROM ends above 4 GiB", "Lower `origin`.", key("origin"));
  const stored: Piece[] =
    store === undefined
      ? []
      : [
          {
            name: "checksum",
            kind: "checksum",
            address: parseAmount(store),
            size: CHECKSUM_BYTES[algorithm],
            place: key("checksum", "store"),
          },
        ];
  const fixed = [...basePieces(config.base, chip.address, context, key("base")), ...stored];
  const problems: Problem[] = [];
  const assets = assetPieces(config, fixed, chip.address, context, key, problems);
  const pieces = [...fixed, ...assets].sort((a, b) => a.address - b.address);
  checkPieces(pieces, chip, problems);
  if (problems.length > 0) throw new InputError(problems.slice(0, 20));
  const left = excluded(config, chip, key);
  if (assets.length < (config.place?.length ?? 0)) return undefined;

  const data = new Uint8Array(chip.size).fill(fill);
  for (const piece of pieces) if (piece.bytes) data.set(piece.bytes, piece.address - chip.address);
  const value = sumWithout(data, chip.address, [...left, ...stored], algorithm);
  for (const piece of stored) {
    const home = data.subarray(piece.address - chip.address, endOf(piece) - chip.address);
    if (!home.every((byte) => byte === 0 || byte === 0xff || byte === fill)) {
      fail(
        `${describe(piece)} would overwrite code of the base`,
        "Store it elsewhere, or have the firmware reserve those bytes as 00 or FF.",
        piece.place,
      );
    }
    home.set(Buffer.from(value, "hex"));
  }
  if (expect !== undefined && !matchesChecksum(value, expect)) {
    const covers = `The ${algorithm} covers all ${formatCount(chip.size)} bytes, with the fill and any base.`;
    refuseChecksum(value, expect, covers, context, key("checksum", "expect"));
  }
  const regions = pieces.map(({ name, kind, address: at, size }) => ({ name, kind, address: at, size }));
  const chipChecksum = left.length + stored.length > 0 ? checksum(data, algorithm) : undefined;
  return {
    type: "rom",
    name: context.name,
    data,
    origin: chip.address,
    fill,
    algorithm,
    checksum: value,
    chipChecksum,
    exclude: left.length > 0 ? left : undefined,
    regions,
  };
}
