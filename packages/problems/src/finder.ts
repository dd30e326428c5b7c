import { ownCopy } from "@tagged-string/core/internal";
import {
  copyOf,
  type Findings,
  type Line,
  type LineRole,
  type LogMessage,
  type Outcome,
  type ProblemFinder,
  type Steps,
  UNKNOWN,
} from "@tagged-string/log";
import { Pen } from "@tagged-string/style/internal";
import { LastOutput } from "./last-output.js";
import { Matchers, type ProblemMatchers } from "./matchers/matchers.js";
import { type Passage, passageOf } from "./passage.js";
import { PassageList } from "./passage-list.js";
import { Program } from "./program.js";
import { asWarning, isConvincing, listed, ranked } from "./ranking.js";
import { RESULT, type Summary, WORD } from "./rules/rule.js";
import { splitSource } from "./sources.js";

/** A job has this many problems, unless it is asked for more. */
const MOST_FOUND = 100;
/** A match starts at most this many lines before its last. */
const LONGEST_MATCH = 16;
/** This many programs are followed at once. */
const MOST_PROGRAMS = 64;
/** A tool's success is no verdict once this many lines of other output have followed it. */
const MOST_AFTER_SUCCESS = 20;
/** A retry follows the failure that it is about within this many lines. */
const NEAR = 10;
/** The palette's red and bright red, and the two pure reds of its colour cube. */
const REDS: readonly number[] = [1, 9, 160, 196];
/** How a line counts in which the CI system says why it stopped a step. */
const STOPPED: LogMessage = { level: "error" };

function hasRed({ pens, runCount }: Line): boolean {
  for (let run = 0; run < runCount; run++) {
    if (pens[run] !== Pen.plain && (REDS.includes(pens[run].fg) || REDS.includes(pens[run].bg))) return true;
  }
  return false;
}

/** Finds the problems in one job's output, which comes line by line, and reads its tools' summaries. */
export class Finder implements ProblemFinder {
  private list = new PassageList();
  /** The index of the present line. */
  private index = -1;
  private programs = new Map<string, Program>();
  /** The program that wrote the last line. */
  private program: Program | undefined;
  private lastOutput = new LastOutput();
  /** The line at which the present step or attempt started. */
  private start = -1;
  /** The last line at which a tool said that it had passed, and the number of lines of other output since. */
  private success = -1;
  private afterSuccess = 0;
  /** How many problems were let go to keep the memory bounded. */
  private dropped = 0;

  /** It keeps at least the `most` likeliest passages, and never twice as many. */
  constructor(
    private readonly matchers: Matchers,
    private readonly most: number,
  ) {}

  /** All that may yet turn out to be problems, in the order of the log. */
  get passages(): readonly Passage[] {
    return this.list.all;
  }

  fork(): Finder {
    const copies = new Map(this.passages.map((passage) => [passage, { ...passage }]));
    const programs = new Map([...this.programs].map(([name, program]) => [name, program.fork(copies)]));
    return copyOf(this, {
      ...{ list: PassageList.of([...copies.values()], this.index) },
      ...{ programs, program: this.program && programs.get(this.program.name) },
      ...{ lastOutput: this.lastOutput.fork(), matchers: this.matchers.fork() },
    });
  }

  read(line: Line, text: string, index: number, role: LineRole, steps: Steps): void {
    this.index = index;
    if (steps.latest > this.start || steps.restart === index) this.restart(steps, index, role);
    if (role === "output") return this.readOutput(line, text, index, steps);
    for (const { passages } of this.programs.values()) passages.close();
    if (role === "passed") this.list.forgetFrom(steps.passedFrom);
    if (role !== "failed") return;
    const failure = steps.failures.at(-1)!;
    const status = passageOf({ first: index, last: index }, "error", text, RESULT);
    this.addLastOutput(failure.first, steps, { ...status, kind: "result", isStatus: true });
  }

  findings(steps: Steps): Findings {
    const outcome = steps.outcome.verdict === "unknown" ? this.toolOutcome(steps) : steps.outcome;
    const counts = (passage: Passage): boolean => outcome.verdict !== "passed" && this.mayBeCause(passage, steps);
    const possible = this.passages.filter(counts);
    const suspects = ranked(possible);
    const others = ranked(this.passages.filter((passage) => !counts(passage) && isConvincing(passage)));
    const matches = others.filter(({ origin }) => origin === "matched");
    const all = [...listed(suspects, outcome.verdict === "failed"), ...matches.map(asWarning)];
    const errors = all.filter(({ level }) => level === "error");
    const linesWhere = (isMeant: (passage: Passage) => boolean): Set<number> =>
      new Set(this.passages.filter(isMeant).map(({ first }) => first));
    return {
      overcome: linesWhere(({ isOvercome }) => isOvercome),
      results: linesWhere(({ kind }) => kind === "result"),
      ...{
        outcome,
        found: all.slice(0, this.most),
        suspects: [...new Set([...errors, ...suspects, ...others])],
        from: steps.latest,
      },
      unlisted: Math.max(0, all.length - this.most) + (all.length > 0 ? this.dropped : 0),
    };
  }

