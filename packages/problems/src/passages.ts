import { type LogLine, ownCopy } from "./log-line.js";
import type { Match } from "./matchers.js";
import {
  ENDS_REPORT,
  type Extent,
  FILE_AND_LINE,
  FOREIGN,
  GOES_ON,
  HARMLESS,
  HINTS,
  type Level,
  NEUTRAL_PREFIX,
  type Rule,
  RULES,
  TESTS_FAILED,
} from "./rules.js";

/** A place in a log: the index of a line, and its offset. */
export interface Place {
  index: number;
  offset: number;
}

/** Lines that report one problem. */
export interface Passage {
  /** The indexes of its first and last line, and of the one that says most. */
  first: number;
  last: number;
  key: number;
  /** That of the command before it, or -1. */
  command: number;
  start: number;
  end: number;
  level: Level;
  message: string;
  file: string | undefined;
  line: number | undefined;
  weight: number;
  failsTests: boolean;
  /** The indexes of the headings of the sections that it lies in. */
  headings: readonly number[];
}

interface Open {
  passage: Passage;
  extent: Extent;
  rule: Rule | undefined;
  indent: number;
  /** The label that its first line starts with, such as `[error]`. Further lines with it go on. */
  label: string;
  mark: LogLine["message"];
  blanks: number;
}

const NO_HEADINGS: readonly number[] = [];
const MOST_LINES = 1000;
const LONGEST_MESSAGE = 300;
const LABEL = /^(?:\[(?:error|ERROR)\]|npm (?:ERR!|error)|E |│)/;
const BARE_HEADING = /^(?:\d+\)|Failure:|Error:|ERROR)$/;
/** What red adds to a line's weight, and the weights of what the system and a matcher mark. */
const RED = 0.5;
const MARKED = 9;
const MATCHED = 12;
/** A line that weighs this much starts a passage of its own, where a lighter one goes on with the last. */
const HEAVY = 8;

function messageOf(text: string): string {
  return ownCopy(text.slice(0, LONGEST_MESSAGE).toWellFormed().trim());
}

/** A passage from some place to the end of a line, about which nothing else is known yet. */
function passageOf(line: LogLine, from: Place, to: Place, level: Level, message: string, weight: number): Passage {
  return {
    first: from.index,
    last: to.index,
    key: to.index,
    command: -1,
    start: from.offset,
    end: to.offset + line.text.length,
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
  const rule = HINTS.test(body) ? RULES.find(({ pattern }) => pattern.test(body)) : undefined;
  return rule && !HARMLESS.test(body) ? rule : undefined;
}

/** Groups a log's lines into the passages that report problems. */
export class Passages {
  readonly #onPassage: (passage: Passage) => void;
  #open: Open | undefined;
  /** The line before, if it may head a list of findings. */
  #heading: (Place & { text: string }) | undefined;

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

  /** Takes a line, and the part of its text that is searched. */
  read(line: LogLine, text: string, place: Place): void {
    const { message: mark } = line;
    const isMarked = mark?.level === "error" || mark?.level === "warning";
    if (!this.#open && !line.isRed && !isMarked && !HINTS.test(text)) {
      this.#heading = text === "" ? undefined : { index: place.index, offset: place.offset, text };
      return;
    }
    const unprefixed = text.replace(NEUTRAL_PREFIX, "");
    const body = unprefixed.trim();
    const indent = unprefixed.search(/\S/);
    const rule = ruleFor(body);
    if (!this.#open || !this.#goesOn(this.#open, line, body, indent, rule)) {
      this.#open = undefined;
      if (rule || isMarked || (line.isRed && /\p{L}{3}/u.test(body) && !HARMLESS.test(body))) {
        this.#start(line, body, indent, rule, place);
      }
    } else if (body !== "") {
      this.#extend(this.#open, line, body, rule, place);
    }
    if (rule && this.#open) this.#open.passage.failsTests ||= TESTS_FAILED.test(body);
    this.#heading = body === "" || this.#open ? undefined : { index: place.index, offset: place.offset, text: body };
  }

  /** Takes a line at which a matcher has found something, from some place on. */
  readMatch(line: LogLine, match: Match, from: Place, place: Place): void {
    const { level } = match;
    const passage = passageOf(line, from, place, level, match.message, level === "error" ? MATCHED : MATCHED / 2);
    passage.file = match.file;
    passage.line = match.line;
    const indent = line.text.search(/\S/);
    this.#open = { passage, extent: "indented", rule: undefined, indent, label: "", mark: undefined, blanks: 0 };
    this.#onPassage(passage);
  }

  #start(line: LogLine, body: string, indent: number, rule: Rule | undefined, place: Place): void {
    const { message: mark } = line;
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
      line,
      heading ?? place,
      place,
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

  #goesOn(open: Open, line: LogLine, body: string, indent: number, rule: Rule | undefined): boolean {
    const { passage, extent } = open;
    if (passage.last - passage.first >= MOST_LINES) return false;
    if (line.message?.level === "error" || line.message?.level === "warning") return line.message === open.mark;
    if (body === "") return ++open.blanks <= 2;
    const weight = rule?.weight ?? 0;
    if (rule?.followsTitle && open.blanks === 0) return true;
    if (extent === "report") return rule !== open.rule && !ENDS_REPORT.test(body);
    if (weight >= HEAVY && rule === open.rule && indent <= open.indent) return false;
    // A light line heads nothing: what is indented below it may be the real report.
    const own = open.rule?.weight ?? passage.weight;
    if (weight >= HEAVY ? own < HEAVY : weight > own + 1 && !open.label) return false;
    if (indent > open.indent) return open.blanks === 0 || passage.weight > 3;
    if (open.blanks > 0) return passage.weight >= HEAVY && GOES_ON.test(body);
    if (open.label && body.startsWith(open.label)) return true;
    if (extent === "paragraph") return weight < HEAVY || passage.weight >= HEAVY;
    return GOES_ON.test(body) || (weight === 0 && line.isRed && passage.weight <= 3);
  }

  #extend(open: Open, line: LogLine, body: string, rule: Rule | undefined, place: Place): void {
    const { passage } = open;
    open.blanks = 0;
    passage.last = place.index;
    passage.end = place.offset + line.text.length;
    const awaitsCause = open.rule?.endsInCause === true && passage.key === passage.first;
    if (
      BARE_HEADING.test(passage.message) ||
      passage.message === "" ||
      (awaitsCause && /^[\w.]+(?: \[\w+\])?(?::|$)/.test(body) && rule)
    ) {
      passage.message = messageOf(body);
      passage.key = place.index;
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
