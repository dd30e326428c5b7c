// What each element adds to a document's blocks.
import { TaggedString, type Tags } from "@tagged-string/core";
import { getOwn } from "@tagged-string/core/internal";
import type { Align } from "@tagged-string/layout";
import { type Block, type Budget, Marked, Rule, Stack, type Tally, TextBlock } from "@tagged-string/layout/internal";
import type { Declarations } from "../css/attribute-css.js";
import { attributeOf, type DomElement, type DomParent, textOf, visit, type Visitor } from "../read/dom.js";
import { layered, withoutBackground } from "../read/inline-styles.js";
import { PageAdditions } from "../read/page-additions.js";
import { BlockBuilder, type InlineFormat } from "./block-builder.js";
import { hasMargins, hasOnlyBorder, isBlock, isCode, isIndented, isUnseen, standsApart } from "./display.js";
import { Formula } from "./formula.js";
import { bulletAt, Item, List, wordListLevel, wordMarker } from "./lists.js";
import { type Looks, looksOf } from "./looks.js";
import type { Reading } from "./options.js";
import { imageText, inputText, isCheckbox, labelOf, otherTarget } from "./stand-ins.js";
import { alignOf, Table } from "./tables.js";

const HEADINGS: Readonly<Record<string, Tags>> = {
  h1: { bold: true, underline: true },
  h2: { bold: true },
  h3: { bold: true, italic: true },
  h4: { bold: false, italic: true, underline: true },
  h5: { bold: false, italic: true },
  h6: { bold: false, italic: true, faint: true },
};
/** The colour of each of GitHub's alerts, which Markdown writes as a `data-alert`. */
const ALERTS: Readonly<Record<string, number>> = { note: 4, tip: 2, important: 5, warning: 3, caution: 1 };
const INLINE_CODE = /^(?:code|kbd|samp|tt)$/;
/** The marker of an indented block. With the space after it, it takes four columns. */
const INDENT = "   ";
/** The memory that is held for each open element. */
const STATE_BYTES = 200;

interface State extends InlineFormat {
  css: Declarations;
  /** Whether it lies directly in an item, where only paragraphs have margins. */
  isInItem?: boolean;
  /** The list that it lies directly in, and how many lie around it. */
  list?: List;
  listDepth: number;
  item?: { marker: string; wordLevel?: number };
  table?: Table;
  /** The formula that it is, if that has parts. */
  formula?: Formula;
  cell?: { align: Align | undefined };
  /** The steps to run when the element ends, in reverse order. */
  atEnd: (() => void)[];
}

class BlockReader implements Visitor<State> {
  readonly builder: BlockBuilder;
  longestAddress = 0;
  readonly #reading: Reading;
  readonly #looks: Looks;
  readonly #tally: Tally;
  readonly #budget: Budget;
  readonly #written = new WeakSet<object>();
  readonly #additions = new PageAdditions();

  constructor(reading: Reading, tally: Tally, budget: Budget) {
    this.#tally = tally;
    this.#budget = budget;
    this.#reading = reading;
    this.#looks = looksOf(reading.styles);
    this.builder = new BlockBuilder(reading, budget);
  }

  text(value: string, state: State): void {
    this.builder.text(value, state);
  }

