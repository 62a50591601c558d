import type { ImageConfig } from "../config/schema.js";
import { blank, invert, parseSize, stamp, type Bitmap } from "../core/bitmap.js";
import { concat } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { pack, strideOf, unpack, type Layout } from "../core/layouts.js";
import type { ImageAsset } from "../core/model.js";
import { movedBy } from "../core/screen.js";
import { alignIn } from "../images/fit.js";
import { alignArea, packFrame, unpackFrame, uploadSteps, wholeFrame } from "../modules/frame.js";
import { checkInside, compose } from "./compose.js";
import { keyOf, type Context } from "./context.js";
import { reportQuality } from "./findings.js";
import { describeModule, moduleWith } from "./module.js";

export async function compileImage(config: ImageConfig, context: Context): Promise<ImageAsset> {
  const module = config.module === undefined ? undefined : moduleWith("graphics", config.module, context);
  const idle = (module ? (["layout", "bits", "prefix"] as const) : (["at"] as const)).find(
    (key) => config[key] !== undefined,
  );
  if (idle) {
    const why = module ? "a module decides the order of its bytes" : "a sprite needs a `module`";
    fail(`\`${idle}\` cannot be used here: ${why}`, "Take it out.", { ...keyOf(context, idle), onKey: true });
  }
  const { frames, delays, provenance, letters } = await compose(
    config,
    config.size ? parseSize(config.size) : config.at ? undefined : module,
    context,
  );
  if (provenance) reportQuality(context, provenance, config.twins);
  const tone = (bitmap: Bitmap): Bitmap => (config.invert ? invert(bitmap) : bitmap);
  const common = { type: "image", name: context.name, delays, provenance } as const;
  const own = { width: frames[0].width, height: frames[0].height };

  if (!module) {
    const layout: Layout = { order: config.layout ?? "rows", bits: config.bits };
    const parts = frames.map((frame) => pack(tone(frame), layout));
    return {
      ...common,
      ...own,
      letters,
      layout,
      stride: strideOf(own, layout),
      prefix: config.prefix?.length,
      data: concat([Uint8Array.from(config.prefix ?? []), ...parts]),
      views: parts.map((part) => unpack(part, own, layout)),
    };
  }

  const { graphics } = module;
  const aligned = alignIn(own, module, config.align ?? "center");
  const [x, y] = config.at ?? [aligned.x, aligned.y];
  checkInside([x, y], own, module, "this picture", [config.at ? "at" : "size"], context);
  const area = config.at ? alignArea(graphics, { x, y, ...own }) : wholeFrame(graphics, module);
  const parts = frames.map((frame) => {
    const screen = blank(module.width, module.height);
    // What a sprite gains by alignment is padding, and stays 0 under `invert`.
    stamp(screen, config.at ? tone(frame) : frame, x, y);
    return packFrame(graphics, area, config.at ? screen : tone(screen));
  });
  const { width, height } = config.at ? area : module;
  return {
    ...common,
    width,
    height,
    layout: graphics.layout,
    stride: strideOf(area, graphics.layout),
    area: config.at && area,
    data: concat(parts),
    module: describeModule(module),
    upload: uploadSteps(graphics, area),
    resume: graphics.resume,
    letters: movedBy(letters, x, y),
    views: parts.map((part) => unpackFrame(graphics, area, part, module)),
  };
}
