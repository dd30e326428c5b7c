import { ownCopy } from "@tagged-string/core/internal";
import type { LogSection } from "../facts.js";
import { type Line, NO_SECTIONS, type SectionKind } from "../line.js";
import { copyOf } from "./copy.js";
import { type FailedStep, LONGEST_HEADLINE, type Outcome, UNKNOWN } from "./report.js";
import { type Header, StepSpans } from "./step-spans.js";
import {
  ACTION_STEP,
  BUILDKITE_PHASE,
  CLEAN_UP_SECTION,
  GITLAB_PHASE,
  MARKED_BY_WORD,
  mayBeSystemLine,
  type Meaning,
  meaningOf,
  OWN_STEP,
  QUOTE_END,
  RETRY,
  RUN_STEP,
  SCRIPT_SETTING,
  STEP_SETTINGS,
} from "./system-lines.js";

/**
 * Whose line it is. `output` is a tool's. The others are the CI system's: a command that starts, the word that a step
 * `passed` or `failed`, and all else, which includes the echo of a script and the output of a clean-up.
 */
export type LineRole = "output" | "command" | "passed" | "failed" | "system";

interface Step {
  first: number;
  /** Whether the commands in it are only a part of it. Otherwise each is a step. */
  hasCommands: boolean;
  /** Whether it is a script on GitHub. That fails only by its exit code, whatever errors it has marked. */
  isScript: boolean;
}

/** A section that may be the one with which GitHub starts a step, and which holds only the echo of its script. */
interface Echo extends Header {
  name: string;
}

/** The lines that show which system runs a job. An outcome does not, since a tool may pass on that of another job. */
const IDENTIFYING: readonly Meaning[] = ["jobStarted", "shell", "pipeline"];
const MOST_FAILURES = 20;
const MOST_COMMANDS = 200;
/** Commands are told apart by this many code units. */
const COMMAND_KEY = 60;
/** The quotation of a command ends after this many lines at the latest. */
const LONGEST_QUOTE = 200;

/** A stored log has a value of its own for a section in each of its parts. */
export function isSameSection(a: LogSection | undefined, b: LogSection | undefined): boolean {
  return a === b || (a?.line === b?.line && a?.name === b?.name);
}

function nameOf(text: unknown, length: number = LONGEST_HEADLINE): string {
  return ownCopy(String(text).slice(0, length).toWellFormed().trim());
}

/** Follows the steps of one job, and what the CI system says became of them. */
export class Steps {
  /** The CI system that runs the job, which is the first to show itself. The lines of any other are a tool's output. */
  system: string | undefined;
  /** The name of the present step. */
  name: string | undefined;
  /** The last line that looks like a command, whoever wrote it, or -1. */
  prompt: number = -1;
  /** The last line at which a command started that may have replaced an earlier one's failure, or -1. */
  restart: number = -1;
  /** The last line that a tool wrote, or -1. */
  lastOutput: number = -1;
  /** The first line of the last step that passed. */
  passedFrom: number = -1;
  /** Whether it is a pipeline of Jenkins. That writes its own commands behind a `$`, and not those of the job. */
  isPipeline: boolean = false;
  /** The sections of the last line, and the index of each one's heading. */
  private sections = NO_SECTIONS;
  headings: readonly number[] = [];
  readonly spans: StepSpans = new StepSpans();

  /** When the present line was written, or NaN. */
  private time = NaN;
  private step: Step;
  private failed: readonly FailedStep[] = [];
  /** Whether the last failure rests only on a marked error. */
  private isOnlyMarked = false;
  /** What the system has said of the whole job, and what it has said of the last step or of the job's end. */
  private word: Outcome | undefined;
  private lastWord = UNKNOWN;
  private commands = new Map<string, number>();
  /** The name that `gh` gives the present step. */
  private column: string | undefined;
  private echo: Echo | undefined;
  /** Where the clean-up started, and the depth of its section. Without a section, it lasts to the end of the job. */
  private cleanUp: { first: number; depth: number } | undefined;
  private quote: { command: string; last: number } | undefined;

  /** `first` is the index of the job's first line. */
  constructor(private readonly first: number) {
    this.step = { first, hasCommands: false, isScript: false };
  }

  fork(): Steps {
    return copyOf(this, { commands: new Map(this.commands), spans: this.spans.fork() });
  }

  /** The CI system's word about the job comes before its word about the steps. */
  get outcome(): Outcome {
    return this.word ?? (this.failed.length > 0 ? { verdict: "failed", line: this.failed[0].last } : this.lastWord);
  }

  /** The steps that failed the job. */
  get failures(): readonly FailedStep[] {
    return this.word?.verdict === "passed" ? [] : this.failed;
  }

