import { sameValue } from "@tagged-string/core/internal";
import {
  type CreateFinder,
  type Line,
  linesOf,
  type LogDuration,
  type LogSection,
  NO_SECTIONS,
  type Output,
  type Report,
  Reporter,
  type SectionKind,
  TagWriter,
  type Writer,
} from "@tagged-string/log";
import { classPrefixOf } from "../css/styler.js";
import { escapeAttribute, escapeText } from "../elements/escape.js";
import { LineRunWriter } from "../fragment/line-run-writer.js";
import { markupFor } from "../fragment/markup.js";
import { renderInside } from "../fragment/to-html.js";
import type { PageOptions } from "../options.js";
import { LineGroups } from "./line-groups.js";
import { Draft, IN_CLASSES, IN_DETAILS } from "./draft.js";
import { headOf } from "./head.js";
import { BODY_SLOTS, headerOf } from "./header.js";
import { headingOf } from "./heading.js";
import { LAST_LANDING_CSS } from "./landing.js";
import { GUTTER_SWITCH, headingGutterOf, LineMarkup } from "./line-markup.js";
import { OriginCutter } from "./origin-cutter.js";
import { outcomeCssOf, outcomeOf, type SectionOutcome } from "./outcomes.js";

interface OpenSection extends SectionOutcome {
  readonly value: LogSection;
}

/** What marks the lines of the problems that were found, and unfolds the sections around the errors. */
function insertionsFor({ found }: Report): (line: number, kind: number) => string | undefined {
  const classes = new Map<number, string>();
  const unfolded = new Set<number>();
  for (const problem of found) {
    for (const line of linesOf(problem)) classes.set(line, ` ${problem.level}`);
    if (problem.level === "error") for (const heading of problem.headings) unfolded.add(heading);
  }
  return (line, kind) => (kind === IN_CLASSES ? classes.get(line) : unfolded.has(line) ? " open" : undefined);
}

/** How a page deals with the problems in tools' output. Without this, it lists only what the CI system marked. */
export interface PageProblems {
  createFinder: CreateFinder;
  /** Whether their lines are marked too, for which the end of the page is held back. */
  marksLines: boolean;
}

/** Writes lines as a whole page, whether they come from the parser or from a TaggedString. */
export class PageWriter implements Writer {
  readonly #options: PageOptions;
  readonly #draft: Draft | undefined;
  readonly #output: Output;
  readonly #reporter: Reporter;
  readonly #lineMarkup: LineMarkup;
  readonly #runs: LineRunWriter;
  readonly #origins: OriginCutter;
  readonly #headingTags = new TagWriter();
  readonly #groups = new LineGroups();
  /** What has to be written before anything else. */
  #head: string;
  readonly #open: OpenSection[] = [];
  /** The sections of the last line. Most lines have the same array. */
  #sections = NO_SECTIONS;
  #lineCount = 0;

  constructor(options: PageOptions, output: Output, problems?: PageProblems) {
    const { theme = "auto", classes = true, grid = true, lineNumbers } = options;
    this.#options = { ...options, theme, classes, grid, element: undefined, whitespace: undefined } as PageOptions;
    const title = `<div role="heading" aria-level="1" aria-label="${escapeAttribute(options.title || "Log")}"></div>`;
    const main = `<main class="${classPrefixOf(options)}log">${title}${lineNumbers ? GUTTER_SWITCH : ""}`;
    this.#head = `${headOf(this.#options)}<body>${BODY_SLOTS}${main}<pre>`;
    this.#draft = problems?.marksLines ? new Draft(output) : undefined;
    this.#output = this.#draft?.output ?? output;
    this.#reporter = new Reporter(problems?.createFinder);
    this.#lineMarkup = new LineMarkup(this.#output, Boolean(lineNumbers), this.#draft);
    this.#runs = new LineRunWriter(this.#output, markupFor(this.#options).runs, options.escape);
    this.#origins = new OriginCutter(this.#options);
  }

