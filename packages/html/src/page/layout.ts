import { isPlainObject, sameValue } from "@tagged-string/core/internal";
import { escapeText } from "../escape.js";
import type { PageOptions } from "../options.js";
import { classPrefixOf } from "../styler.js";
import { BLOCK_LINES, headOf } from "./head.js";
import { type ProblemLevel, Problems } from "./problems.js";
import { clockOf, durationText } from "./times.js";

const MAX_SECTION_DEPTH = 64;
const LEVELS: readonly unknown[] = ["error", "warning", "notice", "debug", "command"];

/** What is known about a line besides its text: the values of its `logSection`, `timestamp` and `logMessage` tags. */
export interface LineDetails {
  readonly sections: readonly { readonly value: unknown }[];
  readonly time: unknown;
  readonly message: unknown;
}

interface OpenSection {
  readonly value: Record<string, unknown>;
  duration?: number;
  worst?: ProblemLevel;
}

/** Gives all the markup of a page that lies around the content of its lines. */
export class PageLayout {
  /** The options for that content. */
  readonly options: PageOptions;
  /** What has to be written before anything else. */
  #head: string;
  readonly #open: OpenSection[] = [];
  readonly #problems = new Problems();
  /** The details that the last line had. Most lines have the same. */
  #sections: LineDetails["sections"] = [];
  #message: unknown;
  /** The lines in the open block, or 0 if none is open. */
  #blockLines = 0;
  #lineNumber = 0;
  #timed = false;
  /** What ends the present line. */
  lineEnd: string = "";

  constructor(options: PageOptions) {
    const { theme = "auto", classes = true, grid = true } = options;
    this.options = { ...options, theme, classes, grid, element: undefined } as PageOptions;
    this.#head = `${headOf(this.options)}<body><main class="${classPrefixOf(options)}log">`;
  }

  /** Takes the value of a `logDuration` marker, before the line that it stands in. */
  noteDuration(duration: unknown): void {
    if (!isPlainObject(duration) || typeof duration.milliseconds !== "number") return;
    const section = this.#open[duration.depth as number] as OpenSection | undefined;
    if (section && section.value.line === duration.line) section.duration = duration.milliseconds;
  }

  /** What goes before a line's content. `text` gives that as plain text. */
  startLine(details: LineDetails, text: () => string): string {
    let html = this.#head;
    this.#head = "";
    const heading = details.sections === this.#sections ? undefined : this.#enter(details.sections);
    html += heading?.html ?? "";
    if (!heading?.isHeading) html += this.#continueBlock();
    html += this.#startOfLine(details, text);
    if (heading?.isHeading) this.lineEnd += "</summary>";
    return html;
  }

  end(): string {
    const body = this.#head + this.#endBlock() + this.#closeFrom(0);
    return `${body}</main>${this.#problems.toHtml()}</body></html>\n`;
  }

  #enter(kinds: LineDetails["sections"]): { html: string; isHeading: boolean } {
    this.#sections = kinds;
    const open = this.#open;
    const sections = kinds
      .slice(0, MAX_SECTION_DEPTH)
      .map(({ value }) => value)
      .filter(isPlainObject);
    let kept = 0;
    while (kept < open.length && sameValue(open[kept].value, sections[kept])) kept++;
    if (kept === open.length && kept === sections.length) return { html: "", isHeading: false };
    let html = this.#endBlock() + this.#closeFrom(kept);
    // Sections that start on one line share it: it heads the innermost, and the others go by their names.
    for (const value of sections.slice(kept)) {
      open.push({ value });
      html += `<div class="section"><details${value.collapsed ? "" : " open"}><summary>`;
      if (open.length < sections.length) html += `${escapeText(String(value.name))}</summary>`;
    }
    return { html, isHeading: kept < sections.length };
  }

  #closeFrom(depth: number): string {
    const closed = this.#open.splice(depth).reverse();
    const ends = closed.map(({ duration, worst }) => {
      if (duration === undefined && worst === undefined) return "</details></div>";
      const mark = worst ? `outcome ${worst}" role="note" aria-label="Holds ${worst}s` : "outcome";
      return `</details><span class="${mark}" data-outcome>${duration === undefined ? "" : durationText(duration)}</span></div>`;
    });
    return ends.join("");
  }

  #startOfLine({ time, message }: LineDetails, text: () => string): string {
    this.#lineNumber++;
    const number = this.#lineNumber;
    const clock = clockOf(time);
    const level = message === undefined ? "" : this.#noteMessage(message, text);
    const { lineNumbers } = this.options;
    this.#message = message;
    this.#timed ||= clock !== undefined;
    this.lineEnd = lineNumbers || this.#timed || level ? "</span>" : "";
    if (this.lineEnd === "") return "";
    const classes = `line${lineNumbers ? " numbered" : ""}${this.#timed ? " timed" : ""}${level && ` ${level}`}`;
    let html = lineNumbers || level ? `<span class="${classes}" id="L${number}">` : `<span class="${classes}">`;
    if (lineNumbers) html += `<a class="number" href="#L${number}" data-text="${number}" tabindex="-1"></a>`;
    if (clock) html += `<time class="time" datetime="${clock[1]}" title="${clock[1]}" data-text="${clock[0]}"></time>`;
    return html;
  }

  /** Returns the message's level, or the empty string if it is none. */
  #noteMessage(message: unknown, text: () => string): string {
    if (!isPlainObject(message) || !LEVELS.includes(message.level)) return "";
    const level = message.level as string;
    if (level !== "error" && level !== "warning") return level;
    for (const section of this.#open) if (section.worst !== "error") section.worst = level;
    if (message !== this.#message) this.#problems.add(level, message, this.#lineNumber, text);
    return level;
  }

  #continueBlock(): string {
    const before = this.#blockLines === BLOCK_LINES ? this.#endBlock() : "";
    this.#blockLines++;
    // A parser drops the line feed after the start tag, and so keeps one that starts the text.
    return this.#blockLines === 1 ? `${before}<pre>\n` : "";
  }

  #endBlock(): string {
    const html = this.#blockLines > 0 ? "</pre>" : "";
    this.#blockLines = 0;
    return html;
  }
}
