// Preloaded into a build: kills it just before its KILL_AT-th change to the disk.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

let count = 0;
for (const name of ["writeFileSync", "renameSync", "rmSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (++count === Number(process.env.KILL_AT)) process.kill(process.pid, "SIGKILL");
    return real(...args);
  };
}
syncBuiltinESMExports();