  enter(element: DomElement, outer: State): State | undefined {
    const { builder } = this;
    const styles = this.#reading.elementStyles;
    const css = styles.cssOf(element);
    if (isUnseen(element, css) || this.#additions.includes(element)) return undefined;
    if (css["mso-list"] === "ignore" && this.#takeWordMarker(element, outer)) return undefined;
    // These hold the brackets for a browser without ruby, and we write our own.
    if (element.tagName === "rp" && /^[\s()（）]*$/.test(textOf(element))) return undefined;
    this.#budget.borrow(STATE_BYTES);
    const hasLines = isBlock(element, css);
    const isBackdrop = hasLines || /^(?:html|body|thead|tbody|tfoot)$/.test(element.tagName);
    const own = styles.tagsOf(element, isBackdrop ? withoutBackground(css) : css);
    const state: State = {
      isInItem: outer.isInItem,
      list: outer.list,
      listDepth: outer.listDepth,
      item: outer.item,
      table: outer.table,
      cell: outer.cell,
      css,
      formula: Formula.of(element),
      tags: layered(outer.tags, own),
      look: own.link ? layered(outer.look, this.#looks.link) : outer.look,
      collapse: styles.collapsesIn(element, css, outer.collapse),
      // The parser repeats an unclosed link in each block, with the same list of attributes.
      anchor: own.link ? element.attrs : outer.anchor,
      atEnd: [],
    };
    if (own.link) this.longestAddress = Math.max(this.longestAddress, attributeOf(element, "href")?.length ?? 0);
    if (outer.formula) this.#around(...outer.formula.marksAround(element), outer, state);
    if (hasLines) {
      const isSpaced = hasMargins(element, css) && (!outer.isInItem || element.tagName === "p");
      builder.separate(isSpaced);
      state.atEnd.push(() => builder.separate(isSpaced));
      this.#block(element, state);
    } else if (standsApart(element, css, outer.css)) {
      this.#around(" ", " ", outer, state);
    }
    if (/^t(?:head|body|foot)$/.test(element.tagName)) state.table?.startGroup(element);
    this.#inline(element, outer, state);
    return state;
  }

  leave({ atEnd }: State): void {
    while (atEnd.length > 0) atEnd.pop()!();
    this.#budget.borrow(-STATE_BYTES);
  }

  #inline(element: DomElement, outer: State, state: State): void {
    const { tagName } = element;
    if (tagName === "br") this.builder.lineBreak();
    else if (tagName === "img") this.#image(element, state);
    else if (tagName === "input") this.#input(element, state);
    else if (/^opt(?:ion|group)$/.test(tagName)) this.builder.text(labelOf(element), state);
    else if (INLINE_CODE.test(tagName) && !this.builder.code) state.look = layered(state.look, this.#looks.code);
    else if (tagName === "q") this.#around("“", "”", state, state);
    else if (tagName === "msqrt") this.#around("√(", ")", state, state);
    else if (tagName === "rt") this.#around("(", ")", state, state);
    else if (tagName === "a" && !state.anchor) this.#otherLink(element, state);
    else if (outer.tags.sizepos && (tagName === "sup" || tagName === "sub")) {
      this.#around(tagName === "sup" ? "^" : "_", "", outer, state);
      state.tags = outer.tags;
    }
  }

  #block(element: DomElement, state: State): void {
    const { tagName } = element;
    const level = wordListLevel(state.css);
    if (level !== undefined && tagName !== "li") this.#wordItem(level, state);
    else if (tagName === "div" || tagName === "p") this.#decorate(state);
    if (isCode(element, state.css)) this.#code(element, state);
    else if (Object.hasOwn(HEADINGS, tagName)) this.#heading(tagName, state);
    else if (/^(?:[ou]l|menu|dir)$/.test(tagName)) this.#list(element, state);
    else if (tagName === "li") this.#item(element, state);
    else if (tagName === "blockquote") this.#quote(element, state);
    else if (tagName === "dd") this.#contain(state, (content) => behind(INDENT, content));
    else if (tagName === "summary" || tagName === "dt") state.tags = layered(state.tags, { bold: true });
    else if (tagName === "hr") this.builder.add(new Rule());
    else if (tagName === "table") this.#table(element, state);
    else if (tagName === "tr") state.table?.startRow();
    else if (tagName === "td" || tagName === "th") this.#cell(element, state);
    else if (state.cell && this.builder.isAtStart) state.cell.align = alignOf(element, state.css) ?? state.cell.align;
  }

  /** Mail has no elements for a reply's bar, a rule or an indent, but only CSS. */
  #decorate(state: State): void {
    const { builder } = this;
    if (hasOnlyBorder(state.css, "left")) {
      this.#contain(state, (content) => behind(TaggedString.of("│", { faint: true }), content, true));
    } else if (hasOnlyBorder(state.css, "top")) {
      builder.separate(true);
      builder.add(new Rule());
    } else if (isIndented(state.css) && !state.cell && !state.isInItem) {
      this.#contain(state, (content) => behind(INDENT, content));
    }
  }

  /** An address such as `tel:` is not made a link, so it is written out. */
  #otherLink(link: DomElement, state: State): void {
    if (this.#written.has(link.attrs)) return;
    this.#written.add(link.attrs);
    const target = otherTarget(link);
    if (target) state.atEnd.push(() => this.builder.text(` (${target})`, { ...state, collapse: true }));
  }

  #around(before: string, after: string, pen: InlineFormat, state: State): void {
    this.builder.text(before, pen);
    state.atEnd.push(() => this.builder.text(after, pen));
  }

