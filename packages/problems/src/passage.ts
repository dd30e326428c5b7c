import { ownCopy } from "@tagged-string/core/internal";
import type { FoundProblem, LineSpan, ProblemLevel } from "@tagged-string/log";
import { FILE_AND_LINE, FOREIGN, SYNTAX_FRAME } from "./rules/patterns.js";
import type { Rule } from "./rules/rule.js";

/** Lines that may report one problem. */
export interface Passage extends FoundProblem {
  kind: Rule["kind"] | "lastOutput";
  /** The name of the program that wrote it, as the prefix of its lines gives that. */
  writer: string;
  /** Whether that program has since said that it did well, or has been run again. */
  isOvercome: boolean;
}

export const LONGEST_MESSAGE = 300;
const NO_HEADINGS: readonly number[] = [];

export function messageOf(text: string): string {
  return ownCopy(text.slice(0, LONGEST_MESSAGE).toWellFormed().trim());
}

/** A passage over some lines, about which nothing else is known yet. */
export function passageOf({ first, last }: LineSpan, level: ProblemLevel, message: string, weight: number): Passage {
  return {
    ...{ origin: "found", first, last, key: last, level, message: messageOf(message), weight },
    ...{ kind: undefined, writer: "", isOvercome: false, command: -1, headings: NO_HEADINGS },
  };
}

/** Takes the place in a source file that a line names, if the passage has none yet or the line `replaces` that. */
export function notePlace(passage: Passage, body: string, replaces: boolean = false): void {
  const found = passage.file === undefined || replaces ? FILE_AND_LINE.exec(body) : null;
  if (!found || (FOREIGN.test(body) && !SYNTAX_FRAME.test(body))) return;
  passage.file = messageOf(found[1]);
  passage.line = Number(found[2]);
  passage.column = found[3] === undefined ? undefined : Number(found[3]);
}
