import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import test from "ava";
import { ROOT } from "./support/project.js";

/** A folder imports only from earlier rows. */
const LAYERS = [
  ["core"],
  ["web", "host"],
  ["charsets"],
  ["modules"],
  ["images"],
  ["fonts"],
  ["emit"],
  ["config"],
  ["texts"],
  ["import"],
  ["assets", "rom"],
  ["inspect"],
  ["project"],
  ["cli"],
  ["index.ts"],
];

const files = readdirSync(`${ROOT}/src`, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => {
    const text = readFileSync(`${ROOT}/src/${path}`, "utf8");
    const imports = Array.from(
      text.matchAll(/(?:\bfrom |\bimport\(|import\.meta\.url\)(?:\.resolve)?\()"([^"]+)"/g),
      (match) => match[1],
    );
    return { path: path.replaceAll("\\", "/"), text, imports };
  });
const folderOf = (path) => path.split("/")[0];
const rankOf = (path) => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));

test("imports point one way", (t) => {
  const edges = files.flatMap(({ path, imports }) =>
    imports.filter((name) => /^\..*\.js$/.test(name)).map((name) => [path, posix.join(posix.dirname(path), name)]),
  );
  t.true(edges.length > 300);
  t.deepEqual(
    edges.filter(([from, to]) => folderOf(from) !== folderOf(to) && !(rankOf(to) >= 0 && rankOf(to) < rankOf(from))),
    [],
  );
});

test("only host, project and cli touch the disk, the console or the process", (t) => {
  const inner = files.filter(({ path }) => !["host", "project", "cli"].includes(folderOf(path)));
  const touches = ({ text, imports }) =>
    /\b(process|console)\.\w/.test(text) || imports.some((name) => /^node:(?!zlib|buffer|module)/.test(name));
  t.deepEqual(
    inner.filter(touches).map(({ path }) => path),
    [],
  );
});

test("each dependency is used, and has one importer; the command line's parser has one folder", (t) => {
  for (const name of Object.keys(JSON.parse(readFileSync(`${ROOT}/package.json`)).dependencies)) {
    const importers = files
      .filter(({ imports }) => imports.some((each) => each === name || each.startsWith(`${name}/`)))
      .map(({ path }) => path);
    t.is(new Set(name === "commander" ? importers.map(folderOf) : importers).size, 1, `${name}: ${importers}`);
  }
});
