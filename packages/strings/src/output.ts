import { endsStyles, Pen } from "@tagged-string/style/internal";
import { Painter } from "@tagged-string/terminal/internal";
import type { Scanner } from "./scanner.js";

const CANCEL = "\x18";
const EMBEDDED = { embedded: true };

/** The sequence that a scanner stands on. One that is cut off is cancelled, or it would take in what comes next. */
export function sequenceAt(scanner: Scanner, source: string): string {
  const spelling = source.slice(scanner.start, scanner.end);
  return scanner.isCutOff ? spelling + CANCEL : spelling;
}

/**
 * Builds a string with sequences. It closes only the styles that it has opened, so that the result can stand inside
 * another style.
 */
export class Output {
  #written = "";
  readonly #painter = new Painter(EMBEDDED);

  /** It goes on from some style that is open. */
  constructor(open: Pen = Pen.plain) {
    this.#painter.current = open;
  }

  /** Writes text within a line. */
  text(text: string, pen: Pen): void {
    if (text !== "") this.#written += this.#painter.switchTo(pen) + text;
  }

  /** Writes text that may have line ends, before each of which the style is closed. */
  lines(text: string, pen: Pen): void {
    this.#written += this.#painter.paint(text, pen);
  }

  /** Writes a sequence that is no style. Of the style around it, only the background matters, which an erase paints. */
  sequence(spelling: string, pen: Pen): void {
    const painter = this.#painter;
    if (endsStyles(spelling)) this.#written += painter.switchTo(Pen.plain);
    else if (pen.bg !== painter.current.bg) this.#written += painter.switchTo(pen);
    this.#written += spelling;
  }

  /** All that is written before text in some style could follow. It changes nothing. */
  before(pen: Pen): string {
    const { current } = this.#painter;
    const written = this.#written + this.#painter.switchTo(pen);
    this.#painter.current = current;
    return written;
  }

  finish(): string {
    return this.before(Pen.plain);
  }
}