  #contain(state: State, make: (content: Block[]) => Block | undefined): void {
    this.builder.open();
    state.isInItem = false;
    state.list = undefined;
    state.atEnd.push(() => this.builder.close(make));
  }

  /** An image leads to its source, unless it lies in a link. */
  #image(image: DomElement, state: State): void {
    // Google Docs draws the box of a task as an image.
    if (/^[☐☑]$/.test(state.item?.marker ?? "") && /^(?:un)?checked$/.test(attributeOf(image, "alt") ?? "")) return;
    const text = imageText(image, state.anchor !== undefined);
    const link: Tags = state.anchor ? {} : this.#reading.elementStyles.linkTo(attributeOf(image, "src"));
    const look = link.link ? layered(state.look, this.#looks.link) : state.look;
    if (text) this.builder.text(text, { ...state, look, tags: layered(state.tags, link) });
  }

  /** The box of a task takes the place of its bullet. */
  #input(input: DomElement, state: State): void {
    const text = inputText(input);
    const { item, isInItem } = state;
    if (!text) return;
    if (item && isInItem && isCheckbox(input) && this.builder.isAtStart && item.marker.length <= 1) item.marker = text;
    else this.builder.text(` ${text} `, { ...state, collapse: true });
  }

  #code(element: DomElement, state: State): void {
    const { builder } = this;
    const outer = builder.code;
    state.look = layered(state.look, this.#looks.codeBlock);
    builder.code = { language: attributeOf(element, "lang"), look: state.look };
    state.collapse = false;
    state.atEnd.push(() => {
      builder.separate();
      builder.code = outer;
    });
  }

  #heading(name: string, state: State): void {
    const level = Number(name[1]);
    const look = this.#looks.headings[level - 1];
    // The element's name has made it bold.
    state.tags = layered(state.tags, look ? { bold: false } : HEADINGS[name]);
    state.look = layered(state.look, look ?? {});
    const marks = "#".repeat(level);
    if (this.#reading.headings === "text") this.#contain(state, (content) => behind(marks, content));
  }

  #list(element: DomElement, state: State): void {
    const list = new List(element, state.css, state.listDepth++);
    this.#contain(state, (content) => (content.length > 0 ? list.blockOf(content) : undefined));
    state.list = list;
    // A list that is written directly in another is meant as part of the item before it.
    state.isInItem = true;
  }

  #item(element: DomElement, state: State): void {
    const { list } = state;
    const item = { marker: list?.markerOf(element, state.css) ?? bulletAt(state.listDepth) };
    this.#contain(state, (blocks) =>
      list ? new Item(item.marker, blocks) : new Marked(item.marker, new Stack(blocks)),
    );
    const checked = attributeOf(element, "aria-checked");
    if (checked !== undefined) item.marker = checked === "true" ? "☑" : "☐";
    state.item = item;
    state.isInItem = true;
  }

  #wordItem(level: number, state: State): void {
    const item: State["item"] = { marker: bulletAt(level), wordLevel: level };
    state.item = item;
    this.#contain(state, (content) => new Marked("  ".repeat(level) + item.marker, new Stack(content)));
  }

  /** Whether an element is the marker of one of Word's items, which it then becomes. */
  #takeWordMarker(element: DomElement, { item }: State): boolean {
    if (item?.wordLevel === undefined || !this.builder.isAtStart) return false;
    const marker = wordMarker(element, item.wordLevel);
    if (marker !== undefined) item.marker = marker;
    item.wordLevel = undefined;
    return marker !== undefined;
  }

  #quote(element: DomElement, state: State): void {
    // An editor indents with a quote that has no bar.
    if (state.css.border === "none" && !hasOnlyBorder(state.css, "left")) {
      return this.#contain(state, (content) => behind(INDENT, content));
    }
    state.look = layered(state.look, this.#looks.quote);
    const alert = attributeOf(element, "data-alert") ?? "";
    const fg = getOwn(ALERTS, alert);
    const bar = TaggedString.of("│", fg === undefined ? { faint: true } : { fg });
    this.#contain(state, (content) => {
      if (fg === undefined) return behind(bar, content, true);
      const title = new TextBlock(TaggedString.of(alert, { bold: true, fg }).capitalize());
      return behind(bar, [title, new Stack(content)], true);
    });
  }

  /** A caption, and whatever else is no cell, goes above the table. */
  #table(element: DomElement, state: State): void {
    const { builder } = this;
    const table = new Table(element, state.table);
    const isSpaced = !state.isInItem;
    builder.separate(isSpaced);
    builder.open();
    Object.assign(state, { table, cell: undefined, list: undefined, item: undefined, isInItem: false });
    state.atEnd.push(() => {
      const blocks = [...builder.take(), ...table.build(this.#tally, this.#reading.narrowTables === "records")];
      builder.separate(isSpaced);
      if (blocks.length > 0) builder.add(new Stack(blocks));
      builder.separate(isSpaced);
    });
  }

  #cell(element: DomElement, state: State): void {
    const { table } = state;
    if (!table) return;
    const cell = { align: alignOf(element, state.css) };
    state.cell = cell;
    this.builder.open();
    state.atEnd.push(() => table.addCell(element, state.css, this.builder.take(), cell.align));
  }
}

function behind(marker: TaggedString | string, content: readonly Block[], repeats?: boolean): Block | undefined {
  return content.length > 0 ? new Marked(marker, new Stack(content), repeats) : undefined;
}

export function readBlocks(
  root: DomParent,
  reading: Reading,
  tally: Tally,
  budget: Budget,
): { block: Block; longestAddress: number } {
  const reader = new BlockReader(reading, tally, budget);
  visit(root, { tags: {}, look: {}, collapse: reading.collapse, css: {}, listDepth: 0, atEnd: [] }, reader);
  return { block: new Stack(reader.builder.take()), longestAddress: reader.longestAddress };
}
