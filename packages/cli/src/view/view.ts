import { closeSync, openSync, readSync, statSync } from "node:fs";
import { DamagedInput, GZIP_START } from "@tagged-string/log";
import type { ParseWarning } from "@tagged-string/parser";
import type { Job } from "../conversion/job.js";
import { readInput } from "../input.js";
import { FileReading } from "./follow.js";
import { LiveLog } from "./live-log.js";
import { filesOf } from "./page.js";
import { serve } from "./server.js";

const PAUSE_MILLISECONDS = 200;

export interface ViewListener {
  warn(warning: ParseWarning): void;
  hint(message: string): void;
  /** Reports why the log stops short, and gives the words for the page. */
  fail(error: unknown): string;
}

/** Whether a path names a file that can grow. Throws if it cannot be read. */
function isPlainFile(path: string): boolean {
  if (path === "-") return false;
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory()) return false;
  const descriptor = openSync(path, "r");
  try {
    const head = Buffer.alloc(GZIP_START.length);
    readSync(descriptor, head);
    return !head.equals(Buffer.from(GZIP_START));
  } finally {
    closeSync(descriptor);
  }
}

/** The `view` command: one input, served to a browser until the process is stopped. */
export class View {
  readonly log: LiveLog;
  readonly #job: Job;
  readonly #listener: ViewListener;

  constructor(job: Job, listener: ViewListener) {
    this.#job = job;
    this.#listener = listener;
    this.log = new LiveLog(job, (warning) => listener.warn(warning));
  }

  /** Gives the page's address to `onReady`, and never ends. It fails only before that. */
  async run(path: string, onReady: (address: string) => void): Promise<never> {
    const follows = isPlainFile(path);
    const title = this.log.guard.redactAside(this.#job.html.title ?? "Log");
    onReady(await serve(this.log, filesOf(this.#job, title)));
    await (follows ? this.#follow(path) : this.#readOnce(path)).catch((error: unknown) => this.#fail(error));
    return new Promise(() => undefined);
  }

  #fail(error: unknown): void {
    if (this.log.state.failure === undefined) this.log.fail(this.#listener.fail(error));
  }

  /** After a failure it still reads on, so that the program which writes the pipe is not stopped. */
  async #readOnce(path: string): Promise<void> {
    const { log } = this;
    const attempt = (step: () => void): void => {
      try {
        if (log.state.failure === undefined) step();
      } catch (error) {
        this.#fail(error);
      }
    };
    let timer: NodeJS.Timeout | undefined;
    const take = (bytes: Uint8Array): void => {
      attempt(() => log.write(bytes));
      timer = timer?.refresh() ?? setTimeout(attempt, PAUSE_MILLISECONDS, () => log.pause());
    };
    const end = (): void => {
      clearTimeout(timer);
      attempt(() => log.end());
    };
    try {
      await readInput(path, {
        take,
        onRead() {},
        hint: (message) => this.#listener.hint(message),
        // The log checks for an archive itself, so that a pause in the input ends its wait for the first bytes.
        takesArchives: true,
      });
    } catch (error) {
      if (error instanceof DamagedInput) end();
      throw error;
    }
    end();
  }

  async #follow(path: string): Promise<void> {
    for (let isFirst = true, isNew = true; ; isFirst = false) {
      const reading = new FileReading(path);
      if (!isFirst) this.log.restart(isNew);
      await reading.feed(this.log, isFirst).catch((error: unknown) => {
        this.#fail(error);
        return reading.untilReplaced();
      });
      isNew = !reading.isIntact();
      reading.close();
    }
  }
}
