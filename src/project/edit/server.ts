// The editor's server. It answers only its own page: on this machine, at its own address, and with its token.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fail, InputError, reasonOf } from "../../core/diagnostics.js";
import { TOKEN_HEADER, type LiveState, type Saved, type SaveOrder, type Trial } from "../../core/editing.js";
import { editorPage } from "../../emit/report/page.js";
import { errorCode } from "../disk.js";
import { readShipped } from "../shipped.js";
import { findGlyph } from "./characters.js";
import { openGlyph } from "./glyph.js";
import { Conflict, saveGlyph } from "./save.js";
import { openSession, type Session } from "./session.js";
import { runTrial } from "./trial.js";

const HOST = "127.0.0.1";
const MOST_BODY_BYTES = 1 << 18;

class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  response.writeHead(status, {
    "content-type": `${type}; charset=utf-8`,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "cross-origin-resource-policy": "same-origin",
  });
  response.end(body);
}

const sendJson = (response: ServerResponse, status: number, value: unknown): void =>
  send(response, status, "application/json", JSON.stringify(value));

async function bodyOf<T>(request: IncomingMessage): Promise<T> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((length += chunk.length) <= MOST_BODY_BYTES) chunks.push(chunk);
  if (length > MOST_BODY_BYTES) throw new Refusal(413, "the request is too large");
  try {
    return Object(JSON.parse(Buffer.concat(chunks).toString())) as T;
  } catch {
    throw new Refusal(400, "the request is not JSON");
  }
}

/** Another Host is a name that was pointed at this machine, and another Origin is some other page. */
function checkSender({ headers: { host = "", origin }, socket }: IncomingMessage): void {
  if (![HOST, "localhost"].some((name) => host === `${name}:${socket.localPort}`))
    throw new Refusal(403, "this is not the editor's address");
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal(403, "only the editor's own page may ask");
}

function checkToken(request: IncomingMessage, token: string): void {
  const given = Buffer.from(String(request.headers[TOKEN_HEADER]));
  if (given.length !== token.length || !timingSafeEqual(given, Buffer.from(token)))
    throw new Refusal(403, "this page does not have the editor's token; reload it");
}

export interface Editor {
  readonly address: string;
  readonly session: Session;
  readonly server: Server;
}

/** Port 0 is any that is free. */
export async function startEditor(config: string, port: number, onBuild: (state: LiveState) => void): Promise<Editor> {
  const token = randomBytes(24).toString("hex");
  const listeners = new Set<ServerResponse>();
  const announce = (to: ServerResponse): void =>
    void to.write(`data: ${token.slice(0, 8)} ${session.state().version}\n\n`);
  const session = openSession(config, (state) => {
    listeners.forEach(announce);
    onBuild(state);
  });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkSender(request);
    const [path, query] = (request.url ?? "").split(/\?(.*)/s);
    const parameter = (name: string): string => new URLSearchParams(query).get(name) ?? "";
    if (request.method !== "GET") checkToken(request, token);
    switch (`${request.method} ${path}`) {
      case "GET /":
        return send(response, 200, "text/html", editorPage(token, readShipped));
      case "GET /state":
        // Only the first build is waited for.
        if (session.state().version === 0) await session.inTurn(async () => {});
        return sendJson(response, 200, session.state());
      case "GET /events":
        response
          .writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" })
          .write("retry: 1000\n");
        listeners.add(response.on("close", () => listeners.delete(response)));
        return announce(response);
      case "GET /glyph":
        return sendJson(
          response,
          200,
          await session.inTurn(() =>
            openGlyph(session, findGlyph(session.good(), parameter("asset"), parameter("find"))),
          ),
        );
      case "POST /trial": {
        const trial = await bodyOf<Trial>(request);
        return sendJson(response, 200, await session.inTurn(() => runTrial(session, trial)));
      }
      case "POST /save": {
        const order = await bodyOf<SaveOrder>(request);
        const saved = await session.inTurn(async (): Promise<Saved> => {
          const before = session.state().checksums;
          await session.preview(await saveGlyph(session, order));
          return { before, after: session.state().checksums, outcome: session.state().outcome };
        });
        return sendJson(response, 200, saved);
      }
      default:
        throw new Refusal(404, "there is nothing here");
    }
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((caught: unknown) => {
      const [problem] = caught instanceof InputError ? caught.problems : [];
      if (caught instanceof Conflict)
        sendJson(response, 409, {
          message: `${caught.message} has changed on disk since this glyph was opened, so nothing was saved`,
        });
      else if (problem) sendJson(response, 422, { message: problem.message, cure: problem.cure });
      else sendJson(response, caught instanceof Refusal ? caught.status : 500, { message: reasonOf(caught) });
    });
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, HOST, resolve)).catch(
    (caught: unknown) =>
      fail(
        `cannot listen on ${HOST}:${port}: ${errorCode(caught) === "EADDRINUSE" ? "that port is in use" : reasonOf(caught)}`,
        "Choose another with --port, or leave that out.",
      ),
  );
  const bound = server.address() as AddressInfo;
  return { session, server, address: `http://${bound.address}:${bound.port}/` };
}
