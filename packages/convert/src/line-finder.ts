import { decodeUtf8, type Line, type SectionKind } from "@tagged-string/log";
import type { ProblemMatchers } from "@tagged-string/problems";
import { Finder, isRed, type LogLine } from "@tagged-string/problems/internal";

/** Whoever lists problems shows this many. */
export const MOST_PROBLEMS = 100;

/** More bytes than the finder searches of a line. */
const LONGEST_READ = 4096;

/** Finds problems in the pipeline's lines, without building a TaggedString. */
export class LineFinder {
  readonly finder: Finder;
  #kinds: readonly SectionKind[] | undefined;
  #sections: LogLine["sections"] = [];

  constructor(matchers: ProblemMatchers | undefined) {
    this.finder = new Finder(matchers, MOST_PROBLEMS);
  }

  line({ text: { bytes, length }, pens, runCount, message, sections }: Line): void {
    let hasRed = false;
    for (let run = 0; run < runCount; run++) hasRed ||= isRed(pens[run].fg) || isRed(pens[run].bg);
    const text = length === 0 ? "" : decodeUtf8(bytes, 0, Math.min(length, LONGEST_READ));
    this.finder.read({ text, length: text.length + 1, isRed: hasRed, message, sections: this.#valuesOf(sections) });
  }

  #valuesOf(kinds: readonly SectionKind[]): LogLine["sections"] {
    if (kinds !== this.#kinds) this.#sections = kinds.map(({ value }) => value);
    this.#kinds = kinds;
    return this.#sections;
  }
}
