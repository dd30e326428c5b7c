import { TaggedString, type TagInit } from "@tagged-string/core";
import { type HtmlOptions, stylesheet } from "@tagged-string/html";
import { clockOf } from "@tagged-string/html/internal";
import type { Input, ParseOptions } from "@tagged-string/parser";
import type { ThemeOption } from "@tagged-string/style";
import { toAnsi } from "@tagged-string/terminal";
import { LogModel, type LogRange } from "./log-model.js";
import type { RowView } from "./row-view.js";
import { type LineMatch, Search } from "./search.js";
import { SearchBar } from "./search-bar.js";
import { VIEWER_CSS } from "./viewer-css.js";
import { type RowSource, Viewport } from "./viewport.js";

/** A row shows this many code units of its line. Searching and copying see all of it. */
const SHOWN_LENGTH = 10_000;

/** A server has no HTMLElement. The class is of no use there, but importing it must not throw. */
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/** `<tagged-log>`: shows a log while it is being written. Only the lines that can be seen are in the DOM. */
export class TaggedLogElement extends Base {
  /** @internal */
  static readonly observedAttributes: readonly string[] = ["theme", "min-contrast"];

  /** Options for the parser, on top of the attributes. They are read at the first write, and again after `clear`. */
  declare parseOptions: ParseOptions | undefined;

