import type { TaggedString } from "@tagged-string/core";
import { fromTable, type TagKind } from "@tagged-string/core/internal";
import { DEFAULT_COLOR, kindsOfPen, Pen, PenCache, sameLink, unpackColor } from "@tagged-string/style/internal";
import { countUnits } from "./byte-buffer.js";
import type { Line, Writer } from "./line.js";
import { TagRows } from "./tag-rows.js";
import { TextWriter } from "./text-writer.js";

const kindsByPen = /* @__PURE__ */ new PenCache(kindsOfPen);
const NO_KINDS: readonly TagKind[] = [];

/** The tags over a whole line and its line feed. */
function kindsOver({ sections, time, message }: Line): readonly TagKind[] {
  if (Number.isNaN(time) && message === undefined) return sections;
  const kinds: TagKind[] = [...sections];
  if (!Number.isNaN(time)) kinds.push({ name: "timestamp", value: time, grow: undefined });
  if (message !== undefined) kinds.push({ name: "logMessage", value: message, grow: undefined });
  return kinds;
}

/**
 * The tags that have started and not ended, and their rows. A tag goes on for as long as each call of `change` has its
 * name and value.
 */
class OpenTags {
  #kinds: readonly TagKind[] = NO_KINDS;
  #rows: number[] = [];
  #spareRows: number[] = [];

  change(table: TagRows, kinds: readonly TagKind[], offset: number): void {
    const old = this.#kinds;
    if (kinds === old) return;
    const oldRows = this.#rows;
    const rows = this.#spareRows;
    for (let i = 0; i < old.length; i++) table.setEnd(oldRows[i], offset);
    for (let i = 0; i < kinds.length; i++) {
      const { name, value } = kinds[i];
      let same = old.length - 1;
      while (same >= 0 && (old[same].name !== name || old[same].value !== value)) same--;
      rows[i] = same >= 0 ? oldRows[same] : table.add(kinds[i], offset);
    }
    this.#kinds = kinds;
    this.#rows = rows;
    this.#spareRows = oldRows;
  }
}

/** Collects lines as a TaggedString, with one tag for each stretch over which a style lasts. Line feeds have no style. */
export class TagWriter implements Writer {
  readonly takesJoinedLines = true;
  /** The code units collected so far. */
  length: number = 0;
  readonly #text = new TextWriter();
  readonly #table = new TagRows();
  readonly #styles = new OpenTags();
  readonly #lineTags = new OpenTags();
  #link: (TagKind & { value: Pen["link"] }) | undefined;

  get tagCount(): number {
    return this.#table.size;
  }

  expect(input: string | { byteLength: number }): void {
    this.#text.output.expect(input);
  }

  line(line: Line, newline: boolean): void {
    const { text, pens, ends, ascii, markers } = line;
    if (text.length > 0 || newline) this.#lineTags.change(this.#table, kindsOver(line), this.length);
    let marker = 0;
    for (let run = 0, at = 0; run < line.runCount; run++) {
      // Markers go in by position, which keeps the table in order of start.
      for (; markers && markers[marker]?.at === at; marker++) this.#table.add(markers[marker].kind, this.length);
      this.#setPen(pens[run]);
      for (; markers && markers[marker]?.at < ends[run]; marker++) {
        this.length += countUnits(text.bytes, at, markers[marker].at);
        at = markers[marker].at;
        this.#table.add(markers[marker].kind, this.length);
      }
      this.length += ascii ? ends[run] - at : countUnits(text.bytes, at, ends[run]);
      at = ends[run];
    }
    this.#setPen(Pen.plain);
    for (; markers && marker < markers.length; marker++) this.#table.add(markers[marker].kind, this.length);
    if (line.fill !== DEFAULT_COLOR) {
      this.#table.add({ name: "lineFill", value: unpackColor(line.fill), grow: undefined }, this.length);
    }
    if (newline) this.length++;
    this.#text.line(line, newline);
  }

  /** The lines so far, which leaves the writer empty. */
  take(): TaggedString {
    this.#lineTags.change(this.#table, NO_KINDS, this.length);
    this.length = 0;
    return fromTable(this.#text.output.takeText(), this.#table.take());
  }

  #setPen(pen: Pen): void {
    let kinds = pen === Pen.plain ? NO_KINDS : kindsByPen.get(pen);
    if (pen.link !== undefined) {
      if (!this.#link || !sameLink(this.#link.value, pen.link))
        this.#link = { name: "link", value: pen.link, grow: undefined };
      kinds = [this.#link, ...kinds];
    }
    this.#styles.change(this.#table, kinds, this.length);
  }
}
