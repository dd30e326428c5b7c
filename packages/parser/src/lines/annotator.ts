import {
  decodeUtf8,
  encodeUtf8,
  type EndSection,
  Line,
  type LineFact,
  type LogMessage,
  type Marker,
  MAX_SECTION_DEPTH,
  NO_SECTIONS,
  viewOf,
  type Writer,
} from "@tagged-string/log";
import { attributeNamed, Pen } from "@tagged-string/style/internal";
import { type Braces, type Format, NO_BRACES, type Reading } from "../formats/format.js";
import { skipByteOrderMark } from "../input/byte-order-marks.js";
import { Sections } from "./sections.js";
import type { Unfolding } from "./unfolding.js";

/** How the lines of one input are annotated. */
export interface Annotation {
  readonly format: Format;
  /**
   * Whether the format was named or recognised. Only then do sections get durations, and only then is a line that held
   * nothing but markers left out.
   */
  readonly isNamed: boolean;
  readonly sections: boolean;
  readonly timestamps: boolean;
  readonly reading: Pick<Reading, "keepsBytes" | "warn">;
}

const NO_ANNOTATION: Annotation = {
  format: { recognises: () => false },
  isNamed: false,
  sections: false,
  timestamps: false,
  reading: { keepsBytes: false, warn() {} },
};
const CONCEAL = /* @__PURE__ */ attributeNamed("conceal")!.mask;
/** The facts that only describe a line. Any other fact comes from a marker that was removed from its text. */
const ABOUT_TEXT: readonly string[] = ["message", "prefix", "stamp"];
const NO_FACTS: readonly LineFact[] = [];

/** Gives finished lines their sections and messages. In screen mode, it also takes the marks out of their text. */
export class Annotator implements Writer {
  #annotation: Annotation = NO_ANNOTATION;
  /** Whether nothing is looked for, as in most logs whose format was not recognised. */
  #isIdle = true;
  /** For each byte, whether a marked line can start with it. */
  readonly #startsMark = new Uint8Array(256);
  readonly #writer: Writer;
  readonly #unfolding: Unfolding | undefined;
  #sections = new Sections();
  #lineIndex = 0;
  /** The message that a line without a time would go on with. */
  #openMessage: LogMessage | undefined;
  /** The `open` of the last line's mark. */
  #open: string | undefined;
  #braces: Braces = NO_BRACES;
  readonly #edited = new Line();

  /** Without `unfolding`, no line waits, and a section stays as it starts. */
  constructor(writer: Writer, unfolding?: Unfolding) {
    this.#writer = unfolding ?? writer;
    this.#unfolding = unfolding;
  }

  get takesJoinedLines(): boolean {
    return this.#isIdle && this.#writer.takesJoinedLines === true;
  }

  /** Changes how the lines from here on are annotated. */
  use(annotation: Annotation): void {
    this.#annotation = annotation;
    this.#isIdle = !annotation.isNamed && !annotation.sections && !annotation.timestamps;
    const { marks } = annotation.format;
    this.#startsMark.fill(marks && marks.starts === undefined ? 1 : 0);
    for (const character of marks?.starts ?? "") this.#startsMark[encodeUtf8(character)[0]] = 1;
  }

