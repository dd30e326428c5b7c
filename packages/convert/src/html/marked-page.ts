// A page streams, but why its job failed is known only at the end. So its last part is held back, and marked then.
import type { TaggedString } from "@tagged-string/core";
import { WholeLines } from "@tagged-string/core/internal";
import { type FoundProblems, markLines, PageRenderer, PageWriter } from "@tagged-string/html/internal";
import { decodeUtf8, encodeUtf8, type Line, Output, viewOf, type Writer } from "@tagged-string/log";
import { Finder, logLinesOf } from "@tagged-string/problems/internal";
import type { Job } from "../conversion/job.js";
import { LineFinder, MOST_PROBLEMS } from "../line-finder.js";
import type { Renderer } from "../rendering.js";

/** The size of what is held. A problem before that is listed, and its link leads to it, but it has no mark. */
const MOST_HELD = 8 * 2 ** 20;

function problemsOf(finder: Finder): FoundProblems {
  const ranked = finder.ranked();
  const listed = ranked.slice(0, MOST_PROBLEMS);
  return { listed, unlisted: ranked.length - listed.length };
}

/** The last pieces of a page, as bytes or as text. None ends within the markup that starts a line. */
class HeldPieces<Piece extends { length: number }> {
  readonly #held: { piece: Piece; lineCount: number }[] = [];
  #size = 0;

  constructor(
    readonly finder: Finder,
    readonly most: number,
  ) {}

  /** Takes a piece and the count of lines that start up to its end, and gives those that have waited long enough. */
  add(piece: Piece, lineCount: number): Piece[] {
    const released: Piece[] = [];
    this.#held.push({ piece, lineCount });
    for (this.#size += piece.length; this.#size > this.most; this.#size -= released.at(-1)!.length) {
      released.push(this.#held.shift()!.piece);
    }
    return released;
  }

  /** Gives the rest. `rewrite` gets each piece that needs a change, and that change. */
  end(rewrite: (piece: Piece, change: (html: string) => string) => Piece): Piece[] {
    const levels = new Map<number, "error" | "warning">();
    const headings = new Set<number>();
    for (const { first, last, level, headings: own } of this.finder.ranked().slice(0, MOST_PROBLEMS)) {
      for (let line = first; line <= last; line++) levels.set(line, level);
      if (level === "error") for (const heading of own) headings.add(heading);
    }
    const lines = [...levels.keys(), ...headings];
    return this.#held.map(({ piece, lineCount }, index) => {
      const from = this.#held[index - 1]?.lineCount ?? 0;
      const isTouched = lines.some((line) => line >= from && line < lineCount);
      return isTouched ? rewrite(piece, (html) => markLines(html, levels, headings)) : piece;
    });
  }
}

/** Writes lines as a page with its problems listed and marked. */
export class MarkedPageWriter implements Writer {
  readonly #lines: LineFinder;
  readonly #held: HeldPieces<Uint8Array>;
  readonly #draft = new Output((bytes, length) => this.#hold(bytes, length));
  /** The memory of the last piece that was sent. Fresh memory for each would take longer than finding the problems. */
  #spare: Uint8Array | undefined;
  readonly #page: PageWriter;
  readonly #output: Output;

  constructor({ html, matchers, follow }: Job, output: Output) {
    this.#lines = new LineFinder(matchers);
    this.#held = new HeldPieces(this.#lines.finder, follow ? 0 : MOST_HELD);
    this.#page = new PageWriter(html, this.#draft);
    this.#output = output;
  }

  line(line: Line, newline: boolean): void {
    if (newline || line.text.length > 0) this.#lines.line(line);
    this.#page.line(line, newline);
  }

  flush(): void {
    if (this.#held.most === 0) this.#draft.flush();
  }

  end(): void {
    this.#page.end(problemsOf(this.#lines.finder));
    this.#draft.flush();
    this.#send(this.#held.end((bytes, change) => encodeUtf8(change(decodeUtf8(bytes, 0, bytes.length)))));
  }

  #hold(bytes: Uint8Array, length: number): void {
    const room = this.#spare && this.#spare.length >= length ? this.#spare : new Uint8Array(length + (length >> 3));
    room.set(bytes.subarray(0, length));
    const released = this.#held.add(room.subarray(0, length), this.#page.lineCount);
    this.#send(released);
    this.#spare = released[0] && new Uint8Array(released[0].buffer);
  }

  #send(pieces: readonly Uint8Array[]): void {
    for (const bytes of pieces) {
      this.#output.append(viewOf(bytes), 0, bytes.length);
      this.#output.settle();
    }
  }
}

/** The same for a text that comes in pieces. */
export function markedPageRenderer({ html, matchers, follow }: Job): Renderer {
  const page = new PageRenderer(html);
  const finder = new Finder(matchers, MOST_PROBLEMS);
  const held = new HeldPieces<string>(finder, follow ? 0 : MOST_HELD);
  const pieces = new WholeLines();
  const read = (s: TaggedString | undefined): void => {
    for (const line of s ? logLinesOf(s) : []) finder.read(line);
  };
  return {
    render(s) {
      read(pieces.add(s));
      return held.add(page.render(s), finder.lineCount).join("");
    },
    end() {
      read(pieces.rest);
      return [
        ...held.add(page.end(problemsOf(finder)), finder.lineCount),
        ...held.end((piece, change) => change(piece)),
      ].join("");
    },
  };
}
