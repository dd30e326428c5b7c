// GitHub's problem matchers: a list of patterns for lines that follow each other, of which the last may repeat.
// They behave as in `IssueMatcher.cs` and `OutputManager.cs` of github.com/actions/runner, with these departures:
// - A matcher needs no owner and no message, may have any default severity, and may set a field or `loop` anywhere.
// - Matchers are tried in the order given, and none replaces another that has the same owner.
// - A file's path is neither made absolute nor looked up.
import type { ProblemLevel } from "@tagged-string/log";
import { translateRegex, type Translation } from "./dotnet-regex.js";

/** One matcher, as GitHub Actions reads it. `regexp` has the syntax of .NET, and the numbers are its groups. */
export interface ProblemMatcher {
  owner?: string;
  /** The severity of a match that captures none. The default is "error". */
  severity?: string;
  /** For a match that captures no `fromPath`, the file in whose folder a relative `file` starts. */
  fromPath?: string;
  pattern: readonly {
    regexp: string;
    file?: number;
    fromPath?: number;
    line?: number;
    column?: number;
    severity?: number;
    code?: number;
    message?: number;
    loop?: boolean;
  }[];
}

type MatcherFile = { problemMatcher: readonly ProblemMatcher[] };

/** The content of a matcher file, or a list of those or of single matchers. */
export type ProblemMatchers = MatcherFile | readonly (MatcherFile | ProblemMatcher)[];

/** What a matcher has found in the lines that end with the present one. */
export interface Match {
  /** How many lines it spans, ending with the one just read. Each repeat of a loop after the first spans one. */
  lineCount: number;
  level: ProblemLevel;
  message: string;
  file: string | undefined;
  line: number | undefined;
  column: number | undefined;
  code: string | undefined;
}

const FIELDS = ["file", "fromPath", "line", "column", "severity", "code", "message"] as const;
const LEVELS = new Map<string, ProblemLevel>([
  ["error", "error"],
  ["warning", "warning"],
  ["notice", "warning"],
]);
/** The runner reads a line or a column as a signed integer of 32 bits. */
const LARGEST_NUMBER = 2 ** 31 - 1;

type Pattern = ProblemMatcher["pattern"][number];

interface Matcher {
  patterns: readonly (Translation & { given: Pattern })[];
  defaultLevel: ProblemLevel;
  defaultFromPath: string;
}

/** What the first patterns of a matcher have captured, and how many of the latest lines they have matched. */
interface RunningMatch {
  readonly fields: Readonly<Partial<Record<(typeof FIELDS)[number], string>>>;
  readonly lineCount: number;
}

/** For each pattern of a matcher but the last, the running match that ends with it. */
type State = readonly (RunningMatch | undefined)[];

const NOTHING_MATCHED: RunningMatch = { fields: {}, lineCount: 0 };
const NOT_RUNNING: State = [];

function compile(given: ProblemMatcher): Matcher {
  const name = `The problem matcher ${JSON.stringify(given?.owner ?? "without an owner")}`;
  if (!Array.isArray(given?.pattern) || given.pattern.length === 0)
    throw new TypeError(`${name} needs a list as its pattern`);
  const patterns = given.pattern.map((pattern: Pattern) => {
    if (typeof pattern?.regexp !== "string") throw new TypeError(`${name} has a pattern without a regexp`);
    try {
      return { ...translateRegex(pattern.regexp), given: pattern };
    } catch (error) {
      throw new TypeError(`${name} has a bad regexp: /${pattern.regexp}/: ${(error as Error).message}`, {
        cause: error,
      });
    }
  });
  const defaultLevel = /^(?:warn|notice|note|info)/i.test(given.severity ?? "") ? "warning" : "error";
  return { patterns, defaultLevel, defaultFromPath: typeof given.fromPath === "string" ? given.fromPath : "" };
}