  /** An annotator at the same place in the log, for lines that are not final. It first shows those that wait. */
  fork(writer: Writer): Annotator {
    this.#unfolding?.preview(writer);
    const reading = { ...this.#annotation.reading, warn: () => {} };
    const fork = new Annotator(writer);
    fork.use({ ...this.#annotation, reading });
    fork.#sections = this.#sections.copy();
    fork.#lineIndex = this.#lineIndex;
    fork.#openMessage = this.#openMessage;
    fork.#open = this.#open;
    fork.#braces = this.#braces;
    return fork;
  }

  line(line: Line, newline: boolean): void {
    if (this.#isIdle && newline && line.facts === undefined) {
      this.#lineIndex += line.count;
      return this.#writer.line(line, true);
    }
    const start = this.#textStart(line);
    const mayBeMarked =
      this.#open !== undefined ||
      (start < line.text.length && this.#mayStartMark(line.text.bytes, start, line.text.length));
    const text = mayBeMarked ? decodeUtf8(line.text.bytes, start, line.text.length) : "";
    if (!Number.isNaN(line.time)) this.#sections.noteTime(line.time, this.#lineIndex);
    if (mayBeMarked || line.facts !== undefined) this.#readLine(line, newline, start, text);
    else this.#write(line, newline, this.#continuedMessage(line), this.#timeOf(line));
    if (newline) return;
    this.#sections = new Sections();
    this.#lineIndex = 0;
    this.#open = undefined;
    this.#braces = NO_BRACES;
    this.#openMessage = undefined;
  }

  #mayStartMark(bytes: Uint8Array, start: number, end: number): boolean {
    return this.#startsMark[bytes[start]] === 1 && (this.#annotation.format.marks!.admits?.(bytes, start, end) ?? true);
  }

  /** Where a line's text starts, after a garbled byte order mark, a hidden note and a prefix that were left in it. */
  #textStart({ text, pens, ends, runCount, facts }: Line): number {
    const { format, isNamed, reading } = this.#annotation;
    const prefix = facts?.find((fact) => fact.type === "prefix");
    const first = reading.keepsBytes ? skipByteOrderMark(text.bytes, 0, text.length) : 0;
    if (prefix) return Math.min(first + prefix.length, text.length);
    if (!format.marks || !format.prefixLength || (!reading.keepsBytes && isNamed)) return first;
    const start = reading.keepsBytes && runCount > 0 && (pens[0].flags & CONCEAL) !== 0 ? ends[0] : first;
    return start + format.prefixLength(text.bytes, start, text.length);
  }

  #timeOf({ time, text }: Line): number {
    return Number.isNaN(time) ? (this.#annotation.format.timeOf?.(text.bytes, 0, text.length) ?? NaN) : time;
  }

  #continuedMessage(line: Line): LogMessage | undefined {
    if (!Number.isNaN(line.time)) this.#openMessage = undefined;
    return this.#openMessage;
  }

  #readLine(line: Line, newline: boolean, start: number, text: string): void {
    const { format, isNamed, reading } = this.#annotation;
    const noted = line.facts ?? NO_FACTS;
    for (const fact of noted) this.#apply(fact);
    const before = { firstGroup: this.#sections.firstGroup, open: this.#open, braces: this.#braces };
    let mark = text === "" && this.#open === undefined ? undefined : format.marks?.read(withoutReturns(text), before);
    this.#open = mark?.open;
    this.#braces = mark?.braces ?? this.#braces;
    const time = this.#timeOf(line);
    if (!Number.isNaN(time)) this.#sections.noteTime(time, this.#lineIndex);
    if (mark && !mark.facts.every((fact) => this.#apply(fact))) mark = undefined;

    const facts = mark ? [...noted, ...mark.facts] : noted;
    const own = facts.findLast((fact) => fact.type === "message")?.message;
    const message = own ? Object.freeze(own) : this.#continuedMessage(line);
    const continues = format.continuesMessages && !Number.isNaN(line.time) && own?.level !== "command";
    if (facts.length > 0) this.#openMessage = own && continues ? message : undefined;

    // A line that held nothing but markers is no line, unless it heads a section, which then shows its name.
    const isEmptied = isNamed && line.text.length === 0 && noted.some(({ type }) => !ABOUT_TEXT.includes(type));
    const heading = isEmptied ? noted.findLast((fact) => fact.type === "startSection") : undefined;
    const hides = !heading && (isEmptied || mark?.hides);
    if (reading.keepsBytes) this.#write(line, newline, message, time);
    else if (heading) this.#write(this.#withText(line, heading.name), newline, message, time);
    else if (!hides) this.#write(mark?.cut ? this.#cut(line, start, text, mark.cut) : line, newline, message, time);
    else if (!newline) this.#write(this.#withText(line, ""), false, undefined, NaN);
    for (const fact of facts) if (includesLine(fact)) this.#sections.end(fact);
  }

  /** Applies a fact about sections, and says whether it could. */
  #apply(fact: LineFact): boolean {
    const sections = this.#sections;
    if (fact.type === "startSection") {
      const unfolds = this.#unfolding && this.#annotation.sections ? fact.unfolds : undefined;
      const section = sections.start({ ...fact, unfolds }, this.#lineIndex);
      if (section) this.#unfolding?.start(section, unfolds);
      else
        this.#annotation.reading.warn(
          "sectionDepth",
          `sections nest over ${MAX_SECTION_DEPTH} deep, and the deeper ones are plain lines`,
        );
      return section !== undefined;
    }
    if (fact.type === "endSection" && !fact.includesLine) sections.end(fact);
    else if (fact.type === "timer" && !Number.isNaN(fact.start)) sections.startTimer(fact.start);
    else if (fact.type === "unfold" && sections.kinds.length > 0) this.#unfolding?.unfold(sections.kinds.at(-1)!.value);
    return true;
  }

  /** A line without the first `cut` code units of `text`, which is what it has after `start` bytes. */
  #cut(line: Line, start: number, text: string, cut: number): Line {
    const edited = this.#withText(line, "");
    edited.appendPart(line, 0, start);
    edited.appendPart(line, start + encodeUtf8(text.slice(0, cut)).length);
    return edited;
  }

  #withText(line: Line, text: string): Line {
    const edited = this.#edited;
    const bytes = encodeUtf8(text.replace(/[^\P{Cc}\t]|\ufeff/gu, ""));
    edited.clearText();
    edited.copyDetails(line);
    if (bytes.length > 0) edited.append(viewOf(bytes), 0, bytes.length, false, Pen.plain);
    return edited;
  }

  /**
   * Hands a line on with its annotations. The screen still owns the line and may show it again, so its time and markers
   * are put back afterwards.
   */
  #write(line: Line, newline: boolean, message: LogMessage | undefined, time: number): void {
    const { markers, time: ownTime } = line;
    const sections = this.#sections;
    line.sections = this.#annotation.sections ? sections.kinds : NO_SECTIONS;
    line.message = message;
    line.time = this.#annotation.timestamps ? time : NaN;
    if (sections.durations.length > 0) line.markers = [...this.#takeDurations(0), ...(markers ?? [])];
    if (!newline && sections.kinds.length > 0) {
      sections.endFrom(0);
      const last = this.#takeDurations(line.text.length);
      if (last.length > 0) line.markers = [...(line.markers ?? []), ...last];
    }
    this.#writer.line(line, newline);
    this.#lineIndex++;
    line.markers = markers;
    line.time = ownTime;
  }

  #takeDurations(at: number): Marker[] {
    const { durations } = this.#sections;
    this.#sections.durations = [];
    if (!this.#annotation.isNamed || !this.#annotation.sections) return [];
    return durations.map((value) => ({ at, kind: { name: "logDuration", value, grow: undefined } }));
  }
}

/** Outside screen mode, a line still has the carriage returns before its line feed. */
function withoutReturns(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\r") end--;
  return text.slice(0, end);
}

function includesLine(fact: LineFact): fact is EndSection {
  return fact.type === "endSection" && fact.includesLine === true;
}
