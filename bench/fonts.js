// Debian's fonts: fonts-noto-cjk, fonts-wqy-microhei and fonts-arphic-uming.
import { existsSync } from "node:fs";

export const FONTS = {
  noto: { name: "Noto Sans CJK TC", file: "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc", face: 3 },
  wqy: { name: "WenQuanYi Micro Hei", file: "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc", face: 0 },
  uming: { name: "AR PL UMing TW, outlines", file: "/usr/share/fonts/truetype/arphic/uming.ttc", face: 2 },
  serif: { name: "Noto Serif CJK TC", file: "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc", face: 3 },
};

export function requireFonts() {
  if (Object.values(FONTS).every(({ file }) => existsSync(file))) return;
  console.error("The benchmark needs Debian's fonts-noto-cjk, fonts-wqy-microhei and fonts-arphic-uming.");
  process.exit(1);
}

export function printTable(rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(`${[line(rows[0]), line(rows[0].map(() => "---")), ...rows.slice(1).map(line)].join("\n")}\n`);
}
