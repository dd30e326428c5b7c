import { type Ends, rangeOfLines } from "../model/selection.js";
import { selectWithMouse } from "./mouse-selection.js";
import type { Display, ScrollController } from "./scroll-controller.js";
import type { Toolbar } from "./toolbar.js";
import type { Viewport } from "./viewport.js";

/** How far each key moves from line to line, in lines and in screens. */
const STEPS: Readonly<Record<string, [lines: number, screens: number] | undefined>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  PageUp: [0, -1],
  PageDown: [0, 1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** What the keys, the mouse and a copy do among the lines. The browser scrolls with the keys that are not used here. */
export class Interaction {
  readonly #host: HTMLElement;
  readonly #viewport: Viewport;
  readonly #scroller: ScrollController;
  readonly #toolbar: Toolbar;
  readonly #display: Display;

  constructor(host: HTMLElement, viewport: Viewport, scroller: ScrollController, toolbar: Toolbar, display: Display) {
    this.#host = host;
    this.#viewport = viewport;
    this.#scroller = scroller;
    this.#toolbar = toolbar;
    this.#display = display;
    viewport.rows.content.addEventListener("mousedown", (event) => this.#onPress(event));
    host.addEventListener("keydown", (event) => {
      if (!this.#takeKey(event)) return;
      event.preventDefault();
      display.draw();
    });
  }

  /** A click on the number of the only selected line takes the selection away. */
  clickNumber(line: number, extend: boolean): void {
    const old = this.#viewport.selection.lineEnds;
    const isUndone = !extend && old?.anchor === line && old.head === line;
    this.#scroller.stayAt(line);
    this.#selectLines(isUndone ? undefined : { anchor: extend && old ? old.anchor : line, head: line });
  }

  /** Copies from the log, not from the DOM, which lacks the lines that have scrolled out of view. */
  readonly onCopy = (event: ClipboardEvent): void => {
    const { range, lines } = this.#viewport.selection;
    const copied = range ?? (lines && this.#host.matches(":focus-within") ? rangeOfLines(lines) : undefined);
    const log = this.#display.log();
    if (!copied || !log || this.#toolbar.takesKeys) return;
    event.clipboardData?.setData("text/plain", log.copyOf(copied));
    event.preventDefault();
  };

  #selectLines(ends: Ends<number> | undefined): void {
    const { selection } = this.#viewport;
    if (selection.selectLines(ends))
      this.#host.dispatchEvent(new CustomEvent("lineselect", { detail: selection.lines }));
  }

  #onPress(event: MouseEvent): void {
    if (event.button !== 0 || (event.target as Element).closest("a,button")) return;
    event.preventDefault();
    this.#host.focus({ preventScroll: true, focusVisible: false });
    const { selection, place } = this.#viewport;
    selectWithMouse(event, this.#host, this.#viewport, selection, (line) => {
      // A click that only gives a running log the focus does not stop it.
      if (selection.range || !place.following) this.#scroller.stayAt(line);
      this.#display.draw();
    });
  }

  /** Acts on a key, and says whether it has. */
  #takeKey(event: KeyboardEvent): boolean {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const letter = ctrlKey || metaKey ? key.toLowerCase() : undefined;
    const { takesKeys } = this.#toolbar;
    const [lines, screens] = STEPS[key] ?? [0, 0];
    const { selection, rows } = this.#viewport;
    if (letter === "f" || (key === "/" && !letter && !takesKeys)) this.#toolbar.open();
    else if (takesKeys || altKey) return false;
    else if (letter === "a") selection.selectAll(this.#display.log()?.model.lineCount ?? 0);
    else if (key === "Escape" && selection.range) selection.text = undefined;
    else if (key === "Escape" && selection.lines) this.#selectLines(undefined);
    else if (key === " " && event.composedPath()[0] === this.#host) this.#viewport.scrollByScreens(shiftKey ? -1 : 1);
    else if (!STEPS[key] || (shiftKey && selection.range) || (letter && screens !== 0)) return false;
    else if (!shiftKey && !Number.isFinite(lines)) this.#goToEnd(lines > 0);
    else if (shiftKey || rows.focusedNumber !== undefined) this.#stepThroughLines(lines, screens, shiftKey);
    // The browser would count what lies behind the toolbar as part of a screen.
    else if (screens !== 0) this.#viewport.scrollByScreens(screens);
    else return false;
    return true;
  }

  #goToEnd(isBottom: boolean): void {
    if (this.#viewport.rows.hasFocus) this.#host.focus({ preventScroll: true });
    if (isBottom) this.#scroller.follow(true);
    else this.#scroller.goToTop();
  }

  /** Moves the focus from one line's number to another's, and selects the lines if asked. */
  #stepThroughLines(lines: number, screens: number, selects: boolean): void {
    const viewport = this.#viewport;
    const ends = viewport.selection.lineEnds;
    const from = [viewport.rows.focusedNumber, ends?.head].find(
      (line) => line !== undefined && viewport.isInView(line),
    );
    const line = from === undefined ? viewport.lineBeingRead : viewport.lineAfter(from, lines, screens);
    if (line === undefined) return;
    if (selects) this.#selectLines({ anchor: ends && ends.head === from ? ends.anchor : (from ?? line), head: line });
    this.#scroller.goNear(line, "start");
    viewport.rows.views.get(line)?.focusNumber();
  }
}
