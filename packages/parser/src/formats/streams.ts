import { decodeUtf8, LF, lineTooLong, MAX_LINE_LENGTH } from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "../facts.js";
import { HeldText } from "../tokenizer/held-text.js";
import type { Reading } from "./format.js";

/** Where the last line of some bytes starts, if it has no line feed. Otherwise their end. */
export function unfinishedLineAt(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start && bytes[at - 1] !== LF) at--;
  return at;
}

/**
 * Joins the records of each stream into lines, so that standard error cannot come into the middle of standard output.
 * A line is handed on when it ends.
 */
class StreamStage implements Stage {
  readonly #next: Stage;
  /** The unfinished line of each stream, and that of the present one. */
  readonly #lines = new Map<number, HeldText>();
  #line: HeldText;

  constructor(next: Stage) {
    this.#next = next;
    this.#line = this.#lineOf(0);
  }

  get undecided(): string {
    const texts = Array.from(this.#lines.values(), ({ text }) => decodeUtf8(text.bytes, 0, text.length));
    return texts.filter(Boolean).join("\n");
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    const rest = unfinishedLineAt(bytes, start, end);
    if (rest > start) {
      this.#line.release(this.#next, true);
      this.#next.write(bytes, view, start, rest);
    }
    if (this.#line.text.length + end - rest > MAX_LINE_LENGTH) throw lineTooLong();
    this.#line.text.append(view, rest, end);
  }

  fact(fact: Fact): void {
    if (fact.type === "record") this.#line = this.#lineOf(fact.stream);
    else this.#line.addFact(fact);
  }

  end(): void {
    const unfinished = [...this.#lines.values()].filter(({ text }) => text.length > 0);
    unfinished.forEach((line, index) => {
      if (index > 0) writeText(this.#next, "\n");
      line.release(this.#next, true);
    });
    this.#next.end();
  }

  #lineOf(stream: number): HeldText {
    if (!this.#lines.has(stream)) this.#lines.set(stream, new HeldText());
    return this.#lines.get(stream)!;
  }
}

/** Puts a `StreamStage` before a stage, unless the caller wants each record as it comes. */
export function joiningStreams(next: Stage, { keepsBytes, isPrompt, keepsRecords, hold }: Reading): Stage {
  return keepsBytes || isPrompt || keepsRecords ? next : hold(new StreamStage(next));
}
