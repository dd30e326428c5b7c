// The markers of lists.
import { type Block, Marked, Stack } from "@tagged-string/layout/internal";
import type { Declarations } from "../css/attribute-css.js";
import { attributeOf, childElements, type DomElement, numberIn, visit } from "../read/dom.js";

const BULLETS = ["•", "◦", "▪"];
const LETTERS = 26;
const ROMAN = "M1000 CM900 D500 CD400 C100 XC90 L50 XL40 X10 IX9 V5 IV4 I1";
const LARGEST_ROMAN = 3999;
const TYPES: Readonly<Record<string, string>> = { alpha: "a", latin: "a", roman: "i", decimal: "1" };

function alphabetic(number: number): string {
  const last = String.fromCharCode(0x41 + ((number - 1) % LETTERS));
  return number > LETTERS ? alphabetic(Math.floor((number - 1) / LETTERS)) + last : last;
}

function roman(number: number): string {
  let numeral = "";
  for (const [, letters, value] of ROMAN.matchAll(/([A-Z]+)(\d+)/g)) {
    numeral += letters.repeat(Math.floor(number / Number(value)));
    number %= Number(value);
  }
  return numeral;
}

/** What an element says of its markers: a letter of HTML's `type` attribute, or "none". */
function typeOf(element: DomElement, css: Declarations): string | undefined {
  const style = css["list-style-type"] ?? css["list-style"] ?? "";
  if (/\bnone\b/.test(style) && !/disc|circle|square|decimal|lower|upper/.test(style)) return "none";
  const [, upper, system] = /(upper-)?(alpha|latin|roman|decimal)/.exec(style) ?? [];
  if (system) return upper ? TYPES[system].toUpperCase() : TYPES[system];
  return /^[1aAiI]$/.exec(attributeOf(element, "type") ?? "")?.[0];
}

function numeral(number: number, type: string): string {
  const isRoman = /i/i.test(type);
  if (type === "1" || number < 1 || (isRoman && number > LARGEST_ROMAN)) return String(number);
  const upper = isRoman ? roman(number) : alphabetic(number);
  return type === type.toUpperCase() ? upper : upper.toLowerCase();
}

export function bulletAt(depth: number): string {
  return BULLETS[depth % BULLETS.length];
}

/** An item that waits for its list's end, where the widest marker is known. */
export class Item extends Stack {
  constructor(
    readonly marker: string,
    blocks: readonly Block[],
  ) {
    super(blocks);
  }
}

export class List {
  readonly #type: string | undefined;
  readonly #step: number;
  #next: number;

  /** `depth` counts the lists around it. */
  constructor(
    element: DomElement,
    css: Declarations,
    readonly depth: number,
  ) {
    const isOrdered = element.tagName === "ol";
    const isReversed = isOrdered && attributeOf(element, "reversed") !== undefined;
    const count = (): number => childElements(element).filter(({ tagName }) => tagName === "li").length;
    this.#type = typeOf(element, css) ?? (isOrdered ? "1" : undefined);
    this.#step = isReversed ? -1 : 1;
    this.#next = numberIn(element, "start") ?? (isReversed ? count() : 1);
  }

  /** The marker of the next item. */
  markerOf(item: DomElement, css: Declarations): string {
    const number = numberIn(item, "value") ?? this.#next;
    this.#next = number + this.#step;
    const type = typeOf(item, css) ?? this.#type;
    if (type === "none") return "";
    return type ? `${numeral(number, type)}.` : bulletAt(this.depth);
  }

  /** The list as a block, with the markers aligned on the right. Content outside any item is indented like an item. */
  blockOf(content: readonly Block[]): Block {
    const widest = content.reduce((most, block) => Math.max(most, block instanceof Item ? block.marker.length : 0), 1);
    const marked = content.map((block) => {
      const marker = block instanceof Item ? block.marker : "";
      return Object.assign(new Marked(marker.padStart(widest), block), { isSpaced: block.isSpaced });
    });
    return new Stack(marked);
  }
}

/** Word writes an item as a paragraph with its level in `mso-list`, and the marker as text in a symbol font. */
export function wordListLevel(css: Declarations): number | undefined {
  const level = /\blevel([1-9])\b/.exec(css["mso-list"])?.[1];
  return level === undefined ? undefined : Number(level) - 1;
}

/** The marker that an element spells, if it holds nothing but a little text. */
export function wordMarker(element: DomElement, level: number): string | undefined {
  let text = "";
  let isPlain = true;
  visit(element, true, {
    text: (value) => (text += value),
    enter: ({ tagName }) => (isPlain &&= /^(?:span|font|[biu])$/.test(tagName)) || undefined,
    leave() {},
  });
  const marker = text.trim().replace(/\s+/g, " ");
  if (!isPlain || !/^.{0,16}$/.test(marker) || /\p{Cc}/u.test(marker)) return undefined;
  return /^[·o§Øüv\uf000-\uf0ff]?$/.test(marker) ? bulletAt(level) : marker;
}
