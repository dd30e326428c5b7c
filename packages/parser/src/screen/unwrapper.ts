import { Line, type Writer } from "@tagged-string/log";

/** Makes one line again of the rows that the margin broke. */
export class Unwrapper {
  /** The rows so far of a line that goes on. */
  #start: Line | undefined;

  copy(): Unwrapper {
    const copy = new Unwrapper();
    copy.#start = this.#start?.copy();
    return copy;
  }

  /** Takes the next row. Unless it `goesOn`, it ends its line. */
  add(row: Line, goesOn: boolean, writer: Writer, newline: boolean): void {
    if (!goesOn && this.#start === undefined) return writer.line(row, newline);
    this.#start ??= new Line();
    const line = this.#start;
    line.appendPart(row);
    line.fill = row.fill;
    if (!Number.isNaN(row.time)) line.time = row.time;
    if (row.facts) line.facts = (line.facts ?? []).concat(row.facts);
    if (!goesOn) this.flush(writer, newline);
  }

  /** Ends the line that was to go on, if there is one. */
  flush(writer: Writer, newline: boolean = true): void {
    if (this.#start) writer.line(this.#start, newline);
    this.#start = undefined;
  }
}
