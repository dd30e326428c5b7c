import { checkChoice, CONTROLS } from "@tagged-string/core/internal";
import {
  type ColorLevel,
  DEFAULT_COLOR,
  downgradeColor,
  linkSequence,
  Pen,
  PenCache,
  sameLink,
  shortestChange,
} from "@tagged-string/style/internal";

export interface AnsiOptions {
  /** 0 writes no styles, 1 sixteen colours, 2 the palette's 256, and 3 true colour. The default is 3. */
  level?: ColorLevel;
  /** Drops colours, and keeps other styles. */
  noColor?: boolean;
  /** Writes extended colours with colons, as ITU T.416 does, not with semicolons. */
  colon?: boolean;
  /** Passes control characters in the text on to the terminal, instead of making them visible. */
  allowControls?: boolean;
}

/** The changes from a pen to recent others, with semicolons and with colons. */
const changes: (PenCache<Map<Pen, string>> | undefined)[] = [];
const CHANGES_A_PEN = 64;

function change(from: Pen, to: Pen, colon: boolean): string {
  changes[Number(colon)] ??= new PenCache(() => new Map());
  const known = changes[Number(colon)]!.get(from);
  let sequence = known.get(to);
  if (sequence === undefined) {
    if (known.size >= CHANGES_A_PEN) known.clear();
    sequence = shortestChange(from, to, colon);
    known.set(to, sequence);
  }
  return sequence;
}

const LEVELS: readonly ColorLevel[] = [0, 1, 2, 3];

/** Follows the style that a terminal is in, and gives the output that takes it to the next. */
export class Painter {
  current: Pen = Pen.plain;
  readonly #level: ColorLevel;
  readonly #colorLevel: ColorLevel;
  readonly #colon: boolean;
  readonly #allowControls: boolean;

  constructor({ level = 3, noColor = false, colon = false, allowControls = false }: AnsiOptions) {
    this.#level = checkChoice("level", level, LEVELS);
    this.#colorLevel = noColor ? 0 : level;
    this.#colon = colon;
    this.#allowControls = allowControls;
  }

  /** The sequences that switch to a pen, as far as the level can show it. */
  switchTo(wanted: Pen): string {
    const from = this.current;
    const to = this.#colorLevel === 3 ? wanted : this.#downgrade(wanted);
    this.current = to;
    if (from === to) return "";
    const style = change(from.unlinked, to.unlinked, this.#colon);
    if (sameLink(from.link, to.link)) return style;
    return (from.link ? linkSequence(undefined) : "") + style + (to.link ? linkSequence(to.link) : "");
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

  #downgrade(pen: Pen): Pen {
    if (this.#level === 0) return Pen.plain;
    const level = this.#colorLevel;
    // No SGR code gives an underline one of the sixteen colours.
    const underlineColor = level === 1 ? DEFAULT_COLOR : downgradeColor(pen.underlineColor, level);
    return Pen.of(pen.flags, downgradeColor(pen.fg, level), downgradeColor(pen.bg, level), underlineColor).withLink(
      pen.link,
    );
  }
}
