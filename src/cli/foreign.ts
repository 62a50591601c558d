// What the flags of `show` and `diff` say of a binary that has no manifest.
import { charsetName, findCharset } from "../charsets/catalogue.js";
import type { Size } from "../core/bitmap.js";
import type { Order } from "../core/layouts.js";
import type { Description } from "../inspect/views.js";
import { findModule } from "../modules/catalogue.js";
import { moduleSpec, type ModuleFlags } from "./single.js";

export interface ForeignFlags extends ModuleFlags {
  readonly charset?: string;
  readonly layout?: Order;
  readonly bits?: "msb" | "lsb";
  readonly cell?: Size;
  readonly size?: Size;
  readonly at?: number;
}

export function describeForeign(flags: ForeignFlags): Description | undefined {
  const { layout, bits } = flags;
  const module = moduleSpec(flags);
  if (module) return { type: "image", module, width: findModule(module).width, height: findModule(module).height };
  if (flags.charset === undefined) return flags.size && { type: "image", ...flags.size, layout, bits };
  const charset = charsetName(flags.charset);
  return {
    type: "font",
    charset,
    layout,
    bits,
    ...(flags.cell ?? (charset === "sdec" ? { width: 8, height: 16 } : findCharset(charset).cell)),
  };
}
