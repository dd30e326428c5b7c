import type { TaggedString } from "@tagged-string/core";
import { fromTable, nameSet, tableOf, withoutHidden } from "@tagged-string/core/internal";
import type { Origin } from "@tagged-string/log";
import { TagElements } from "../fragment/tag-elements.js";
import type { HtmlOptions } from "../options.js";

/**
 * Cuts lines out of the TaggedStrings that they came from, with only the tags that show in HTML. All lines of a text are
 * cut at once, since slicing each from under many long tags would take quadratic time.
 */
export class OriginCutter {
  readonly #options: HtmlOptions;
  /** The lines of the present text that are yet to be asked for, the last first. */
  #lines: TaggedString[] = [];

  constructor(options: HtmlOptions) {
    this.#options = options;
  }

  /** The line with its line feed. Each line of a text must be asked for once, in order. */
  cut({ source, start }: Origin): TaggedString {
    if (start === 0) this.#lines = this.#linesOf(source).reverse();
    return this.#lines.pop()!;
  }

  #linesOf(s: TaggedString): TaggedString[] {
    const wanted = { only: new TagElements(this.#options).isShown, stack: nameSet(this.#options.stack) };
    return fromTable(s.text, withoutHidden(tableOf(s), s.length, wanted)).lines({ keepEnds: true });
  }
}