  /** Whether the CI system has said that the job is over. */
  get hasEnded(): boolean {
    return this.word !== undefined || this.cleanUp?.depth === -1;
  }

  /** The first line of the latest step. All earlier steps have ended. */
  get latest(): number {
    return this.step.first;
  }

  /** Whether a CI system has marked any step. */
  get hasSteps(): boolean {
    return this.step.first > this.first;
  }

  failureAt(line: number): FailedStep | undefined {
    return this.failures.find(({ first, last }) => first <= line && line <= last);
  }

  /** Whether a line can change the outcome. If not, its text need not be read. */
  needs(line: Line): boolean {
    const isWaiting = this.echo !== undefined || this.quote !== undefined || this.mayBeRetried;
    return isWaiting || line.sections !== this.sections || line.message !== undefined || mayBeSystemLine(line);
  }

  /** Takes a line. `jobDepth` is 1 if the outermost section is the job, and otherwise 0. */
  read(line: Line, text: string, index: number, jobDepth: number): LineRole {
    this.time = line.time;
    const isHeading = line.sections !== this.sections && this.enter(line.sections, text, index, jobDepth);
    if (this.echo && this.readEcho(this.echo, text, index)) return "system";
    if (this.quote && index <= this.quote.last) return this.readQuote(this.quote.command, text, index);
    this.quote = undefined;
    const said = meaningOf(text, this.system);
    if (said && IDENTIFYING.includes(said.meaning)) this.system = said.system;
    if (said) return this.apply(said.meaning, said.command, index);
    if (line.message?.level === "error") this.readMarkedError(text, index);
    if (isHeading || (this.cleanUp && this.failed.at(-1)?.last !== index)) return "system";
    if (line.message?.level === "command" || text.startsWith("$ ")) return this.readCommand(line, text, index);
    if (RETRY.test(text)) this.retry(index);
    if (text.trim() !== "") this.lastOutput = index;
    return "output";
  }

  /** Follows the sections, and says whether the line is only the heading of a step. */
  private enter(sections: readonly SectionKind[], text: string, index: number, jobDepth: number): boolean {
    const changed = sections.findIndex(({ value }, depth) => !isSameSection(value, this.sections[depth]?.value));
    const kept = changed < 0 ? sections.length : changed;
    this.headings = sections.map((_, depth) => (depth < kept ? this.headings[depth] : index));
    this.sections = sections;
    if (this.echo && this.echo.depth >= kept) this.endEcho(this.echo, index);
    this.spans.end(kept + 1, index, this.time);
    if (this.cleanUp && this.cleanUp.depth >= kept) this.cleanUp = undefined;
    if (changed < 0) return false;
    const depth = sections.length - 1;
    const { collapsed } = sections[depth].value;
    const name = nameOf(sections[depth].value.name);
    if (depth < jobDepth) return true;
    if (CLEAN_UP_SECTION.test(name)) {
      this.cleanUp ??= { first: index, depth };
    } else if (collapsed && RUN_STEP.test(name)) {
      this.echo = { first: index, depth, time: this.time, name };
    } else if (jobDepth > 0 && depth === jobDepth && !collapsed) {
      this.column = name;
      this.start(index, name, true);
    } else if (OWN_STEP.test(text) || GITLAB_PHASE.test(name) || BUILDKITE_PHASE.test(name)) {
      if (!GITLAB_PHASE.test(name)) this.system ??= OWN_STEP.test(text) ? "Azure" : "Buildkite";
      this.start(index, name, OWN_STEP.test(text));
      return !text.startsWith("$ ");
    } else {
      if (depth === jobDepth && !this.step.hasCommands && !this.cleanUp) this.name = name;
      return false;
    }
    return true;
  }

  /** Says whether a line in a section named "Run …" is an echo. A script can start such a section too. */
  private readEcho(echo: Echo, text: string, index: number): boolean {
    const { first, name } = echo;
    if (SCRIPT_SETTING.test(text) || STEP_SETTINGS.test(text)) this.system ??= "GitHub";
    if (index === first + 1) {
      const isEcho = `Run ${text.trim()}`.startsWith(name) || STEP_SETTINGS.test(text);
      if (isEcho || !this.step.isScript) this.startRun(first, name);
      if (isEcho) this.spans.start(echo);
      else this.echo = undefined;
    } else if (SCRIPT_SETTING.test(text)) {
      this.step = { ...this.step, isScript: true };
    }
    return this.echo !== undefined;
  }

  private endEcho(echo: Echo, index: number): void {
    this.echo = undefined;
    if (index !== echo.first + 1) return;
    this.startRun(echo.first, echo.name);
    this.spans.start(echo);
  }

  private startRun(first: number, name: string): void {
    this.start(first, this.column ?? name, true);
    this.step = { ...this.step, isScript: !ACTION_STEP.test(name) };
  }

