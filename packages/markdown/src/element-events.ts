// Styled text as the elements that Markdown can show, well nested.
import type { TaggedString } from "@tagged-string/core";
import { Nester, recordOf, shownTableOf, Sweep, type TagKind } from "@tagged-string/core/internal";
import { computeStyle, type ComputedStyle } from "@tagged-string/style";
import { isSafeUri } from "./escape.js";

/** The elements, from the outside in, and whether a style has each. */
const ELEMENTS: readonly (readonly [name: string, isIn: (style: ComputedStyle) => unknown])[] = [
  ["a", ({ link }) => link?.uri && isSafeUri(link.uri)],
  ["del", ({ strike }) => strike],
  ["ins", ({ underline }) => underline],
  ["sup", ({ sizepos }) => sizepos === "super"],
  ["sub", ({ sizepos }) => sizepos === "sub"],
  ["strong", ({ bold }) => bold],
  ["em", ({ italic }) => italic],
  ["code", ({ monospace }) => monospace],
];
const LINK = 1;
const STYLE_NAMES = ["link", "strike", "strikethrough", "underline", "under", "sizepos", "bold", "italic", "monospace"];
/** The elements of this many sets of tags are remembered, since working them out takes most of the time. */
const REMEMBERED = 16;

export interface Element {
  name: string;
  /** The address, if it is a link. */
  uri: string | undefined;
  end: number;
}

/** Gets the elements and the text of a range, in order. */
export interface ElementHandler {
  open(element: Element): void;
  close(): void;
  /** `precedesElement` says whether an element opens straight after the text. */
  text(start: number, end: number, precedesElement: boolean): void;
}

/** The Markdown elements that a set of tags needs, as a bit for each of `ELEMENTS`, and the address of the link. */
interface Look {
  winners: readonly TagKind[];
  bits: number;
  uri: string | undefined;
}

function lookOf(winners: readonly TagKind[], recent: Look[]): Look {
  const known = recent.find(
    (look) => look.winners.length === winners.length && look.winners.every((kind, at) => kind === winners[at]),
  );
  if (known) return known;
  const style = computeStyle(recordOf(winners));
  const bits = ELEMENTS.reduce((all, [, isIn], bit) => (isIn(style) ? all | (1 << bit) : all), 0);
  if (recent.unshift({ winners, bits, uri: bits & LINK ? style.link!.uri : undefined }) > REMEMBERED) recent.pop();
  return recent[0];
}

/** The runs of a text in which the elements stay the same. They are stored in columns, since there can be millions. */
export class ElementRuns {
  readonly #ends: Int32Array;
  readonly #bits: Uint8Array;
  /** The place of each run's address in `#uris`. */
  readonly #links: Int32Array;
  readonly #uris: (string | undefined)[] = [undefined];
  /** The run that the walk has reached. */
  #run = 0;

  constructor(s: TaggedString) {
    const table = shownTableOf(s);
    const most = Math.min(s.length, 2 * table.size + 1);
    const [ends, bits, links] = [new Int32Array(most), new Uint8Array(most), new Int32Array(most)];
    const uris = this.#uris;
    const recent: Look[] = [];
    let last = -1;
    for (const run = new Sweep(table, 0, s.length, { only: (name) => STYLE_NAMES.includes(name) }); run.next();) {
      const look = lookOf(run.winners, recent);
      if (look.uri !== undefined && look.uri !== uris.at(-1)) uris.push(look.uri);
      const link = look.uri === undefined ? 0 : uris.length - 1;
      if (last < 0 || bits[last] !== look.bits || links[last] !== link) last++;
      ends[last] = run.end;
      bits[last] = look.bits;
      links[last] = link;
    }
    [this.#ends, this.#bits, this.#links] = [ends, bits, links];
  }

  /**
   * Goes through `[from, to)`, which must lie after the range of the last call. Where two elements overlap, one is
   * closed and opened again. Of those that open together, the longest lasting goes outside.
   */
  walk(from: number, to: number, handler: ElementHandler): void {
    const nester = new Nester<Element>(
      (element) => handler.open(element),
      () => handler.close(),
    );
    let wanted: Element[] = [];
    for (let start = from, end; start < to; start = end) {
      while (this.#ends[this.#run] <= start) this.#run++;
      end = Math.min(to, this.#ends[this.#run]);
      nester.closeAt(start);
      wanted = wanted.filter((element) => element.end > start);
      ELEMENTS.forEach(([name], bit) => {
        const isStarting = this.#bits[this.#run] & (1 << bit) && !wanted.some((element) => element.name === name);
        if (isStarting) wanted.push(this.#elementOf(name, 1 << bit, to));
      });
      nester.open(nester.missing(wanted));
      // If no element ends with the run, the next run differs by one that starts.
      handler.text(start, end, end < to && wanted.every((element) => element.end > end));
    }
    nester.closeAt(to);
  }

  /** The element that starts in the present run, and goes on at most up to `to`. */
  #elementOf(name: string, mask: number, to: number): Element {
    const link = mask === LINK ? this.#links[this.#run] : 0;
    const isIn = (run: number): boolean => (link > 0 ? this.#links[run] === link : (this.#bits[run] & mask) !== 0);
    let last = this.#run;
    while (this.#ends[last] < to && isIn(last + 1)) last++;
    return { name, uri: this.#uris[link], end: Math.min(to, this.#ends[last]) };
  }
}