  line(line: Line, newline: boolean): void {
    this.#reporter.line(line, newline);
    if (this.#open.at(-1)?.heading === this.#lineCount - 1) this.#noteHeader(this.#open.at(-1)!);
    if (line.markers) this.#noteDurations(line.durations(true));
    if (newline || line.text.length > 0) this.#writeLine(line, newline);
    if (line.markers) this.#noteDurations(line.durations(false));
  }

  startInput(name: string | undefined): void {
    this.#reporter.startInput(name);
  }

  end(): void {
    const report = this.#reporter.report();
    this.#writeHead();
    this.#endGroup();
    this.#closeFrom(0);
    const css = this.#groups.lastCss(this.#lineCount) + LAST_LANDING_CSS + outcomeCssOf(report);
    this.#output.write(`</pre></main>${headerOf(report)}<style>${css}</style></body></html>\n`);
    this.#draft?.end(insertionsFor(report));
  }

  #writeHead(): void {
    if (this.#head !== "") this.#output.write(this.#head);
    this.#head = "";
  }

  /** The line after a heading shows whether its section is the header of a step. */
  #noteHeader(section: OpenSection): void {
    section.isHeader = this.#reporter.job.steps.spans.latest === section.heading;
  }

  #noteDurations(durations: readonly LogDuration[]): void {
    for (const { depth, line, milliseconds } of durations) {
      const section = this.#open[depth] as OpenSection | undefined;
      if (section && section.value.line === line) section.duration = milliseconds;
    }
  }

  #writeLine(line: Line, newline: boolean): void {
    this.#writeHead();
    const isHeading = line.sections !== this.#sections && this.#enter(line.sections);
    if (!isHeading) this.#continueGroup();
    const level = line.message?.level;
    if (level === "error" || level === "warning") {
      for (const section of this.#open) if (section.worst !== "error") section.worst = level;
    }
    this.#lineMarkup.start(line, this.#lineCount++, isHeading);
    if (isHeading) return this.#writeHeading(line, newline);
    if (line.origin) {
      // A line that came from a TaggedString can have any tags, such as those that become elements.
      this.#output.write(renderInside(this.#origins.cut(line.origin), this.#options, ["pre"]));
    } else {
      this.#runs.line(line, newline);
      this.#runs.close();
    }
    this.#lineMarkup.end();
  }

  #writeHeading(line: Line, newline: boolean): void {
    if (!line.origin) this.#headingTags.line(line, newline);
    const text = line.origin ? this.#origins.cut(line.origin) : this.#headingTags.take();
    const { content, links } = headingOf(text, this.#options);
    this.#output.write(content);
    this.#lineMarkup.end();
    this.#output.write(`</summary>${links && `<div class="links${this.#lineMarkup.gutterClasses}">${links}</div>`}`);
  }

  /** Closes and opens sections, and says whether the line heads one. */
  #enter(sections: readonly SectionKind[]): boolean {
    this.#sections = sections;
    const open = this.#open;
    let kept = 0;
    while (kept < open.length && sameValue(open[kept].value, sections[kept]?.value)) kept++;
    if (kept === open.length && kept === sections.length) return false;
    this.#endGroup();
    this.#closeFrom(kept);
    // Sections that start on one line share it: it heads the innermost, and the others go by their names.
    for (const { value } of sections.slice(kept)) {
      open.push({ value, heading: this.#lineCount });
      const isLinked = this.#options.lineNumbers && open.length === sections.length;
      const gutter = isLinked ? headingGutterOf(this.#lineCount + 1) : "";
      this.#output.appendText(`<div class="section">${gutter}<details${value.collapsed ? "" : " open"}><summary>`);
      if (value.collapsed) this.#draft?.addSlot(this.#lineCount, IN_DETAILS, "><summary>".length);
      if (open.length < sections.length) this.#output.write(`${escapeText(String(value.name))}</summary>`);
    }
    return kept < sections.length;
  }

  #closeFrom(depth: number): void {
    for (const section of this.#open.splice(depth).reverse())
      this.#output.appendText(`</details>${outcomeOf(section)}</div>`);
  }

  #continueGroup(): void {
    if (this.#groups.isFull) this.#endGroup();
    const start = this.#groups.addLine();
    if (start !== "") this.#output.appendText(start);
  }

  #endGroup(): void {
    this.#output.appendText(this.#groups.end(this.#open.some(({ value }) => value.collapsed)));
  }
}
