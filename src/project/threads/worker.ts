// A helper thread. It reports nothing but that it has stopped: the main thread draws whatever it leaves undone.
import { parentPort } from "node:worker_threads";
import { openDrawer } from "../../fonts/open.js";
import { drawFreeChunks, FREE, type Work } from "./chunks.js";

parentPort?.once("message", async (work: Work) => {
  if (work.chunks.includes(FREE)) drawFreeChunks(await openDrawer(work.file, work.source, work.room, () => {}), work);
  parentPort?.postMessage("done");
});
