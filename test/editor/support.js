// Editors on throw-away projects, and what their page would ask them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { startEditor } from "../../dist/project/edit/server.js";
import { CLI, project } from "../support/project.js";

/** The real command, which stops with the test. Returns its first line. */
export async function command(t, dir, main = CLI) {
  const child = spawn(process.execPath, [main, "edit", "--no-open"], { cwd: dir, stdio: "pipe" });
  const complaints = child.stderr.toArray();
  const ended = once(child, "exit");
  t.teardown(() => (child.kill(), ended));
  for await (const line of createInterface(child.stdout)) return line;
  throw new Error(String(await complaints));
}

/** The server in this process, which is much quicker to start. It has no watcher, so `build` stands for that. */
export async function editor(t, config, files) {
  const dir = project(config, files);
  const { address, session, server } = await startEditor(`${dir}/glyphrom.yaml`, 0, () => {});
  t.teardown(() => server.close().closeAllConnections());
  const build = async () => (await session.inTurn(session.rebuild), session.state());
  await build();
  const [, token] = /data-token="(\w+)"/.exec(await (await fetch(address)).text());
  async function ask(path, body) {
    const options = body && { method: "POST", headers: { "x-glyphrom-token": token }, body: JSON.stringify(body) };
    const response = await fetch(address + path, options);
    return { status: response.status, ...(await response.json()) };
  }
  const open = (find, asset = "a") => ask(`glyph?${new URLSearchParams({ asset, find })}`);
  /** With no rows, it reverts. */
  const save = ({ asset, codePoint, stamp, drawing }, rows, more = {}) =>
    ask("save", { asset, codePoint, stamp, mayAddFile: true, drawing: rows ? { ...drawing, rows } : null, ...more });
  return { dir, address, server, token, ask, open, save, build, read: (name) => readFileSync(`${dir}/${name}`) };
}

/** A font of 3x2 cells. */
export const TINY = { type: "font", charset: "unicode", cell: "3x2", subset: "AB北", twins: "ignore" };
