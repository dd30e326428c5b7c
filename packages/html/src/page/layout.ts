import { isPlainObject, sameValue } from "@tagged-string/core/internal";
import { escapeText } from "../escape.js";
import type { PageOptions } from "../options.js";
import { classPrefixOf } from "../styler.js";
import { BLOCK_LINES, headOf } from "./head.js";
import { type ProblemLevel, Problems } from "./problems.js";
import { type Clock, clockOf, durationText } from "./times.js";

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

type Write = (html: string) => void;

/** Writes all the markup of a page that lies around the content of its lines. */
export class PageLayout {
  /** The options for that content. */
  readonly options: PageOptions;
  readonly #write: Write;
  readonly #writeCommon: Write;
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
  /** The last time's second, and its markup around the two places of its fraction. */
  #second = "";
  #timeMarkup: string[] = [];
  /** What ends the present line. */
  #lineEnd = "";

  /**
   * It writes many short texts, since joining them for each line would cost more than all else. Those that come again
   * and again go to `writeCommon`.
   */
  constructor(options: PageOptions, write: Write, writeCommon: Write = write) {
    this.#write = write;
    this.#writeCommon = writeCommon;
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

  /** Writes what goes before a line's content. `text` gives that as plain text. */
  startLine(details: LineDetails, text: () => string): void {
    this.#writeHead();
    const isHeading = details.sections !== this.#sections && this.#enter(details.sections);
    if (!isHeading) this.#continueBlock();
    this.#startContent(details, text);
    if (isHeading) this.#lineEnd += "</summary>";
  }

  endLine(): void {
    this.#writeCommon(this.#lineEnd);
  }

  end(): void {
    this.#writeHead();
    this.#endBlock();
    this.#write(`${this.#closeFrom(0)}</main>${this.#problems.toHtml()}</body></html>\n`);
  }

  #writeHead(): void {
    if (this.#head !== "") this.#write(this.#head);
    this.#head = "";
  }

  /** Closes and opens sections, and says whether the line heads one. */
  #enter(kinds: LineDetails["sections"]): boolean {
    this.#sections = kinds;
    const open = this.#open;
    const sections = kinds
      .slice(0, MAX_SECTION_DEPTH)
      .map(({ value }) => value)
      .filter(isPlainObject);
    let kept = 0;
    while (kept < open.length && sameValue(open[kept].value, sections[kept])) kept++;
    if (kept === open.length && kept === sections.length) return false;
    this.#endBlock();
    let html = this.#closeFrom(kept);
    // Sections that start on one line share it: it heads the innermost, and the others go by their names.
    for (const value of sections.slice(kept)) {
      open.push({ value });
      html += value.collapsed ? '<div class="section folded"><details>' : '<div class="section"><details open>';
      html += "<summary>";
      if (open.length < sections.length) html += `${escapeText(String(value.name))}</summary>`;
    }
    this.#write(html);
    return kept < sections.length;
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

  #startContent({ time, message }: LineDetails, text: () => string): void {
    this.#lineNumber++;
    const clock = clockOf(time);
    const level = message === undefined ? "" : this.#noteMessage(message, text);
    const { lineNumbers } = this.options;
    this.#message = message;
    this.#timed ||= clock !== undefined;
    this.#lineEnd = lineNumbers || this.#timed || level ? "</span>" : "";
    if (this.#lineEnd === "") return;
    const write = this.#writeCommon;
    const number = String(this.#lineNumber);
    write(lineNumbers ? '<span class="line numbered' : '<span class="line');
    if (this.#timed) write(" timed");
    if (level) write(` ${level}`);
    if (lineNumbers || level) this.#writeNumber('" id="L', number);
    if (lineNumbers) {
      this.#writeNumber('"><a class="number" href="#L', number);
      this.#writeNumber('" data-text="', number);
    }
    write(lineNumbers ? '" tabindex="-1"></a>' : '">');
    if (clock) this.#writeTime(clock);
  }

  #writeNumber(markup: string, number: string): void {
    this.#writeCommon(markup);
    this.#write(number);
  }

  #writeTime({ second, fraction, text }: Clock): void {
    const write = this.#writeCommon;
    if (second !== this.#second) {
      this.#second = second;
      this.#timeMarkup = [
        `<time class="time" datetime="${second}`,
        `" title="${second}`,
        `" data-text="${text}"></time>`,
      ];
    }
    write(this.#timeMarkup[0]);
    write(fraction);
    write(this.#timeMarkup[1]);
    write(fraction);
    write(this.#timeMarkup[2]);
  }

  /** Returns the message's level, or the empty string if it is none. */
  #noteMessage(message: unknown, text: () => string): string {
    if (!isPlainObject(message) || !LEVELS.includes(message.level)) return "";
    const level = message.level as string;
    if (level !== "error" && level !== "warning") return level;
    for (const section of this.#open) if (section.worst !== "error") section.worst = level;
    if (message === this.#message) this.#problems.goOn(text);
    else this.#problems.add(level, message, this.#lineNumber, text);
    return level;
  }

  #continueBlock(): void {
    if (this.#blockLines === BLOCK_LINES) this.#endBlock();
    // A parser drops the line feed after the start tag, and so keeps one that starts the text.
    if (this.#blockLines === 0) this.#write("<pre>\n");
    this.#blockLines++;
  }

  #endBlock(): void {
    if (this.#blockLines > 0) this.#write("</pre>");
    this.#blockLines = 0;
  }
}
