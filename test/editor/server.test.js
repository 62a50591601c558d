import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import test from "ava";
import { cli, folder, project, ROOT } from "../support/project.js";
import { needs, run } from "../support/tools.js";
import { command, editor, TINY } from "./support.js";

const CONFIG = { assets: { a: { ...TINY, font: "f.glyphs" } } };
const FILES = { "f.glyphs": "A:\n#..\n...\n\nB:\n.#.\n...\n\n北:\n..#\n...\n" };

/** Unlike fetch, it sends the path and the headers as they are. */
const send = (address, { body, ...options }) =>
  new Promise((resolve, reject) => {
    request(address, options, async (response) => {
      resolve(`${response.statusCode} ${Buffer.concat(await response.toArray())}`);
    })
      .on("error", reject)
      .end(body);
  });

/** A save that would succeed, but for the headers that are given. */
async function saving(t) {
  const own = await editor(t, CONFIG, FILES);
  const glyph = await own.open("A");
  const body = JSON.stringify({ ...glyph, drawing: { ...glyph.drawing, rows: ["###", "###"] } });
  const save = (headers) => send(own.address, { method: "POST", path: "/save", body, headers });
  return { ...own, save, signed: { "x-glyphrom-token": own.token }, file: () => String(own.read("f.glyphs")) };
}

test("the server is bound to 127.0.0.1, and a port in use is refused", async (t) => {
  const { server, address, dir } = await editor(t, CONFIG, FILES);
  const { port } = server.address();
  t.deepEqual(server.address(), { address: "127.0.0.1", family: "IPv4", port });
  t.is(address, `http://127.0.0.1:${port}/`);
  const { status, stdout, stderr } = cli(dir, ["edit", "--no-open", "--port", String(port)]);
  t.deepEqual([status, stdout], [1, ""]);
  t.regex(stderr, /cannot listen on 127\.0\.0\.1:\d+: that port is in use/);
});

test("another Host is refused", async (t) => {
  const { address, save, signed, file } = await saving(t);
  const { port } = new URL(address);
  const refusal = `403 {"message":"this is not the editor's address"}`;
  for (const host of [`other.test:${port}`, `127.0.0.1.other.test:${port}`, "127.0.0.1"]) {
    t.is(await send(address, { headers: { host } }), refusal);
    t.is(await save({ ...signed, host }), refusal);
  }
  t.is(file(), FILES["f.glyphs"]);
  t.regex(await send(address, { headers: { host: `localhost:${port}` } }), /^200 <!doctype/);
});

test("another Origin is refused", async (t) => {
  const { address, save, signed, file } = await saving(t);
  const refusal = `403 {"message":"only the editor's own page may ask"}`;
  for (const origin of ["http://other.test", "null", "http://127.0.0.1"]) {
    t.is(await send(address, { path: "/state", headers: { origin } }), refusal);
    t.is(await save({ ...signed, origin }), refusal);
  }
  t.is(file(), FILES["f.glyphs"]);
  t.regex(await save({ ...signed, origin: new URL(address).origin }), /^200/);
});

test("a write without the token, or with a wrong one, is refused", async (t) => {
  const { address, save, signed, token, file } = await saving(t);
  const refusal = `403 {"message":"this page does not have the editor's token; reload it"}`;
  t.is(await save({}), refusal);
  for (const wrong of ["", token.slice(1), "0".repeat(token.length)])
    t.is(await save({ "x-glyphrom-token": wrong }), refusal);
  t.is(await send(address, { method: "POST", path: "/trial", body: "{}" }), refusal);
  t.is(file(), FILES["f.glyphs"]);
  t.regex(await save(signed), /^200/);
  t.true(file().startsWith("A:\n###\n###\n"));
});

test("no other path is served", async (t) => {
  const { address } = await editor(t, CONFIG, FILES);
  for (const path of [
    "/glyphrom.yaml",
    "/f.glyphs",
    "/../glyphrom.yaml",
    "/%2e%2e/glyphrom.yaml",
    "/out/a.bin",
    "/save",
  ])
    t.is(await send(address, { path }), '404 {"message":"there is nothing here"}', path);
});

test("a request that makes no sense is refused, and changes nothing", async (t) => {
  const { address, token, open, save, ask, read } = await editor(t, CONFIG, FILES);
  const post = (body) => send(address, { method: "POST", path: "/save", headers: { "x-glyphrom-token": token }, body });
  t.is(await post("{"), '400 {"message":"the request is not JSON"}');
  t.is(await post(" ".repeat(300_000)), '413 {"message":"the request is too large"}');
  t.regex(await post("null"), /^422/);
  for (const rows of [["###"], ["####", "####"], ["###", "B:\n"]])
    t.like(await save(await open("A"), rows), {
      status: 422,
      cure: "The project may have changed; open the glyph again.",
    });
  t.like(await open("Z"), { status: 422, message: 'no asset has a glyph for "Z"' });
  t.like(await ask("trial", { asset: "a" }), { status: 422, message: '"a" has no such picture or field' });
  t.is(String(read("f.glyphs")), FILES["f.glyphs"]);
});

needs("npm", "tar")("the packed command prints its address first, and its page needs nothing else", async (t) => {
  // With its scripts, packing would compile again under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(`${ROOT}/package.json`));
  const home = folder({ "package.json": JSON.stringify(manifest) });
  // Neither the library nor FreeType is needed here, and they are most of the time that packing takes.
  for (const name of ["dist", "fonts"])
    cpSync(`${ROOT}/${name}`, `${home}/${name}`, {
      recursive: true,
      filter: (path) => /web.\w+\.js$/.test(path) || !/\.(js|ts|map|node)$/.test(path),
    });
  const tarball = String(run(home, "npm", ["pack", "--silent", "--offline", "--no-update-notifier"])).trim();
  mkdirSync(`${home}/installed`);
  run(`${home}/installed`, "tar", ["xzf", `../${tarball}`]);
  symlinkSync(`${ROOT}/node_modules`, `${home}/installed/node_modules`, "junction");
  const dir = project(CONFIG, FILES);
  const address = await command(t, dir, `${home}/installed/package/dist/bin/main.cjs`);
  t.regex(address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  t.like(await (await fetch(`${address}state`)).json(), { outcome: "written", checksums: { a: "0000E0" } });

  const [page, report] = [await (await fetch(address)).text(), readFileSync(`${dir}/out/index.html`, "utf8")];
  const policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
  t.true(page.includes(`content="${policy}; connect-src 'self'"`));
  t.true(report.includes(`content="${policy}"`));
  for (const text of [page, report])
    t.notRegex(text, /https?:(?!\/\/www\.w3\.org\/2000\/svg)|\ssrc=|<link|@import|url\(/);
  for (const word of ["EventSource", "fetch(", "token", "Revert to source", "#-panel"])
    t.deepEqual([page.includes(word), report.includes(word)], [true, false], word);
});
