// A browser gives a character the width that its font has for it, and reorders text around a right-to-left word. A
// terminal does neither. So what a monospaced font may lack goes into boxes as wide as their columns. A search of the
// page finds nothing across a box's edge, which is why a whole word shares one.
import { graphemeEnd, lazyPattern } from "@tagged-string/core/internal";
import { width } from "@tagged-string/layout";

/** No box has more columns than this, so that a long word can wrap. */
export const WIDEST_CELL = 32;

/** Anything but Latin, Greek and Cyrillic letters with their marks, and common punctuation. */
const UNUSUAL = /[^\0-\u052f\u1e00-\u1eff\u2010-\u2027\u20ac]/g;
const KEYCAP_TAIL = /[\ufe0f\u20e3]/;
const LETTER = /* @__PURE__ */ lazyPattern(String.raw`^[\p{L}\p{M}\p{Nd}\u3001-\u303f\uff01-\uff60]`, "u");
const RIGHT_TO_LEFT = /^[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** What lies between two words of one right-to-left phrase. */
const GAP_IN_PHRASE = /[,.:!?'"-]? ?(?=[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])/y;

/** A stretch of text that needs a box. */
export interface Cell {
  start: number;
  end: number;
  columns: number;
  /** A box is `"spaced"` if it holds wide letters, which fonts make narrower than two columns. */
  kind: "box" | "spaced";
}

function nextUnusual(text: string, from: number): number {
  UNUSUAL.lastIndex = from;
  return UNUSUAL.test(text) ? UNUSUAL.lastIndex - 1 : -1;
}

function cellAt(text: string, start: number): Cell {
  let end = graphemeEnd(text, start);
  const first = text.slice(start, end);
  const unit = width(first);
  const isWord = LETTER().test(first);
  const isPhrase = RIGHT_TO_LEFT.test(first);
  let columns = unit;
  while (end < text.length) {
    GAP_IN_PHRASE.lastIndex = end;
    const next = isPhrase && GAP_IN_PHRASE.test(text) ? GAP_IN_PHRASE.lastIndex : end;
    const nextEnd = graphemeEnd(text, next);
    const grapheme = text.slice(next, nextEnd);
    const size = grapheme === first ? unit : width(grapheme);
    const isAlike =
      isWord && LETTER().test(grapheme) && nextUnusual(grapheme, 0) === 0 && (size === 2) === (unit === 2);
    const joins = isAlike || (grapheme === first && unit < 2);
    if (!joins || columns + next - end + size > WIDEST_CELL) break;
    columns += next - end + size;
    end = nextEnd;
  }
  const kind = isWord && unit === 2 && columns > 2 ? "spaced" : "box";
  return { start, end, columns: Math.min(columns, WIDEST_CELL), kind };
}

/** The stretches of a text that need a box, in order. */
export function* cellsIn(text: string): Generator<Cell> {
  for (let done = 0, at = nextUnusual(text, 0); at >= 0; at = nextUnusual(text, done)) {
    const hasBase = at > done && KEYCAP_TAIL.test(text[at]) && text[at - 1] > " ";
    const cell = cellAt(text, hasBase ? at - 1 : at);
    yield cell;
    done = cell.end;
  }
}

export const CELL_CSS = "display:inline-block;vertical-align:top;white-space:pre;text-decoration:inherit";
export const SPACED_CSS = "letter-spacing:calc(2ch - 1em);text-spacing-trim:space-all";
/**
 * The CSS of a bar that runs to the right edge. It is a border image of an empty box, so it takes no room and makes
 * nothing scroll.
 */
export const FILL_CSS =
  "display:inline-block;vertical-align:top;width:1px;height:1lh;margin-right:-1px;" +
  "border-image:conic-gradient(currentColor 0 0) fill 0//0 100vw 0 0";
/** Fonts draw box lines and blocks a little higher than this, so they join. */
export const LINE_HEIGHT = "round(down,1.16em,1px)";
