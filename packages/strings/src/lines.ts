import { type Blank, blanksForTabs, type Ruler } from "@tagged-string/layout/internal";
import { Pen } from "@tagged-string/style/internal";
import { Output, sequenceAt } from "./output.js";
import { overlay } from "./overlay.js";
import { asString, Scanner } from "./scanner.js";

/** A place in a line where its style changes, or where another sequence stands. */
interface Mark {
  at: number;
  pen: Pen;
  /** Empty for a change of style. */
  sequence: string;
}

/** A line of a string, as plain text and marks. It is written once, from left to right. */
export class Line {
  text: string = "";
  /** Its line end, if it has one. */
  ending: string = "";
  readonly marks: Mark[] = [];
  /** How far the line has been written or skipped: the offset, the index of the next mark, and the style there. */
  #at = 0;
  #mark = 0;
  #pen = Pen.plain;

  /** Puts spaces in the place of some graphemes. */
  blank(blanks: readonly Blank[]): void {
    if (blanks.length === 0) return;
    const { marks } = this;
    let [text, copied, mark] = ["", 0, 0];
    const moveMarks = (before: number, to: (at: number) => number): void => {
      for (; mark < marks.length && marks[mark].at < before; mark++) marks[mark].at = to(marks[mark].at);
    };
    const shifted = (at: number): number => at + text.length - copied;
    for (const blank of blanks) {
      moveMarks(blank.start + 1, shifted);
      text += this.text.slice(copied, blank.start) + blank.text;
      moveMarks(blank.end, () => text.length);
      copied = blank.end;
    }
    moveMarks(Infinity, shifted);
    this.text = text + this.text.slice(copied);
  }

  /** The style of the next character. */
  get pen(): Pen {
    const { marks } = this;
    let pen = this.#pen;
    for (let index = this.#mark; index < marks.length && marks[index].at <= this.#at; index++) {
      if (marks[index].sequence === "") pen = marks[index].pen;
    }
    return pen;
  }

  /**
   * Writes the text and the sequences up to an offset, or all for Infinity. The line's own styles go on top of a given
   * one.
   */
  copy(output: Output, end: number, under: Pen = Pen.plain): void {
    const { text, marks } = this;
    for (; this.#mark < marks.length && marks[this.#mark].at < end; this.#mark++) {
      const { at, pen, sequence } = marks[this.#mark];
      if (at > this.#at) output.text(text.slice(this.#at, at), overlay(under, this.#pen));
      this.#at = at;
      if (sequence === "") this.#pen = pen;
      else output.sequence(sequence, overlay(under, pen));
    }
    if (Math.min(end, text.length) > this.#at) output.text(text.slice(this.#at, end), overlay(under, this.#pen));
    this.#at = end;
  }

  /** Passes over the text up to an offset. Its sequences still go to an output, if one is given. */
  skip(end: number, output?: Output): void {
    const { marks } = this;
    for (; this.#mark < marks.length && marks[this.#mark].at < end; this.#mark++) {
      const { pen, sequence } = marks[this.#mark];
      if (sequence === "") this.#pen = pen;
      else output?.sequence(sequence, pen);
    }
    this.#at = end;
  }

  /** Starts again from the left. */
  rewind(): this {
    this.#at = 0;
    this.#mark = 0;
    this.#pen = Pen.plain;
    return this;
  }

  /** Ends the line. A carriage return at its end counts as part of the line end. */
  finish(): void {
    const hasReturn = this.text.endsWith("\r");
    this.ending = hasReturn ? "\r\n" : "\n";
    if (!hasReturn) return;
    this.text = this.text.slice(0, -1);
    for (const mark of this.marks) mark.at = Math.min(mark.at, this.text.length);
  }
}

/** The lines of a string. The last has no line end, and may be empty. */
export function scanLines(source: string): Line[] {
  let line = new Line();
  let linePen = Pen.plain;
  const lines = [line];
  let feed = source.indexOf("\n");
  for (const scanner = new Scanner(source); scanner.next();) {
    const { end, pen } = scanner;
    if (!scanner.isText) {
      line.marks.push({ at: line.text.length, pen, sequence: sequenceAt(scanner, source) });
      continue;
    }
    for (let start = scanner.start; start < end;) {
      if (feed >= 0 && feed < start) feed = source.indexOf("\n", start);
      const stop = feed >= 0 && feed < end ? feed : end;
      if (stop > start && pen !== linePen) {
        line.marks.push({ at: line.text.length, pen, sequence: "" });
        linePen = pen;
      }
      line.text += source.slice(start, stop);
      start = stop + 1;
      if (stop === end) break;
      line.finish();
      line = new Line();
      linePen = Pen.plain;
      lines.push(line);
    }
  }
  return lines;
}

/** Calls a function to write each line, and keeps the line ends. A final line end starts no further line. */
export function mapLines(text: string, write: (line: Line, output: Output) => void): string {
  const output = new Output();
  const lines = scanLines(asString(text));
  for (const line of lines) {
    if (line.ending === "" && line.text === "" && lines.length > 1) line.copy(output, Infinity);
    else write(line, output);
    output.text(line.ending, Pen.plain);
  }
  return output.finish();
}

/** Scans the value of an option such as `ellipsis` or `fill`: its first line, with spaces for tabs. */
export function pieceOf(text: string, ruler: Ruler): Line {
  const [line] = scanLines(asString(text));
  line.blank(blanksForTabs(line.text, ruler));
  return line;
}
