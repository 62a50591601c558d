// What names a language: a column's heading, a file, or a folder.

/** ISO 639-1, and the country codes and short forms that people write in their place. */
const LANGUAGES = new Set(
  `af am ar az be bg bn bs ca cs cy da de el en eo es et eu fa fi fo fr ga gl gu he hi hr hu hy id is it iw ja ka kk km kn ko ku
  ky la lb lo lt lv mk ml mn mr ms mt my nb ne nl nn no pa pl ps pt ro ru si sk sl sq sr sv sw ta te tg th tk tl tr tt ug uk ur uz
  vi yi zh cn tw hk jp kr cz gr ua dk se br us chs cht eng`.split(/\s+/),
);

export function isLanguage(name: string): boolean {
  return LANGUAGES.has(/^([a-z]{2,3})([-_][a-z0-9]{2,4})*$/i.exec(name)?.[1].toLowerCase() ?? "");
}

/** ISO 639-2, in both its spellings, and the short forms of Windows and of product sheets. */
const THREE_LETTERS =
  `ara bul fil cat ces chi chn cze dan deu dut ell enu esp est fas fin fra fre ger gre heb hin hrv hun ind ita jap jpn kor
  lav lit may msa ned nld nor per pol por ptb ron rum rus slk slo slv spa srp swe tha tur ukr vie zho sc tc`.split(
    /\s+/,
  );

const FILLER = /^(text|txt|string|str|label|lang|language|translation|value|message|msg|caption|title|name)$/;

const isRareCode = (code: string): boolean =>
  /^[a-z]{2}$/.test(code) && code !== "nr" && new Intl.DisplayNames("en", { type: "language" }).of(code) !== code;

const fold = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** In English, and in the language itself. */
const namesOf = (code: string): string[] =>
  ["en", code].map((reader) => fold(new Intl.DisplayNames(reader, { type: "language" }).of(code) ?? ""));

let codes: Map<string, string> | undefined;

/** `fr` for `French` and for `Français`. */
export function codeOfName(name: string): string | undefined {
  // Of two codes for one language, such as `he` and `iw`, the first is the present one.
  codes ??= new Map([
    ...[...LANGUAGES].reverse().flatMap((code) => namesOf(code).map((each) => [each, code] as const)),
    ...Object.entries({ 繁體中文: "zh-TW", 简体中文: "zh-CN", 英文: "en", 日文: "ja" }),
  ]);
  return codes.get(fold(name.trim()));
}

let spelledOut: Set<string> | undefined;

/** By its code, or by its name in English or in itself: `de`, `GER`, `German (Austria)`, `Deutsch`. */
export function namesLanguage(heading: string): boolean {
  const words = fold(heading).split(/[^\p{L}]+/u);
  // A code is often a word too, as in `Is used` and `Chars per line`, so it counts only where it stands alone.
  const [code = "", ...others] = fold(heading)
    .replace(/(?<=\p{L}{2}) *\(.*\)/u, (brackets, at: number) => (at <= 3 ? "" : brackets))
    .split(/[^\p{L}]+/u)
    .filter((word) => word !== "" && !FILLER.test(word));
  if (isLanguage(heading) || heading === "default") return true;
  if (others.every(isLanguage) && (isLanguage(code) || THREE_LETTERS.includes(code) || isRareCode(code))) return true;
  spelledOut ??= new Set([
    ..."farsi mandarin cantonese taiwanese brazilian simplified traditional nederlands slovene bahasa tieng 繁體中文 简体中文 英文 日文".split(
      " ",
    ),
    ...[...LANGUAGES].flatMap(namesOf).map((name) => name.split(" ")[0]),
  ]);
  return words.some((word) => word.length > 1 && !LANGUAGES.has(word) && spelledOut?.has(word));
}

/** From `de.json`, `locales/de/app.json`, `app_de.ts` or Android's `values-zh-rTW/strings.xml`. */
export function languageOfPath(path: string): string | undefined {
  const [file, ...folders] = path
    .replace(/\.\w+$/, "")
    .split(/[\\/]/)
    .reverse();
  const android = /^values-(?:b\+)?(.+)/
    .exec(folders[0] ?? "")?.[1]
    .replace("-r", "-")
    .replaceAll("+", "-");
  const suffix = /[._-]([a-z]{2}(?:[-_][A-Z][A-Za-z]{1,3})?)$/.exec(file)?.[1];
  return [android, folders.find((folder) => folder !== "LC_MESSAGES"), file, suffix].find(
    (name) => name && isLanguage(name),
  );
}
