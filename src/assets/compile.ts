import type { AssetConfig } from "../config/schema.js";
import type { Asset } from "../core/model.js";
import type { Context } from "./context.js";

/** Each compiler is loaded when it is first needed: start-up is most of a small build. */
export async function compileAsset(config: AssetConfig, context: Context): Promise<Asset> {
  switch (config.type) {
    case "font":
      return (await import("./font.js")).compileFont(config, context);
    case "image":
      return (await import("./image.js")).compileImage(config, context);
    case "cgram":
      return (await import("./cgram.js")).compileCgram(config, context);
    case "icons":
      return (await import("./icons.js")).compileIcons(config, context);
    case "strings":
      return (await import("./strings.js")).compileStrings(config, context);
  }
}
