import { checkChoice, CONTROLS } from "@tagged-string/core/internal";
import type { ColorLevel } from "@tagged-string/style";
import { downgradePen, LEVELS, linkSequence, Pen, PenCache, sameLink } from "@tagged-string/style/internal";
import { separateChange, shortestChange } from "./pen-changes.js";

export interface AnsiOptions {
  /** 0 writes no styles, 1 sixteen colours, 2 the palette's 256, and 3 true colour. The default is 3. */
  level?: ColorLevel;
  /** Drops colours, and keeps other styles. */
  noColor?: boolean;
  /** Writes extended colours with colons, as ITU T.416 does, not with semicolons. */
  colon?: boolean;
  /** Passes control characters in the text on to the terminal, instead of making them visible. */
  allowControls?: boolean;
  /** Writes what nests in the strings of other libraries: it closes only what it opened, and ends links with BEL. */
  embedded?: boolean;
}

/** A cache of the sequences that switch from one pen to another, for each combination of options. */
const changes: (PenCache<Map<Pen, string>> | undefined)[] = [];
const CHANGES_A_PEN = 64;

function change(from: Pen, to: Pen, colon: boolean, embedded: boolean): string {
  const way = (colon ? 1 : 0) + (embedded ? 2 : 0);
  changes[way] ??= new PenCache(() => new Map());
  const known = changes[way].get(from);
  let sequence = known.get(to);
  if (sequence === undefined) {
    if (known.size >= CHANGES_A_PEN) known.clear();
    sequence = (embedded ? separateChange : shortestChange)(from, to, colon);
    known.set(to, sequence);
  }
  return sequence;
}

/** Follows the style that a terminal is in, and gives the output that takes it to the next. */
export class Painter {
  current: Pen = Pen.plain;
  /** What the terminal can show, or nothing if it can show every style. */
  readonly #support: { level: ColorLevel; noColor: boolean } | undefined;
  readonly #embedded: boolean;
  readonly #colon: boolean;
  readonly #allowControls: boolean;

  constructor({ level = 3, noColor = false, colon = false, allowControls = false, embedded = false }: AnsiOptions) {
    this.#support = level === 3 && !noColor ? undefined : { level: checkChoice("level", level, LEVELS), noColor };
    this.#embedded = embedded;
    this.#colon = colon;
    this.#allowControls = allowControls;
  }

  /** The sequences that switch to a pen, as far as the level can show it. */
  switchTo(wanted: Pen): string {
    const from = this.current;
    const to = this.#support ? downgradePen(wanted, this.#support) : wanted;
    this.current = to;
    if (from === to) return "";
    const embedded = this.#embedded;
    const style = change(from.unlinked, to.unlinked, this.#colon, embedded);
    if (sameLink(from.link, to.link)) return style;
    return (
      (from.link ? linkSequence(undefined, embedded) : "") + style + (to.link ? linkSequence(to.link, embedded) : "")
    );
  }

  /** Whether a text has controls that must be made visible. Most have none, which one search tells. */
  mustGuard(text: string): boolean {
    return !this.#allowControls && text.search(CONTROLS) >= 0;
  }

  /** Text in a pen. Styles and links are closed before each line end. */
  paint(safe: string, pen: Pen): string {
    if (pen === Pen.plain) return safe && this.switchTo(pen) + safe;
    let output = "";
    let start = 0;
    for (let feed = safe.indexOf("\n"); feed >= 0; feed = safe.indexOf("\n", start)) {
      const end = safe[feed - 1] === "\r" ? feed - 1 : feed;
      if (end > start) output += this.switchTo(pen) + safe.slice(start, end);
      output += this.switchTo(Pen.plain) + safe.slice(end, feed + 1);
      start = feed + 1;
    }
    return start < safe.length ? output + this.switchTo(pen) + safe.slice(start) : output;
  }
}
