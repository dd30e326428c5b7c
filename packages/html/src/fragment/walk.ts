import type { TaggedString } from "@tagged-string/core";
import { firstPieces, nameSet, Nester, shownTableOf, Sweep, type TagTable } from "@tagged-string/core/internal";
import { DEFAULT_COLOR, isStyleName, packIfColor, penOf } from "@tagged-string/style/internal";
import { cellsIn } from "../css/grid.js";
import { checkDepth } from "../elements/checked-element.js";
import type { Element } from "../elements/element.js";
import { BLOCKS, excludes, fitsInside, VOID } from "../elements/element-names.js";
import type { HtmlOptions } from "../options.js";
import { markupFor } from "./markup.js";
import type { RunMarkup } from "./run-markup.js";
import { TagElements } from "./tag-elements.js";
import { LINE_BREAK, marksWhiteSpace, WhiteSpaceKeeper } from "./white-space.js";

/** Receives a well-nested tree. A void element is opened and closed like any other. */
export interface TreeVisitor {
  open(element: Element): void;
  close(element: Element): void;
  text(text: string, raw: boolean): void;
}

/** One element, and the consecutive runs that it covers. */
interface Stretch {
  /** The name of its tag or, if that is stacked, the tag's row. */
  readonly key: string | number;
  readonly element: Element;
  end: number;
  isUnsplit: boolean;
}

/** Text with the same markup throughout. */
interface Piece {
  end: number;
  stretches: readonly Stretch[];
  span: Element | undefined;
  raw: boolean;
}

/** An element without content, at an offset. */
interface Point {
  at: number;
  element: Element;
}

const NONE: readonly never[] = [];

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => item === b[index] || b.includes(item)));
}

/** Works out which elements lie over which text. */
class Plan {
  readonly points: Point[] = [];
  readonly #s: TaggedString;
  readonly #table: TagTable;
  readonly #elements: TagElements;
  readonly #outer: readonly string[];
  readonly #stack: ReadonlySet<string> | undefined;
  readonly #unsplit: ReadonlySet<string> | undefined;
  readonly #firstPieces: ReadonlyMap<number, number>;
  #onlyStyles = true;
  /** Where each raw tag starts. Between two such offsets, raw text is never cut. */
  readonly #rawStarts = new Set<number>();

