import { copyOf, type LineSpan, type LogMessage } from "@tagged-string/log";
import { Headline } from "./headline.js";
import type { Match } from "./matchers/matchers.js";
import { messageOf, notePlace, type Passage, passageOf } from "./passage.js";
import { CAUSE, CHAINED, ENDS_REPORT, GOES_ON, HARMLESS, PASSES_ON } from "./rules/patterns.js";
import { CONVINCING, type Extent, HEAVY, RESULT, type Rule } from "./rules/rule.js";

/** A line as the finder reads it. */
export interface SearchedLine {
  index: number;
  /** What the program wrote, as far as it is searched, without the space around it. */
  body: string;
  indent: number;
  rule: Rule | undefined;
  isRed: boolean;
  /** Whether it is source code that is only shown. */
  isQuoted: boolean;
  /** The error or warning that the CI system marked it as. */
  mark: LogMessage | undefined;
}

interface Open {
  passage: Passage;
  headline: Headline | undefined;
  extent: Extent;
  rule: Rule | undefined;
  indent: number;
  /** The label that its first line starts with, such as `[error]`. Further lines with it go on. */
  label: string;
  mark: LogMessage | undefined;
  lineCount: number;
  /** The indexes of the blank lines since its last. */
  blanks: readonly number[];
  /** Whether its last line announces a further traceback. */
  isChained: boolean;
}

const MOST_LINES = 1000;
const MOST_BLANKS = 2;
const LABEL = /^(?:\[(?:error|ERROR)\]|npm (?:ERR!|error)|E |│)/;
/** The weight that red text adds to a light line, that of an error that the CI system marked, and that of a match. */
const RED = 0.5;
const MARKED = 9;
const MATCHED = 12;

/** Groups the lines of one program into the passages that report problems. */
export class Passages {
  private open: Open | undefined;
  /** The line before, if it may head a list of findings. */
  private heading: { index: number; text: string } | undefined;
  /** The file that heads the present list. */
  private listFile: string | undefined;

  /** The passage that the last line belongs to. */
  get present(): Passage | undefined {
    return this.open?.passage;
  }

  /** `copies` has the copy of each passage that is kept. */
  fork(copies: ReadonlyMap<Passage, Passage>): Passages {
    const { open } = this;
    if (!open) return copyOf(this);
    const passage = copies.get(open.passage) ?? { ...open.passage };
    return copyOf(this, { open: { ...open, passage, headline: open.headline?.fork(passage) } });
  }

  close(): void {
    this.open = undefined;
    this.heading = undefined;
  }

  /** Takes a line, and returns the passage that it starts. That grows with the further lines. */
  read(line: SearchedLine): Passage | undefined {
    const { index, body, rule, mark } = line;
    const goesOn = this.open !== undefined && goesOnWith(this.open, line);
    if (goesOn) {
      extend(this.open!, line);
    } else {
      const isRed = line.isRed && !line.isQuoted && /\p{L}{3}/u.test(body) && !HARMLESS.test(body);
      this.open = rule?.weight || mark || isRed ? this.start(line) : undefined;
    }
    this.heading = body === "" || this.open ? undefined : { index, text: body };
    return goesOn ? undefined : this.present;
  }

  /** Takes what a matcher has found in some lines. `indent` is that of the last. */
  readMatch({ level, message, file, line, column, code }: Match, span: LineSpan, indent: number): Passage {
    const passage = passageOf(span, level, message, level === "error" ? MATCHED : MATCHED / 2);
    Object.assign(passage, { origin: "matched", file: file && messageOf(file), line, column });
    passage.code = code && messageOf(code);
    this.open = openOf(passage, indent);
    return passage;
  }

  private start(line: SearchedLine): Open {
    const { index, body, indent, rule, mark } = line;
    const hasHeading = rule?.followsTitle || (rule?.hasHeading && /^\S+\.\w+$/.test(this.heading?.text ?? ""));
    const heading = hasHeading ? this.heading : undefined;
    const place = rule?.hasHeading ? /^(\d+):(\d+)\s/.exec(body) : null;
    this.listFile = place ? ((heading && messageOf(heading.text)) ?? this.listFile) : undefined;
    const level = mark ? (mark.level === "error" ? "error" : "warning") : (rule?.level ?? "error");
    const title = rule?.followsTitle ? heading : undefined;
    const passage = passageOf(
      { first: heading?.index ?? index, last: index },
      level,
      title?.text ?? body,
      weightOf(line),
    );
    passage.key = title?.index ?? index;
    passage.kind = kindOf(line);
    // A stored log can have values of any type.
    if (typeof mark?.title === "string") passage.title = mark.title;
    if (typeof mark?.file === "string") {
      passage.file = mark.file;
      if (typeof mark.line === "number") passage.line = mark.line;
    } else if (this.listFile) {
      Object.assign(passage, { file: this.listFile, line: Number(place![1]), column: Number(place![2]) });
    }
    notePlace(passage, body);
    const label = LABEL.exec(body)?.[0] ?? "";
    return {
      ...openOf(passage, indent),
      headline: new Headline(passage),
      extent: rule?.extent ?? "indented",
      rule,
      label,
      mark,
    };
  }
}

