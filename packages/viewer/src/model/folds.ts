import { firstIndex } from "@tagged-string/core/internal";
import type { LogDuration, SectionKind } from "@tagged-string/log";
import type { Lines } from "./lines.js";

/** It starts with its heading. */
export interface Section extends Lines {
  readonly kind: SectionKind;
  readonly parent: Section | undefined;
  milliseconds?: number;
}

/** A log's sections, and which of them are folded. */
export class Folds {
  /** In order of start, outer before inner. */
  readonly #sections: Section[] = [];
  #open: Section[] = [];
  /** The state after the last final line, to go back to when the unfinished ones change. */
  #final: { count: number; open: Section[]; end: number } | undefined;
  /** The fold state that the user has chosen for single headings, and for all other sections. */
  #chosen = new Map<number, boolean>();
  #chosenForAll: boolean | undefined;
  /** The last line that was asked to be shown. The sections that start before it are unfolded as they arrive. */
  #revealedTo = -1;

  get isEmpty(): boolean {
    return this.#sections.length === 0;
  }

  /** Notes the sections over the next line. */
  add(line: number, kinds: readonly SectionKind[], final: boolean): void {
    if (!final) this.#final ??= { count: this.#sections.length, open: this.#open, end: line };
    if (kinds.length === 0 && this.#open.length === 0) return;
    let parent: Section | undefined;
    this.#open = kinds.map((kind, depth) => {
      const section = this.#open[depth]?.kind === kind ? this.#open[depth] : { kind, parent, start: line, end: line };
      parent = section;
      if (section.start === line) this.#sections.push(section);
      if (section.start === line && line < this.#revealedTo) this.set(line, false);
      section.end = line + 1;
      return section;
    });
  }

  /** Notes how long one of the sections over the last line took. */
  addDuration({ depth, line, milliseconds }: LogDuration): void {
    const section = this.#open[depth] as Section | undefined;
    if (section?.kind.value.line === line) section.milliseconds = milliseconds;
  }

  /** The input has ended, and with it all sections. */
  close(): void {
    this.#open = [];
  }

  /** Forgets the lines that were not final. */
  rewind(): void {
    if (!this.#final) return;
    this.#sections.length = this.#final.count;
    this.#open = this.#final.open;
    for (const section of this.#open) section.end = this.#final.end;
    this.#final = undefined;
  }

  headedBy(line: number): Section | undefined {
    const section = this.#sections[this.#countBefore(line)];
    return section?.start === line ? section : undefined;
  }

  /** A section that is still being written stays open, so that the end of a live log can be seen. */
  isFolded(section: Section): boolean {
    const chosen = this.#chosen.get(section.start) ?? this.#chosenForAll;
    return chosen ?? (section.kind.value.collapsed && !this.#open.includes(section));
  }

  set(line: number, folded: boolean): void {
    this.#chosen.set(line, folded);
  }

  /** Unfolding all holds for later sections too. Folding all does not, or a live log would show nothing. */
  setAll(folded: boolean): void {
    this.#chosen.clear();
    this.#chosenForAll = folded ? undefined : false;
    if (folded) for (const { start } of this.#sections) this.set(start, true);
  }

  /** Unfolds the sections that hide any line from one to another. */
  reveal(first: number, last: number = first): void {
    for (const { start } of this.#around(first)) this.set(start, false);
    for (const { start } of this.#sections.slice(this.#countBefore(first), this.#countBefore(last)))
      this.set(start, false);
    if (last > first) this.#revealedTo = last;
  }

  /** Keeps the sections around a line from folding by themselves when they end. */
  keepOpen(line: number): void {
    for (const { start } of this.#around(line)) if (!this.#chosen.has(start)) this.set(start, false);
  }

  /** Takes over what the user has chosen in an earlier reading of the same log. */
  adopt(earlier: Folds): void {
    this.#chosen = earlier.#chosen;
    this.#chosenForAll = earlier.#chosenForAll;
  }

  /** The stretches of lines that no folded section hides. */
  shown(lineCount: number): Lines[] {
    const shown: Lines[] = [];
    let start = 0;
    for (const section of this.#sections) {
      if (section.start < start || !this.isFolded(section)) continue;
      shown.push({ start, end: section.start + 1 });
      start = section.end;
    }
    return start < lineCount ? [...shown, { start, end: lineCount }] : shown;
  }

  /** How many sections start above a line. */
  #countBefore(line: number): number {
    return firstIndex(this.#sections.length, (index) => this.#sections[index].start >= line);
  }

  /** The sections that would hide a line if they were folded. */
  *#around(line: number): Generator<Section> {
    const nearest = this.#sections[this.#countBefore(line) - 1] as Section | undefined;
    for (let section = nearest; section; section = section.parent) if (line < section.end) yield section;
  }
}
