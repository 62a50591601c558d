// Every output format. A new one is a file that exports `write`, and a row here: the config, the commands and the
// pipeline all read this table.
import { fail, type Report } from "../core/diagnostics.js";
import type { ReadFile } from "../core/input.js";
import type { Asset, Rom } from "../core/model.js";

export type Subject = Asset | Rom;

export interface EmitOptions {
  readonly formats?: readonly Format[];
  /** The asset lists the formats itself. One of the project's that cannot hold it is passed over. */
  readonly isOwnList?: boolean;
  /** Data goes into a .c file. */
  readonly split?: boolean;
  /** The project has the drawing library, so headers get the functions that need it. */
  readonly draws?: boolean;
}

export interface EmitJob extends EmitOptions {
  /** Serves the files that come with the package. */
  readonly read: ReadFile;
  readonly report: Report;
}

export interface Written {
  /** Absent where the subject has nothing to put in this format. */
  readonly bytes?: Uint8Array;
  /** Files that go with it, by name. */
  readonly companions?: Readonly<Record<string, Uint8Array>>;
  /** The C names that it defines, for finding clashes. */
  readonly symbols?: readonly string[];
}

export type Writer = (subject: Subject, job: EmitJob) => Written | Promise<Written>;

interface Row {
  /** Follows the subject's name. */
  readonly ending: string;
  /** Who gets it when the config lists no formats. */
  readonly defaultFor?: readonly ("asset" | "rom")[];
  /** The kinds of asset that it can hold, if not all. */
  readonly holds?: readonly Subject["type"][];
  /** Loaded when it is first needed. Absent for the report, of which a build has only one. */
  readonly load?: () => Promise<{ write: Writer }>;
}

const FONTS = ["font", "typeface"] as const;
const DRAWABLE = [...FONTS, "labels", "image"] as const;

export const FORMATS = {
  bin: { ending: ".bin", defaultFor: ["asset", "rom"], load: () => import("./bin.js") },
  h: { ending: ".h", defaultFor: ["asset", "rom"], load: () => import("./c/headers.js") },
  hex: { ending: ".hex", defaultFor: ["rom"], load: () => import("./hex.js") },
  srec: { ending: ".srec", load: () => import("./srec.js") },
  png: { ending: ".png", defaultFor: ["asset"], load: () => import("./png.js") },
  html: { ending: ".html" },
  u8g2: { ending: ".u8g2.h", holds: [...FONTS, "labels"], load: () => import("./foreign/u8g2.js") },
  u8x8: { ending: ".u8x8.h", holds: FONTS, load: () => import("./foreign/u8x8.js") },
  gfx: { ending: ".gfx.h", holds: DRAWABLE, load: () => import("./foreign/gfx.js") },
  lvgl: { ending: ".lvgl.c", holds: DRAWABLE, load: () => import("./foreign/lvgl.js") },
  bdf: { ending: ".bdf", holds: FONTS, load: () => import("./foreign/bdf.js") },
  psf: { ending: ".psf", holds: FONTS, load: () => import("./foreign/psf.js") },
  xbm: { ending: ".xbm", holds: ["image"], load: () => import("./foreign/xbm.js") },
  py: { ending: ".py", holds: DRAWABLE, load: () => import("./foreign/py.js") },
  rs: { ending: ".rs", holds: DRAWABLE, load: () => import("./foreign/rs.js") },
} as const satisfies Record<string, Row>;

export type Format = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

const rowOf = (format: Format): Row => FORMATS[format];

/** Of the files that one asset can give. */
export const ENDINGS: readonly string[] = FORMAT_NAMES.map(rowOf).flatMap((row) => (row.load ? [row.ending] : []));

/** The format that a file's name asks for: the longest ending wins. */
export function formatOfFile(name: string): Format | undefined {
  return FORMAT_NAMES.filter((format) => name.toLowerCase().endsWith(FORMATS[format].ending)).sort(
    (a, b) => FORMATS[b].ending.length - FORMATS[a].ending.length,
  )[0];
}

export interface Outputs {
  readonly files: Map<string, Uint8Array>;
  readonly symbols: readonly string[];
}

export async function emit(subject: Subject, job: EmitJob): Promise<Outputs> {
  const files = new Map<string, Uint8Array>();
  const symbols: string[][] = [];
  for (const format of FORMAT_NAMES) {
    const { ending, defaultFor, holds, load } = rowOf(format);
    const isWanted = job.formats?.includes(format) ?? defaultFor?.includes(subject.type === "rom" ? "rom" : "asset");
    if (!isWanted || !load) continue;
    if (holds && !holds.includes(subject.type)) {
      const others = FORMAT_NAMES.filter((each) => rowOf(each).holds?.includes(subject.type));
      const kind =
        subject.type === "strings"
          ? "strings in a module's codes"
          : `this ${subject.type === "labels" ? "table of strings" : subject.type}`;
      if (job.isOwnList)
        fail(
          `${format} cannot hold ${kind}`,
          others.length > 0 ? `These can: ${others.join(", ")}.` : "Take it out of `formats`.",
        );
      continue;
    }
    const written = await (await load()).write(subject, job);
    if (written.bytes) files.set(subject.name + ending, written.bytes);
    for (const [name, bytes] of Object.entries(written.companions ?? {})) files.set(name, bytes);
    symbols.push([...(written.symbols ?? [])]);
  }
  for (const [name, bytes] of Object.entries((subject.type === "font" && subject.extraFiles) || {}))
    files.set(name, bytes);
  return { files, symbols: symbols.flat() };
}
