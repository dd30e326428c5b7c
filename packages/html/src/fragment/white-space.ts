// For `whitespace: "markup"`. Outside a `<pre>`, HTML collapses each run of white space, and drops it at a line's ends.
import { checkChoice } from "@tagged-string/core/internal";
import { nextTabStop, Ruler } from "@tagged-string/layout/internal";
import { trustedElement } from "../elements/element.js";
import type { HtmlOptions } from "../options.js";

export const LINE_BREAK = /* @__PURE__ */ trustedElement("br", []);

const NO_BREAK = "\xa0";
/** A space is safe only before something that shows, and not at the start of a line. */
const COLLAPSING = / (?![^ \t\r\n])/g;

export function marksWhiteSpace({ whitespace = "keep" }: HtmlOptions): boolean {
  return checkChoice("whitespace", whitespace, ["keep", "markup"]) === "markup";
}

/** Spells no-break spaces out in escaped text, so that they outlast any encoding of a mail. */
export function withSpacesNamed(html: string): string {
  return html.replaceAll(NO_BREAK, "&nbsp;");
}

/** Takes the pieces of one text in order, and gives them with white space that HTML keeps. */
export class WhiteSpaceKeeper {
  /** The column after the last tab of the line, and the text since then. */
  #column = 0;
  #since = "";

  /** The lines of a piece, between which a `<br>` goes. `next` is the character after it, or empty at the end. */
  linesOf(piece: string, next: string): string[] {
    const lines = (next === "\n" ? piece.replace(/\r$/, "") : piece).split(/\r?\n/);
    return lines.map((line, index) => {
      if (index > 0) [this.#column, this.#since] = [0, ""];
      const isAtStart = this.#column === 0 && this.#since === "";
      const after = index === lines.length - 1 ? next : "";
      const text = this.#withoutTabs(line);
      const kept = (text + after).replace(COLLAPSING, NO_BREAK).slice(0, text.length);
      return isAtStart ? kept.replace(/^ /, NO_BREAK) : kept;
    });
  }

  #withoutTabs(line: string): string {
    const [first, ...rest] = line.split("\t");
    this.#since += first;
    return rest.reduce((text, part) => {
      const column = this.#column + Ruler.of({}).measure(this.#since);
      [this.#column, this.#since] = [nextTabStop(column), part];
      return text + " ".repeat(this.#column - column) + part;
    }, first);
  }
}
