// GitHub's problem matchers: a list of patterns for lines that follow each other, of which the last may repeat.
import type { ProblemLevel } from "@tagged-string/log";

/** One matcher, as GitHub Actions reads it. The numbers are groups of `regexp`. */
export interface ProblemMatcher {
  owner?: string;
  severity?: string;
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
  lineCount: number;
  level: ProblemLevel;
  message: string;
  file: string | undefined;
  line: number | undefined;
}

const FIELDS = ["file", "line", "severity", "message"] as const;
type Fields = Partial<Record<(typeof FIELDS)[number], string>>;

/** Follows one matcher through a log. */
export class Matcher {
  readonly #given: ProblemMatcher;
  readonly #patterns: RegExp[];
  /** For each pattern but the first, what those before it found, if they matched up to the last line. */
  #waiting: ({ fields: Fields; lineCount: number } | undefined)[] = [];

  constructor(given: ProblemMatcher) {
    const name = `The problem matcher ${JSON.stringify(given?.owner ?? "without an owner")}`;
    if (!Array.isArray(given?.pattern) || given.pattern.length === 0)
      throw new TypeError(`${name} needs a list as its pattern`);
    this.#given = given;
    this.#patterns = given.pattern.map((pattern) => {
      const source: unknown = pattern?.regexp;
      if (typeof source !== "string") throw new TypeError(`${name} has a pattern without a regexp`);
      try {
        return new RegExp(source.replace(/^\(\?i\)/, ""), source.startsWith("(?i)") ? "i" : "");
      } catch (error) {
        throw new TypeError(`${name} has a bad regexp: ${(error as Error).message}`, { cause: error });
      }
    });
  }

  /** Takes the next line. */
  read(text: string): Match | undefined {
    const last = this.#patterns.length - 1;
    const before = this.#waiting;
    this.#waiting = [];
    for (let index = last; index >= 0; index--) {
      const state = index === 0 ? { fields: {}, lineCount: 0 } : before[index];
      const groups = state && this.#patterns[index].exec(text);
      if (!state || !groups) continue;
      const pattern = this.#given.pattern[index];
      const fields: Fields = { ...state.fields };
      for (const field of FIELDS) fields[field] = groups[pattern[field] ?? -1] || fields[field];
      if (index < last) {
        this.#waiting[index + 1] = { fields, lineCount: state.lineCount + 1 };
        continue;
      }
      if (pattern.loop) this.#waiting[last] = { fields: state.fields, lineCount: 0 };
      const level = /^(?:warn|notice|note|info)/i.test(fields.severity ?? this.#given.severity ?? "")
        ? "warning"
        : "error";
      const line = /^\d+$/.test(fields.line ?? "") ? Number(fields.line) : undefined;
      return { lineCount: state.lineCount + 1, level, message: fields.message ?? text.trim(), file: fields.file, line };
    }
    return undefined;
  }
}

/** Checks a caller's matchers, and starts each. */
export function startMatchers(given: ProblemMatchers = []): Matcher[] {
  const list = (Array.isArray(given) ? given : [given]) as readonly (MatcherFile & ProblemMatcher)[];
  return list.flatMap((each) => each?.problemMatcher ?? each).map((matcher) => new Matcher(matcher));
}
