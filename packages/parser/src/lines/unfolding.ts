import { Line, type LogSection, type StartSection, type Writer } from "@tagged-string/log";
import type { Warn } from "../warnings.js";

/** How much is held for a section that may yet be unfolded. */
const MOST_LINES = 10_000;
const MOST_BYTES = 4 * 2 ** 20;

/**
 * Buildkite shows a folded section open if a later line says so, or if it is the last and no other is open. Since the
 * heading must know that before it is written, the lines from there on wait here.
 */
export class Unfolding implements Writer {
  readonly #writer: Writer;
  readonly #warn: Warn;
  /** The first `#count` are held. The others are kept for their buffers. */
  #lines: Line[] = [];
  #count = 0;
  #bytes = 0;
  /** The sections whose headings are held. */
  #waiting: LogSection[] = [];
  /** The one that opens if the input ends now. */
  #last: LogSection | undefined;
  #anyOpen = false;

  constructor(writer: Writer, warn: Warn) {
    this.#writer = writer;
    this.#warn = warn;
  }

  get takesJoinedLines(): boolean {
    return this.#waiting.length === 0 && this.#writer.takesJoinedLines === true;
  }

  /** Takes a section just before its heading. */
  start(section: LogSection, unfolds: StartSection["unfolds"]): void {
    this.#anyOpen ||= !section.collapsed;
    if (unfolds !== "ifTold" || !this.#last) this.#release();
    if (unfolds) this.#waiting.push(section);
    if (unfolds === "ifToldOrLast" && !this.#anyOpen) this.#last = section;
  }

  unfold(section: LogSection): void {
    if (this.#waiting.includes(section)) section.collapsed = false;
    else if (section.collapsed)
      this.#warn("lateUnfold", "a section stays folded, since it was long written when it was told to open");
    this.#anyOpen = true;
    this.#release();
  }

  line(line: Line, newline: boolean): void {
    if (!newline) this.#endInput();
    if (this.#waiting.length === 0) return this.#writer.line(line, newline);
    this.#lines[this.#count] ??= new Line();
    const copy = this.#lines[this.#count];
    this.#count++;
    copy.clearText();
    copy.appendPart(line);
    copy.copyDetails(line);
    this.#bytes += line.text.length;
    if (this.#count >= MOST_LINES || this.#bytes >= MOST_BYTES) this.#release();
  }

  /** Shows a writer the held lines. */
  preview(writer: Writer): void {
    for (let index = 0; index < this.#count; index++) writer.line(this.#lines[index], true);
  }

  #endInput(): void {
    if (this.#last) this.#last.collapsed = false;
    this.#release();
    this.#anyOpen = false;
    this.#lines = [];
  }

  #release(): void {
    for (const section of this.#waiting) Object.freeze(section);
    this.preview(this.#writer);
    this.#waiting = [];
    this.#last = undefined;
    this.#count = 0;
    this.#bytes = 0;
  }
}