  /** If no step is known to have failed, a passage is ruled out by a later step or by a later success. */
  private mayBeCause({ first, last, isOvercome }: Passage, steps: Steps): boolean {
    return steps.failures.length > 0 ? steps.failureAt(first) !== undefined : last >= steps.latest && !isOvercome;
  }

  private get isNearSuccess(): boolean {
    return this.success >= 0 && this.afterSuccess <= MOST_AFTER_SUCCESS;
  }

  /** A failure of any program comes first. A success counts only at the end, and only if no error is left. */
  private toolOutcome(steps: Steps): Outcome {
    const failures = [...this.programs.values()].filter(({ outcome }) => outcome.verdict === "failed");
    if (failures.length > 0)
      return { verdict: "failed", line: Math.max(...failures.map(({ outcome }) => outcome.line)) };
    const isLast = this.isNearSuccess && this.success >= Math.max(this.start, steps.prompt);
    // A summary knows nothing of what ran after it, so there any word of failure puts it in doubt.
    const counts = (each: Passage): boolean => isConvincing(each) || (each.first > this.success && each.weight >= WORD);
    const isError = (each: Passage): boolean => each.level === "error" && counts(each) && this.mayBeCause(each, steps);
    return isLast && !this.passages.some(isError) ? { verdict: "passed", line: this.success } : UNKNOWN;
  }

  /** A program's word that it tries again is about its whole run only if that has just failed. */
  private restart({ latest, restart, isPipeline }: Steps, index: number, role: LineRole): void {
    const hasJustFailed = ({ outcome }: Program): boolean =>
      outcome.verdict === "failed" && outcome.line >= index - NEAR;
    if (
      restart === index &&
      latest <= this.start &&
      role === "output" &&
      ![...this.programs.values()].some(hasJustFailed)
    ) {
      const firsts = [...this.programs.values()].map(({ passages }) => passages.present?.first ?? index);
      const isMeant = ({ last, kind }: Passage): boolean => last >= index - 1 && kind === undefined;
      return this.list.overcomeFrom(Math.min(index - 1, ...firsts), isMeant);
    }
    if (restart === index && role === "command" && isPipeline) this.endPipelineCommand(index);
    else if (restart === index) this.list.overcomeFrom(latest);
    this.start = Math.max(latest, restart);
    this.programs.clear();
    this.program = undefined;
  }

  /** A pipeline goes on once a command has passed, but also to tidy up after one whose tool said that it failed. */
  private endPipelineCommand(index: number): void {
    if ([...this.programs.values()].some(({ outcome }) => outcome.verdict === "failed")) return;
    this.list.overcomeFrom(this.start);
    this.lastOutput.settle(index);
  }

  private readOutput(line: Line, text: string, index: number, steps: Steps): void {
    const [name, own] = splitSource(line, text);
    const body = own.trim();
    const indent = body === "" ? -1 : own.indexOf(body[0]);
    const program = this.programFor(name, indent);
    const passedTest = program.follow(body, indent, index);
    if (passedTest !== undefined) this.list.forgetFrom(passedTest, ({ writer }) => writer === program.name);
    if (this.readMatchers(program, text, index, indent, steps)) return;
    if (program.isHarmless) return program.passages.close();
    const isQuoted = program.isQuoted(body);
    const rule = isQuoted ? undefined : program.ruleFor(body);
    const isMarked = line.message?.level === "error" || line.message?.level === "warning";
    const mark = isMarked ? line.message : steps.failures.at(-1)?.last === index ? STOPPED : undefined;
    const started = program.passages.read({ index, body, indent, rule, mark, isQuoted, isRed: hasRed(line) });
    if (rule?.summary === "failed") this.addLastOutput(Math.max(steps.latest, steps.prompt), steps);
    if (started) this.add(started, steps, program);
    if (body === "") return;
    this.lastOutput.read(index, body, program.passages.present);
    if (indent === 0 && this.isNearSuccess && /^\p{L}[^|]*$/u.test(body)) this.afterSuccess++;
    if (!rule) return;
    if (rule.summary === undefined || rule.summary === "failed" || rule.summary === "conditionMissed") {
      program.readFailure(rule, body, index);
    } else {
      this.readSuccess(rule.summary, this.programFor(name, 0), index, steps);
    }
  }

