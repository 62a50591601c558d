import { spawn } from "node:child_process";
import { readInput } from "../project/disk.js";
import { startEditor } from "../project/edit/server.js";
import { watch } from "../project/watch.js";
import { print, printDiagnostics } from "./terminal.js";

export interface EditFlags {
  readonly port: number;
  readonly open: boolean;
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: "explorer.exe", darwin: "open" };

/** If there is no browser, the address is still on the screen. */
function openBrowser(address: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

const OUTCOMES = {
  written: "Built.",
  held: "Built, and not written: a checksum is not the approved one.",
  failed: "Not built; the page shows the last good build.",
};

export async function editCommand(config: string, flags: EditFlags): Promise<never> {
  readInput(config, config, "`glyphrom init` starts a project.");
  const { address, session } = await startEditor(config, flags.port, ({ diagnostics, outcome }) => {
    if (outcome === "writing") return;
    printDiagnostics(diagnostics.filter(({ severity }) => severity === "error"));
    process.stderr.write(`${OUTCOMES[outcome]}\n`);
  });
  // The page's first question waits for this build.
  const first = session.inTurn(session.rebuild);
  print(address);
  process.stderr.write("Watching for changes; Ctrl-C stops.\n");
  if (flags.open) openBrowser(address);
  let builds = 0;
  return watch(() => (builds++ === 0 ? first : session.inTurn(session.rebuild)));
}
