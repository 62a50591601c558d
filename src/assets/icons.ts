import type { IconsConfig } from "../config/schema.js";
import { error, warning } from "../core/diagnostics.js";
import type { IconsAsset } from "../core/model.js";
import { suggest } from "../core/suggest.js";
import { checkEntryNames } from "../texts/symbols.js";
import { keyOf, type Context } from "./context.js";
import { describeModule, moduleWith } from "./module.js";

export function compileIcons(config: IconsConfig, context: Context): IconsAsset {
  const module = moduleWith("icons", config.module, context);
  const { report } = context;
  const names = Object.keys(config.segments);
  const lit = config.lit ?? [];
  checkEntryNames(
    names.map((name) => [name, () => ({ ...keyOf(context, "segments", name), onKey: true })]),
    report,
  );
  lit.forEach(
    (name, i) =>
      names.includes(name) ||
      report(error(`no segment is named "${name}"`, suggest(name, names), keyOf(context, "lit", i))),
  );

  const entries = Object.entries(config.segments).map(([name, segment]) => ({
    name,
    segment,
    lit: lit.includes(name),
  }));
  const count = config.iconRam ?? (entries.some(({ segment }) => segment >= 240) ? 256 : 240);
  if (config.iconRam === undefined) {
    const message = `module datasheets list 256 icon segments, but later ST7920s have 240 or none${count > 240 ? ", and this set needs all 256" : ""}`;
    report(warning(message, "Check your chip, and confirm it with `iconRam: 240` or `iconRam: 256`."));
  }
  const data = new Uint8Array(count / 8);
  for (const { name, segment, lit: isLit } of entries) {
    const first = entries.find((other) => other.segment === segment)?.name;
    const place = keyOf(context, "segments", name);
    if (segment >= count)
      report(error(`an icon RAM of ${count} has no segment ${segment}`, `Use 0 to ${count - 1}.`, place));
    else if (first !== name)
      report(error(`"${name}" and "${first}" are both segment ${segment}`, "Change one of them.", place));
    else if (isLit) data[segment >> 3] |= 0x80 >> (segment & 7);
  }
  const { upload, firstAddress, select, store } = module.icons;
  return {
    type: "icons",
    name: context.name,
    width: count,
    height: 1,
    data,
    module: describeModule(module),
    upload: upload(count / 16),
    entries,
    firstAddress,
    select,
    store,
  };
}
