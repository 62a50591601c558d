// index.html: one page that needs nothing else, for a customer to approve.
import { formatSize } from "../../core/bitmap.js";
import { utf8 } from "../../core/bytes.js";
import { checksum } from "../../core/checksum.js";
import { formatCount, plural } from "../../core/diagnostics.js";
import { shippedText, type ReadFile } from "../../core/input.js";
import type { Asset, Rom } from "../../core/model.js";
import { BANNER } from "../c/unit.js";
import { html, type Html } from "./html.js";
import { assetBody, memoryMap, provenanceNotes, type Live } from "./sections.js";

interface Item {
  readonly name: string;
  readonly about: string;
  readonly size: number;
  readonly checksum: string;
  readonly remarks?: string;
  readonly body: Html;
  readonly kind: "chip" | Asset["type"];
}

const isBrowsable = (kind: Item["kind"]): boolean => kind === "font" || kind === "typeface";

function describe(asset: Asset): string {
  const target = asset.module ? ` for the ${asset.module.name}` : ` of ${formatSize(asset)}`;
  switch (asset.type) {
    case "font":
      return `Glyph ROM: ${asset.charset}${asset.lookup.kind === "sorted" ? ` subset, ${plural(asset.glyphs.codes.length, "glyph")}` : ""}, ${formatSize(asset)} in ${asset.layout.order}`;
    case "image":
      return `${asset.delays ? "Animation" : asset.area ? "Sprite" : "Picture"}${target}`;
    case "typeface":
      return `Typeface: ${plural(asset.fonts.length, "glyph")}, for a line of ${asset.height} dots`;
    case "labels":
      return `${plural(asset.entries.length, "string")} for the typeface ${asset.typeface}`;
    case "screen":
      return `Screen${target}${asset.languages.length > 1 ? `, in ${asset.languages.length} languages` : ""}`;
    case "cgram":
      return `${plural(asset.entries.length, "user glyph")}${target}`;
    default:
      return `${plural(asset.entries.length, asset.type === "icons" ? "icon" : "string")}${target}`;
  }
}

function assetItem(asset: Asset, live?: Live): Item {
  const { name, data, provenance } = asset;
  const counts = (["missing", "clipped", "twins"] as const).flatMap((list) =>
    provenance?.[list].length ? [`${formatCount(provenance[list].flat().length)} ${list}`] : [],
  );
  const overflows = new Set(
    asset.type === "screen" ? asset.views.flatMap((each) => each.overflows.map(({ message }) => message)) : [],
  );
  if (overflows.size > 0) counts.push(plural(overflows.size, "overflow"));
  const body = html`${assetBody(asset, live)}${provenance && provenanceNotes(provenance, isBrowsable(asset.type))}`;
  return {
    name,
    kind: asset.type,
    about: describe(asset),
    size: data.length,
    checksum: checksum(data),
    remarks: counts.join(", "),
    body,
  };
}

function romItem(rom: Rom): Item {
  return {
    name: rom.name,
    kind: "chip",
    about: `Chip image, ${rom.algorithm}`,
    size: rom.data.length,
    checksum: rom.checksum,
    body: memoryMap(rom),
  };
}

const summaryRow = (
  item: Item,
): Html => html`<tr><td><a href="#${item.name}">${item.name}</a></td><td>${item.about} <span class="warn">${item.remarks}</span></td>
  <td class="number">${formatCount(item.size)}</td><td class="number"><b>${item.checksum}</b></td></tr>`;

const section = (
  item: Item,
): Html => html`<section id="${item.name}" class="${item.kind}" ${isBrowsable(item.kind) && "data-font"}>
  <header><div><h2>${item.name}</h2><p class="soft">${item.about}</p></div><div><div class="sum">${item.checksum}</div><p class="soft">${plural(item.size, "byte")}</p></div></header>
  ${item.body}</section>`;

/** What a customer looks at first comes first; the long glyph tables come last. */
const ORDER: readonly Item["kind"][] = [
  "chip",
  "screen",
  "image",
  "strings",
  "labels",
  "cgram",
  "icons",
  "typeface",
  "font",
];

/** The summary, then each chip and asset. */
export function reportSections(
  assets: readonly Asset[],
  roms: readonly Rom[],
  live?: Live,
): { id: string; html: Html }[] {
  const items = [...roms.map(romItem), ...assets.map((asset) => assetItem(asset, live))].sort(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind),
  );
  const summary = html`<section><div class="scroll"><table><tr><th>Name</th><th>Contents</th><th class="right">Bytes</th><th class="right">Checksum</th></tr>${items.map(summaryRow)}</table></div></section>`;
  return [{ id: "", html: summary }, ...items.map((item) => ({ id: item.name, html: section(item) }))];
}

const shipped = (read: ReadFile, name: string): Html => ({ markup: shippedText(read, `web/${name}`) });

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

function head(policy: string, styles: readonly Html[]): Html {
  return html`<head><meta charset="utf-8"><meta name="generator" content="${BANNER}">
    <meta http-equiv="Content-Security-Policy" content="${{ markup: policy }}">
    <meta name="viewport" content="width=device-width, initial-scale=1"><title>Display contents</title>
    <style>${styles}</style></head>`;
}

export function reportPage(assets: readonly Asset[], roms: readonly Rom[], read: ReadFile): Uint8Array {
  const page = html`<!doctype html>
    <html lang="en">${head(POLICY, [shipped(read, "report.css")])}<body><main>
    <h1>Display contents</h1>
    <p class="soft">Every picture here is drawn back from the bytes that go into the product. Colours only suggest the glass.</p>
    <noscript><p class="warn">The pictures need JavaScript.</p></noscript>
    ${reportSections(assets, roms).map((each) => each.html)}
    <section><h2>Approval</h2><p class="soft">For the contents with the checksums above. An asset's checksum is the sum of its bytes, in 24 bits.</p>
    <div class="approval"><div>Name and company</div><div>Signature</div><div>Date</div></div></section>
    </main><script>${shipped(read, "report.js")}</script></body></html>
  `;
  return utf8(page.markup);
}

/** The same page, made live. Its script asks the server for the sections. */
export function editorPage(token: string, read: ReadFile): string {
  const styles = ["report.css", "editor.css"].map((name) => shipped(read, name));
  return html`<!doctype html>
    <html lang="en" data-token="${token}">${head(`${POLICY}; connect-src 'self'`, styles)}<body>
    ${shipped(read, "editor.html")}<script>${shipped(read, "editor.js")}</script></body></html>
  `.markup;
}