  private start(first: number, name: string | undefined, hasCommands: boolean): void {
    this.endStep();
    this.step = { first, hasCommands, isScript: false };
    this.name = name;
    this.prompt = first;
    if (!this.cleanUp) this.lastWord = UNKNOWN;
  }

  private endStep(): void {
    if (this.isOnlyMarked && this.step.isScript) this.failed = this.failed.slice(0, -1);
    this.isOnlyMarked = false;
  }

  private readCommand({ message }: Line, text: string, index: number): LineRole {
    if (this.isPipeline) return "system";
    const command = text.replace(/^\$ /, "");
    const key = nameOf(command, COMMAND_KEY);
    if (this.mayBeRetried && this.commands.get(key) === this.failed.at(-1)!.first) this.retry(index);
    if (this.commands.size >= MOST_COMMANDS) this.commands.delete(this.commands.keys().next().value!);
    this.commands.set(key, index);
    this.prompt = index;
    if (this.step.hasCommands) return "command";
    if (message?.level === "command") this.start(index, undefined, false);
    this.name = nameOf(command);
    this.lastWord = UNKNOWN;
    return "command";
  }

  /** A command that is run again counts by its last outcome. A step of the system's own is never run again. */
  private get mayBeRetried(): boolean {
    const last = this.failed.at(-1);
    return last !== undefined && last.command === undefined && !this.step.hasCommands && !this.word && !this.cleanUp;
  }

  private retry(index: number): void {
    if (this.mayBeRetried && !this.isOnlyMarked) this.failed = this.failed.slice(0, -1);
    this.restart = index;
  }

  private readQuote(command: string, text: string, index: number): LineRole {
    const end = QUOTE_END.exec(text);
    if (end) this.quote = undefined;
    return end?.[1] ? this.apply(end[1] === "0" ? "stepPassed" : "stepFailed", command, index) : "system";
  }

  private readMarkedError(text: string, index: number): void {
    if (MARKED_BY_WORD.test(text) && !this.step.hasCommands) return;
    if (this.cleanUp && this.failed.length > 0 && this.failed.at(-1)!.first !== this.cleanUp.first) return;
    const isNew = this.failed.at(-1)?.first !== this.startOf(undefined);
    this.fail(this.cleanUp?.first ?? this.startOf(undefined), index, undefined);
    this.isOnlyMarked ||= isNew;
  }

  private apply(meaning: Meaning, command: string | undefined, index: number): LineRole {
    switch (meaning) {
      case "stepPassed":
        this.passedFrom = Math.max(this.startOf(command), (this.failed.at(-1)?.last ?? -1) + 1);
        this.lastWord = { verdict: "passed", line: index };
        return "passed";
      case "stepFailed":
      case "stepStopped":
        if (meaning === "stepStopped") this.lastOutput = index;
        this.fail(this.startOf(command), index, command && nameOf(command));
        this.isOnlyMarked = false;
        this.word = undefined;
        return meaning === "stepFailed" ? "failed" : "output";
      case "jobFailed":
        this.word = { verdict: "failed", line: index };
        if (this.failed.length > 0 && !this.isOnlyMarked) return "system";
        this.fail(this.startOf(undefined), index, undefined);
        return "failed";
      case "jobPassed":
        this.word = { verdict: "passed", line: index };
        break;
      case "cleanUp":
      case "jobEnded":
        this.spans.end(0, index, this.time);
        this.start(index, this.column, true);
        this.lastWord = { verdict: "passed", line: index };
        this.cleanUp = { first: index, depth: -1 };
        break;
      case "sectionCleanUp":
        if (this.sections.length > 0) this.cleanUp ??= { first: index, depth: this.sections.length - 1 };
        break;
      case "skipping":
        this.cleanUp = { first: index, depth: -1 };
        break;
      case "quote":
        this.quote = { command: command!, last: index + LONGEST_QUOTE };
        break;
      case "shell":
        this.isPipeline = true;
        if (this.cleanUp) break;
        this.prompt = this.restart = index;
        return "command";
      case "pipeline":
        this.isPipeline = true;
    }
    return "system";
  }

  /** The first line of the step that has some command or, without one, of the present step. */
  private startOf(command: string | undefined): number {
    const named = command === undefined ? undefined : this.commands.get(nameOf(command, COMMAND_KEY));
    const { first, hasCommands } = this.step;
    return named ?? (hasCommands || this.isPipeline ? first : Math.max(first, this.prompt));
  }

  private fail(first: number, last: number, command: string | undefined): void {
    const isSame = this.failed.at(-1)?.first === first;
    const earlier = this.failed.slice(0, isSame ? -1 : MOST_FAILURES - 1);
    this.failed = [...earlier, { first, last, lastOutput: Math.max(first, this.lastOutput), command }];
  }
}
