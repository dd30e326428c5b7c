import { checkChoice } from "@tagged-string/core/internal";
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

/** Control characters, but for tab, LF and the CR of a CRLF. */
// eslint-disable-next-line no-control-regex -- it is about control characters
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f](?<!\r(?=\n))/g;

/** A control character's picture. One of the C1 set is shown in its two-character form. */
export function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 0x20
    ? String.fromCharCode(0x2400 + code)
    : code === 0x7f
      ? "␡"
      : `␛${String.fromCharCode(code - 0x40)}`;
}

/** The changes from a pen to recent others, with semicolons and with colons. */
const changes: (PenCache<Map<Pen, string>> | undefined)[] = [];
const CHANGES_A_PEN = 64;

function change(from: Pen, to: Pen, colon: boolean): string {
  const known = (changes[Number(colon)] ??= new PenCache(() => new Map())).get(from);
  let sequence = known.get(to);
  if (sequence === undefined) {
    if (known.size >= CHANGES_A_PEN) known.clear();
    known.set(to, (sequence = shortestChange(from, to, colon)));
  }
  return sequence;
}

/** Follows the style that a terminal is in, and gives the output that takes it to the next. */
export class Painter {
  current: Pen = Pen.plain;
  readonly #level: ColorLevel;
  readonly #colorLevel: ColorLevel;
  readonly #colon: boolean;
  readonly #allowControls: boolean;

  constructor({ level = 3, noColor = false, colon = false, allowControls = false }: AnsiOptions) {
    this.#level = checkChoice("level", level, [0, 1, 2, 3]);
    this.#colorLevel = noColor ? 0 : level;
    this.#colon = colon;
    this.#allowControls = allowControls;
  }

  /** The sequences that switch to a pen, as far as the level can show it. */
  switchTo(wanted: Pen): string {
    const from = this.current;
    const to = (this.current = this.#colorLevel === 3 ? wanted : this.#downgrade(wanted));
    if (from === to) return "";
    const style = change(from.unlinked, to.unlinked, this.#colon);
    if (sameLink(from.link, to.link)) return style;
    return (from.link ? linkSequence(undefined) : "") + style + (to.link ? linkSequence(to.link) : "");
  }

  /** What makes the pieces of a text safe to paint. Most texts need nothing, which one search tells. */
  guardFor(text: string): (piece: string) => string {
    return this.#allowControls || text.search(CONTROLS) < 0 ? String : (piece) => piece.replace(CONTROLS, pictureOf);
  }

  /** Text in a pen. Styles and links are closed before each line end. */
  paint(safe: string, pen: Pen): string {
    if (pen === Pen.plain) return safe && this.switchTo(pen) + safe;
    let output = "";
    let start = 0;
    for (let feed; (feed = safe.indexOf("\n", start)) >= 0; start = feed + 1) {
      const end = safe[feed - 1] === "\r" ? feed - 1 : feed;
      if (end > start) output += this.switchTo(pen) + safe.slice(start, end);
      output += this.switchTo(Pen.plain) + safe.slice(end, feed + 1);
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
