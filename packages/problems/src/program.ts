import { copyOf, type Outcome, UNKNOWN } from "@tagged-string/log";
import type { Passage } from "./passage.js";
import { Passages } from "./passages.js";
import {
  EXPECTED_FAILURES,
  HARMLESS,
  HUNK,
  QUOTED,
  TEST_FAILED,
  TEST_PASSED,
  TEST_STARTED,
  TESTS_FAILED,
} from "./rules/patterns.js";
import { firstRuleFor } from "./rules/rule-search.js";
import type { Rule } from "./rules/rule.js";

/** What is known of one of the programs that write to a log. The lines of the others do not change it. */
export class Program {
  readonly passages = new Passages();
  /** What its last summary said. */
  outcome: Outcome = UNKNOWN;
  /** Whether a part of its run has failed. */
  hasFailed: boolean = false;
  /** Whether no blank line has come since a summary said that it failed. */
  isInFailedSummary: boolean = false;
  /** Whether it has failed for a reason that its next summary of tests does not tell. */
  hasMissedCondition: boolean = false;
  /** Its last line that was not blank. */
  private before = "";
  /** The line that the present test started at. */
  private test: number | undefined;
  /** What `hasFailed` was at that line. What a test that passes has logged does not change it. */
  private hadFailed = false;
  /** What the present lines belong to, if they can report no problem. */
  private within: "hunk" | "passedTest" | "expectedFailures" | undefined;

  constructor(readonly name: string) {}

  fork(copies: ReadonlyMap<Passage, Passage>): Program {
    return copyOf(this, { passages: this.passages.fork(copies) });
  }

  /** Whether the present line is part of a report on tests that did not fail the run. */
  get isHarmless(): boolean {
    return this.within === "passedTest" || this.within === "expectedFailures";
  }

  /** Whether the present line is source code that is only shown. */
  isQuoted(body: string): boolean {
    return this.within === "hunk" || QUOTED.test(body);
  }

  /** The rule for its next line, which is not quoted. */
  ruleFor(body: string): Rule | undefined {
    const { before } = this;
    if (body === "") return undefined;
    this.before = body;
    const rule = firstRuleFor(body);
    const holds = rule?.summary ? (rule.holds?.(this.name, before) ?? true) : rule && !HARMLESS.test(body);
    return holds ? rule : undefined;
  }

  /** Follows tests and diffs. If the line says that a test has passed, this returns the line that it started at. */
  follow(body: string, indent: number, index: number): number | undefined {
    const { within, test } = this;
    if (body === "") return void (this.isInFailedSummary = false);
    const goesOn = indent > 0 || within === "expectedFailures" || (within === "hunk" && "+-\\".includes(body[0]));
    if (!goesOn) this.within = undefined;
    if (!"@=-[✖".includes(body[0])) return undefined;
    if (HUNK.test(body)) this.within = "hunk";
    else if (body === EXPECTED_FAILURES && this.outcome.verdict === "passed") this.within = "expectedFailures";
    else if (TEST_FAILED.test(body)) this.test = this.within = undefined;
    else if (TEST_STARTED.test(body)) [this.test, this.hadFailed] = [index, this.hasFailed];
    else if (TEST_PASSED.test(body)) [this.test, this.within] = [undefined, "passedTest"];
    if (this.test === index) this.passages.close();
    if (this.within !== "passedTest" || this.test !== undefined || test === undefined) return undefined;
    this.hasFailed = this.hadFailed;
    return test;
  }

  /** Takes a line that a rule has matched, and that does not say that anything has passed. */
  readFailure({ summary }: Rule, body: string, index: number): void {
    this.hasFailed ||= summary !== undefined || TESTS_FAILED.test(body);
    if (summary === undefined) return;
    this.hasMissedCondition ||= summary === "conditionMissed";
    this.outcome = { verdict: "failed", line: index };
    this.isInFailedSummary = true;
  }
}
