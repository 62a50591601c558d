import type { ImageConfig } from "../config/schema.js";
import { blank, invert, parseSize, stamp } from "../core/bitmap.js";
import { concat } from "../core/bytes.js";
import { fail, withinAsync } from "../core/diagnostics.js";
import { pack, strideOf, unpack, type Layout } from "../core/layouts.js";
import type { ImageAsset } from "../core/model.js";
import { renderPicture } from "../images/render.js";
import { findModule } from "../modules/catalogue.js";
import { packFrame, unpackFrame, wholeFrame } from "../modules/frame.js";
import { keyOf, type Context } from "./context.js";

export async function compileImage(config: ImageConfig, context: Context): Promise<ImageAsset> {
  const module = config.module === undefined ? undefined : findModule(config.module);
  const file = config.file ?? fail("`file` is missing", "Name the picture.");
  const box = config.size ? parseSize(config.size) : module;
  const picture = await withinAsync(keyOf(context, "file"), () =>
    renderPicture(context.read(file), box, config, context.report),
  );
  const { width, height } = module ?? box ?? picture.frames[0];
  const drawn = blank(width, height);
  stamp(drawn, picture.frames[0], picture.x, picture.y);
  const screen = config.invert ? invert(drawn) : drawn;
  const common = { type: "image", name: context.name, width, height } as const;
  if (!module?.graphics) {
    const layout: Layout = { order: config.layout ?? "rows", bits: config.bits };
    const data = concat([pack(screen, layout)]);
    return { ...common, layout, data, stride: strideOf(screen, layout), views: [unpack(data, screen, layout)] };
  }
  const { graphics } = module;
  const area = wholeFrame(graphics, module);
  const data = packFrame(graphics, area, screen);
  return {
    ...common,
    layout: graphics.layout,
    data,
    stride: strideOf(area, graphics.layout),
    module,
    views: [unpackFrame(graphics, area, data, module)],
  };
}
