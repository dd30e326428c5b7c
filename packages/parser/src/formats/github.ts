// GitHub Actions. The runner stamps each line, and a job marks lines with workflow commands, in either of the
// spellings that the runner reads: `::name key=value,key=value::text` and `##[name key=value;key=value]text`.
// `gh run view --log` puts the job and the step before each stamp, in columns that end with tabs. It also spells
// control characters with carets, and those stay when a user cuts the columns off.
import { decodeUtf8, type LineFact, TAB } from "@tagged-string/log";
import { type Stage, writeText } from "../facts.js";
import { MARKS_PATTERN, skipByteOrderMark } from "../input/byte-order-marks.js";
import { caretRule } from "../input/carets.js";
import { RewritingStage, rewritten } from "../input/rewriting.js";
import { type Commands, CommandStage, type Outcome } from "./commands.js";
import { type Format, lastOf, type Reading, startsLike } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import {
  type Command,
  COMMAND_LINE,
  commandOf,
  END_GROUP,
  readCommandLine,
  readMark,
  type Spelling,
  STORED,
} from "./runner.js";
import { StampPrefix } from "./stamps.js";

const STAMPED = /* @__PURE__ */ new RegExp(
  String.raw`^(?:[^\t]+\t[^\t]+\t${MARKS_PATTERN})?\d{4}-\d\d-\d\dT[\d:]{8}\.\d{7}Z(?: |$)`,
);
const STORED_COMMAND = /^(?:\S+Z )?##\[(?:group|endgroup|error|warning)\]/;
const WRITTEN_COMMAND = /^(?:\S+Z )?::([a-z-]+)[ :]/i;
/** The name that `gh` gives a step whose lines it cannot tell from the job's. */
const UNKNOWN_STEP = "UNKNOWN STEP";
/** Columns are looked for in this many lines, and after them only if they were found. */
const LINES_FOR_COLUMNS = 4;

const COLONS: Spelling = {
  opener: "::",
  closer: "::",
  separator: ",",
  propertyEscapes: /%(?:0A|0D|25|2C|3A)/g,
  textEscapes: /%(?:0A|0D|25)/g,
};
const BRACKETS: Spelling = { ...STORED, textEscapes: STORED.propertyEscapes };

const STOP = "stop-commands";
/** The commands that the runner shows, and those that it only obeys. */
const SHOWN: readonly string[] = ["group", "endgroup", "error", "warning", "notice", "debug"];
const OBEYED: readonly string[] =
  "add-mask add-matcher remove-matcher add-path set-env set-output save-state echo".split(" ");

function isCommandName(name: string): boolean {
  return name === STOP || SHOWN.includes(name) || OBEYED.includes(name);
}

/** The runner marks each step of a composite action, which holds that step's groups. */
function readAction({ name, properties }: Command): Outcome | undefined {
  if (name === "end-action") return { facts: [{ type: "endSection", group: "action" }] };
  if (name !== "start-action") return undefined;
  const text = properties.get("display") ?? "";
  const action: LineFact = { type: "startSection", group: "action", name: text, collapsed: false };
  return { facts: [END_GROUP, action], text };
}

/** Follows the runner's ActionCommand.cs and ActionCommandManager.cs. */
class WorkflowCommands implements Commands {
  readonly openers: readonly string[] = [COLONS.opener, BRACKETS.opener, COMMAND_LINE];
  readonly anywhere: string = BRACKETS.opener;
  /** Whether carets stay in the log's text. The names of sections are then still read without them. */
  readonly #keepsCarets: boolean;
  /** While commands are stopped, the name of the one that resumes them. */
  #token: string | undefined;
  /** The heading of a group that the runner has echoed as the job wrote it, as it does with step debugging. */
  #echoed: string | undefined;

  constructor({ keepsBytes }: Reading) {
    this.#keepsCarets = keepsBytes;
  }

  read(line: string, isStamped: boolean): Outcome[] | undefined {
    const outcome = this.#read(this.#keepsCarets ? rewritten(line, caretRule()) : line, isStamped);
    return outcome && [outcome];
  }

