import { readFileSync } from "node:fs";
import { folder, make, ROOT } from "../support/project.js";
import { needs, run } from "../support/tools.js";
import { WARNINGS } from "./driver.js";

const FILES = {
  "assets/logo.svg": readFileSync(`${ROOT}/assets/logo.svg`),
  "assets/menu.csv": "key,en\nstart,Start\nsettings,Settings\n",
};

needs("gcc")("the C in the pages on screens and strings compiles against the config above it", async (t) => {
  const text = ["screens", "strings"].map((page) => readFileSync(`${ROOT}/docs/${page}.md`, "utf8")).join("");
  const pairs = [...text.matchAll(/```yaml\n([^`]*)```\n\n```c\n([^`]*)```/g)];
  t.is(pairs.length, 4);
  for (const [, config, source] of pairs) {
    const { files } = await make(`formats: [h]\n${config}`, FILES);
    const dir = folder({ ...Object.fromEntries(files), "main.c": source });
    run(dir, "gcc", ["-std=c99", ...WARNINGS, "-fsyntax-only", "main.c"]);
  }
});
