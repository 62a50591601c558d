// The report's part for each ROM and asset.
import type { Bitmap } from "../../core/bitmap.js";
import { address, clamp, concat, hex, range } from "../../core/bytes.js";
import { codePointName, describeTwins, formatCount, plural } from "../../core/diagnostics.js";
import { pack, ROWS } from "../../core/layouts.js";
import {
  entryLabel,
  type Asset,
  type FontAsset,
  type Glass,
  type LabelsAsset,
  type Provenance,
  type Region,
  type Rom,
  type StringsAsset,
  type TypefaceAsset,
} from "../../core/model.js";
import { entrySymbol } from "../../core/names.js";
import { describeView, type PlacedGlyph, type ScreenAsset } from "../../core/screen.js";
import { decodeFace } from "../../core/typeface/decode.js";
import { isIdeograph } from "../../core/unicode.js";
import { view } from "../../host/buffer.js";
import { fontData } from "./data.js";
import { html, type Html } from "./html.js";

function screen(
  frames: readonly Bitmap[],
  glass: Glass | undefined,
  pitch: number,
  label: string,
  {
    delays,
    marks = [],
    glyphs,
  }: { delays?: readonly number[]; marks?: readonly Html[]; glyphs?: readonly PlacedGlyph[] } = {},
): Html {
  const [{ width, height }] = frames;
  const dots = view(concat(frames.map((frame) => pack(frame, ROWS)))).toString("base64");
  const colours = glass && `--glass:#${hex(glass.background, 6)};--off:#${hex(glass.off, 6)};--on:#${hex(glass.on, 6)}`;
  return html`<span class="glass" style="${colours}"><canvas role="img" aria-label="${label}" width="${width * pitch}" height="${height * pitch}" data-size="${width} ${height} ${pitch}" data-delays="${delays?.join(" ")}" data-dots="${dots}"${!!glyphs?.length && html` data-glyphs="${JSON.stringify(glyphs)}"`}></canvas>${marks.length > 0 && html`<span class="marks">${marks}</span>`}</span>`;
}

const REGION_COLOURS = ["#2f6fd0", "#2a9d8f", "#e0a030", "#8a5fc9", "#d1604a", "#5aa0d8", "#7aa640"];

export function memoryMap({ regions, origin, data, fill }: Rom): Html {
  const spans: (Region | (Omit<Region, "kind"> & { kind: "free" }))[] = [];
  let next = origin;
  const freeUpTo = (end: number): void =>
    void (end > next && spans.push({ name: `free (${hex(fill)})`, kind: "free", address: next, size: end - next }));
  for (const region of regions) {
    freeUpTo(region.address);
    spans.push(region);
    next = Math.max(next, region.address + region.size);
  }
  freeUpTo(origin + data.length);
  const assets = spans.filter((span) => span.kind === "asset");
  const paint = (span: (typeof spans)[number]): string =>
    span.kind === "free"
      ? ""
      : `background:${span.kind === "asset" ? REGION_COLOURS[assets.indexOf(span) % REGION_COLOURS.length] : "#3a3f47"}`;
  const nameOf = ({ kind, name }: (typeof spans)[number]): Html | string =>
    kind === "asset"
      ? html`<a href="#${name}">${name}</a>`
      : kind === "base"
        ? "firmware"
        : kind === "checksum"
          ? "stored checksum"
          : name;
  return html`<div class="map">${spans.map((span) => html`<span class="${span.kind}" title="${span.name}" style="flex-grow:${span.size};${paint(span)}"></span>`)}</div>
    <div class="scroll"><table><tr><th>Contents</th><th class="right">First</th><th class="right">Last</th><th class="right">Bytes</th></tr>
    ${spans.map(
      (span) => html`<tr><td><span class="key ${span.kind}" style="${paint(span)}"></span>${nameOf(span)}</td>
      <td class="number">${address(span.address)}</td><td class="number">${address(span.address + span.size - 1)}</td><td class="number">${formatCount(span.size)}</td></tr>`,
    )}
    </table></div>`;
}

