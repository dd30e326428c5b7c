import { ownCopy } from "@tagged-string/core/internal";
import {
  type Line,
  type LineSpan,
  type LogMessage,
  type LogSection,
  type Outcome,
  outcomeOf,
} from "@tagged-string/log";
import { AFTERMATH_SECTION, ECHO_SECTION, TEST_PASSED, TEST_STARTED, TOOL_PASSED } from "./patterns.js";

const MOST_FAILURES = 20;
const MOST_COMMANDS = 200;
const COMMAND_KEY = 60;
/** The words of a CI system for a failure that name no cause. */
const ONLY_A_STATUS = /exit(?:ed)? (?:with )?(?:code|status)|exited with|^The command "|^" /;

/** A stored log has a value of its own for a section in each of its parts. */
export function isSameSection(a: LogSection | undefined, b: LogSection | undefined): boolean {
  return a === b || (a?.line === b?.line && a?.name === b?.name);
}

/** Follows a job's steps, and what became of them. */
export class Steps {
  /** The steps that failed, each from the line that starts it to the line that says so. */
  readonly failures: LineSpan[] = [];
  /** The first line of the latest step that the CI system has marked. All earlier steps have ended. */
  latest: number = 0;
  /** The last line at which a tool said that all went well. */
  lastSuccess: number = -1;
  /** The last line that looks like a command, whoever wrote it, or -1. */
  prompt: number = -1;
  hasEnded: boolean = false;
  readonly #onPassed: (first: number) => void;
  readonly #commands = new Map<string, number>();
  #outermost: LogSection | undefined;
  /**
   * Whether the present line is in the section with which GitHub starts a step. That holds only the echo of the script.
   */
  #isEcho = false;
  #isAftermath = false;
  /** The line that the present test started at. */
  #test: number | undefined;
  #isUnderPass = false;

  /** `onPassed` is told where a step or a test started that has just passed. */
  constructor(onPassed: (first: number) => void) {
    this.#onPassed = onPassed;
  }

  /**
   * Takes a line, and says whether it comes from the CI system and not from a tool: a command, its echo or its outcome.
   */
  read({ message, sections }: Line, text: string, index: number): boolean {
    const outermost = sections.length > 0 ? sections[0].value : undefined;
    const outcome = outcomeOf(text);
    if (!isSameSection(outermost, this.#outermost)) {
      this.#isEcho = ECHO_SECTION.test(String(outermost?.name));
      this.#isAftermath = AFTERMATH_SECTION.test(String(outermost?.name));
      if (this.#isEcho) this.latest = this.prompt = index;
    }
    this.#outermost = outermost;
    if (this.#isAftermath && outcome?.status !== "stepFailed") return true;
    if (message?.level === "command" || text.startsWith("$ ")) {
      this.prompt = index;
      if (message?.level === "command") this.latest = index;
      if (this.#commands.size >= MOST_COMMANDS) this.#commands.delete(this.#commands.keys().next().value!);
      this.#commands.set(keyOf(text.replace(/^\$ /, "")), index);
      return true;
    }
    if (outcome || message?.level === "error") return this.#readOutcome(outcome, message, text, index);
    if (TOOL_PASSED.test(text)) this.lastSuccess = index;
    return this.#readTest(text, index) || this.#isEcho || this.lastSuccess === index;
  }

  /** Says whether a line starts a test, or is part of the report of one that passed. */
  #readTest(text: string, index: number): boolean {
    if (TEST_STARTED.test(text)) {
      this.#test = index;
      return true;
    }
    if (text.includes("--- ")) {
      this.#isUnderPass = TEST_PASSED.test(text);
      if (this.#isUnderPass && this.#test !== undefined) this.#onPassed(this.#test);
      this.#test = undefined;
    } else {
      this.#isUnderPass &&= /^\s/.test(text);
    }
    return this.#isUnderPass;
  }

  /** Takes a line of the CI system, or an error that it marked. Says whether the line only states how a step ended. */
  #readOutcome(outcome: Outcome | undefined, message: LogMessage | undefined, text: string, index: number): boolean {
    const isError = message?.level === "error";
    const hasPassed = outcome?.status === "stepPassed";
    const hasFailed = outcome?.status === "stepFailed";
    // The outcome of a command of several lines has the first of them in its title.
    const command =
      hasPassed || hasFailed ? outcome.command : /^The command "(.*) …$/.exec(String(message?.title))?.[1];
    const first =
      (command === undefined ? undefined : this.#commands.get(keyOf(command))) ?? (this.latest || this.prompt);
    if (hasPassed) this.#onPassed(Math.max(first, (this.failures.at(-1)?.last ?? -1) + 1));
    else if (hasFailed || isError) this.#fail(first, index);
    else if (outcome?.status === "jobEnded") this.hasEnded = true;
    return hasPassed || hasFailed || (isError && ONLY_A_STATUS.test(text));
  }

  #fail(first: number, last: number): void {
    const before = this.failures.at(-1);
    if (before?.first === first) before.last = last;
    else this.failures[Math.min(this.failures.length, MOST_FAILURES - 1)] = { first, last };
  }
}

function keyOf(command: string): string {
  return ownCopy(command.slice(0, COMMAND_KEY).trim());
}