  constructor(s: TaggedString, options: HtmlOptions, markup: RunMarkup, outer: readonly string[]) {
    this.#s = s;
    this.#stack = nameSet(options.stack);
    this.#unsplit = nameSet(options.unsplit);
    this.#elements = new TagElements(options);
    this.#outer = outer;
    // A tag that is hidden under a later one of its name matters only if that name is in `stack`, or the tag is an
    // element without content.
    this.#table = shownTableOf(
      s,
      ({ kinds }) => !this.#stack && kinds.every(({ name }) => isStyleName(name) || !this.#elements.isShown(name)),
    );
    this.#firstPieces = firstPieces(this.#table, this.#stack);
    const { kinds, starts, ends } = this.#table;
    for (let row = 0; row < kinds.length; row++) {
      if (isStyleName(kinds[row].name) && (!options.tags || this.#elements.elementFor(kinds[row]) === undefined))
        continue;
      const isFill = kinds[row].name === "lineFill" && starts[row] === ends[row];
      const bar = isFill && markup.barFor(packIfColor(kinds[row].value) ?? DEFAULT_COLOR);
      if (bar) this.points.push({ at: starts[row], element: bar });
      if (!this.#elements.isShown(kinds[row].name)) continue;
      this.#onlyStyles = false;
      if (kinds[row].name === "raw") this.#rawStarts.add(starts[row]);
      const element = this.#elements.elementFor(kinds[row]);
      if (!element || !fitsInside(element.name, outer) || this.#firstPieces.has(row)) continue;
      // A marker becomes an element only if that element means something without content.
      const marks = starts[row] === ends[row] && element.attributes.length > 0;
      if (marks || VOID.has(element.name)) this.points.push({ at: starts[row], element });
    }
    this.points.sort((a, b) => a.at - b.at);
  }

  /** Visits the pieces in order. Each waits only until it is known where the elements over it end. */
  forEachPiece(markup: RunMarkup, allowRaw: boolean, visit: (piece: Piece) => void): void {
    const onlyStyles = this.#onlyStyles;
    const waiting: Piece[] = [];
    let last: Piece | undefined;
    const release = (): void => {
      if (waiting.length > 0) for (const piece of waiting.splice(0)) visit(piece);
      if (last) visit(last);
    };
    const run = new Sweep(this.#table, 0, this.#s.length, { only: this.#elements.isShown, stack: this.#stack });
    while (run.next()) {
      const { start, end, winners } = run;
      const raw = !onlyStyles && allowRaw && winners.some(({ name, value }) => name === "raw" && value === true);
      if (raw && last?.raw && !this.#rawStarts.has(start)) {
        last.end = end;
        for (const stretch of last.stretches) stretch.end = end;
        continue;
      }
      const pen = penOf(onlyStyles ? winners : this.#elements.unmapped(winners));
      const anchor = markup.anchorFor(pen.link);
      const span = markup.spans.get(pen);
      const stretches = onlyStyles && !anchor ? NONE : this.#stretchesOf(run, last?.stretches ?? NONE, anchor);
      if (last && last.span?.startTag === span?.startTag && last.raw === raw && sameItems(last.stretches, stretches)) {
        last.end = end;
        continue;
      }
      if (last && stretches !== NONE && last.stretches.some((stretch) => stretch.end === end)) waiting.push(last);
      else release();
      last = { end, stretches, span, raw };
    }
    release();
  }

  /** The elements over a run, lowest precedence first. Of two that cannot nest, the unsplit or else the later applied is kept. */
  #stretchesOf({ winners, rows, end }: Sweep, before: readonly Stretch[], anchor: Element | undefined): Stretch[] {
    const stretches: Stretch[] = [];
    const isUnsplit = (index: number): boolean => this.#unsplit?.has(winners[index].name) ?? false;
    const order = winners.map((_, index) => winners.length - 1 - index);
    if (this.#unsplit) order.sort((a, b) => Number(isUnsplit(b)) - Number(isUnsplit(a)));
    for (const index of order) {
      const kind = winners[index];
      const element = this.#elements.elementFor(kind) ?? (kind.name === "link" ? anchor : undefined);
      if (!element || VOID.has(element.name) || !fitsInside(element.name, this.#outer)) continue;
      if (excludes(element.name, element.name) && stretches.some((other) => excludes(other.element.name, element.name)))
        continue;
      const key = this.#stack?.has(kind.name) ? (this.#firstPieces.get(rows[index]) ?? rows[index]) : kind.name;
      const continued = before.find((old) => old.key === key && old.element.startTag === element.startTag);
      const stretch = continued ?? { key, element, end, isUnsplit: isUnsplit(index) };
      stretch.end = end;
      stretches.push(stretch);
      checkDepth(stretches.length + this.#outer.length + 1);
    }
    return stretches.reverse();
  }
}

/** Closes the elements that a coming one cannot go inside. */
function makeRoomFor({ name }: Element, nester: Nester<Stretch>): void {
  nester.keep(({ element }) => fitsInside(name, [element.name]));
}

/** Opens those of some elements that are not open. */
function openMissing(wanted: readonly Stretch[], nester: Nester<Stretch>): void {
  nester.makeRoomForUnsplit(wanted);
  for (const { element } of nester.missing(wanted)) if (BLOCKS.has(element.name)) makeRoomFor(element, nester);
  const opening = nester.missing(wanted);
  // A paragraph goes inside any other block, whose start tag would end it.
  const paragraph = opening.findIndex(({ element }) => element.name === "p");
  if (paragraph >= 0) {
    const lastBlock = opening.findLastIndex(({ element }) => BLOCKS.has(element.name));
    opening.splice(lastBlock, 0, ...opening.splice(paragraph, 1));
  }
  nester.open(opening);
}

function visitOnGrid(text: string, markup: RunMarkup, visitor: TreeVisitor): void {
  let done = 0;
  for (const cell of cellsIn(text)) {
    const box = markup.boxFor(cell);
    if (cell.start > done) visitor.text(text.slice(done, cell.start), false);
    visitor.open(box);
    visitor.text(text.slice(cell.start, cell.end), false);
    visitor.close(box);
    done = cell.end;
  }
  if (done < text.length) visitor.text(text.slice(done), false);
}

/** Visits the tree that shows a string. `outer` names the elements that it will stand in, the outermost first. */
export function walk(
  s: TaggedString,
  options: HtmlOptions,
  visitor: TreeVisitor,
  outer: readonly string[] = NONE,
): void {
  const { runs, wrapper } = markupFor(options);
  const plan = new Plan(s, options, runs, wrapper ? [...outer, wrapper.name] : outer);
  const { points } = plan;
  const nester = new Nester<Stretch>(
    ({ element }) => visitor.open(element),
    ({ element }) => visitor.close(element),
  );
  let point = 0;
  const visitPoints = (at: number): void => {
    nester.closeAt(at);
    for (; point < points.length && points[point].at <= at; point++) {
      const { element } = points[point];
      makeRoomFor(element, nester);
      visitor.open(element);
      visitor.close(element);
    }
  };

  const keeper = marksWhiteSpace(options) ? new WhiteSpaceKeeper() : undefined;
  const visitText = (text: string): void =>
    runs.hasGrid ? visitOnGrid(text, runs, visitor) : visitor.text(text, false);
  const visitLine = (line: string, index: number): void => {
    if (index > 0) visitor.open(LINE_BREAK);
    if (index > 0) visitor.close(LINE_BREAK);
    if (line !== "") visitText(line);
  };

  if (wrapper) visitor.open(wrapper);
  let at = 0;
  plan.forEachPiece(runs, (options.allowRaw ?? options.elements) !== false, ({ end, stretches, span, raw }) => {
    while (at < end) {
      visitPoints(at);
      const stop = point < points.length ? Math.min(end, points[point].at) : end;
      if (stretches.length > 0) openMissing(stretches, nester);
      if (span) visitor.open(span);
      if (raw) visitor.text(s.text.slice(at, stop), true);
      else if (keeper) keeper.linesOf(s.text.slice(at, stop), s.text.charAt(stop)).forEach(visitLine);
      else visitText(s.text.slice(at, stop));
      if (span) visitor.close(span);
      at = stop;
    }
  });
  visitPoints(at);
  if (wrapper) visitor.close(wrapper);
}
