import type { TaggedString } from "@tagged-string/core";
import { isPlainObject, sameValue } from "@tagged-string/core/internal";
import { classPrefixOf } from "../css/styler.js";
import { escapeAttribute, escapeText } from "../elements/escape.js";
import type { PageOptions } from "../options.js";
import { Blocks } from "./blocks.js";
import { headOf } from "./head.js";
import { headingOf } from "./heading.js";
import { type FoundProblems, type ProblemLevel, Problems } from "./problems.js";
import { clockOf, durationText, SECOND } from "./times.js";

const MAX_SECTION_DEPTH = 64;
/** A screen reader or the Tab key would stop at the number of each line. */
const UNANNOUNCED = 'tabindex="-1" aria-hidden="true"';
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
  /** The number of its heading, which as a link may not lie within the `<summary>`. */
  number?: number;
}

/** Takes a page. Markup that comes again and again is prepared once, since that would cost more than all else. */
export interface PageSink<Markup> {
  write(html: string): void;
  prepare(html: string): Markup;
  put(markup: Markup): void;
  putNumber(number: number, leastDigits: number): void;
}

/** Writes all the markup of a page that lies around the content of its lines. */
export class PageLayout<Markup> {
  /** The options for that content. */
  readonly options: PageOptions;
  readonly #sink: PageSink<Markup>;
  readonly #markup: Record<"link" | "text" | "afterLink" | "afterId", Markup>;
  /** The kind of line that came last, and what stands around such a line. */
  #kind: { isTimed: boolean; level: string; start: Markup; end: Markup } | undefined;
  /** What has to be written before anything else. */
  #head: string;
  readonly #open: OpenSection[] = [];
  readonly #problems = new Problems();
  /** The details that the last line had. Most lines have the same. */
  #sections: LineDetails["sections"] = [];
  #message: unknown;
  readonly #blocks = new Blocks();
  #lineNumber = 0;
  #timed = false;
  /** The last time's second, and its markup around the two places of its fraction. */
  #second = NaN;
  #timeMarkup: Markup[] | undefined;
  /** What ends the present line. */
  #lineEnd: Markup | undefined;

