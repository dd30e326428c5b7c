import { ownCopy } from "@tagged-string/core/internal";
import type { FoundProblem, LineSpan, LogMessage, ProblemLevel } from "@tagged-string/log";
import type { Match } from "./matchers/matchers.js";
import { ENDS_REPORT, FILE_AND_LINE, FOREIGN, GOES_ON, HARMLESS, TESTS_FAILED } from "./patterns.js";
import { firstRuleFor } from "./rule-search.js";
import type { Extent, Rule } from "./rules.js";

/** Lines that report one problem. */
export interface Passage extends FoundProblem {
  /** Whether it says that tests have failed. */
  failsTests: boolean;
}

/** A line as the finder reads it. */
export interface SearchedLine {
  index: number;
  /** What the program wrote, as far as it is searched. */
  text: string;
  isRed: boolean;
  /** The message that the CI system marked it as. */
  mark: LogMessage | undefined;
}

interface Open {
  passage: Passage;
  extent: Extent;
  rule: Rule | undefined;
  indent: number;
  /** The label that its first line starts with, such as `[error]`. Further lines with it go on. */
  label: string;
  mark: LogMessage | undefined;
  blanks: number;
}

const NO_HEADINGS: readonly number[] = [];
const MOST_LINES = 1000;
const LONGEST_MESSAGE = 300;
const LABEL = /^(?:\[(?:error|ERROR)\]|npm (?:ERR!|error)|E |│)/;
const BARE_HEADING = /^(?:\d+\)|Failure:|Error:|ERROR)$/;
/**
 * The weight that red text adds to a line, the weight of an error that the CI system marked, and that of a matcher's
 * error.
 */
const RED = 0.5;
const MARKED = 9;
const MATCHED = 12;
/** A line that weighs this much starts a passage of its own, where a lighter one goes on with the last. */
const HEAVY = 8;

function messageOf(text: string): string {
  return ownCopy(text.slice(0, LONGEST_MESSAGE).toWellFormed().trim());
}

/** A passage over some lines, about which nothing else is known yet. */
function passageOf(first: number, last: number, level: ProblemLevel, message: string, weight: number): Passage {
  return {
    origin: "found",
    first,
    last,
    key: last,
    command: -1,
    level,
    message: messageOf(message),
    file: undefined,
    line: undefined,
    weight,
    failsTests: false,
    headings: NO_HEADINGS,
  };
}

function ruleFor(body: string): Rule | undefined {
  const rule = firstRuleFor(body);
  return rule && !HARMLESS.test(body) ? rule : undefined;
}

/** Groups a log's lines into the passages that report problems. */
export class Passages {
  readonly #onPassage: (passage: Passage) => void;
  #open: Open | undefined;
  /** The line before, if it may head a list of findings. */
  #heading: { index: number; text: string } | undefined;

  /** The file that heads the present list. */
  #listFile: string | undefined;

  /** A passage is reported at its first line, and then grows. */
  constructor(onPassage: (passage: Passage) => void) {
    this.#onPassage = onPassage;
  }

  close(): void {
    this.#open = undefined;
    this.#heading = undefined;
  }

