import { create } from "./dom.js";
import { lineHeightOf } from "./line-height.js";

const SAMPLE_COLUMNS = 100;

/** Measures the font and the scrollbars, with elements that cannot be seen. */
export class Ruler {
  /** An empty row, which is styled as the real ones are. */
  readonly row: HTMLElement;
  /** Its size changes with the font, also when that has only just loaded. */
  readonly sample: HTMLElement;
  readonly #text: HTMLElement;
  /** A line as high as a row, with some text in it. */
  readonly #gauge: HTMLElement;
  readonly #scroller: HTMLElement;
  readonly #sheet = new CSSStyleSheet();
  /** What the line height was last worked out for. */
  #measured = "";
  #rowHeight = 16;

  constructor(root: ShadowRoot) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, this.#sheet];
    this.row = create("div", "row probe", root);
    for (const name of ["number", "time"]) create("span", name, this.row);
    this.#text = create("span", "text", this.row);
    this.sample = create("span", "sample", this.#text);
    this.#gauge = create("span", "gauge", this.#text);
    create("span", "", this.#gauge).dataset.text = "x";
    this.#scroller = create("span", "scroller", this.#text);
  }

  /** Whether scrollbars lie over the content, and take no room of their own. */
  get hasOverlayScrollbars(): boolean {
    return this.#scroller.offsetHeight === this.#scroller.clientHeight;
  }

  /** The columns that a row has room for. */
  get columns(): number {
    const widthOf = (element: HTMLElement): number => element.getBoundingClientRect().width;
    return Math.max(1, Math.floor((SAMPLE_COLUMNS * widthOf(this.#text)) / widthOf(this.sample)) || 1);
  }

  /** Gives the rows the height that the font needs, unless the page has set a `line-height`, and returns it. */
  fitRows(): number {
    const { fontStyle, fontWeight, fontSize, fontFamily, lineHeight } = getComputedStyle(this.row);
    const { width, height } = getComputedStyle(this.sample);
    const font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    const measured = [font, lineHeight, width, height, devicePixelRatio].join();
    if (measured === this.#measured) return this.#rowHeight;
    this.#measured = measured;
    this.#rowHeight = parseFloat(lineHeight) || lineHeightOf(font, parseFloat(height));
    this.#gauge.style.lineHeight = `${this.#rowHeight}px`;
    this.#sheet.replaceSync(`.content{--line:${this.#rowHeight}px;--leading:${this.#leading()}}`);
    return this.#rowHeight;
  }

  /** The padding above and below that makes the background of some text fill its row. */
  #leading(): string {
    const [line, text] = [this.#gauge, this.#gauge.firstElementChild!].map((each) => each.getBoundingClientRect());
    const gaps = [text.top - line.top, line.bottom - text.bottom];
    return gaps.map((gap) => `${Math.max(0, (gap * this.#rowHeight) / line.height) || 0}px`).join(" ");
  }
}
