import { DamagedInput, unpacked } from "@tagged-string/log";
import { giveWay } from "./pace.js";

/** How far a response has been read, in bytes as they were sent. */
export interface Download {
  received: number;
  /** NaN if it is not known. */
  size: number;
}

/** A browser's chunk can be megabytes, and is counted as received in pieces of this size. */
const PIECE = 64 * 1024;

/** The stated length of a response that the browser unpacks is not that of its body. */
function sizeOf({ headers }: Response): number {
  return headers.has("content-encoding") ? NaN : Number(headers.get("content-length") ?? NaN);
}

/** Makes a function that gives the next piece of a body, and counts it. */
function readerOf({ body }: Response, download: Download): () => Promise<Uint8Array | undefined> {
  const reader = body?.getReader();
  let rest: Uint8Array | undefined;
  return async () => {
    await giveWay();
    if (!rest?.length) rest = (await reader?.read())?.value;
    const piece = rest?.subarray(0, PIECE);
    rest = rest?.subarray(PIECE);
    download.received += piece?.length ?? 0;
    return piece;
  };
}

/** An address without its query, which may hold a token. One that holds or stands for the data itself is no name. */
export function nameOf(url: string): string | undefined {
  return /^\s*(?:data|blob):/i.test(url) ? undefined : url.replace(/[?#].*|(?<=\/\/)[^/]*@/gs, "") || undefined;
}

function refuseJunk(): never {
  throw new DamagedInput("Other data follows the gzip data");
}

/** Loads the URL in an element's `src`, while the element is in a document. */
export class Source {
  readonly #host: HTMLElement;
  readonly #start: () => WritableStream<Uint8Array>;
  readonly #fail: (error: unknown, url: string) => void;
  /** The URL that is loading or loaded. */
  #url: string | null = null;
  #loading: { controller: AbortController; download: Download } | undefined;

  /** `start` empties the log, and gives a stream into it. */
  constructor(host: HTMLElement, start: () => WritableStream<Uint8Array>, fail: (error: unknown, url: string) => void) {
    this.#host = host;
    this.#start = start;
    this.#fail = fail;
  }

  /** Set while the URL is being loaded. */
  get download(): Download | undefined {
    return this.#loading?.download;
  }

  /** Acts once the present script has run, so that the other attributes are set and a move loads nothing again. */
  update(): void {
    queueMicrotask(() => {
      const url = this.#host.getAttribute("src") || null;
      const isLeft = !this.#host.isConnected && this.#loading !== undefined;
      if (url === this.#url && !isLeft) return;
      this.stop();
      this.#url = this.#host.isConnected ? url : null;
      if (this.#url !== null) void this.#load(this.#url);
    });
  }

  /** Makes the next `update` load even the URL that was loaded last. */
  forget(): void {
    this.#url = null;
  }

  stop(): void {
    this.#loading?.controller.abort();
    this.#loading = undefined;
  }

  async #load(url: string): Promise<void> {
    const loading = { controller: new AbortController(), download: { received: 0, size: NaN } };
    const { signal } = loading.controller;
    try {
      const log = this.#start().getWriter();
      this.#loading = loading;
      // For a response that it may store, Firefox has a second tab wait for the first, and Chromium stalls the page.
      const response = await fetch(url, { signal, cache: "no-store" });
      if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim());
      loading.download.size = sizeOf(response);
      for await (const bytes of unpacked(readerOf(response, loading.download), refuseJunk)) {
        signal.throwIfAborted();
        await log.write(bytes);
      }
      signal.throwIfAborted();
      this.#loading = undefined;
      await log.close();
    } catch (error) {
      if (signal.aborted) return;
      // The response may still be open.
      if (this.#loading === loading) this.stop();
      this.#fail(error, url);
    }
  }
}
