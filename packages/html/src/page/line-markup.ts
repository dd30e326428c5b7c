import type { Line, Output } from "@tagged-string/log";
import { encode, type Encoded, put, putNumber } from "../fragment/html-bytes.js";
import { type Draft, IN_CLASSES } from "./draft.js";
import { clockOf, SECOND } from "./times.js";

/** A screen reader or the Tab key would stop at the number of each line. */
const UNANNOUNCED = 'tabindex="-1" aria-hidden="true"';
const MESSAGE_LEVELS: readonly unknown[] = ["error", "warning", "notice", "debug", "command"];
const BEFORE_ID = '" id="L';

/** The link that shows a line's number. */
export function numberLinkOf(number: number): string {
  return `<a class="number" href="#L${number}" data-text="${number}" ${UNANNOUNCED}></a>`;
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
  /** The second of the last time, and its markup around the two places of its fraction. */
  #second = NaN;
  #timeMarkup: Encoded[] = [];
  readonly #beforeHref = encode('"><a class="number" href="#L');
  readonly #beforeNumber = encode('" data-text="');
  readonly #afterLink = encode(`" ${UNANNOUNCED}></a>`);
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

  /** Starts a line. The number of a heading is no link here, since a link may not lie within a `<summary>`. */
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
    if (this.#isNumbered && !isHeading) this.#putLink(index + 1);
    else put(output, this.#afterStart);
    if (milliseconds >= 0) this.#putTime(milliseconds);
  }

  end(): void {
    if (this.#isOpen) put(this.#output, this.#endTag);
  }

  #putLink(number: number): void {
    const output = this.#output;
    put(output, this.#beforeHref);
    putNumber(output, number, 1);
    put(output, this.#beforeNumber);
    putNumber(output, number, 1);
    put(output, this.#afterLink);
  }

  #putTime(milliseconds: number): void {
    const output = this.#output;
    const markup = this.#timeMarkup;
    put(output, markup[0]);
    putNumber(output, milliseconds, 3);
    put(output, markup[1]);
    putNumber(output, milliseconds, 3);
    put(output, markup[2]);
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
      this.#timeMarkup = [
        encode(`<time class="time" datetime="${clock.second}.`),
        encode(`Z" title="${clock.second}.`),
        encode(`Z" data-text="${clock.text}"></time>`),
      ];
    }
    return Math.trunc(time) - second * SECOND;
  }
}
