import type { AssetConfig } from "../config/schema.js";
import { fail } from "../core/diagnostics.js";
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
      if ((config.module === undefined) === (config.typeface === undefined))
        fail(
          "strings have either `module` or `typeface`",
          "Name a module with a text mode, or a typeface asset to draw them with.",
        );
      return config.module === undefined
        ? (await import("./labels.js")).compileLabels(config, context)
        : (await import("./strings.js")).compileStrings({ ...config, module: config.module }, context);
    case "typeface":
      return (await import("./typeface/typeface.js")).compileTypeface(config, context);
    case "screen":
      return (await import("./screen/screen.js")).compileScreen(config, context);
  }
}