  constructor(options: PageOptions, sink: PageSink<Markup>) {
    this.#sink = sink;
    this.#markup = {
      link: sink.prepare('"><a class="number" href="#L'),
      text: sink.prepare('" data-text="'),
      afterLink: sink.prepare(`" ${UNANNOUNCED}></a>`),
      afterId: sink.prepare('">'),
    };
    const { theme = "auto", classes = true, grid = true } = options;
    this.options = { ...options, theme, classes, grid, element: undefined } as PageOptions;
    const title = `<div role="heading" aria-level="1" aria-label="${escapeAttribute(options.title || "Log")}"></div>`;
    this.#head = `${headOf(this.options)}<body><main class="${classPrefixOf(options)}log">${title}<pre>`;
  }

  /** How many lines have been started. */
  get lineCount(): number {
    return this.#lineNumber;
  }

  /** Takes the value of a `logDuration` marker, before the line that it stands in. */
  noteDuration(duration: unknown): void {
    if (!isPlainObject(duration) || typeof duration.milliseconds !== "number") return;
    const section = this.#open[duration.depth as number] as OpenSection | undefined;
    if (section && section.value.line === duration.line) section.duration = duration.milliseconds;
  }

  /**
   * Writes what goes before a line's content, which `text` gives as plain text. Says whether the line is a heading,
   * which `endHeading` must then be given. Any other is followed by its content and `endLine`.
   */
  startLine(details: LineDetails, text: () => string): boolean {
    this.#writeHead();
    const isHeading = details.sections !== this.#sections && this.#enter(details.sections);
    if (!isHeading) this.#continueBlock();
    this.#startContent(details, text, isHeading);
    return isHeading;
  }

  endLine(): void {
    if (this.#lineEnd !== undefined) this.#sink.put(this.#lineEnd);
  }

  endHeading(line: TaggedString): void {
    const { content, links } = headingOf(line, this.options);
    this.#sink.write(content);
    this.endLine();
    const gutter = `${this.options.lineNumbers ? " numbered" : ""}${this.#timed ? " timed" : ""}`;
    this.#sink.write(`</summary>${links && `<div class="links${gutter}">${links}</div>`}`);
  }

  /** Ends the page. Some problems that were found in its lines go first in its list. */
  end(found: FoundProblems = { listed: [], unlisted: 0 }): void {
    this.#writeHead();
    this.#endBlock();
    const after = this.#problems.toHtml(found) + this.#blocks.lastStyle(this.#lineNumber);
    this.#sink.write(`${this.#closeFrom(0)}</pre></main>${after}</body></html>\n`);
  }

  #writeHead(): void {
    if (this.#head !== "") this.#sink.write(this.#head);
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
      html += `<div class="section"><details${value.collapsed ? "" : " open"}><summary>`;
      if (open.length < sections.length) html += `${escapeText(String(value.name))}</summary>`;
    }
    this.#sink.write(html);
    return kept < sections.length;
  }

  #closeFrom(depth: number): string {
    const closed = this.#open.splice(depth).reverse();
    const ends = closed.map(({ duration, worst, number }) => {
      const link = number ? `<a class="number" href="#L${number}" data-text="${number}" ${UNANNOUNCED}></a>` : "";
      if (duration === undefined && worst === undefined) return `</details>${link}</div>`;
      const mark = worst ? `outcome ${worst}" role="note" aria-label="Holds ${worst}s` : "outcome";
      return `</details>${link}<span class="${mark}" data-outcome>${duration === undefined ? "" : durationText(duration)}</span></div>`;
    });
    return ends.join("");
  }

  #startContent({ time, message }: LineDetails, text: () => string, isHeading: boolean): void {
    const sink = this.#sink;
    const number = ++this.#lineNumber;
    const milliseconds = this.#noteTime(time);
    const level = message === undefined ? "" : this.#noteMessage(message, text);
    const { lineNumbers } = this.options;
    this.#message = message;
    this.#timed ||= milliseconds >= 0;
    this.#lineEnd = undefined;
    if (!lineNumbers && !this.#timed && !level) return;
    const hasId = lineNumbers || level !== "";
    if (this.#kind?.level !== level || this.#kind.isTimed !== this.#timed) {
      const classes = ["line", lineNumbers && "numbered", this.#timed && "timed", level].filter(Boolean).join(" ");
      const start = sink.prepare(`<span class="${classes}${hasId ? '" id="L' : ""}`);
      this.#kind = { isTimed: this.#timed, level, start, end: sink.prepare("</span>") };
    }
    this.#lineEnd = this.#kind.end;
    sink.put(this.#kind.start);
    if (hasId) sink.putNumber(number, 1);
    const hasLink = lineNumbers && !isHeading;
    if (lineNumbers && isHeading) this.#open.at(-1)!.number = number;
    if (hasLink) {
      sink.put(this.#markup.link);
      sink.putNumber(number, 1);
      sink.put(this.#markup.text);
      sink.putNumber(number, 1);
    }
    sink.put(hasLink ? this.#markup.afterLink : this.#markup.afterId);
    if (milliseconds < 0) return;
    const markup = this.#timeMarkup!;
    sink.put(markup[0]);
    sink.putNumber(milliseconds, 3);
    sink.put(markup[1]);
    sink.putNumber(milliseconds, 3);
    sink.put(markup[2]);
  }

  /** Gives a time's milliseconds after its second, and has that second's markup ready. What is no time gives -1. */
  #noteTime(time: unknown): number {
    if (typeof time !== "number" || Number.isNaN(time)) return -1;
    const at = Math.floor(Math.trunc(time) / SECOND);
    if (at !== this.#second) {
      const clock = clockOf(time);
      if (!clock) return -1;
      const { second, text } = clock;
      const parts = [
        `<time class="time" datetime="${second}.`,
        `Z" title="${second}.`,
        `Z" data-text="${text}"></time>`,
      ];
      this.#second = at;
      this.#timeMarkup = parts.map((part) => this.#sink.prepare(part));
    }
    return Math.trunc(time) - at * SECOND;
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
    if (this.#blocks.isFull) this.#endBlock();
    const start = this.#blocks.addLine();
    if (start !== "") this.#sink.write(start);
  }

  #endBlock(): void {
    this.#sink.write(this.#blocks.end(this.#open.some(({ value }) => value.collapsed)));
  }
}