function openOf(passage: Passage, indent: number): Open {
  return {
    ...{ passage, headline: undefined, extent: "indented", rule: undefined, indent, label: "", mark: undefined },
    ...{ lineCount: 1, blanks: [], isChained: false },
  };
}

/** An action that has run a tool marks its own word about the exit code as the error. */
function kindOf({ rule, mark, body }: SearchedLine): Rule["kind"] {
  return mark?.level === "error" && PASSES_ON.test(body) ? "result" : rule?.kind;
}

function weightOf(line: SearchedLine): number {
  const { rule, mark, isRed } = line;
  if (kindOf(line) === "result") return RESULT;
  if (mark?.level === "error") return MARKED;
  const weight = rule?.kind === "numbered" ? 0 : (rule?.weight ?? 0);
  return Math.max(1, weight < HEAVY && isRed ? weight + RED : weight);
}

function goesOnWith(open: Open, line: SearchedLine): boolean {
  const { passage, extent } = open;
  const { body, indent, rule } = line;
  if (open.lineCount >= MOST_LINES) return false;
  if (line.mark) return line.mark === open.mark;
  if (body === "") return open.blanks.length < MOST_BLANKS;
  const isNext = open.blanks.length === 0;
  const hasLabel = open.label !== "" && body.startsWith(open.label);
  if (rule?.summary && !hasLabel && rule !== open.rule) return false;
  if (open.isChained || CHAINED.test(body) || (CAUSE.test(body) && body[0] !== ">")) return true;
  if (rule?.followsTitle && isNext) return true;
  if (extent === "report") return rule !== open.rule && !ENDS_REPORT.test(body);
  const weight = rule?.weight ?? 0;
  if (weight >= HEAVY && rule === open.rule && indent <= open.indent) return false;
  // A light line does not take in the heavier lines that are indented below it, since those may be the real report.
  const own = open.rule?.weight ?? passage.weight;
  if (weight >= HEAVY ? own < HEAVY : weight > own + 1 && !open.label && passage.kind !== "opening") return false;
  if (indent > open.indent) return isNext || own > RESULT;
  if (!isNext) return own >= HEAVY && GOES_ON.test(body);
  if (hasLabel) return true;
  if (extent === "paragraph") return weight < HEAVY || own >= HEAVY;
  return GOES_ON.test(body) || (weight === 0 && line.isRed && passage.weight <= RESULT);
}

function extend(open: Open, { index, body, indent, rule }: SearchedLine): void {
  const { passage, headline, blanks } = open;
  if (body === "") return void (open.blanks = [...blanks, index]);
  if (passage.lines || index !== passage.last + blanks.length + 1) {
    const before =
      passage.lines ?? Array.from({ length: passage.last - passage.first + 1 }, (_, at) => passage.first + at);
    passage.lines = [...before, ...blanks, index];
  }
  passage.last = index;
  open.lineCount += blanks.length + 1;
  if (blanks.length > 0) open.blanks = [];
  open.isChained = CHAINED.test(body);
  // Python lists the innermost frame last.
  notePlace(passage, body, passage.kind === "trace" && !headline?.isSpecific && body.startsWith("File "));
  const isError = (rule?.weight ?? 0) >= CONVINCING;
  headline?.read(body.replace(LABEL, "").trimStart(), index, indent <= open.indent, isError);
  // What follows can show a line to be a compiler's error, or the title of a failed test.
  if (rule?.followsTitle && passage.level === "error") passage.weight = Math.max(passage.weight, rule.weight);
  if (passage.kind === "numbered" && (headline?.isSpecific || (isError && rule !== open.rule))) {
    passage.weight = Math.max(passage.weight, open.rule!.weight);
  }
}
