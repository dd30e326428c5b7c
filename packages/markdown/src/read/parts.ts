import type { Budget } from "@tagged-string/layout/internal";
import type { Token } from "markdown-it";
import { TOKEN_BYTES } from "./limited-states.js";
import { markTasksAndAlerts } from "./to-html.js";

/** The elements that make a difference to the blocks within them. A `<div>` or a `<details>` makes none. */
const TAGS = /<!--[^]*?(?:-->|$)|<(\/?)(table|[dou]l|blockquote|pre|a)(?![^\s/>])(\s[^<>]*\bhref)?/gi;

/** Groups blocks into parts that can be laid out alone. A part is one block, or those from `<table>` to `</table>`. */
export class Parts {
  readonly #budget: Budget;
  #tokens: Token[];
  #open: number;

  /** With a `base`, it starts as a copy of that. */
  constructor(budget: Budget, base?: Parts) {
    this.#budget = budget;
    this.#tokens = base ? [...base.#tokens] : [];
    this.#open = base ? base.#open : 0;
  }

  /** Adds a block and empties its array of tokens. Returns the part that the block completes, if any. */
  add(block: Token[]): Token[] | undefined {
    markTasksAndAlerts(block);
    for (const token of block.splice(0)) {
      this.#tokens.push(token);
      if (token.type !== "html_block" || token.level > 0) continue;
      for (const [, slash, name, href] of token.content.matchAll(TAGS)) {
        if (slash) this.#open = Math.max(0, this.#open - 1);
        else if (name && (href || name.toLowerCase() !== "a")) this.#open++;
      }
    }
    if (this.#open > 0) this.#budget.check(TOKEN_BYTES * this.#tokens.length);
    return this.#open === 0 && this.#tokens.length > 0 ? this.rest() : undefined;
  }

  /** Returns the unfinished part, and forgets it. */
  rest(): Token[] {
    return this.#tokens.splice(0);
  }
}
