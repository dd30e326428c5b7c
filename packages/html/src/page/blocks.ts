// A page's lines lie in blocks, and a browser lays out only those that are near the screen. It guesses the height of
// the others, so a jump misses its place if one of them turns out taller in the view above that place.

export const BLOCK_LINES = 250;
/** More lines than a screen shows. */
const SCREEN_LINES = 200;

/** A page of fewer lines is laid out whole, which is quick and leaves nothing to guess. */
const LARGE_PAGE_LINES = 5000;

const LAID_OUT = "{content-visibility:visible;contain:paint}";
/**
 * Where a link leads to the start of a block or a section, the view must show none of the block before, or the browser
 * would hold that one still as it grows. So the view starts at the line, and a margin keeps that block's padding out.
 * Laying it out instead needs `:has(+ …)`, which costs Firefox seconds on 100,000 lines.
 */
const LANDING =
  ".line:target:is(:nth-child(-n+5),:not(.numbered,.timed)){scroll-margin-top:2px}" +
  ".block:has(>:target:first-child),.section:has(>details>summary>:target){margin-top:6px}";
/** Holds the line in place while Firefox lays out the blocks just outside the view. */
const SNAPPING =
  "html{scroll-snap-type:y proximity}.line:target{animation:land .5s}@keyframes land{from,to{scroll-snap-align:start}}";

/** Writes the markup around the blocks of one page. */
export class Blocks {
  /** The lines in the open block, or 0 if none is open. */
  #lines = 0;
  #count = 0;
  /** For each of the last blocks, how many of its lines show. */
  readonly #shown: number[] = [];

  get isFull(): boolean {
    return this.#lines === BLOCK_LINES;
  }

  /** Counts a line, and gives the start of a block if none is open. */
  addLine(): string {
    return this.#lines++ === 0 ? `<div class="block" id="B${++this.#count}">` : "";
  }

  /** Ends the open block, if there is one. */
  end(isFolded: boolean): string {
    if (this.#lines === 0) return "";
    if (this.#shown.push(isFolded ? 0 : this.#lines) > SCREEN_LINES) this.#shown.shift();
    this.#lines = 0;
    return "</div>";
  }

  /**
   * Ends a page, and has the blocks laid out that a jump can show: that of a link's line, and those of the last
   * screen. In the head, these rules would have Firefox restyle every block whenever another arrives.
   */
  lastStyle(lineCount: number): string {
    if (lineCount < LARGE_PAGE_LINES)
      return `<style>.block${LAID_OUT}details:not([open]){content-visibility:visible}</style>`;
    let selectors = ".block:has(>:target)";
    for (let back = 0, lines = 0; back < this.#shown.length && lines < SCREEN_LINES; back++) {
      selectors += `,#B${this.#count - back}`;
      lines += this.#shown.at(-1 - back)!;
    }
    return `<style>${LANDING}${SNAPPING}${selectors}${LAID_OUT}</style>`;
  }
}