  /** A logger puts its prefix only before the first line of a message, and indents the others. */
  private programFor(name: string, indent: number): Program {
    const last = this.program;
    if (last && (name === last.name || (name === "" && indent !== 0 && last.passages.present))) return last;
    this.program = this.programs.get(name) ?? new Program(ownCopy(name.toWellFormed()));
    // The one that has been silent longest goes, unless it has failed.
    this.programs.delete(name);
    if (this.programs.size >= MOST_PROGRAMS) {
      const all = [...this.programs];
      this.programs.delete((all.find(([, { hasFailed }]) => !hasFailed) ?? all[0])[0]);
    }
    this.programs.set(this.program.name, this.program);
    return this.program;
  }

  /** A success without a prefix speaks for all programs. A CI system's step can run several tools, and fail with any. */
  private readSuccess(summary: Summary, speaker: Program, index: number, steps: Steps): void {
    if (summary === "passed" && speaker.hasMissedCondition) return void (speaker.hasMissedCondition = false);
    const isWhole = summary === "passed" && !speaker.isInFailedSummary && !steps.hasSteps;
    if (speaker.hasFailed && !isWhole) return;
    const programs = speaker.name === "" ? [...this.programs.values()] : [speaker];
    const failed = new Set(isWhole ? [] : programs.filter(({ hasFailed }) => hasFailed).map(({ name }) => name));
    const isOwn = (writer: string): boolean => (speaker.name === "" ? !failed.has(writer) : writer === speaker.name);
    this.list.overcomeFrom(this.start, ({ writer }) => isOwn(writer));
    for (const program of programs.filter(({ name }) => !failed.has(name))) {
      program.hasFailed = false;
      program.outcome = { verdict: "passed", line: index };
    }
    if (summary === "partDone") return;
    [this.success, this.afterSuccess] = [index, 0];
    if (failed.size === 0 && speaker.name === "") this.lastOutput.settle(index);
  }

  /** Gives a line to the user's matchers, and says whether one has found something that ends there. */
  private readMatchers(program: Program, text: string, last: number, indent: number, steps: Steps): boolean {
    const match = this.matchers.isEmpty ? undefined : this.matchers.read(text);
    if (!match) return false;
    const first = last - Math.min(match.lineCount, LONGEST_MATCH) + 1;
    this.list.forgetFrom(first);
    this.add(program.passages.readMatch(match, { first, last }, indent), steps, program);
    return true;
  }

  /** What comes after the first word of a failure mostly passes that on, so the output before it counts. */
  private addLastOutput(from: number, steps: Steps, otherwise?: Passage): void {
    const passage = this.list.hasLastOutputFrom(from) ? undefined : (this.lastOutput.from(from) ?? otherwise);
    if (passage) this.add(passage, steps);
  }

  private add(passage: Passage, steps: Steps, { name = "" }: { name?: string } = {}): void {
    if (this.passages.length >= 2 * this.most) this.makeRoom(steps);
    passage.writer = name;
    // Docker and concurrently only number their programs.
    if (/\p{L}/u.test(name)) passage.source = name;
    Object.assign(passage, { step: steps.name, headings: steps.headings, command: steps.prompt });
    this.list.add(passage, this.index);
  }

  private makeRoom(steps: Steps): void {
    const mayCount = ({ first, last }: Passage): boolean =>
      last >= steps.latest || steps.failureAt(first) !== undefined;
    const all = [true, false].flatMap((wanted) => ranked(this.passages.filter((each) => mayCount(each) === wanted)));
    if (!steps.failures.length && !this.passages.slice(0, 1).some(mayCount)) this.dropped = 0;
    this.dropped += all.slice(this.most).filter((passage) => mayCount(passage) && isConvincing(passage)).length;
    const kept = all.slice(0, this.most).sort((a, b) => a.first - b.first);
    this.list = PassageList.of(kept, this.index);
  }
}

/** Checks a caller's matchers, and returns what makes a finder for each job. */
export function finderFactory(matchers?: ProblemMatchers, most: number = MOST_FOUND): () => Finder {
  const checked = new Matchers(matchers);
  return () => new Finder(checked.fork(), most);
}
