import { checkInteger } from "@tagged-string/core/internal";
import { type HtmlOptions, stylesheet } from "@tagged-string/html";
import type { Input, ParseOptions } from "@tagged-string/parser";
import type { ProblemMatchers } from "@tagged-string/problems";
import type { ThemeOption } from "@tagged-string/style";
import { toAnsi } from "@tagged-string/terminal";
import { LogInput } from "./load/log-input.js";
import { rawAddressOf } from "./load/raw-address.js";
import type { LogRange } from "./model/log-model.js";
import type { LogView } from "./model/log-view.js";
import { Reader } from "./model/reader.js";
import { type LineSelection, rangeOfLines } from "./model/selection.js";
import { create, setText } from "./view/dom.js";
import { Frames } from "./view/frames.js";
import { Interaction } from "./view/interaction.js";
import { type Display, ScrollController } from "./view/scroll-controller.js";
import { Toolbar } from "./view/toolbar.js";
import { VIEWER_CSS } from "./view/viewer-css.js";
import { Viewport } from "./view/viewport.js";

/** The events of `<tagged-log>`. None bubbles. */
export interface TaggedLogEventMap {
  /** The input has ended. */
  end: CustomEvent<void>;
  /** `src` or a stream into the log has failed. The lines so far stay. */
  error: ErrorEvent;
  /** The user has changed `selectedLines`. */
  lineselect: CustomEvent<LineSelection | null>;
}

type Events = TaggedLogEventMap & HTMLElementEventMap;

const DEFAULT_CONTEXT = 2;
const ARIA = { role: "log", tabindex: "0", "aria-label": "Log" };

function rangeOf(part: LogRange | LineSelection | undefined): LogRange | undefined {
  return part && "first" in part ? rangeOfLines(part) : part;
}

/** The default themes are legible in their own 16 colours. Without `min-contrast`, all others are made so too. */
function withLegibleColors(options: HtmlOptions): HtmlOptions {
  const isLegible = options.theme === "auto" || options.theme === "dark" || options.theme === "light";
  return isLegible && options.minContrast === undefined ? { ...options, minContrast: 4.5, sparesTheme: true } : options;
}

/** A server has no HTMLElement. The class is of no use there, but importing it must not throw. */
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/** `<tagged-log>`: shows a log while it is being written. Only the lines that can be seen are in the DOM. */
export class TaggedLogElement extends Base {
  /** @internal */
  static readonly observedAttributes = ["theme", "min-contrast", "src", "raw", "wrap", "line-numbers", "no-toolbar"];

  /** Options for the parser, on top of the attributes. They are read at the first write, and again after `clear`. */
  declare parseOptions: ParseOptions | undefined;

  /** GitHub's problem matchers, which are read when `parseOptions` are. */
  declare matchers: ProblemMatchers | undefined;