  readonly #sheet = new CSSStyleSheet();
  readonly #viewport: Viewport;
  readonly #bar: SearchBar;
  readonly #resizes = new ResizeObserver(() => this.#schedule());
  #options: HtmlOptions = { classes: true, theme: "auto" };
  #model: LogModel | undefined;
  #pattern: string | RegExp | undefined;
  #search: Search | undefined;
  #following = true;
  /** The scroll position after the last frame. A lower one means that the user has scrolled away. */
  #drawnAt = 0;
  /** Whether the element has been hidden or moved since that frame, which loses the scroll position. */
  #displaced = false;
  #frame = 0;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [this.#sheet];
    this.#bar = new SearchBar(root, {
      search: (pattern) => void (this.search(pattern) && this.findNext()),
      step: (backwards) => this.#step(backwards ? -1 : 1),
      closed: () => this.focus({ preventScroll: true }),
    });
    this.#viewport = new Viewport(this, root);
    this.#restyle({});
    this.addEventListener("scroll", () => this.#draw(), { passive: true });
    this.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** @internal */
  connectedCallback(): void {
    for (const [name, value] of [
      ["role", "log"],
      ["tabindex", "0"],
      ["aria-label", "Log"],
    ]) {
      if (!this.hasAttribute(name)) this.setAttribute(name, value);
    }
    // A framework may have set a property before this class was defined, and so have hidden the accessor.
    for (const name of ["theme", "following"] as const) {
      const own = Object.getOwnPropertyDescriptor(this, name);
      if (own && Reflect.deleteProperty(this, name)) Reflect.set(this, name, own.value);
    }
    this.#resizes.observe(this);
    document.addEventListener("copy", this.#onCopy);
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#displaced = true;
    this.#resizes.disconnect();
    document.removeEventListener("copy", this.#onCopy);
  }

  /** @internal */
  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    this.#restyle(name === "theme" ? { theme: (value ?? "auto") as ThemeOption } : { minContrast: Number(value ?? 1) });
  }

  /** The colours, which can change at any time. The default is `"auto"`. */
  get theme(): ThemeOption {
    return this.#options.theme!;
  }

  set theme(theme: ThemeOption) {
    this.#restyle({ theme });
  }

  /** Whether the view stays at the end as lines arrive. Scrolling away turns it off, and scrolling to the end on. */
  get following(): boolean {
    this.#noteScrolling();
    return this.#following;
  }

  set following(following: boolean) {
    this.#following = following;
    if (this.clientHeight > 0) [this.#drawnAt, this.#displaced] = [this.scrollTop, false];
    this.#schedule();
  }

  get lineCount(): number {
    return this.#model?.lineCount ?? 0;
  }

  /** A new stream into the log: `response.body.pipeTo(log.writable)`. Closing it ends the input. */
  get writable(): WritableStream<Input> {
    const model = this.#log();
    // After `clear`, a stream that is still open fails, which cancels its source.
    const whileShown = (step: () => void): void => {
      if (model !== this.#model) throw new DOMException("The log was cleared", "AbortError");
      step();
    };
    return new WritableStream({
      write: (chunk) => whileShown(() => this.write(chunk)),
      close: () => whileShown(() => this.end()),
      abort: () => whileShown(() => this.end()),
    });
  }

  /** The selected range, or `undefined`. */
  get selection(): LogRange | undefined {
    return this.#viewport.selection();
  }

  /** Adds a chunk of text or bytes, which may be cut anywhere. */
  write(chunk: Input): void {
    this.#log().write(chunk);
    this.#schedule();
  }

  /** Ends the input. What is written next starts afresh below it. */
  end(): void {
    this.#model?.end();
    this.#schedule();
  }

  /** Removes all lines. */
  clear(): void {
    this.#model = this.#search = undefined;
    this.#viewport.clear();
    this.#viewport.resize(0);
    this.following = true;
  }

  /** The plain text of a range, or of the whole log. Folded lines count. */
  getText(range?: LogRange): string {
    return this.#model?.read(range).text ?? "";
  }

  /** A range, or the whole log, as `toAnsi` writes it. */
  getAnsi(range?: LogRange): string {
    return toAnsi(this.#model?.read(range) ?? "");
  }

  /** Highlights every match, also in lines that arrive later, and returns their number. No pattern ends the search. */
  search(pattern?: string | RegExp): number {
    this.#pattern = pattern || undefined;
    this.#search = undefined;
    this.#schedule();
    return this.#currentSearch()?.matches().length ?? 0;
  }

  /** Unfolds and scrolls to the next match, and returns its range. After the last comes the first. */
  findNext(): LogRange | undefined {
    return this.#step(1);
  }

  findPrevious(): LogRange | undefined {
    return this.#step(-1);
  }

  /** Unfolds and scrolls to a line, counted from 0. */
  scrollToLine(line: number): void {
    if (!this.#model) return;
    const { folds, lineCount } = this.#model;
    folds.reveal(line);
    this.#viewport.resize(folds.rowCount(lineCount));
    this.#viewport.scrollToRow(folds.rowOf(line));
    this.following = false;
    this.#draw();
  }

  /** Folds or unfolds the section whose heading is on a line. */
  setFolded(line: number, folded: boolean): void {
    this.#model?.folds.set(line, folded);
    this.#schedule();
  }

  #log(): LogModel {
    const [sections, timestamps, linkify] = ["sections", "timestamps", "linkify"].map((name) =>
      this.hasAttribute(name),
    );
    return (this.#model ??= new LogModel({ sections, timestamps, linkify, ...this.parseOptions }));
  }

  #currentSearch(): Search | undefined {
    return this.#model && this.#pattern ? (this.#search ??= new Search(this.#model, this.#pattern)) : undefined;
  }

  #step(direction: 1 | -1): LogRange | undefined {
    const search = this.#currentSearch();
    const matches = search?.matches() ?? [];
    if (!search || matches.length === 0) return undefined;
    const inView = search.firstFrom(this.#log().folds.lineAt(Math.floor(this.#viewport.topRow)));
    const next = search.current < 0 ? inView + Math.min(direction, 0) : search.current + direction;
    const { line, start, end } = matches[(search.current = (next + matches.length) % matches.length)];
    this.scrollToLine(line);
    const mark = this.shadowRoot!.querySelector<HTMLElement>("mark.current");
    if (
      mark &&
      (mark.offsetLeft < this.scrollLeft || mark.offsetLeft + mark.offsetWidth > this.scrollLeft + this.clientWidth)
    ) {
      this.scrollLeft = mark.offsetLeft - this.clientWidth / 2;
    }
    return { start: { line, offset: start }, end: { line, offset: end } };
  }

  #restyle(change: HtmlOptions): void {
    const options = { ...this.#options, ...change };
    this.#sheet.replaceSync(stylesheet({ ...options, selectorPrefix: ":host " }) + VIEWER_CSS);
    this.#options = options;
    if (options.minContrast !== undefined) this.#viewport.invalidate();
    this.#schedule();
  }

  #schedule(): void {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #noteScrolling(): void {
    const { scrollTop } = this;
    this.#displaced ||= this.clientHeight === 0;
    if (this.#displaced || scrollTop === this.#drawnAt) return;
    this.#following = this.#viewport.isAtEnd || (this.#following && scrollTop > this.#drawnAt);
    this.#drawnAt = scrollTop;
  }

  #draw(alsoLines?: readonly number[]): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (!this.#model) return;
    this.#noteScrolling();
    if (this.clientHeight === 0) return;
    const source = this.#rowSource(this.#model);
    this.#viewport.holdWidth();
    this.#viewport.resize(source.rowCount);
    if (this.#displaced) [this.scrollTop, this.#displaced] = [this.#drawnAt, false];
    if (this.#following) this.scrollTop = this.scrollHeight;
    this.#viewport.draw(source, alsoLines);
    // A row may have brought a scrollbar with it.
    if (this.#following) this.scrollTop = this.scrollHeight;
    this.#drawnAt = this.scrollTop;
    // Rows also come and go as the user scrolls, and that is no news to announce.
    this.setAttribute("aria-live", this.#following ? "polite" : "off");
  }

  #rowSource(model: LogModel): RowSource {
    const { folds, lineCount } = model;
    const search = this.#currentSearch();
    const matches = search?.matches() ?? [];
    this.#bar.showStatus(search ? `${Math.min(search.current + 1, matches.length)} of ${matches.length}` : "");
    const fill = (view: RowView): void => {
      const whole = model.line(view.line, SHOWN_LENGTH + 1);
      const line = whole.chomp();
      const text = line.slice(0, SHOWN_LENGTH);
      const own = search ? matches.slice(search.firstFrom(view.line), search.firstFrom(view.line + 1)) : [];
      const marks = own
        .filter(({ start }) => start < text.length)
        .map((match) => markOf(match, text.length, match === matches[search!.current]));
      const clock = clockOf(whole.tagAt(0, "timestamp"))?.[0];
      view.element.style.setProperty("--digits", `${String(lineCount).length}ch`);
      view.show(
        {
          text: TaggedString.from(text, marks),
          cut: line.length > text.length,
          clock,
          folded: folds.stateOf(view.line),
        },
        this.#options,
      );
    };
    const toggle = (line: number): void => {
      this.following = false;
      this.setFolded(line, !this.#log().folds.stateOf(line));
    };
    return { rowCount: folds.rowCount(lineCount), lineCount, lineAt: (row) => folds.lineAt(row), fill, toggle };
  }

  #onKey(event: KeyboardEvent): void {
    const key = (event.ctrlKey || event.metaKey ? "mod+" : "") + event.key.toLowerCase();
    if (key === "mod+f" || (key === "/" && !this.#bar.hasFocus)) this.#bar.open();
    else if (this.#bar.hasFocus) return;
    else if (key.endsWith("end")) this.following = true;
    else if (key.endsWith("home")) this.scrollTop = 0;
    else if (key === "mod+a") {
      this.#draw([0, this.lineCount - 1].filter((line) => line >= 0));
      this.#viewport.select(0, this.lineCount - 1);
    } else return;
    event.preventDefault();
  }

  /** Copies from the log, not from the DOM, which lacks the lines that have scrolled out of view. */
  readonly #onCopy = (event: ClipboardEvent): void => {
    const { selection } = this;
    if (!selection || this.#bar.hasFocus) return;
    event.clipboardData?.setData("text/plain", this.getText(selection));
    event.preventDefault();
  };
}

function markOf({ start, end }: LineMatch, length: number, current: boolean): TagInit {
  return { name: "mark", value: current ? { class: "current" } : true, start, end: Math.min(end, length) };
}