function sampleText(font: FontAsset | TypefaceAsset): string {
  const [codePoints, fonts] =
    font.type === "font" ? [[...font.glyphs.codePoints], font.glyphs.fonts] : [decodeFace(font.data).codes, font.fonts];
  const chars = [...new Set(codePoints.filter((codePoint, i) => codePoint > 0x20 && fonts[i] >= 0))];
  const own = String.fromCodePoint(...chars.slice(0, 16));
  const usual = chars.some(isIdeograph) ? ["溫度設定完成", "温度设定完成"] : ["The quick brown fox 0123"];
  const hasAll = (text: string): boolean =>
    [...text].every((char) => char === " " || chars.includes(char.codePointAt(0) ?? 0));
  const icons = font.type === "typeface" ? String.fromCodePoint(...font.icons.slice(0, 8).map(({ code }) => code)) : "";
  return (((font.type === "typeface" || font.lookup.kind !== "sorted") && usual.find(hasAll)) || own) + icons;
}

function fontBrowser(font: FontAsset | TypefaceAsset): Html {
  // In a script element, only a `<` can end the data early.
  const data = { markup: JSON.stringify(fontData(font)).replaceAll("<", "\\u003c") };
  return html`<script type="application/json" data-part="data">${data}</script>
    <div class="bar"><input type="text" data-part="sample" maxlength="200" value="${sampleText(font)}" aria-label="Text to set" placeholder="Type text to set it from the ROM">
    <span class="warn" data-part="lacking"></span><span class="soft">Type here: it is set from the ROM's own bytes.</span></div>
    <span class="glass"><canvas data-part="line" role="img" aria-label="The typed text"></canvas></span>
    <h3>Glyphs</h3>
    <div class="bar"><input type="search" data-part="search" aria-label="Find glyphs" placeholder="Find: character, code or U+XXXX">
    <span class="soft" data-part="count" aria-live="polite"></span>
    <button type="button" data-part="back">Previous</button><input type="range" min="0" data-part="pages" aria-label="Page"><button type="button" data-part="next">Next</button></div>
    <div class="browser"><div class="tiles" data-part="tiles"></div>
    <div><span class="glass"><canvas data-part="large" role="img" aria-label="The chosen glyph"></canvas></span>
    <dl>${Object.entries({ char: "Character", code: "Code", offset: "Offset", source: "From" }).map(([name, title]) => html`<dt>${title}</dt><dd data-part="${name}"></dd>`)}
    <dt>Bytes</dt><dd><code data-part="bytes"></code></dd></dl></div></div>`;
}

const LOOK_ALIKES = "Characters in the module's own ROM are drawn with look-alikes, so their shapes may differ.";

const spellBytes = (bytes: Uint8Array): string => Array.from(bytes, (byte) => hex(byte)).join(" ");

function stringsTable(asset: StringsAsset | LabelsAsset, isLive: boolean): Html {
  const { entries: all, data, module, width } = asset;
  // A typeface's codes tell a reader nothing: many are private ones.
  const [pitch, hasBytes] = [module && width <= 160 ? 3 : 2, asset.type === "strings"];
  const glyphs = asset.type === "strings" ? asset.cgram.glyphs : [];
  const entries = all.flatMap(({ view: dots, ...entry }) => (dots ? [{ ...entry, view: dots }] : []));
  const own = glyphs.map(({ codePoint }) => String.fromCodePoint(codePoint)).join(" ");
  return html`<div class="scroll"><table><tr><th>Name</th><th>On the glass</th><th>Text${hasBytes && " and bytes"}</th></tr>
    ${entries.map(
      (
        entry,
      ) => html`<tr><td><code>${entryLabel(entry)}</code>${entry.symbol !== entrySymbol(entry.name) && html`<br><code class="soft">${entry.symbol}</code>`}</td><td>${screen([entry.view], module?.glass, pitch, entry.text, { glyphs: isLive && "glyphs" in entry ? entry.glyphs : undefined })}</td>
      <td><bdi class="text">${entry.text}</bdi>${entry.command && html` <span class="soft">(${entry.command})</span>`}${hasBytes && html`<br><code class="soft">${spellBytes(data.subarray(entry.offset, entry.offset + entry.size))}</code>`}</td></tr>`,
    )}
    </table></div>
    ${entries.length < all.length && html`<p class="warn">These are the first ${formatCount(entries.length)} of ${formatCount(all.length)} texts. <code>glyphrom show</code> draws them all.</p>`}
    ${module && html`<p class="soft">${LOOK_ALIKES}${own && ` These are uploaded, and are exact: ${own}`}</p>`}`;
}

