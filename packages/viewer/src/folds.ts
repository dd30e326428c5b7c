import { firstIndex, type TagKind } from "@tagged-string/core/internal";
import type { LogSection } from "@tagged-string/parser";

interface Section {
  readonly kind: TagKind;
  /** Its heading, and the line after its last. */
  readonly start: number;
  end: number;
}

/** Lines that are hidden, and how many are hidden up to their end. */
interface Gap {
  start: number;
  end: number;
  total: number;
}

/** A log's sections, which of them are folded, and so which line each row of the view shows. */
export class Folds {
  /** In order of start, outer before inner. */
  readonly #sections: Section[] = [];
  #open: Section[] = [];
  /** The state after the last final line, to go back to when the unfinished ones change. */
  #final: { count: number; open: Section[]; end: number } | undefined;
  /** What the user has chosen, by heading. */
  readonly #chosen = new Map<number, boolean>();
  #gaps: Gap[] | undefined;

  /** Notes the tags over the next line. */
  add(line: number, tags: readonly TagKind[], final: boolean): void {
    if (!final) this.#final ??= { count: this.#sections.length, open: this.#open, end: line };
    if (tags.length === 0 && this.#open.length === 0) return;
    this.#open = tags
      .filter(({ name }) => name === "logSection")
      .map((kind, depth) => {
        let section = this.#open[depth];
        if (section?.kind !== kind) this.#sections.push((section = { kind, start: line, end: line }));
        section.end = line + 1;
        return section;
      });
    this.#gaps = undefined;
  }

  /** Forgets the lines that were not final. */
  rewind(): void {
    if (!this.#final) return;
    this.#sections.length = this.#final.count;
    this.#open = this.#final.open;
    for (const section of this.#open) section.end = this.#final.end;
    this.#final = this.#gaps = undefined;
  }

  /** Whether the section that a line heads is folded, or nothing if it heads none. */
  stateOf(line: number): boolean | undefined {
    const section = this.#sections[firstIndex(this.#sections.length, (index) => this.#sections[index].start >= line)];
    return section?.start === line ? this.#isFolded(section) : undefined;
  }

  set(line: number, folded: boolean): void {
    this.#chosen.set(line, folded);
    this.#gaps = undefined;
  }

  /** Unfolds the sections that hide a line. */
  reveal(line: number): void {
    for (const { start, end } of this.#sections) if (start < line && line < end) this.set(start, false);
  }

  rowCount(lineCount: number): number {
    return lineCount - (this.#hidden().at(-1)?.total ?? 0);
  }

  lineAt(row: number): number {
    const gaps = this.#hidden();
    return row + (gaps[firstIndex(gaps.length, (index) => gaps[index].end - gaps[index].total > row) - 1]?.total ?? 0);
  }

  /** The row of a line that is not hidden. */
  rowOf(line: number): number {
    const gaps = this.#hidden();
    return line - (gaps[firstIndex(gaps.length, (index) => gaps[index].end > line) - 1]?.total ?? 0);
  }

  /** A section that is still being written stays open, so that the end of a live log can be seen. */
  #isFolded(section: Section): boolean {
    return (
      this.#chosen.get(section.start) ?? ((section.kind.value as LogSection).collapsed && !this.#open.includes(section))
    );
  }

  #hidden(): Gap[] {
    if (this.#gaps) return this.#gaps;
    const gaps: Gap[] = [];
    for (const section of this.#sections) {
      const last = gaps.at(-1);
      const { start, end } = section;
      if (start < (last?.end ?? 0) || end === start + 1 || !this.#isFolded(section)) continue;
      gaps.push({ start: start + 1, end, total: (last?.total ?? 0) + end - start - 1 });
    }
    return (this.#gaps = gaps);
  }
}
