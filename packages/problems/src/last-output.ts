import { copyOf } from "@tagged-string/log";
import { notePlace, type Passage, passageOf } from "./passage.js";
import { NO_SENTENCE } from "./rules/patterns.js";
import { RESULT } from "./rules/rule.js";

/** The last output says more than the bare fact of a failure, and less than any line that reports an error. */
const WEIGHT = RESULT + 0.5;
const MOST_LINES = 10;

interface Kept {
  index: number;
  body: string;
  passage: Passage | undefined;
}

/** Keeps the last lines that the tools of a step wrote. They are its problem if it fails and no rule finds one. */
export class LastOutput {
  private lines: Kept[] = [];
  /** The last line before which all went well, as a tool or the start of a further command shows. */
  private settled = -1;

  fork(): LastOutput {
    return copyOf(this, { lines: [...this.lines] });
  }

  /** Takes a line that is not blank, and the passage that it belongs to. */
  read(index: number, body: string, passage: Passage | undefined): void {
    if (passage?.kind === "result") return;
    if (this.lines.push({ index, body, passage }) > MOST_LINES) this.lines.shift();
  }

  /** Leaves out the output up to a line, if there is any after it. */
  settle(index: number): void {
    this.settled = index;
  }

  /**
   * The last output from a line on, if there is any. Its message is the last line that tells of a failure, or else the
   * last sentence, with the first item of a list that it announces.
   */
  from(start: number): Passage | undefined {
    const first = this.lines.some(({ index }) => index > this.settled) ? Math.max(start, this.settled + 1) : start;
    const lines = this.lines.filter(({ index }) => index >= first);
    const telling = lines.findLast(({ passage }) => passage?.level === "error" && passage.first >= first)?.passage;
    const worded = lines.filter(({ body }) => /\p{L}/u.test(body));
    const key = worded.findLast(({ body }) => !NO_SENTENCE.test(body)) ?? worded.at(-1) ?? lines.at(-1);
    if (!key) return undefined;
    const item = key.body.endsWith(":") ? lines[lines.indexOf(key) + 1] : undefined;
    const span = { first: Math.min(lines[0].index, telling?.first ?? Infinity), last: lines.at(-1)!.index };
    const passage = passageOf(span, "error", telling?.message || `${key.body} ${item?.body ?? ""}`, WEIGHT);
    notePlace(passage, passage.message);
    return { ...passage, kind: "lastOutput", key: telling?.key ?? key.index };
  }
}
