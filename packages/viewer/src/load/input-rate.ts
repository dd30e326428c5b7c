/** The milliseconds over which the rate is measured. */
const PERIOD = 400;
/** More bytes than this in one period mean that a log is being loaded in bulk, and not followed live. */
const BULK_BYTES = 256 * 1024;

/** Measures how fast the input of one log comes. */
export class InputRate {
  /** The bytes or code units that streams have brought. */
  total: number = 0;
  /** Whether input comes far faster than anyone reads. */
  isBulk: boolean = false;
  readonly #onSlowDown: () => void;
  /** What has come in this period, or nothing if no write has. */
  #recent: number | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;

  /** `onSlowDown` is called when bulk loading is over. */
  constructor(onSlowDown: () => void) {
    this.#onSlowDown = onSlowDown;
  }

  /** Notes a write, and how much of it came from a stream. */
  note(streamed: number): void {
    this.total += streamed;
    this.#recent = (this.#recent ?? 0) + streamed;
    this.isBulk ||= this.#recent >= BULK_BYTES;
    this.#timer ??= setInterval(() => this.#judge(), PERIOD);
  }

  /** The input has ended. */
  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#recent = undefined;
    this.isBulk = false;
    this.total = 0;
  }

  #judge(): void {
    const recent = this.#recent;
    this.#recent = undefined;
    if (this.isBulk && (recent ?? 0) < BULK_BYTES) {
      this.isBulk = false;
      this.#onSlowDown();
    }
    if (recent !== undefined) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
