// How often `detect` reads an array rightly, how often it is sure, and how often it is sure and wrong.
// The first argument is the number of rounds. A round is every font and every screen in all 16 scan modes.
import { parseSize } from "../dist/core/bitmap.js";
import { detect } from "../dist/import/detect/detect.js";
import { scanDump } from "../dist/import/detect/dump.js";
import { readShipped } from "../dist/project/shipped.js";
import * as trials from "../test/import/trials.js";
import { printTable } from "./fonts.js";

const ROUNDS = Number(process.argv[2] ?? 1);
const random = trials.seeded(2027);
const tallies = new Map();

function record(name, run) {
  const started = process.cpuUsage();
  const { isRight, isSure } = run();
  const { user, system } = process.cpuUsage(started);
  tallies.set(name, [...(tallies.get(name) ?? []), { isRight, isSure, milliseconds: (user + system) / 1000 }]);
}

function attempt(name, trial, clues) {
  record(name, () => {
    const { readings, isSure } = detect({ bytes: trial.bytes, ...clues }, readShipped);
    return { isRight: trials.isRight(trial, readings[0]), isSure };
  });
}

/** Right only if the start, the length and the reading all are. */
function attemptInDump(name, trial) {
  const { bytes, places } = trials.dumpOf(random, [trial.bytes]);
  record(name, () => {
    const regions = scanDump(bytes, readShipped);
    const isExact = ({ at, length, reading }) =>
      at === places[0].at && length === places[0].length && trials.isRight(trial, reading);
    return { isRight: regions.length === 1 && isExact(regions[0]), isSure: regions.some(({ isSure }) => isSure) };
  });
}

const letters = await trials.openFace(["mono", "8x16"]);
for (let round = 0; round < ROUNDS; round++) {
  for (const face of trials.FACES) {
    const draw = await trials.openFace(face);
    for (const mode of trials.MODES) {
      const trial = trials.fontTrial(random, face, draw, mode);
      const { labels, glyphBytes } = trial;
      attempt("labelled glyphs, size known", trial, { labels, ...parseSize(face[1]) });
      attempt("labelled glyphs, size unknown", trial, { labels });
      attempt("unlabelled glyphs, size known", trial, parseSize(face[1]));
      attempt("unlabelled glyphs, bytes of a glyph known", trial, { glyphBytes });
      attempt("unlabelled glyphs, size unknown", trial, {});
    }
  }
  for (const size of trials.SCREENS) {
    for (const mode of trials.MODES) {
      const trial = trials.pictureTrial(random, size, letters, mode);
      attempt("pictures, size known", trial, parseSize(size));
      attempt("pictures, size unknown", trial, {});
    }
  }
  for (const length of [64, 96, 128, 256, 512, 1024, 4096]) {
    for (const bytes of Object.values(trials.otherData(random, length))) {
      record("noise, code, text and tables: no reading", () => {
        const { readings, isSure } = detect({ bytes }, readShipped);
        return { isRight: readings.length === 0, isSure };
      });
    }
  }
  for (const face of trials.FACES) {
    const mode = { ...random.pick(trials.MODES), isInverted: false };
    attemptInDump("a font in a dump", trials.romFont(random, face, await trials.openFace(face), mode));
    const frameMode = { layout: random.pick(["rows", "pages"]), bits: random.pick(["msb", "lsb"]) };
    attemptInDump(
      "a frame in a dump",
      trials.pictureTrial(random, random.pick(trials.SCREENS.slice(0, 5)), letters, frameMode),
    );
  }
}

const share = (all, isCounted) => `${((100 * all.filter(isCounted).length) / all.length).toFixed(1)}%`;
printTable([
  ["bytes", "trials", "right", "sure", "sure but wrong", "median CPU time"],
  ...[...tallies].map(([name, all]) => [
    name,
    all.length,
    share(all, ({ isRight }) => isRight),
    share(all, ({ isSure }) => isSure),
    share(all, ({ isRight, isSure }) => isSure && !isRight),
    `${Math.round(all.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b)[all.length >> 1])} ms`,
  ]),
]);
