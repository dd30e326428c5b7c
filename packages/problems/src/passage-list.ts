import { firstIndex } from "@tagged-string/core/internal";
import type { Passage } from "./passage.js";

type Test = (passage: Passage) => boolean;

/** Passages, each with the line at which it was added. None starts after that line. */
class Entries {
  passages: Passage[] = [];
  lines: number[] = [];

  add(passage: Passage, line: number): void {
    this.passages.push(passage);
    this.lines.push(line);
  }

  /** Takes out the passages that start at a line or later and pass a test. It looks at none that was added before. */
  takeFrom(line: number, isMeant: Test): Passage[] {
    const start = firstIndex(this.lines.length, (index) => this.lines[index] >= line);
    const lines = this.lines.splice(start);
    return this.passages.splice(start).filter((passage, index) => {
      const isTaken = passage.first >= line && passage.origin !== "matched" && isMeant(passage);
      if (!isTaken) this.add(passage, lines[index]);
      return isTaken;
    });
  }
}

/**
 * The passages of a job that may yet turn out to be problems. A caller may ask for all of them to be kept, so what is
 * done for each line costs only as much as the passages that it concerns. What the user's matchers have found is neither
 * forgotten nor overcome.
 */
export class PassageList {
  readonly #all = new Entries();
  readonly #notOvercome = new Entries();
  #lastOutput: Passage | undefined;

  /** A list of some passages, none of which starts after a line. */
  static of(passages: readonly Passage[], line: number): PassageList {
    const list = new PassageList();
    for (const passage of passages) list.add(passage, line);
    return list;
  }

  /** In the order of the log. */
  get all(): readonly Passage[] {
    return this.#all.passages;
  }

  add(passage: Passage, line: number): void {
    this.#all.add(passage, line);
    if (!passage.isOvercome) this.#notOvercome.add(passage, line);
    if (passage.kind === "lastOutput") this.#lastOutput = passage;
  }

  /** Whether the last output of a program is among the passages from a line on, and is not overcome. */
  hasLastOutputFrom(line: number): boolean {
    return this.#lastOutput !== undefined && this.#lastOutput.first >= line && !this.#lastOutput.isOvercome;
  }

  forgetFrom(line: number, isMeant: Test = () => true): void {
    this.#notOvercome.takeFrom(line, isMeant);
    if (this.#all.takeFrom(line, isMeant).includes(this.#lastOutput!)) this.#lastOutput = undefined;
  }

  overcomeFrom(line: number, isMeant: Test = () => true): void {
    for (const passage of this.#notOvercome.takeFrom(line, isMeant)) passage.isOvercome = true;
  }
}