  declare addEventListener: (<Name extends keyof Events>(
    type: Name,
    listener: (this: TaggedLogElement, event: Events[Name]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ) => void) &
    HTMLElement["addEventListener"];

  readonly #sheet = new CSSStyleSheet();
  readonly #viewport: Viewport;
  readonly #scroller: ScrollController;
  readonly #toolbar: Toolbar;
  readonly #interaction: Interaction;
  readonly #notice: HTMLElement;
  readonly #frames = new Frames(() => this.#draw());
  readonly #resizes = new ResizeObserver(() => this.#frames.request());
  readonly #reader = new Reader();
  #options: HtmlOptions = { classes: true, theme: "auto", grid: true };
  readonly #input = new LogInput(this, this.#reader, this.#frames);

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [this.#sheet];
    this.#notice = create("div", "notice", root);
    this.#notice.role = "status";
    this.#viewport = new Viewport(this, root, this.#reader, {
      toggle: (line) => this.#toggle(line),
      select: (line, extend) => this.#interaction.clickNumber(line, extend),
      focus: (line) => this.#viewport.isInView(line) || this.#scroller.goNear(line),
    });
    const display: Display = {
      log: () => this.#log,
      draw: () => this.#draw(),
      schedule: () => this.#frames.request(),
      endFilter: () => this.filter(),
    };
    this.#scroller = new ScrollController(this.#viewport, this.#reader, display);
    this.#toolbar = new Toolbar(root, {
      search: (pattern) => this.#scroller.setSearch(pattern),
      filter: (pattern) => this.#scroller.setFilter(pattern, this.#reader.filter?.context ?? DEFAULT_CONTEXT),
      stepMatch: (direction) => this.#scroller.stepMatchSoon(direction),
      stepError: (direction) => this.#scroller.stepError(direction, false),
      goToProblem: (line) => this.#scroller.goToProblem(line),
      goToTop: () => this.#scroller.goToTop(),
      goToEnd: () => this.#scroller.follow(true),
      foldAll: (folded) => {
        this.#scroller.stopAutoScroll();
        this.setAllFolded(folded);
      },
      toggleTimes: () => {
        this.#viewport.wantsTimes = !this.#viewport.showsTimes(this.#log);
        this.#frames.request();
      },
      toggleWrap: () => this.toggleAttribute("wrap"),
      closed: () => this.focus({ preventScroll: true }),
    });
    this.#interaction = new Interaction(this, this.#viewport, this.#scroller, this.#toolbar, display);
    this.#viewport.bar = this.#toolbar.element;
    this.#restyle({});
    this.addEventListener("scroll", () => this.#viewport.hasScrolled && this.#draw(), { passive: true });
  }

  /** @internal */
  connectedCallback(): void {
    for (const [name, value] of Object.entries(ARIA)) if (!this.hasAttribute(name)) this.setAttribute(name, value);
    // A framework may have set a property before this class was defined, and so have hidden the accessor.
    for (const name of ["theme", "following", "src", "format", "wrap", "selectedLines"] as const) {
      const own = Object.getOwnPropertyDescriptor(this, name);
      if (own && Reflect.deleteProperty(this, name)) Reflect.set(this, name, own.value);
    }
    const { row, sample } = this.#viewport.ruler;
    for (const element of [this, this.#toolbar.element, row, sample]) this.#resizes.observe(element);
    document.addEventListener("copy", this.#interaction.onCopy);
    this.#input.updateSource();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#viewport.isDisplaced = true;
    this.#resizes.disconnect();
    document.removeEventListener("copy", this.#interaction.onCopy);
    this.#input.updateSource();
  }

  /** @internal */
  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === "theme") this.#restyle({ theme: (value ?? "auto") as ThemeOption });
    else if (name === "min-contrast") this.#restyle({ minContrast: value === null ? undefined : Number(value) });
    else if (name === "src") this.#input.changeSource(old, value);
    this.#frames.request();
  }

  /** The colours, which can change at any time. The default is `"auto"`. */
  get theme(): ThemeOption {
    return this.#options.theme!;
  }

  set theme(theme: ThemeOption) {
    this.#restyle({ theme });
  }

  /** A URL to show in place of the present log. It may be gzipped. Without a `format`, its format is recognised. */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(url: string | undefined) {
    this.setAttribute("src", url ?? "");
  }

  /** The format of the log, which is read at the first write. The default is `"auto"` with `src`, and else `"plain"`. */
  get format(): Extract<ParseOptions["format"], string> {
    return (
      (this.getAttribute("format") as Extract<ParseOptions["format"], string> | null) || (this.src ? "auto" : "plain")
    );
  }

  set format(format: Extract<ParseOptions["format"], string> | undefined) {
    this.setAttribute("format", format ?? "");
  }

  /** Whether long lines wrap. */
  get wrap(): boolean {
    return this.hasAttribute("wrap");
  }

  set wrap(wraps: boolean) {
    this.toggleAttribute("wrap", Boolean(wraps));
  }

  /** Whether the view stays at the end as lines arrive. Scrolling away turns it off, and scrolling to the end on. */
  get following(): boolean {
    return this.#viewport.place.following;
  }

  set following(following: boolean) {
    this.#scroller.follow(following);
  }

  /** The lines that are marked by their numbers. Setting them unfolds them, and scrolls to their start. */
  get selectedLines(): LineSelection | undefined {
    return this.#reader.selection.lines;
  }

  set selectedLines(lines: LineSelection | null | undefined) {
    const [anchor, head] = lines ? [lines.first, lines.last].map((line) => checkInteger("A line", line, 0)) : [];
    const { selection, place } = this.#viewport;
    // A host that keeps the selection in its URL hands it straight back, which must not move the view.
    if (!selection.selectLines(lines ? { anchor, head } : undefined)) return;
    place.awaited = undefined;
    if (selection.lines) this.#scroller.goTo({ ...selection.lines, sideways: "start" });
    else this.#frames.request();
  }

  get lineCount(): number {
    return this.#log?.model.lineCount ?? 0;
  }

  /**
   * A new stream into the log: `response.body.pipeTo(log.writable)`. Closing it ends the input. Unlike `write`, it lets
   * the page run while it parses a large chunk.
   */
  get writable(): WritableStream<Input> {
    return this.#input.openStream();
  }

  /** The selected range of text, or `undefined`. */
  get selection(): LogRange | undefined {
    return this.#viewport.selection.range;
  }

  /** Adds a chunk of text or bytes, which may be cut anywhere. */
  write(chunk: Input): void {
    this.#input.write(chunk);
    this.#scroller.noteWrite();
  }

  /** Ends the input, and shows its first error unless a place has been chosen. What is written next starts below it. */
  end(): void {
    this.#input.end();
    this.#scroller.noteEnd();
    this.dispatchEvent(new CustomEvent("end"));
  }

  /** Removes all lines, and stops loading `src`. */
  clear(): void {
    // What was chosen while there were no lines is meant for the log that is to come.
    if (this.lineCount > 0) {
      this.#reader.place.reset();
      this.#reader.selection.clear();
    }
    this.#empty();
  }

  /**
   * Loads the same log from another address, after it has grown. The reader keeps their place, selection, folds and problem.
   *
   * @internal
   */
  reload(url: string): void {
    if (!this.following) this.#scroller.stopAutoScroll();
    this.#input.keepChoices();
    this.#empty();
    this.src = url;
  }

  /** The plain text of a range, of some lines, or of the whole log. Folded lines count. */
  getText(part?: LogRange | LineSelection): string {
    return this.#log?.model.read(rangeOf(part)).text ?? "";
  }

  /** The same as `toAnsi` writes it. */
  getAnsi(part?: LogRange | LineSelection): string {
    return toAnsi(this.#log?.model.read(rangeOf(part)) ?? "");
  }

  /** Highlights every match, also in lines that arrive later, and returns their number. No pattern ends the search. */
  search(pattern?: string | RegExp): number {
    this.#scroller.setSearch(pattern || undefined);
    const search = this.#log?.search;
    search?.advance();
    return search?.count ?? 0;
  }

  /** Unfolds and scrolls to the next match, and returns its range. After the last comes the first. */
  findNext(): LogRange | undefined {
    return this.#scroller.stepMatch(1);
  }

  findPrevious(): LogRange | undefined {
    return this.#scroller.stepMatch(-1);
  }

  /** Shows only the lines that match, with `context` lines around each, and returns their number. No pattern ends that. */
  filter(pattern?: string | RegExp, options?: { context?: number }): number {
    const { context = DEFAULT_CONTEXT } = options ?? {};
    this.#toolbar.noteFilter(Boolean(pattern));
    this.#scroller.setFilter(pattern || undefined, checkInteger("context", context, 0));
    const filter = this.#log?.filter;
    filter?.advance();
    return filter?.passed().count ?? 0;
  }

  /** Unfolds and scrolls to the next error, and returns its line. After the last comes the first. */
  nextError(): number | undefined {
    return this.#scroller.stepError(1, true);
  }

  previousError(): number | undefined {
    return this.#scroller.stepError(-1, true);
  }

  /** Unfolds and scrolls to a line, counted from 0. One that has not arrived is shown when it does. */
  scrollToLine(line: number): void {
    this.#scroller.goToLine(line);
  }

  /** Folds or unfolds the section whose heading is on a line. */
  setFolded(line: number, folded: boolean): void {
    this.#log?.model.folds.set(line, folded);
    this.#changed();
  }

  setAllFolded(folded: boolean): void {
    this.#log?.model.folds.setAll(folded);
    this.#changed();
  }

  get #log(): LogView | undefined {
    return this.#input.log;
  }

  /** The button before a line folds its section or, under a filter, leads back to the whole log. */
  #toggle(line: number): void {
    const { folds } = this.#log!.model;
    this.#scroller.stayAt(line);
    if (!this.#reader.filter) return this.setFolded(line, !folds.isFolded(folds.headedBy(line)!));
    this.filter();
    this.scrollToLine(line);
  }

  #empty(): void {
    // The rows and some buttons are about to go, and would take the focus with them.
    if (this.shadowRoot!.activeElement?.matches("a,button,select")) this.focus({ preventScroll: true });
    this.#scroller.clear();
    this.#input.clear();
    this.#viewport.clear();
    this.#frames.request();
  }

  #restyle(change: HtmlOptions): void {
    const options = { ...this.#options, ...change };
    this.#sheet.replaceSync(stylesheet({ ...withLegibleColors(options), selectorPrefix: ":host " }) + VIEWER_CSS);
    this.#options = options;
    this.#viewport.rows.invalidate();
    this.#frames.request();
  }

  #changed(): void {
    this.#log?.invalidate();
    this.#frames.request();
  }

  #draw(): void {
    const log = this.#log;
    this.#scroller.catchUp();
    this.#frames.cancel();
    const { progress, failure, state } = this.#input;
    const { place, selection } = this.#reader;
    this.#toolbar.show({
      log,
      line: place.following ? undefined : place.line,
      selected: selection.lines,
      pattern: this.#reader.filter?.pattern ?? this.#reader.search,
      showsTimes: this.#viewport.showsTimes(log),
      wraps: this.wrap,
      filters: this.#reader.filter !== undefined,
      raw: rawAddressOf(this),
      progress,
      input: state,
      failure,
    });
    this.#viewport.draw(log, this.wrap, withLegibleColors(this.#options));
    setText(this.#notice, log?.filter?.isDone && log.shown.length === 0 ? "No lines match" : "");
    // Rows also come and go as the user scrolls or a log pours in, and that is no news to announce.
    this.setAttribute("aria-live", this.following && progress?.share === undefined ? "polite" : "off");
    if (log && log.searchedShare < 1) this.#frames.request();
  }
}
