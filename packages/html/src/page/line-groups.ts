// How many lines go into one group. A browser lays out only the groups that are near the screen, and guesses the height
// of the others.

export const GROUP_LINES = 250;
/** More lines than a screen shows. */
const SCREEN_LINES = 200;

/** A page of fewer lines is laid out whole, which is quick and leaves nothing to guess. */
const LARGE_PAGE_LINES = 5000;

const LAID_OUT = "{content-visibility:visible;contain:paint}";

/**
 * Writes the elements that group a page's lines, so that a browser can skip the layout of groups that are off the
 * screen.
 */
export class LineGroups {
  /** The lines in the open group, or 0 if none is open. */
  #lines = 0;
  #count = 0;
  /** For each of the last groups, how many of its lines are outside folded sections. */
  readonly #shown: number[] = [];

  get isFull(): boolean {
    return this.#lines === GROUP_LINES;
  }

  /** Counts a line, and gives the start tag of a group if none is open. */
  addLine(): string {
    return this.#lines++ === 0 ? `<div class="block" id="B${++this.#count}">` : "";
  }

  /** Ends the open group, if there is one. */
  end(isFolded: boolean): string {
    if (this.#lines === 0) return "";
    if (this.#shown.push(isFolded ? 0 : this.#lines) > SCREEN_LINES) this.#shown.shift();
    this.#lines = 0;
    return "</div>";
  }

  /** The CSS for the end of a page. It has the browser lay out the groups of the last screen, which End jumps to. */
  lastCss(lineCount: number): string {
    if (lineCount < LARGE_PAGE_LINES) return `.block${LAID_OUT}details:not([open]){content-visibility:visible}`;
    const selectors: string[] = [];
    for (let back = 0, lines = 0; back < this.#shown.length && lines < SCREEN_LINES; back++) {
      selectors.push(`#B${this.#count - back}`);
      lines += this.#shown.at(-1 - back)!;
    }
    return selectors.length > 0 ? selectors.join() + LAID_OUT : "";
  }
}