  #read(line: string, isStamped: boolean): Outcome | undefined {
    const echoed = this.#echoed;
    this.#echoed = undefined;
    if (line.startsWith(COMMAND_LINE)) return readCommandLine(line);
    const hasColons = line.startsWith(COLONS.opener);
    // The runner's own marks have had their escapes undone, and no job can stop them.
    const isRunners = isStamped && !hasColons;
    const command = commandOf(line, hasColons ? COLONS : isRunners ? STORED : BRACKETS);
    if (!command) return undefined;
    const { name, text } = command;
    // Commands stay stopped only to the end of their step.
    if (isRunners && name === "group" && text.startsWith("Run ")) this.#token = undefined;
    if (this.#token !== undefined && !isRunners) {
      if (name === this.#token) this.#token = undefined;
      return undefined;
    }
    if (name === STOP) return this.#stop(text.toLowerCase());
    if (OBEYED.includes(name)) return { facts: [] };
    if (hasColons) {
      if (name === "group") this.#echoed = text.split(/[\r\n]/, 1)[0];
      return SHOWN.includes(name) ? readMark(command) : undefined;
    }
    return name === "group" && text === echoed ? { facts: [] } : (readAction(command) ?? readMark(command));
  }

  /** The runner shows the line, and refuses a token that a job could print by chance. */
  #stop(token: string): undefined {
    if (token !== "" && token !== "pause-logging" && !isCommandName(token)) this.#token = token;
  }
}

/** Where the stamp starts after the columns of `gh`, or `start` if the line has none. */
function afterColumns(bytes: Uint8Array, start: number, end: number): number {
  let tabs = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === TAB && ++tabs === 2) return skipByteOrderMark(bytes, at + 1, end);
  }
  return start;
}

class GithubPrefix implements Prefix {
  readonly longest: number = 1024;
  readonly #stamp = new StampPrefix();
  readonly #keepsBytes: boolean;
  #lineCount = 0;
  /** The job and the step of the last line that had columns. */
  #columns: string[] = [];

  constructor({ keepsBytes }: Reading) {
    this.#keepsBytes = keepsBytes;
  }

  isUndecided(start: string): boolean {
    return this.#mayHaveColumns || this.#stamp.isUndecided(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const plain = this.#stamp.measure(bytes, start, end);
    if (plain > 0 || !this.#mayHaveColumns) return plain;
    const stampStart = afterColumns(bytes, start, end);
    const stamp = this.#stamp.measure(bytes, stampStart, end);
    if (stamp > 0) return stampStart + stamp - start;
    // The further lines of a message have the columns, and no stamp.
    const columns = decodeUtf8(bytes, start, stampStart).split("\t", 2);
    return this.#columns.length > 0 && columns.join() === this.#columns.join() ? stampStart - start : 0;
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    const stampStart = this.#mayHaveColumns ? afterColumns(bytes, start, end) : start;
    this.#lineCount++;
    if (stampStart > start) {
      const columns = decodeUtf8(bytes, start, stampStart).split("\t", 2);
      this.#enter(columns, () => this.#readStamp(bytes, stampStart, end, next), next);
    }
    this.#readStamp(bytes, stampStart, end, next);
    return "kept";
  }

  readBare(): LineEnd {
    this.#lineCount++;
    return "kept";
  }

  #readStamp(bytes: Uint8Array, start: number, end: number, next: Stage): void {
    if (start < end) this.#stamp.read(bytes, start, end, next);
  }

  get #mayHaveColumns(): boolean {
    return this.#lineCount < LINES_FOR_COLUMNS || this.#columns.length > 0;
  }

  /** Starts a section for each column that has changed. Its name becomes a heading. */
  #enter(columns: string[], stamp: () => void, next: Stage): void {
    const changed = columns.findIndex((name, index) => name !== this.#columns[index]);
    this.#columns = columns;
    if (changed < 0) return;
    for (const [index, group] of ["job", "step"].entries()) {
      const name = columns[index];
      if (index < changed) continue;
      next.fact({ type: "endSection", group });
      if (name === UNKNOWN_STEP) continue;
      next.fact({ type: "startSection", group, name, collapsed: false });
      if (this.#keepsBytes) continue;
      stamp();
      writeText(next, `${name}\n`);
    }
  }
}

export const github: Format = {
  recognises(lines) {
    const line = lastOf(lines);
    const written = WRITTEN_COMMAND.exec(line)?.[1].toLowerCase() ?? "";
    return startsLike(lines, STAMPED) || STORED_COMMAND.test(line) || isCommandName(written);
  },
  open(next, reading) {
    const commands = new CommandStage(new WorkflowCommands(reading), next, reading);
    const prefixes = new PrefixStage(new GithubPrefix(reading), commands, reading);
    return reading.keepsBytes ? prefixes : new RewritingStage(caretRule(), prefixes);
  },
  continuesMessages: true,
};
