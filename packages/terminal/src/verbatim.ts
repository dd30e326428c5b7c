import type { TaggedString } from "@tagged-string/core";
import { pictureOf, Sweep, tableOf } from "@tagged-string/core/internal";
import { applySpelling, isKeptName, isStyleName, Pen, penOf, PenState } from "@tagged-string/style/internal";
import { EarlierReadings, stateOf } from "./earlier-readings.js";
import { type AnsiOptions, Painter } from "./painter.js";

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** The lossless parser leaves none of these in the text, so any that are there came from an edit. */
const INTRODUCERS = /[\x1b\x80-\x9f]/g;
const STARTS_SEQUENCE = /^[\x1b\x80-\x9f]/;
const STARTS_STRING = /^(?:\x1b[\0-\x1f\x7f]*[\]PX^_]|[\x90\x98\x9d-\x9f])/;
/* eslint-enable no-control-regex */
const CANCEL = "\x18";

/**
 * Replays the sequences that the lossless parser kept. Where the tags then differ from what those sequences set,
 * as they do after an edit, it adds the change between the two. One renderer can take a log piece by piece.
 */
export class VerbatimRenderer {
  readonly #painter: Painter;
  readonly #allowControls: boolean;
  /** The style that the kept sequences alone would have left. */
  #kept = new PenState();
  readonly #earlier = new EarlierReadings();
  /** The cut-off sequence that the output ends in, if it does. */
  #unfinished: string | undefined;
  #output = "";

  constructor(options: AnsiOptions) {
    this.#painter = new Painter(options);
    this.#allowControls = options.allowControls ?? false;
  }

  render(s: TaggedString): string {
    const table = tableOf(s);
    const { kinds, starts, ends } = table;
    const isKept = (row: number): boolean => {
      const { name, value } = kinds[row];
      return starts[row] === ends[row] && typeof value === "string" && isKeptName(name);
    };
    const kept = [...(table.orderByStart() ?? kinds.keys())].filter(isKept);
    let next = 0;
    const replayUpTo = (offset: number): void => {
      for (; next < kept.length && starts[kept[next]] <= offset; next++) {
        const { name, value } = kinds[kept[next]];
        this.#replay(value as string, name === "escape");
      }
    };
    for (const run = new Sweep(table, 0, s.length, { only: isStyleName }); run.next();) {
      const { start, end, winners } = run;
      const pen = penOf(winners);
      for (let at = start, stop; at < end; at = stop) {
        replayUpTo(at);
        stop = next < kept.length ? Math.min(end, starts[kept[next]]) : end;
        this.#text(s.text.slice(at, stop), pen);
      }
    }
    replayUpTo(s.length);
    return this.#take();
  }

  /** Closes what was added. A style that the log itself left open stays open. */
  end(): string {
    if (!this.#painter.current.equals(this.#kept.pen())) this.#write(this.#painter.switchTo(Pen.plain));
    return this.#take();
  }

  #replay(spelling: string, whole: boolean): void {
    this.#write(spelling);
    if (!whole) {
      this.#unfinished = spelling;
      return;
    }
    const state = stateOf(this.#painter.current);
    applySpelling(state, spelling);
    this.#earlier.follow(spelling, this.#kept);
    applySpelling(this.#kept, spelling);
    this.#painter.current = state.pen();
  }

  #text(text: string, pen: Pen): void {
    // Line ends show no style, so a change can wait until after them.
    const ink = text.search(/[^\r\n]/);
    if (ink !== 0) this.#write(ink < 0 ? text : text.slice(0, ink));
    if (ink < 0) return;
    // If an earlier release would have made these tags of the sequences, nobody has edited them, so nothing is added.
    if (this.#earlier.explain(pen) && !pen.equals(this.#kept.pen())) {
      this.#kept = stateOf(pen);
      this.#painter.current = pen;
    }
    const rest = text.slice(ink);
    this.#write(this.#painter.switchTo(pen) + (this.#allowControls ? rest : rest.replace(INTRODUCERS, pictureOf)));
  }

  #write(piece: string): void {
    if (piece === "") return;
    if (this.#unfinished !== undefined) {
      // Text that was inserted after a cut-off sequence would be read as the rest of it, so the sequence is cancelled
      // first.
      const endsIt = STARTS_SEQUENCE.test(piece) || (piece[0] === "\n" && STARTS_STRING.test(this.#unfinished));
      if (!endsIt) this.#output += CANCEL;
      this.#unfinished = undefined;
    }
    this.#output += piece;
  }

  #take(): string {
    const output = this.#output;
    this.#output = "";
    return output;
  }
}
