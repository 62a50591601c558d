import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { basename } from "node:path";
import { CLI, folder, put, ROOT } from "../support/project.js";
import { needs, run } from "../support/tools.js";

/** The example, with this checkout as its installed package. */
function checkout() {
  const dir = folder();
  cpSync(`${ROOT}/examples/firmware`, dir, {
    recursive: true,
    filter: (path) => !/^(node_modules|build|\.glyphrom-cache)$/.test(basename(path)),
  });
  mkdirSync(`${dir}/node_modules/.bin`, { recursive: true });
  symlinkSync(CLI, `${dir}/node_modules/.bin/glyphrom`);
  return dir;
}

const SYSTEMS = {
  Make: { tools: ["make"], build: ["make"], program: "build/firmware" },
  "CMake with Make": { tools: ["cmake", "make"], configure: ["-G", "Unix Makefiles"] },
  "CMake with Ninja": { tools: ["cmake", "ninja"], configure: ["-G", "Ninja"] },
};

for (const [
  name,
  { tools, configure, build = ["cmake", "--build", "build/cmake"], program = "build/cmake/firmware" },
] of Object.entries(SYSTEMS)) {
  needs("cc", ...tools)(`${name} builds the example, and after a change only what depends on it`, (t) => {
    const dir = checkout();
    if (configure) run(dir, "cmake", ["-B", "build/cmake", ...configure]);
    const stamps = new Map();
    /** Builds, and returns the objects that were compiled. */
    function compiled() {
      run(dir, build[0], build.slice(1));
      return readdirSync(`${dir}/build`, { recursive: true })
        .filter(
          (path) =>
            path.endsWith(".o") &&
            stamps.get(path) !== stamps.set(path, statSync(`${dir}/build/${path}`).mtimeMs).get(path),
        )
        .map((path) => basename(path).split(".")[0])
        .sort();
    }
    const edit = (path, from, to) => put(dir, { [path]: readFileSync(`${dir}/${path}`, "utf8").replace(from, to) });
    const drawn = () =>
      run(dir, program)
        .toString()
        .split("\n")
        .slice(24, 40)
        .map((row) => row.slice(96, 112));
    const wanted = () => readFileSync(`${dir}/fonts/fixes.glyphs`, "utf8").match(/^[.#]{16}$/gm);

    t.deepEqual(compiled(), ["board", "main", "menu", "splash"]);
    t.deepEqual(drawn(), wanted());
    t.deepEqual(compiled(), []);
    edit("fonts/fixes.glyphs", ".".repeat(16), "#".repeat(16));
    t.deepEqual(compiled(), ["menu"]);
    t.deepEqual(drawn(), wanted());
    edit("assets/logo.svg", "M7 11h2", "M7 11h1");
    t.deepEqual(compiled(), ["splash"]);
    edit("src/main.c", "int main", "/* a comment */\nint main");
    t.deepEqual([compiled(), compiled()], [["main"], []]);
  });
}

needs("npm")("npm run build makes the example's headers, and its check then passes", (t) => {
  const dir = checkout();
  run(dir, "npm", ["run", "build"]);
  t.regex(run(dir, "npm", ["run", "check"]).toString(), /hanzi .* 3 glyphs[^]*up to date/);
});
