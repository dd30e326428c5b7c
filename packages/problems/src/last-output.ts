import { copyOf } from "@tagged-string/log";
import { notePlace, type Passage, passageOf } from "./passage.js";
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

  fork(): LastOutput {
    return copyOf(this, { lines: [...this.lines] });
  }

  /** Takes a line that is not blank, and the passage that it belongs to. */
  read(index: number, body: string, passage: Passage | undefined): void {
    if (passage?.kind === "result") return;
    if (this.lines.push({ index, body, passage }) > MOST_LINES) this.lines.shift();
  }

  /** The last output from a line on, if there is any. Its message is the last that tells of a failure, or the last. */
  from(first: number): Passage | undefined {
    const lines = this.lines.filter(({ index }) => index >= first);
    const telling = lines.findLast(({ passage }) => passage?.level === "error" && passage.first >= first)?.passage;
    const key = lines.findLast(({ body }) => /\p{L}/u.test(body)) ?? lines.at(-1);
    if (!key) return undefined;
    const span = { first: Math.min(lines[0].index, telling?.first ?? Infinity), last: lines.at(-1)!.index };
    const passage = passageOf(span, "error", telling?.message || key.body, WEIGHT);
    notePlace(passage, passage.message);
    return { ...passage, kind: "lastOutput", key: telling?.key ?? key.index };
  }
}