/** A row for each set of values, with the languages side by side. */
function screenViews({ views, languages, module, width, height, cells }: ScreenAsset, isLive: boolean): Html {
  const across = Math.max(1, languages.length);
  // Languages go on to a second row before a small display's dots shrink to single pixels.
  const pitch = clamp(Math.floor(1000 / Math.min(across, 3) / (width + 8)), width > 256 ? 1 : 2, 4);
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;
  const rows = range(0, views.length / across - 1).map((row) => {
    const figures = views.slice(row * across, (row + 1) * across).map((each) => {
      const marks = each.overflows.map(
        ({ box }) =>
          html`<span class="overflow" style="left:${percent(box.x, width)};top:${percent(box.y, height)};width:${percent(box.width, width)};height:${percent(box.height, height)}"></span>`,
      );
      return html`<figure>${screen([each.view], module?.glass, pitch, describeView(each), { marks, glyphs: isLive ? each.glyphs : undefined })}
        <figcaption>${each.language}${each.overflows.map(({ message }) => html`<p class="warn">${message}</p>`)}</figcaption></figure>`;
    });
    return html`<p class="soft text">${describeView({ ...views[row * across], language: "" })}</p><div class="cards views">${figures}</div>`;
  });
  return html`${rows}${cells && html`<p class="soft">${LOOK_ALIKES}</p>`}`;
}

/** For the editor, which has to tell what was clicked: the glyphs that a picture shares with other assets. */
export type Live = (picture: Asset) => readonly PlacedGlyph[];

export function assetBody(asset: Asset, live?: Live): Html {
  const isLive = live !== undefined;
  const glass = asset.module?.glass;
  switch (asset.type) {
    case "font":
    case "typeface":
      return fontBrowser(asset);
    case "screen":
      return screenViews(asset, isLive);
    case "labels":
    case "strings":
      return stringsTable(asset, isLive);
    case "image": {
      const { views, delays, name } = asset;
      const pitch = clamp(Math.floor(1000 / views[0].width), 1, 4);
      const frames = views.map(
        (frame, i) =>
          html`<figure>${screen([frame], glass, Math.min(pitch, 2), `frame ${i}`)}<figcaption>${i}: ${delays?.[i]} ms</figcaption></figure>`,
      );
      return html`<span class="bezel">${screen(views, glass, pitch, name, { delays, glyphs: live?.(asset) })}</span>${delays && html`<h3>Frames</h3><div class="cards">${frames}</div>`}`;
    }
    case "cgram":
      return html`<div class="cards">${asset.entries.map(({ name, code, codePoint, view: glyph }) => html`<figure>${screen([glyph], glass, 6, name, { glyphs: isLive && codePoint ? [{ asset: asset.name, codePoint, box: { x: 0, y: 0, width: glyph.width, height: glyph.height } }] : undefined })}<figcaption>${name}<br><code>code ${hex(code)}</code></figcaption></figure>`)}</div>`;
    case "icons":
      return html`<table><tr><th>Icon</th><th class="right">Segment</th><th class="right">At the start</th></tr>
        ${asset.entries.map(({ name, segment, lit }) => html`<tr><td>${name}</td><td class="number">${segment}</td><td class="number">${lit ? "lit" : "off"}</td></tr>`)}</table>`;
  }
}

const REMARKS = {
  missing: "missing: no font has them, so they are blank",
  clipped: "clipped: they lost ink to fit the cell",
  worst: "that came out worst, and deserve a look",
  twins: "with a twin: different characters, the same dots",
};

export function provenanceNotes(provenance: Provenance, canFind: boolean): Html {
  const remarks = Object.entries(REMARKS).map(([list, words]) => {
    const groups = provenance[list as keyof typeof REMARKS].map((each) => [each].flat());
    const codePoints = groups.flat();
    const chars = groups.map(describeTwins).join(list === "twins" ? ",  " : " ");
    const query = codePoints.map(codePointName).join(" ");
    return (
      codePoints.length > 0 &&
      html`<details open><summary class="warn">${plural(codePoints.length, "glyph")} ${words}</summary>
      <div class="text">${chars}</div>${canFind && html`<button type="button" data-find="${query}">Show them above</button>`}</details>`
    );
  });
  const fonts = provenance.fonts.map(
    ({
      name,
      file,
      glyphs,
      licence,
      copyright,
    }) => html`<details><summary>${name} <span class="soft">${file}, ${plural(glyphs, "glyph")}</span></summary>
    <div class="text">${[copyright, licence ?? "The font states no licence."].filter(Boolean).join("\n\n")}</div></details>`,
  );
  return html`${remarks.some(Boolean) && html`<h3>To check</h3>${remarks}`}${fonts.length > 0 && html`<h3>Fonts and licences</h3>${fonts}`}`;
}
