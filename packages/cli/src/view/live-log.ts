import { Guard, type Guarded } from "@tagged-string/secrets/internal";
import type { Job } from "@tagged-string/convert/internal";
import type { ParseWarning } from "@tagged-string/parser";
import { Spool } from "./spool.js";

/** What a page asks for, to learn whether to load the log again. */
export interface LogState {
  /** Counts the readings of the input. */
  reading: number;
  /** Why the log stops short, if it does. */
  failure?: string;
}

/** The log that is on show, without its secrets. A file that is written anew is read anew. */
export class LiveLog {
  spool!: Spool;
  guard!: Guard;
  state: LogState = { reading: 0 };
  readonly #job: Job;
  readonly #onWarning: (warning: ParseWarning) => void;
  #input!: Guarded<Uint8Array>;

  constructor(job: Job, onWarning: (warning: ParseWarning) => void) {
    this.#job = job;
    this.#onWarning = onWarning;
    this.restart();
  }

  restart(): void {
    const spool = new Spool();
    const guard = new Guard(this.#job.secrets);
    this.#input = guard.openCopy({ ...this.#job.parse, onWarning: this.#onWarning }, (bytes) =>
      spool.write(bytes, bytes.length),
    );
    (this.spool as Spool | undefined)?.discard();
    this.spool = spool;
    this.guard = guard;
    this.state = { reading: this.state.reading + 1 };
  }

  write(bytes: Uint8Array): void {
    this.#input.write(bytes);
  }

  end(): void {
    this.#input.end();
    this.spool.end();
  }

  /** Ends the log where it is. What is held back stays so. */
  fail(reason: string): void {
    this.state.failure = reason;
    this.spool.end();
  }
}
