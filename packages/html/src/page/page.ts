import { TaggedString, type TextLike, type TextRange } from "@tagged-string/core";
import {
  findAll,
  fromTable,
  nameSet,
  piecesOf,
  Sweep,
  tableOf,
  type TagKind,
  TextJoiner,
  WholeLines,
  withoutHidden,
} from "@tagged-string/core/internal";
import { TagElements } from "../fragment/tag-elements.js";
import { renderInside } from "../fragment/to-html.js";
import type { PageOptions } from "../options.js";
import { type LineDetails, PageLayout } from "./layout.js";
import type { FoundProblems } from "./problems.js";

const DETAILS = {
  only: (name: string) => name === "logSection" || name === "timestamp" || name === "logMessage",
  stack: /* @__PURE__ */ new Set(["logSection"]),
  // Two messages in a row are two, even if they are equal.
  same: (a: TagKind, b: TagKind) => a.value === b.value,
};

function detailsOf(winners: readonly TagKind[]): LineDetails {
  const valueOf = (wanted: string): unknown => winners.find(({ name }) => name === wanted)?.value;
  const sections = winners.filter(({ name }) => name === "logSection");
  return { sections, time: valueOf("timestamp"), message: valueOf("logMessage") };
}

/** The `logDuration` markers of a string, in order. */
function durationsOf(s: TaggedString): { start: number; value: unknown }[] {
  return [...s.tags({ names: ["logDuration"] })].sort((a, b) => a.start - b.start);
}

/** Writes a page of a text that comes in pieces. */
export class PageRenderer {
  readonly #layout: PageLayout<string>;
  #html = new TextJoiner();
  readonly #pieces = new WholeLines();

  constructor(options: PageOptions) {
    const add = (html: string): void => this.#html.add(html);
    this.#layout = new PageLayout(options, {
      write: add,
      prepare: (html) => html,
      put: add,
      putNumber: (number, leastDigits) => add(String(number).padStart(leastDigits, "0")),
    });
  }

  render(s: TaggedString): string {
    const lines = this.#pieces.add(s);
    if (lines) this.#lines(lines);
    return this.#take();
  }

  end(found?: FoundProblems): string {
    this.#lines(this.#pieces.rest);
    this.#layout.end(found);
    return this.#take();
  }

  #take(): string {
    const html = this.#html.toString();
    this.#html = new TextJoiner();
    return html;
  }

  #lines(s: TaggedString): void {
    const layout = this.#layout;
    const { options } = layout;
    const ends = findAll(s.text, "\n").map(({ end }) => end);
    if ((ends.at(-1) ?? 0) < s.length) ends.push(s.length);
    const ranges = ends.map((end, index): TextRange => ({ start: ends[index - 1] ?? 0, end }));
    const elements = new TagElements(options);
    const shown = withoutHidden(tableOf(s), s.length, { only: elements.isShown, stack: nameSet(options.stack) });
    const details = new Sweep(tableOf(s), 0, s.length, DETAILS);
    const durations = durationsOf(s).reverse();
    const noteDurations = (upTo: number): void => {
      while (durations.length > 0 && durations.at(-1)!.start <= upTo) layout.noteDuration(durations.pop()!.value);
    };
    piecesOf(fromTable(s.text, shown), ranges).forEach((line, index) => {
      const { start } = ranges[index];
      while (details.end <= start) details.next();
      noteDurations(start);
      if (layout.startLine(detailsOf(details.winners), () => line.text)) return layout.endHeading(line);
      this.#html.add(renderInside(line, options, ["pre"]));
      layout.endLine();
    });
    noteDurations(s.length);
  }
}

/**
 * Renders text as a whole page in one file, with a policy that forbids scripts. Sections fold, times and durations
 * show, and a list at the top leads to each error and warning.
 */
export function toHtmlPage(text: TextLike, options?: PageOptions): string {
  options ??= {};
  const page = new PageRenderer(options);
  return page.render(TaggedString.of(text)) + page.end();
}
