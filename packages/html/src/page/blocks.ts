// A page's lines lie in blocks, and a browser lays out only those that are near the screen. It guesses the height of
// the others, so a jump misses its place if one of them turns out taller in the view above that place.

export const BLOCK_LINES = 250;
/** More lines than a screen shows. */
const SCREEN_LINES = 200;

/**
 * Snapping holds a line that is linked to in place while the blocks around it are laid out. A selector that had those
 * laid out beforehand, with `:has(+* :target)`, made Firefox take three times as long for 100,000 lines.
 */
const LANDING =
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
  lastStyle(): string {
    let selectors = ".block:has(>:target)";
    for (let back = 0, lines = 0; back < this.#shown.length && lines < SCREEN_LINES; back++) {
      selectors += `,#B${this.#count - back}`;
      lines += this.#shown.at(-1 - back)!;
    }
    return `<style>${LANDING}${selectors}{content-visibility:visible;contain:paint}</style>`;
  }
}
