import type { Batch } from "./log-model.js";

/** The matches in a batch, in order: for each its line in the log, and its start and end in that line. */
export class BatchMatches {
  readonly lines: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
}

/** The matches of this many batches are kept, which is more than a screen has lines. */
const MOST_KEPT = 256;

/** Calls `found` with each match that is not empty, until that returns false. Says whether it never did. */
function eachMatch(text: string, pattern: string | RegExp, found: (start: number, end: number) => boolean): boolean {
  if (typeof pattern === "string") {
    for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + pattern.length)) {
      if (!found(at, at + pattern.length)) return false;
    }
    return true;
  }
  for (const { index, 0: match } of text.matchAll(pattern)) {
    if (match !== "" && !found(index, index + match.length)) return false;
  }
  return true;
}

/** Finds a pattern in batches. No match is empty, and none reaches over a line end. */
export class Matcher {
  readonly #pattern: string | RegExp;
  readonly #kept = new Map<Batch, BatchMatches>();

  constructor(pattern: string | RegExp) {
    this.#pattern =
      typeof pattern === "string" ? pattern : new RegExp(pattern, `${pattern.flags.replace(/[dgmy]/g, "")}gm`);
  }

  /** Finds the matches in a batch, and caches them, for a batch that will be asked for again. */
  recall(batch: Batch): BatchMatches {
    const matches = this.#kept.get(batch) ?? this.find(batch);
    this.#kept.delete(batch);
    this.#kept.set(batch, matches);
    if (this.#kept.size > MOST_KEPT) this.#kept.delete(this.#kept.keys().next().value!);
    return matches;
  }

  /** Searching all lines at once is far quicker, and gives the same unless a match takes in a line feed. */
  find({ text: { text }, firstLine, starts }: Batch): BatchMatches {
    let matches = new BatchMatches();
    let line = 0;
    const add = (start: number, end: number): boolean => {
      matches.lines.push(firstLine + line);
      matches.starts.push(start);
      matches.ends.push(end);
      return true;
    };
    const isWithinLines = eachMatch(text, this.#pattern, (start, end) => {
      while (line + 1 < starts.length && starts[line + 1] <= start) line++;
      const reachesOver = text[end - 1] === "\n" || (line + 1 < starts.length && end > starts[line + 1]);
      return !reachesOver && add(start - starts[line], end - starts[line]);
    });
    if (isWithinLines) return matches;
    matches = new BatchMatches();
    for (line = 0; line < starts.length; line++) {
      eachMatch(text.slice(starts[line], starts[line + 1]).replace(/\n$/, ""), this.#pattern, add);
    }
    return matches;
  }
}
