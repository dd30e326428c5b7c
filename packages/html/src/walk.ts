import type { TaggedString } from "@tagged-string/core";
import { forwardSlicer, sweep, tableOf, type TagKind } from "@tagged-string/core/internal";
import { isStyleName, penOf } from "@tagged-string/style/internal";
import { checkDepth } from "./checked-element.js";
import type { Element } from "./element.js";
import { BLOCKS, excludes, fitsInside, VOID } from "./element-names.js";
import { markupFor } from "./markup.js";
import type { HtmlOptions } from "./options.js";
import type { RunMarkup } from "./run-markup.js";
import { TagElements } from "./tag-elements.js";

/** Receives a well-nested tree. A void element is opened and closed like any other. */
export interface TreeVisitor {
  open(element: Element): void;
  close(element: Element): void;
  text(text: string, raw: boolean): void;
}

/** An element, over runs that follow each other. */
interface Stretch {
  readonly tagName: string;
  readonly element: Element;
  end: number;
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
  return a === b || (a.length === b.length && a.every((item) => b.includes(item)));
}

/** Works out which elements lie over which text. */
class Plan {
  readonly points: Point[] = [];
  readonly #s: TaggedString;
  readonly #elements: TagElements;
  readonly #outer: readonly string[];
  #onlyStyles = true;
  /** Where each raw tag starts. Between two such offsets, raw text is never cut. */
  #rawStarts: Set<number> | undefined;

  constructor(s: TaggedString, options: HtmlOptions, outer: readonly string[]) {
    this.#s = s;
    this.#elements = new TagElements(options);
    this.#outer = outer;
    const { kinds, starts, ends } = tableOf(s);
    for (let row = 0; row < kinds.length; row++) {
      if (isStyleName(kinds[row].name)) continue;
      this.#onlyStyles = false;
      if (kinds[row].name === "raw") (this.#rawStarts ??= new Set()).add(starts[row]);
      const element = this.#elements.elementFor(kinds[row]);
      if (!element || !fitsInside(element.name, outer)) continue;
      // A marker is an element only if that says something without content.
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
    sweep(tableOf(this.#s), this.#s.length, (start, end, winners) => {
      const raw = !onlyStyles && allowRaw && winners.some(({ name, value }) => name === "raw" && value === true);
      if (raw && last?.raw && !this.#rawStarts?.has(start)) {
        last.end = end;
        for (const stretch of last.stretches) stretch.end = end;
        return;
      }
      const pen = penOf(winners);
      const anchor = markup.anchorFor(pen.link);
      const span = markup.spans.get(pen);
      const stretches = onlyStyles && !anchor ? NONE : this.#stretchesOf(winners, last?.stretches ?? NONE, anchor, end);
      if (last && last.span?.startTag === span?.startTag && last.raw === raw && sameItems(last.stretches, stretches)) {
        last.end = end;
        return;
      }
      if (last && stretches !== NONE && last.stretches.some((stretch) => stretch.end === end)) waiting.push(last);
      else release();
      last = { end, stretches, span, raw };
    });
    release();
  }

  /** The elements over a run, lowest precedence first. Of two that cannot nest, the later applied is kept. */
  #stretchesOf(
    winners: readonly TagKind[],
    before: readonly Stretch[],
    anchor: Element | undefined,
    end: number,
  ): Stretch[] {
    const stretches: Stretch[] = [];
    for (const kind of winners.toReversed()) {
      const element =
        kind.name === "link" ? anchor : isStyleName(kind.name) ? undefined : this.#elements.elementFor(kind);
      if (!element || VOID.has(element.name) || !fitsInside(element.name, this.#outer)) continue;
      if (stretches.some((other) => excludes(other.element.name, element.name))) continue;
      const continued = before.find((old) => old.tagName === kind.name && old.element.startTag === element.startTag);
      const stretch = continued ?? { tagName: kind.name, element, end };
      stretch.end = end;
      checkDepth(stretches.unshift(stretch) + this.#outer.length + 1);
    }
    return stretches;
  }
}

/** Keeps the open elements well nested, by closing and reopening those in the way. */
class Nester {
  readonly #stack: Stretch[] = [];
  readonly #visitor: TreeVisitor;

  constructor(visitor: TreeVisitor) {
    this.#visitor = visitor;
  }

  /** Closes the elements that are not wanted or that a coming one cannot go inside, and those inside them. */
  keep(wanted: readonly Stretch[], coming?: Element): void {
    const stack = this.#stack;
    if (stack.length === 0) return;
    const lost = stack.findIndex(
      (open) => !wanted.includes(open) || (coming !== undefined && !fitsInside(coming.name, [open.element.name])),
    );
    while (lost >= 0 && stack.length > lost) this.#visitor.close(stack.pop()!.element);
  }

  /** Makes the open elements the wanted ones. Of those that open together, the longest lasting goes outside. */
  show(wanted: readonly Stretch[]): void {
    this.keep(wanted);
    if (wanted.length === this.#stack.length) return;
    const missing = (): Stretch[] => wanted.filter((stretch) => !this.#stack.includes(stretch));
    for (const { element } of missing()) if (BLOCKS.has(element.name)) this.keep(wanted, element);
    const opening = missing().sort((a, b) => b.end - a.end);
    // A paragraph goes inside any other block, whose start tag would end it.
    const paragraph = opening.findIndex(({ element }) => element.name === "p");
    if (paragraph >= 0) {
      const lastBlock = opening.findLastIndex(({ element }) => BLOCKS.has(element.name));
      opening.splice(lastBlock, 0, ...opening.splice(paragraph, 1));
    }
    for (const stretch of opening) {
      this.#stack.push(stretch);
      this.#visitor.open(stretch.element);
    }
  }
}

/** Visits the tree that shows a string. `outer` names the elements that it will stand in, the outermost first. */
export function walk(
  s: TaggedString,
  options: HtmlOptions,
  visitor: TreeVisitor,
  outer: readonly string[] = NONE,
): void {
  const { runs, wrapper } = markupFor(options);
  const plan = new Plan(s, options, wrapper ? [...outer, wrapper.name] : outer);
  const { points } = plan;
  const nester = new Nester(visitor);
  let point = 0;
  const visitPoints = (at: number, stretches: readonly Stretch[]): void => {
    for (; point < points.length && points[point].at <= at; point++) {
      const { element } = points[point];
      nester.keep(stretches, element);
      visitor.open(element);
      visitor.close(element);
    }
  };

  if (wrapper) visitor.open(wrapper);
  const slice = forwardSlicer(s);
  let at = 0;
  plan.forEachPiece(runs, options.allowRaw !== false, ({ end, stretches, span, raw }) => {
    while (at < end) {
      visitPoints(at, stretches);
      const stop = point < points.length ? Math.min(end, points[point].at) : end;
      nester.show(stretches);
      if (span) visitor.open(span);
      visitor.text(slice(at, stop), raw);
      if (span) visitor.close(span);
      at = stop;
    }
  });
  nester.keep(NONE);
  visitPoints(at, NONE);
  if (wrapper) visitor.close(wrapper);
}
