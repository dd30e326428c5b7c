import type { Run, Tags, TaggedString } from "@tagged-string/core";
import { width } from "@tagged-string/layout";
import { type Area, decorationsOf } from "./decorations.js";
import type { Looks, Paints } from "./paints.js";
import { element, escapeXml, type XmlAttributes } from "./xml.js";

/** The sizes of a cell, and the baseline within it, as shares of the font's size. Box lines join at this height. */
const CELL_WIDTH = 0.6;
const CELL_HEIGHT = 1.16;
const BASELINE = 0.92;
const SMALL = 0.7;

const STYLE_NAMES = (
  "bold faint italic underline blink reverse conceal strike fraktur proportional frame overline ideogram sizepos " +
  "fg bg underlineColor under fgindex bgindex dim inverse strikethrough"
).split(" ");

/** What is placed as one piece, and stretched to fill its columns. */
const STRETCHES = [
  // ASCII, but for a last character that a mark or a joiner follows
  /[ -~]+(?![\u0300-\u036f]|\u200d|\u20e3|\ufe0f)/y,
  // A phrase from right to left
  /[\u0590-\u08ff](?: ?[\u0590-\u08ff])*/y,
  // A word whose letters join or change places
  /[\u0900-\u109f]+/y,
  // A row of one box line or block
  /([\u2500-\u259f])\1*/y,
];

function stretchAt(text: string, at: number): string | undefined {
  for (const pattern of STRETCHES) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return match[0];
  }
  return undefined;
}

let segmenter: Intl.Segmenter | undefined;
/** The segmenter copies its input for each grapheme, so it gets no more than this. */
const LONGEST_GRAPHEME = 64;

/** The pieces of a run that are placed one by one, and whether each is stretched to fill its columns. */
function* stretchesOf(text: string): Generator<[text: string, isFitted: boolean]> {
  segmenter ??= new Intl.Segmenter();
  for (let at = 0; at < text.length;) {
    const fitted = stretchAt(text, at);
    const piece = fitted ?? segmenter.segment(text.slice(at, at + LONGEST_GRAPHEME)).containing(0)!.segment;
    yield [piece, fitted !== undefined];
    at += piece.length;
  }
}

/** Draws lines of text on a grid of pixels, whose top left is the origin. */
export class Grid {
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly #fontSize: number;
  readonly #paints: Paints;
  readonly #paper: string;
  #backgrounds = "";
  #texts = "";
  #decorations = "";

  constructor(fontSize: number, paints: Paints) {
    this.cellWidth = CELL_WIDTH * fontSize;
    this.cellHeight = Math.floor(CELL_HEIGHT * fontSize);
    this.#fontSize = fontSize;
    this.#paints = paints;
    this.#paper = papersOf(paints.looksOf({}));
  }

  /** Draws a line without tabs, in a grid of some columns. */
  addLine(line: TaggedString, row: number, gridColumns: number): void {
    let column = 0;
    let spans = "";
    for (const run of line.runs({ names: STYLE_NAMES })) {
      const [drawn, columns] = this.#addRun(run, row, column);
      spans += drawn;
      column += columns;
    }
    for (const { value, start, end } of line.tags({ names: ["lineFill"] })) {
      if (start < end) continue;
      this.#addBackground(this.#areaOf(row, column, gridColumns - column), this.#paints.looksOf({ bg: value } as Tags));
    }
    const y = row * this.cellHeight + BASELINE * this.#fontSize;
    if (spans !== "") this.#texts += `${element("text", { y }, spans)}\n`;
  }

  toXml(): string {
    const backgrounds = this.#backgrounds && element("g", { "shape-rendering": "crispEdges" }, this.#backgrounds);
    return `${backgrounds}\n${this.#texts}${this.#decorations && element("g", { fill: "none" }, this.#decorations)}`;
  }

  #addRun({ text, tags }: Run, row: number, start: number): [spans: string, columns: number] {
    const looks = this.#paints.looksOf(tags);
    let column = start;
    const pieces = Array.from(stretchesOf(text), ([piece, isFitted]): [XmlAttributes, string] => {
      const { x, width: length } = this.#areaOf(row, column, width(piece));
      column += width(piece);
      const fits = isFitted && length > 0 && !looks[0].sizepos;
      return [{ x, textLength: fits && length, lengthAdjust: fits && "spacingAndGlyphs" }, escapeXml(piece)];
    });
    const area = this.#areaOf(row, start, column - start);
    this.#addBackground(area, looks);
    if (column > start) this.#decorations += decorationsOf(area, column - start, looks, this.#paints);
    const font = this.#fontOf(looks);
    const spans = pieces.map(([place, xml]) =>
      element("tspan", pieces.length === 1 ? { ...place, ...font } : place, xml),
    );
    return [pieces.length === 1 ? spans[0] : element("tspan", font, spans.join("")), column - start];
  }

  #fontOf(looks: Looks): XmlAttributes {
    const { bold, italic, conceal, sizepos, proportional, fraktur } = looks[0];
    return {
      ...this.#paints.paint("fill", looks, "fg"),
      "fill-opacity": conceal && 0,
      "font-weight": bold && "bold",
      "font-style": italic && "italic",
      "font-family": (fraktur && "UnifrakturMaguntia,fantasy") || (proportional && "sans-serif"),
      "font-size": sizepos && SMALL * this.#fontSize,
      "letter-spacing": sizepos && (1 - SMALL) * this.cellWidth,
      "baseline-shift": sizepos && (sizepos === "super" ? 0.3 : -0.15) * this.#fontSize,
    };
  }

  #addBackground(area: Area, looks: Looks): void {
    if (area.width <= 0 || papersOf(looks) === this.#paper) return;
    this.#backgrounds += element("rect", { ...area, ...this.#paints.paint("fill", looks, "bg") });
  }

  #areaOf(row: number, column: number, columns: number): Area {
    const { cellWidth, cellHeight } = this;
    return { x: column * cellWidth, y: row * cellHeight, width: columns * cellWidth, height: cellHeight };
  }
}

function papersOf(looks: Looks): string {
  return looks.map(({ bg }) => bg).join();
}
