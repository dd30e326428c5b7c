// Serves one log to the browsers of this machine. Any program here, and any page in a browser, can reach the port, so:
//
// - All lies under a path that cannot be guessed, and that no link in the log is told as its referrer.
// - A request must name this host, since a site can point a name of its own at 127.0.0.1.
// - No part of a request is ever used as the name of a file.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import type { LiveLog } from "./live-log.js";

const LOOPBACK = "127.0.0.1";
const SECRET_BYTES = 16;
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": POLICY,
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "x-dns-prefetch-control": "off",
};
const TEXT = "text/plain";

/** The page and what it loads, by their names under the secret path. */
export type Files = ReadonlyMap<string, { type: string; body: string }>;

function start(response: ServerResponse, status: number, type: string): ServerResponse {
  return response.writeHead(status, { ...HEADERS, "content-type": `${type}; charset=utf-8` });
}

function startsWith(text: string, secret: string): boolean {
  const given = Buffer.from(text.slice(0, secret.length));
  return given.length === secret.length && timingSafeEqual(given, Buffer.from(secret));
}

/** A slow reader is waited for, so that nothing piles up. */
function sendLog({ spool }: LiveLog, response: ServerResponse, follows: boolean): void {
  const closed = new AbortController();
  response.on("close", () => closed.abort());
  response.flushHeaders();
  // It fails when a tab is closed, and has then closed the response.
  pipeline(spool.read(closed.signal, follows ? Infinity : spool.length), response).catch(() => undefined);
}

function answer(log: LiveLog, files: Files, base: string, request: IncomingMessage, response: ServerResponse): void {
  const { method, url = "", headers, socket } = request;
  const refuse = (status: number, reason: string): void => void start(response, status, TEXT).end(`${reason}\n`);
  const hosts = [LOOPBACK, "localhost"].map((name) => `${name}:${socket.localPort}`);
  if (!hosts.includes(headers.host?.toLowerCase() ?? "")) return refuse(403, `The host must be ${hosts.join(" or ")}`);
  if (!startsWith(url, base)) return refuse(404, "Open the whole address that the command printed");
  if (method !== "GET" && method !== "HEAD") return refuse(405, "The log can only be read");
  const name = url.slice(base.length).split("?")[0];
  const file = name === "state" ? { type: "application/json", body: JSON.stringify(log.state) } : files.get(name);
  if (file) start(response, 200, file.type).end(file.body);
  else if (name !== "log" && name !== "log.txt") refuse(404, "There is nothing here but the log");
  else if (method === "HEAD") start(response, 200, TEXT).end();
  else sendLog(log, start(response, 200, TEXT), name === "log");
}

/** Starts serving, and gives the page's address. `log` follows the input, and `log.txt` is what has come so far. */
export async function serve(log: LiveLog, files: Files): Promise<string> {
  const base = `/${randomBytes(SECRET_BYTES).toString("hex")}/`;
  const server = createServer((request, response) => answer(log, files, base, request, response));
  await once(server.listen(0, LOOPBACK), "listening");
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${base}`;
}
