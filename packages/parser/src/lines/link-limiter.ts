import { Line, type Writer } from "@tagged-string/log";
import type { Link } from "@tagged-string/style";
import type { Pen } from "@tagged-string/style/internal";
import { FREE_LINK_LENGTH, MAX_LINK_COPIES } from "../limits.js";
import type { Warn } from "../warnings.js";

function excessOf({ uri, id = "" }: Link): number {
  return uri.length + id.length - FREE_LINK_LENGTH;
}

/** Every output states a link again for each line and piece of it. This ends a long one that is in too many pieces. */
export class LinkLimiter implements Writer {
  readonly #writer: Writer;
  readonly #warn: Warn;
  /** The code units that the pieces of each long link have cost so far. */
  readonly #costs = new WeakMap<Link, number>();

  constructor(writer: Writer, warn: Warn) {
    this.#writer = writer;
    this.#warn = warn;
  }

  get takesJoinedLines(): boolean {
    return this.#writer.takesJoinedLines === true;
  }

  line(line: Line, newline: boolean): void {
    const { pens, runCount } = line;
    let run = 0;
    while (run < runCount && (pens[run].link === undefined || excessOf(pens[run].link!) <= 0)) run++;
    this.#writer.line(run === runCount ? line : this.#limited(line), newline);
  }

  #limited(line: Line): Line {
    const limited = new Line();
    let previous: Link | undefined;
    let isKept = true;
    limited.copyDetails(line);
    limited.appendPart(line, 0, line.text.length, (pen: Pen) => {
      if (pen.link !== previous) isKept = pen.link === undefined || this.#charge(pen.link);
      previous = pen.link;
      return isKept ? pen : pen.unlinked;
    });
    return limited;
  }

  #charge(link: Link): boolean {
    const cost = (this.#costs.get(link) ?? 0) + Math.max(0, excessOf(link));
    const isFirst = !this.#costs.has(link);
    this.#costs.set(link, cost);
    if (isFirst || cost <= MAX_LINK_COPIES) return true;
    this.#warn("longLink", "a very long link goes on over so many lines or pieces that the rest of it is plain text");
    return false;
  }
}
