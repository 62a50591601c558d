// The page's side of the server.
import { TOKEN_HEADER, type OpenGlyph } from "../../core/editing.js";

export const token = document.documentElement.dataset.token ?? "";

export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** With a body, it is a write. */
export async function ask<T>(path: string, body?: unknown): Promise<T> {
  const options =
    body === undefined ? {} : { method: "POST", headers: { [TOKEN_HEADER]: token }, body: JSON.stringify(body) };
  const response = await fetch(path, options).catch(() => {
    throw new Refused(0, "The editor has stopped. Start `glyphrom edit` again.");
  });
  const answer = (await response.json()) as T & { message: string; cure?: string };
  if (!response.ok)
    throw new Refused(
      response.status,
      `${answer.message[0].toUpperCase()}${answer.message.slice(1)}. ${answer.cure ?? ""}`,
    );
  return answer;
}

export const askGlyph = (asset: string, find: string): Promise<OpenGlyph> =>
  ask(`/glyph?${new URLSearchParams({ asset, find })}`);
