import type { Lines } from "./lines.js";
import type { LogModel } from "./log-model.js";
import type { BatchMatches } from "./matcher.js";
import { Scan } from "./scan.js";

/** The lines that match, as a count and as stretches with their context. The last may reach beyond the log. */
interface Passed {
  count: number;
  stretches: Lines[];
}

/** Finds the lines of a log that match a pattern, and `context` lines around each. */
export class Filter extends Scan {
  readonly context: number;
  readonly #final: Passed = { count: 0, stretches: [] };

  constructor(model: LogModel, pattern: string | RegExp, context: number) {
    super(model, pattern);
    this.context = context;
  }

  /** What has been found so far. */
  passed(): Passed {
    const passed = { count: this.#final.count, stretches: this.#final.stretches.slice() };
    const { stretches } = passed;
    if (stretches.length > 0) stretches.push({ ...stretches.pop()! });
    for (const matches of this.unfinished) this.#add(matches, passed);
    const last = stretches.at(-1);
    if (last) last.end = Math.min(last.end, this.model.lineCount);
    return passed;
  }

  protected take(matches: BatchMatches): void {
    this.#add(matches, this.#final);
  }

  #add({ lines }: BatchMatches, passed: Passed): void {
    const { context } = this;
    let previous = -1;
    for (const line of lines) {
      if (line === previous) continue;
      previous = line;
      passed.count++;
      const last = passed.stretches.at(-1);
      if (last && line - context <= last.end) last.end = line + context + 1;
      else passed.stretches.push({ start: Math.max(0, line - context), end: line + context + 1 });
    }
  }
}