/** Continues a running match if the line fits a pattern. The first pattern to set a field wins, even with "". */
function extend(running: RunningMatch, pattern: Matcher["patterns"][number], text: string): RunningMatch | undefined {
  const found = pattern.regexp.exec(text);
  if (!found) return undefined;
  const fields = { ...running.fields };
  for (const field of FIELDS) {
    const captures = pattern.groups[pattern.given[field] ?? -1]?.map((index) => found[index]);
    if (captures) fields[field] ??= captures.findLast((capture) => capture !== undefined) ?? "";
  }
  return { fields, lineCount: running.lineCount + 1 };
}

/** Gives a line to one matcher. The result is its next state, and the match that the line completes. */
function advance({ patterns }: Matcher, before: State, text: string): { state: State; complete?: RunningMatch } {
  const last = patterns.length - 1;
  const state: (RunningMatch | undefined)[] = [];
  for (let index = last; index >= 0; index--) {
    const running = index === 0 ? NOTHING_MATCHED : before[index - 1];
    const extended = running && extend(running, patterns[index], text);
    if (index === last) {
      if (!extended) continue;
      if (patterns[last].given.loop && last > 0) state[last - 1] = { fields: running.fields, lineCount: 0 };
      return { state, complete: extended };
    }
    // The runner drops a running match only when its own pattern is tried and fails, or when the last pattern fails
    // after it. So a matcher with four patterns or more can pass over lines in its middle.
    const waiting = index < last - 1 ? before[index] : undefined;
    state[index] = running ? extended : waiting && { fields: waiting.fields, lineCount: 0 };
  }
  return { state };
}

function numberOf(digits: string = ""): number | undefined {
  return /^\d+$/.test(digits) && Number(digits) <= LARGEST_NUMBER ? Number(digits) : undefined;
}

/** Puts the folder of `fromPath` before a relative path. The log may be from Windows or from Unix. */
function rooted(file: string, fromPath: string): string {
  if (/^(?:[a-z]:)?[\\/]/i.test(file)) return file;
  return fromPath.slice(0, Math.max(fromPath.lastIndexOf("/"), fromPath.lastIndexOf("\\")) + 1) + file;
}

/** The problem that a complete match describes. There is none if its message is blank or its severity is unknown. */
function matchOf(matcher: Matcher, { fields, lineCount }: RunningMatch, text: string): Match | undefined {
  const { severity, file, fromPath, message = text.trim() } = fields;
  const level = severity ? LEVELS.get(severity.toLowerCase()) : matcher.defaultLevel;
  if (!level || !message.trim()) return undefined;
  return {
    lineCount,
    level,
    message,
    file: file?.trim() ? rooted(file, fromPath || matcher.defaultFromPath) : undefined,
    line: numberOf(fields.line),
    column: numberOf(fields.column),
    code: fields.code?.trim() || undefined,
  };
}

/** Follows a caller's matchers through a log. */
export class Matchers {
  #matchers: readonly Matcher[];
  #states: State[] = [];

  /** Throws a `TypeError` that names the owner if a matcher is malformed or has a regexp that cannot be translated. */
  constructor(given: ProblemMatchers = []) {
    const list = (Array.isArray(given) ? given : [given]) as readonly (MatcherFile & ProblemMatcher)[];
    this.#matchers = list.flatMap((each) => each?.problemMatcher ?? each).map(compile);
  }

  /** Whether there are no matchers, so that no line can match. */
  get isEmpty(): boolean {
    return this.#matchers.length === 0;
  }

  /** Takes the next line, and gives the first matcher's problem that ends there. */
  read(text: string): Match | undefined {
    for (let index = 0; index < this.#matchers.length; index++) {
      const matcher = this.#matchers[index];
      const { state, complete } = advance(matcher, this.#states[index] ?? NOT_RUNNING, text);
      // A complete match resets the other matchers, even if it describes no problem.
      if (complete) this.#states = [];
      this.#states[index] = state;
      const match = complete && matchOf(matcher, complete, text);
      if (match) return match;
    }
    return undefined;
  }

  /** A copy that goes on from the same line without affecting this one. O(number of matchers). */
  fork(): Matchers {
    const copy = new Matchers();
    copy.#matchers = this.#matchers;
    copy.#states = this.#states.slice();
    return copy;
  }
}
