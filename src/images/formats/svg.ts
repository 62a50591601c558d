import { decode } from "../../charsets/iconv.js";
import { decodeText } from "../../charsets/text.js";
import type { Size } from "../../core/bitmap.js";
import { fail, locator, warning, type Report } from "../../core/diagnostics.js";
import { damaged, type InputFile } from "../../core/input.js";

/** Anything that makes a renderer open something else. It would be left out without a word, so it is refused. */
const OUTSIDE = [
  // A link loads nothing. No attribute can hold a `<`, so the last one before an `href` starts its tag.
  /\b(?:href|src)\s*=\s*["'](?!\s*(?:#|data:image\/(?:png|jpe?g|gif|webp)[;,]))(?<!<a\s[^<]{0,2000})/i,
  /\burl\(\s*(?!\s|(?:["']|&quot;|&apos;)?\s*(?:#|data:))/i,
  /@import\b|<\?xml-stylesheet/i,
  /<!ENTITY\s[^>"']*\b(?:SYSTEM|PUBLIC)\b|<!ENTITY\s[^>"']*["'][^"']*(?:<|&#)/i,
];

export interface Svg extends Size {
  /** It gives its size in pixels. Millimetres and percentages say nothing about dots. */
  readonly hasPixelSize: boolean;
  /** The same picture with this size written into it. The renderer would round a size in millimetres first. */
  at(size: Size): string;
}

const PIXELS_IN = new Map(Object.entries({ "": 1, px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 }));

/** NaN for a percentage, or any other length that depends on its surroundings. */
function toPixels(length: string): number {
  return parseFloat(length) * (PIXELS_IN.get(/[a-z%]*$/.exec(length.slice(-8))?.[0] ?? "") ?? NaN);
}

/** The renderer knows a file only by a plain `<svg`, so the root's prefix becomes the default namespace. */
function withoutPrefix(text: string, prefix: string | undefined): string {
  if (!prefix) return text;
  const root = `<svg xmlns="http://www.w3.org/2000/svg"`;
  const plain = text.replaceAll(`<${prefix}`, "<").replaceAll(`</${prefix}`, "</");
  return plain.replace(/<svg\b(?:[^>"']|"[^"]*"|'[^']*')*/g, (tag) =>
    tag.replace(/\sxmlns\s*=\s*("[^"]*"|'[^']*')/, "").replace("<svg", root),
  );
}

/** The renderer would ask the machine's locale. Every machine counts as English. */
function inEnglish(text: string): string {
  return text.replace(/\ssystemLanguage\s*=\s*("[^"]*"|'[^']*')/g, (_, tags: string) =>
    /["',\s]en\b/i.test(tags) ? "" : ' systemLanguage="zxx"',
  );
}

export function readSvg(file: InputFile, report: Report): Svg {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(decode(file.bytes.subarray(0, 100), "latin1"))?.[1];
  const isLegacy = declared !== undefined && !/^utf/i.test(declared) && decode(file.bytes, "utf-8").includes("\ufffd");
  const text = decodeText(file, { encoding: isLegacy ? declared : undefined });
  const code = text.replace(/<!--[^]*?(?:-->|$)/g, (comment) => comment.replace(/[^\n]/g, " "));
  const locate = locator(file.name, text);
  for (const pattern of OUTSIDE) {
    const match = pattern.exec(code);
    if (match)
      fail(
        `${file.name} refers to another file or address`,
        "Embed it in the SVG, or export a PNG.",
        locate(match.index, match[0].length),
      );
  }
  const textAt = code.search(/<(\w+:)?(text|flowRoot)[\s>]/);
  if (textAt >= 0) {
    report(
      warning(
        `the text in ${file.name} depends on this machine's fonts`,
        "Convert the text to paths, or use a `text` layer.",
        locate(textAt, 5),
      ),
    );
  }
  const root = /<([\w.-]+:)?svg\b(?:[^>"']|"[^"]*"|'[^']*')*/.exec(code) ?? damaged(file, "it has no <svg> element");
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']\\s*([^"']*)`).exec(root[0])?.[1].trim() ?? "";
  const viewBox = attribute("viewBox")
    .split(/[\s,]+/)
    .map(Number);
  const [givenWidth, givenHeight] = [attribute("width"), attribute("height")].map(toPixels);
  const width = givenWidth || (givenHeight * viewBox[2]) / viewBox[3] || viewBox[2];
  const height = givenHeight || (width * viewBox[3]) / viewBox[2];
  if (!(width > 0 && height > 0 && Number.isFinite(width * height))) {
    fail(
      `${file.name} has no size`,
      "Give its <svg> element a viewBox, or a width and a height.",
      locate(root.index, 4),
    );
  }
  const hasPixelSize = ["width", "height"].every((side) => /^[\d.]+(px)?$/.test(attribute(side)));
  // Only the proportions of a sizeless picture count, and whole numbers must not blunt them.
  const unit = hasPixelSize ? 1 : 1e6 / Math.max(width, height);
  return {
    width: Math.max(1, Math.round(width * unit)),
    height: Math.max(1, Math.round(height * unit)),
    hasPixelSize,
    at(size) {
      const box = viewBox.length === 4 ? "" : ` viewBox="0 0 ${width} ${height}"`;
      const tag = root[0]
        .replace(/\s(width|height)\s*=\s*("[^"]*"|'[^']*')/g, "")
        .replace(/^<\S+/, `$& width="${size.width}" height="${size.height}"${box}`);
      const resized = text.slice(0, root.index) + tag + text.slice(root.index + root[0].length);
      return inEnglish(withoutPrefix(resized, root[1]))
        .trimStart()
        .replace(/^(<\?xml[^>]*?)\s+encoding=["'][\w-]+["']/, "$1");
    },
  };
}
