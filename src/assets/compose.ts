// Draws an image asset's picture, text or layers.
import type { ImageConfig, LayerConfig } from "../config/schema.js";
import { blank, formatSize, generate, dotAt, parseSize, stamp, type Bitmap, type Size } from "../core/bitmap.js";
import { fail, withinAsync, type KeyPath } from "../core/diagnostics.js";
import { checkLimit } from "../core/limits.js";
import type { Provenance } from "../core/model.js";
import { movedBy, type Letter } from "../core/screen.js";
import { mergeProvenance } from "../fonts/stack.js";
import { alignIn } from "../images/fit.js";
import { renderPicture, type Rendered } from "../images/render.js";
import { keyOf, type Context } from "./context.js";

/** Frames of one size; more than one is an animation. */
export interface Drawing {
  readonly frames: readonly Bitmap[];
  readonly delays?: readonly number[];
  readonly provenance?: Provenance;
  readonly letters?: readonly Letter[];
}

const PICTURE_KEYS = ["fit", "threshold", "dither", "rotate", "flip", "frame"] as const;
const TEXT_KEYS = ["font", "textSize"] as const;

function refuseKeys(
  layer: LayerConfig,
  idle: readonly (keyof LayerConfig)[],
  kind: string,
  keys: KeyPath,
  context: Context,
): void {
  const key = idle.find((each) => layer[each] !== undefined);
  if (key)
    fail(`\`${key}\` does not apply to ${kind}`, "Take it out, or move it to the layer that it is meant for.", {
      ...keyOf(context, ...keys, key),
      onKey: true,
    });
}

async function renderText(
  layer: LayerConfig,
  keys: KeyPath,
  box: Size | undefined,
  config: ImageConfig,
  context: Context,
): Promise<Rendered & Drawing> {
  const place = keyOf(context, ...keys, "text");
  const style = {
    ...layer,
    font: layer.font ?? config.font,
    fontKeys: layer.font ? [...keys, "font"] : ["font"],
    textSize: layer.textSize ?? config.textSize,
    missing: config.missing,
  };
  const { typeset } = await import("./typeset.js");
  const { bitmap, provenance, letters } = await typeset(
    { text: layer.text ?? "", place: (needle) => ({ ...place, needle }) },
    style,
    context,
  );
  if (box && (bitmap.width > box.width || bitmap.height > box.height)) {
    fail(
      `this text is ${formatSize(bitmap)} dots, and has room for ${formatSize(box)}`,
      "Shorten it, break the line, or lower `textSize`.",
      place,
    );
  }
  return { frames: [bitmap], ...alignIn(bitmap, box ?? bitmap, layer.align ?? "center"), provenance, letters };
}

/** One picture or text, filling `box` if there is one. `invert` is left to the caller. */
async function drawLayer(
  layer: LayerConfig,
  keys: KeyPath,
  box: Size | undefined,
  config: ImageConfig,
  context: Context,
): Promise<Drawing> {
  const { file, text } = layer;
  if ((file === undefined) === (text === undefined)) {
    fail(
      keys.length > 0 ? "a layer has either `file` or `text`" : "an image has one of `file`, `text` and `layers`",
      "Give exactly one.",
      keyOf(context, ...keys),
    );
  }
  refuseKeys(
    layer,
    file === undefined ? PICTURE_KEYS : TEXT_KEYS,
    file === undefined ? "text" : "a picture",
    keys,
    context,
  );
  const { x, y, frames, ...rest }: Rendered & Drawing =
    file === undefined
      ? await renderText(layer, keys, box, config, context)
      : await withinAsync(keyOf(context, ...keys, "file"), () =>
          renderPicture(context.read(file), box, layer, context.report),
        );
  const { width, height } = box ?? frames[0];
  return {
    ...rest,
    letters: movedBy(rest.letters, x, y),
    frames: frames.map((frame) => generate(width, height, (atX, atY) => dotAt(frame, atX - x, atY - y))),
  };
}

export function checkInside(
  at: readonly number[],
  size: Size,
  screen: Size,
  what: string,
  keys: KeyPath,
  context: Context,
): void {
  if (at[0] >= 0 && at[1] >= 0 && at[0] + size.width <= screen.width && at[1] + size.height <= screen.height) return;
  fail(
    `${what} of ${formatSize(size)} at ${at[0]}, ${at[1]} does not lie within ${formatSize(screen)}`,
    "Move it, or scale it with `size`.",
    keyOf(context, ...keys),
  );
}

async function drawLayers(
  layers: readonly LayerConfig[],
  screen: Size,
  config: ImageConfig,
  context: Context,
): Promise<Drawing> {
  let frames = [blank(screen.width, screen.height)];
  let delays: Drawing["delays"];
  const parts: Provenance[] = [];
  const letters: Letter[] = [];
  for (const [i, layer] of layers.entries()) {
    const keys = ["layers", i];
    const box = layer.size ? parseSize(layer.size) : layer.at ? undefined : screen;
    const drawn = await drawLayer(layer, keys, box, config, context);
    const [first] = drawn.frames;
    const aligned = alignIn(first, screen, layer.align ?? "center");
    const [x, y] = layer.at ?? [aligned.x, aligned.y];
    checkInside([x, y], first, screen, "this layer", [...keys, "at"], context);
    if (drawn.provenance) parts.push(drawn.provenance);
    for (const letter of movedBy(drawn.letters, x, y)) letters.push({ ...letter, layer: i });
    if (drawn.delays && delays)
      fail(
        "only one layer can be an animation",
        "Choose one of this one's frames with `frame:`.",
        keyOf(context, ...keys),
      );
    if (drawn.delays) {
      checkLimit(
        "picturePixels",
        screen.width * screen.height * drawn.delays.length,
        "this animation would have",
        "dots",
      );
      [frames, delays] = [drawn.frames.map(() => ({ ...frames[0], dots: frames[0].dots.slice() })), drawn.delays];
    }
    frames.forEach((frame, n) => {
      const source = drawn.frames[n] ?? first;
      // A plain layer adds its dark dots. An inverted one is a dark box with light dots, and hides what is under it.
      if (!layer.invert) stamp(frame, source, x, y);
      else
        source.dots.forEach(
          (dot, at) =>
            (frame.dots[(y + Math.floor(at / source.width)) * frame.width + x + (at % source.width)] = dot ^ 1),
        );
    });
  }
  return { frames, delays, letters, provenance: parts.length > 0 ? mergeProvenance(parts) : undefined };
}

/** With no `box`, a picture or text keeps its own size. */
export function compose(config: ImageConfig, box: Size | undefined, context: Context): Promise<Drawing> {
  if (!config.layers) return drawLayer(config, [], box, config, context);
  refuseKeys(config, ["file", "text", ...PICTURE_KEYS], "an image with layers", [], context);
  return drawLayers(
    config.layers,
    box ?? fail("these layers need a size", "Add `size: WxH`, or a `module` and no `at`."),
    config,
    context,
  );
}