  read(line: SearchedLine): void {
    const { index, text, mark } = line;
    const isMarked = mark?.level === "error" || mark?.level === "warning";
    const body = text.trim();
    const rule = ruleFor(body);
    const indent = body === "" ? -1 : text.indexOf(body[0]);
    if (!this.#open || !this.#goesOn(this.#open, line, body, indent, rule)) {
      this.#open = undefined;
      if (rule || isMarked || (line.isRed && /\p{L}{3}/u.test(body) && !HARMLESS.test(body))) {
        this.#start(line, body, indent, rule);
      }
    } else if (body !== "") {
      this.#extend(this.#open, index, body, rule);
    }
    if (rule && this.#open) this.#open.passage.failsTests ||= TESTS_FAILED.test(body);
    this.#heading = body === "" || this.#open ? undefined : { index, text: body };
  }

  /** Takes what a matcher has found in some lines. `indent` is that of the last. */
  readMatch(match: Match, { first, last }: LineSpan, indent: number): void {
    const { level } = match;
    const passage = passageOf(first, last, level, match.message, level === "error" ? MATCHED : MATCHED / 2);
    passage.file = match.file;
    passage.line = match.line;
    this.#open = { passage, extent: "indented", rule: undefined, indent, label: "", mark: undefined, blanks: 0 };
    this.#onPassage(passage);
  }

  #start(line: SearchedLine, body: string, indent: number, rule: Rule | undefined): void {
    const { index, mark } = line;
    const hasHeading = rule?.followsTitle || (rule?.hasHeading && /^\S+\.\w+$/.test(this.#heading?.text ?? ""));
    const heading = hasHeading ? this.#heading : undefined;
    this.#listFile =
      rule?.hasHeading && /^\d/.test(body) ? ((heading && messageOf(heading.text)) ?? this.#listFile) : undefined;
    let weight = (rule?.weight ?? 0) + (line.isRed ? RED : 0);
    if (mark?.level === "error") weight = Math.max(weight, MARKED);
    const isWarning = mark?.level !== "error" && (mark?.level === "warning" || rule?.level === "warning");
    const title =
      rule?.extent === "report"
        ? body.replace(/^[_-]{3,} | [_-]{3,}$/g, "")
        : (rule?.followsTitle && heading?.text) || body;
    const passage = passageOf(
      heading?.index ?? index,
      index,
      isWarning ? "warning" : "error",
      title,
      Math.max(weight, 1),
    );
    passage.file = typeof mark?.file === "string" ? mark.file : this.#listFile;
    if (typeof mark?.line === "number") passage.line = mark.line;
    else if (this.#listFile) passage.line = Number.parseInt(body);
    this.#open = {
      passage,
      extent: rule?.extent ?? "indented",
      rule,
      indent,
      label: LABEL.exec(body)?.[0] ?? "",
      mark,
      blanks: 0,
    };
    notePlace(passage, body);
    this.#onPassage(passage);
  }

  #goesOn(open: Open, line: SearchedLine, body: string, indent: number, rule: Rule | undefined): boolean {
    const { passage, extent } = open;
    if (passage.last - passage.first >= MOST_LINES) return false;
    if (line.mark?.level === "error" || line.mark?.level === "warning") return line.mark === open.mark;
    if (body === "") return ++open.blanks <= 2;
    const weight = rule?.weight ?? 0;
    if (rule?.followsTitle && open.blanks === 0) return true;
    if (extent === "report") return rule !== open.rule && !ENDS_REPORT.test(body);
    if (weight >= HEAVY && rule === open.rule && indent <= open.indent) return false;
    // A light line does not take in the heavier lines that are indented below it, since those may be the real report.
    const own = open.rule?.weight ?? passage.weight;
    if (weight >= HEAVY ? own < HEAVY : weight > own + 1 && !open.label) return false;
    if (indent > open.indent) return open.blanks === 0 || passage.weight > 3;
    if (open.blanks > 0) return passage.weight >= HEAVY && GOES_ON.test(body);
    if (open.label && body.startsWith(open.label)) return true;
    if (extent === "paragraph") return weight < HEAVY || passage.weight >= HEAVY;
    return GOES_ON.test(body) || (weight === 0 && line.isRed && passage.weight <= 3);
  }

  #extend(open: Open, index: number, body: string, rule: Rule | undefined): void {
    const { passage } = open;
    open.blanks = 0;
    passage.last = index;
    const awaitsCause = open.rule?.endsInCause === true && passage.key === passage.first;
    if (
      BARE_HEADING.test(passage.message) ||
      passage.message === "" ||
      (awaitsCause && /^[\w.]+(?: \[\w+\])?(?::|$)/.test(body) && rule)
    ) {
      passage.message = messageOf(body);
      passage.key = index;
    }
    // Python lists the innermost frame last.
    notePlace(passage, body, awaitsCause);
  }
}

function notePlace(passage: Passage, body: string, replaces: boolean = false): void {
  const found = passage.file === undefined || replaces ? FILE_AND_LINE.exec(body) : null;
  if (!found || FOREIGN.test(body)) return;
  passage.file = messageOf(found[1]);
  passage.line = Number(found[2]);
}
