/** Loads the URL in an element's `src`, while the element is in a document. */
export class Source {
  readonly #host: HTMLElement;
  readonly #start: () => WritableStream<Uint8Array>;
  readonly #fail: (error: unknown) => void;
  /** The URL that is loading or loaded. */
  #url: string | null = null;
  #loading: AbortController | undefined;

  /** `start` empties the log, and gives a stream into it. */
  constructor(host: HTMLElement, start: () => WritableStream<Uint8Array>, fail: (error: unknown) => void) {
    this.#host = host;
    this.#start = start;
    this.#fail = fail;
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
    this.#loading?.abort();
    this.#loading = undefined;
  }

  async #load(url: string): Promise<void> {
    const loading = new AbortController();
    const { signal } = loading;
    try {
      const log = this.#start();
      this.#loading = loading;
      const response = await fetch(url, { signal });
      if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim());
      await (response.body?.pipeTo(log, { signal, preventAbort: true }) ?? log.close());
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    } finally {
      if (this.#loading === loading) this.#loading = undefined;
    }
  }
}
