// A line's number and time are attributes that its own `::before` shows. Its link lies in a gutter that is displayed
// only when the reader can use it. A browser then styles no link while it loads a page, which is slow in
// Firefox, and neither the Tab key nor a screen reader stops at each line.
import type { Line, Output } from "@tagged-string/log";
import { encode, type Encoded, put, putNumber } from "../fragment/html-bytes.js";
import { type Draft, IN_CLASSES } from "./draft.js";
import { clockOf, SECOND } from "./times.js";

const MESSAGE_LEVELS: readonly unknown[] = ["error", "warning", "notice", "debug", "command"];
const BEFORE_ID = '" id="L';
const GUTTER = '<span class="gutter';
const [BEFORE_HREF, BEFORE_LABEL, AFTER_LINK] = [
  '"><a class="number" href="#L',
  '" aria-label="Line ',
  '"></a></span>',
];
/** What takes the place of a time in a line that has none. */
const NO_TIME = " ".repeat("00:00:00".length);

/** The checkbox that displays all gutters, and so makes each line's number a stop of the Tab key. */
export const GUTTER_SWITCH =
  '<input type="checkbox" id="gutters" aria-label="Tab stops at line numbers"><label for="gutters" aria-hidden="true"></label>';

/** The gutter of a section's heading. It goes before the section, since a link may not lie within a `<summary>`. */
export function headingGutterOf(number: number): string {
  return `${GUTTER}${BEFORE_HREF}${number}${BEFORE_LABEL}${number}${AFTER_LINK}`;
}

/**
 * Writes the element around each line of a page, with the line's number and its time. Markup that comes again and again
 * is encoded once, since encoding it for each line would cost more than all else.
 */
export class LineMarkup {
  readonly #output: Output;
  readonly #draft: Draft | undefined;
  readonly #isNumbered: boolean;
  /** Whether any line so far has had a time. All later lines leave room for one. */
  #isTimed = false;
  /** Whether the present line has an element. */
  #isOpen = false;
  /** The start tag of the last line, and the values that it was made from. */
  #start: { isTimed: boolean; level: string; markup: Encoded } | undefined;
  /** The second of the last time, and its markup up to its fraction. */
  #second = NaN;
  #beforeFraction = encode("");
  readonly #afterFraction = encode("Z");
  readonly #noTime = encode(`" data-time="${NO_TIME}`);
  readonly #beforeNumber = encode('" data-number="');
  readonly #gutter = encode(`">${GUTTER}`);
  readonly #beforeHref = encode(BEFORE_HREF);
  readonly #beforeLabel = encode(BEFORE_LABEL);
  readonly #afterLink = encode(AFTER_LINK);
  readonly #afterStart = encode('">');
  readonly #endTag = encode("</span>");

  constructor(output: Output, isNumbered: boolean, draft: Draft | undefined) {
    this.#output = output;
    this.#isNumbered = isNumbered;
    this.#draft = draft;
  }

  /** The classes that leave room for a number and a time, each after a space. */
  get gutterClasses(): string {
    return `${this.#isNumbered ? " numbered" : ""}${this.#isTimed ? " timed" : ""}`;
  }

  /** Starts a line. A heading gets no link here. */
  start({ time, message }: Line, index: number, isHeading: boolean): void {
    const output = this.#output;
    const milliseconds = this.#prepareTime(time);
    const level = message !== undefined && MESSAGE_LEVELS.includes(message.level) ? message.level : "";
    const hasId = this.#isNumbered || level !== "";
    this.#isTimed ||= milliseconds >= 0;
    this.#isOpen = hasId || this.#isTimed;
    if (!this.#isOpen) return;
    if (this.#start?.level !== level || this.#start.isTimed !== this.#isTimed) {
      const markup = encode(`<span class="line${this.gutterClasses}${level && ` ${level}`}${hasId ? BEFORE_ID : ""}`);
      this.#start = { isTimed: this.#isTimed, level, markup };
    }
    put(output, this.#start.markup);
    if (hasId && level !== "error" && level !== "warning") this.#draft?.addSlot(index, IN_CLASSES, BEFORE_ID.length);
    if (hasId) putNumber(output, index + 1, 1);
    if (this.#isNumbered) this.#putNumbered(this.#beforeNumber, index + 1);
    this.#putGutter(milliseconds, this.#isNumbered && !isHeading ? index + 1 : 0);
  }

  end(): void {
    if (this.#isOpen) put(this.#output, this.#endTag);
  }

  /** Ends the start tag, and writes a gutter that has the whole time as its title, and a link unless `number` is 0. */
  #putGutter(milliseconds: number, number: number): void {
    const output = this.#output;
    if (milliseconds >= 0) {
      put(output, this.#beforeFraction);
      putNumber(output, milliseconds, 3);
      put(output, this.#afterFraction);
    } else {
      if (this.#isTimed) put(output, this.#noTime);
      if (number === 0) return put(output, this.#afterStart);
      put(output, this.#gutter);
    }
    if (number === 0) {
      put(output, this.#afterStart);
      put(output, this.#endTag);
    } else {
      this.#putNumbered(this.#beforeHref, number);
      this.#putNumbered(this.#beforeLabel, number);
      put(output, this.#afterLink);
    }
  }

  #putNumbered(markup: Encoded, number: number): void {
    put(this.#output, markup);
    putNumber(this.#output, number, 1);
  }

  /**
   * Prepares the markup for the second that a time lies in, and returns the milliseconds within that second. A value
   * that is no time gives -1.
   */
  #prepareTime(time: number): number {
    if (Number.isNaN(time)) return -1;
    const second = Math.floor(Math.trunc(time) / SECOND);
    if (second !== this.#second) {
      const clock = clockOf(time);
      if (!clock) return -1;
      this.#second = second;
      this.#beforeFraction = encode(`" data-time="${clock.text}">${GUTTER}" title="${clock.second}.`);
    }
    return Math.trunc(time) - second * SECOND;
  }
}
