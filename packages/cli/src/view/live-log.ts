import type { ParseWarning } from "@tagged-string/parser";
import { Guard, type GuardedCopy } from "@tagged-string/secrets/internal";
import { ArchiveGuard } from "../archives.js";
import type { Job } from "../conversion/job.js";
import { Spool } from "./spool.js";

const OPENING_BRACE = 0x7b;

/** What a page asks for, to learn whether to load the log again. */
export interface LogState {
  /** How many times the input has been read from its start. */
  reading: number;
  /**
   * The number of the reading with which the present content began. It stays the same when a finished file grows and is
   * read again.
   */
  since: number;
  /** Why the log stops short, if it does. */
  failure?: string;
}

/** The log that is on show, without its secrets. A file that is written anew is read anew. */
export class LiveLog {
  spool!: Spool;
  guard!: Guard;
  state: LogState = { reading: 0, since: 0 };
  readonly #job: Job;
  readonly #onWarning: (warning: ParseWarning) => void;
  #archives!: ArchiveGuard;
  #input!: GuardedCopy;

  constructor(job: Job, onWarning: (warning: ParseWarning) => void) {
    this.#job = job;
    this.#onWarning = onWarning;
    this.restart(true);
  }

  restart(isNew: boolean): void {
    const spool = new Spool();
    const guard = new Guard(this.#job.secrets);
    let firstByte: number | undefined;
    // Records in JSON, as Docker's and asciicast's, spell their sequences out, and the browser reads those.
    const onWarning = (warning: ParseWarning): void => {
      if (warning.code !== "unescape" || firstByte !== OPENING_BRACE) this.#onWarning(warning);
    };
    this.#input = guard.openCopy({ ...this.#job.parse, onWarning }, (bytes) => {
      firstByte ??= bytes[0];
      spool.write(bytes, bytes.length);
    });
    this.#archives = new ArchiveGuard((bytes) => this.#input.write(bytes));
    (this.spool as Spool | undefined)?.discard();
    this.spool = spool;
    this.guard = guard;
    const reading = this.state.reading + 1;
    this.state = { reading, since: isNew ? reading : this.state.since };
  }

  write(bytes: Uint8Array): void {
    this.#archives.write(bytes);
  }

  /** Is called when bytes have come, and then no more for a while. */
  pause(): void {
    this.#archives.end();
    this.#input.pause();
  }

  end(): void {
    this.#archives.end();
    this.#input.end();
    this.spool.end();
  }

  /** Ends the log at once. Text that is held back as a possible secret is never shown. */
  fail(reason: string): void {
    this.state.failure = reason;
    this.spool.end();
  }
}
