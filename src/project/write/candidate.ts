// A build that nobody has approved never lands where the approved outputs are.
import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fail } from "../../core/diagnostics.js";

/** Follows links, also in a path whose end does not exist yet. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** Letter case is ignored, as it is on some disks. */
function wayBetween(from: string, to: string): string {
  return relative(realPath(resolve(from)).toLowerCase(), realPath(resolve(to)).toLowerCase());
}

const leadsInside = (way: string): boolean => !/^\.\.($|[\\/])/.test(way) && !isAbsolute(way);

/** `home` is the config's folder: with `out: .` the whole project is inside the output folder, and may hold a candidate. */
export function checkCandidate(candidate: string, out: string, home: string): void {
  const way = wayBetween(out, candidate);
  if (way === "" || (leadsInside(way) && !leadsInside(wayBetween(out, home))))
    fail(
      `a candidate cannot go into the output folder, ${relative(".", out) || "."}`,
      "Name another folder, such as `--candidate review`.",
    );
}
