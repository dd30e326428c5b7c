import { copyOf } from "./copy.js";
import type { StepSpan } from "./report.js";

/** A job keeps this many. */
const MOST_SPANS = 2000;

/** A section that may be the header of a step. */
export interface Header {
  first: number;
  depth: number;
  /** When its heading was written, or NaN. */
  time: number;
}

/**
 * Collects the lines and the times of the steps whose output follows their section, as `Steps` finds their starts and
 * ends. The steps of a composite action lie within the step that runs it, in deeper sections.
 */
export class StepSpans {
  /** The first line of the header that came last, or -1. */
  latest: number = -1;
  private ended: StepSpan[] = [];
  /** The steps that have not ended, the outermost first. */
  private open: readonly Header[] = [];

  fork(): StepSpans {
    return copyOf(this, { ended: [...this.ended] });
  }

  start(header: Header): void {
    this.end(header.depth, header.first, header.time);
    this.open = [...this.open, header];
    this.latest = header.first;
  }

  /** Ends the steps from some depth on. `next` is the first line after them, and `time` is when that was written. */
  end(depth: number, next: number, time: number): void {
    if (this.open.length === 0) return;
    if (this.ended.length < MOST_SPANS) this.ended.push(...this.spansOfOpen(depth, next, time));
    this.open = this.open.filter((header) => header.depth < depth);
  }

  /** All steps, as if the job ended before a line and at a time. */
  upTo(next: number, time: number): StepSpan[] {
    return [...this.ended, ...this.spansOfOpen(0, next, time)].sort((a, b) => a.first - b.first);
  }

  private spansOfOpen(depth: number, next: number, time: number): StepSpan[] {
    return this.open
      .filter((header) => header.depth >= depth)
      .map((header) => ({ first: header.first, last: next - 1, milliseconds: Math.max(0, time - header.time) }));
  }
}
