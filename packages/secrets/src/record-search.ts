import { decodeUtf8 } from "@tagged-string/log";
import type { Fact, Stage } from "@tagged-string/parser/internal";
import { secretsIn } from "./raw-lines.js";
import type { SecretFinder } from "./secret-finder.js";

/** Of a line that has been searched and goes on, this much is searched again with what follows. */
const OVERLAP = 8192;

/**
 * A place where one record went on with the line of an earlier one, and whether a record of another stream came between
 * the two.
 */
interface Seam {
  at: number;
  isInterrupted: boolean;
}

/** A secret that a `RecordSearch` has found. */
export interface Sighting {
  /** Its line, and where it lies in that. */
  line: string;
  start: number;
  end: number;
  seams: readonly Seam[];
}

interface OpenLine {
  text: string;
  seams: Seam[];
  isSearched: boolean;
  isCut: boolean;
}

/** Searches the output that a format has unpacked for secrets, line by line within each stream. It hands nothing on. */
export class Lookout implements Stage {
  readonly #finder: SecretFinder;
  readonly #onSight: (sighting: Sighting) => void;
  /** Whether only the lines that were joined from several records are searched. */
  readonly #needsSeam: boolean;
  readonly #lines = new Map<number, OpenLine>();
  #line: OpenLine;

  constructor(finder: SecretFinder, needsSeam: boolean, onSight: (sighting: Sighting) => void) {
    this.#finder = finder;
    this.#needsSeam = needsSeam;
    this.#onSight = onSight;
    this.#line = this.#lineOf(0);
  }

  write(bytes: Uint8Array, _view: DataView, start: number, end: number): void {
    const line = this.#line;
    for (const [index, part] of decodeUtf8(bytes, start, end).split("\n").entries()) {
      if (index > 0) {
        this.#search(line);
        Object.assign(line, { text: "", seams: [], isCut: false });
      }
      line.text += part;
      line.isSearched &&= part === "";
    }
  }

  fact(fact: Fact): void {
    if (fact.type !== "record") return;
    const line = this.#lineOf(fact.stream);
    if (line.text !== "") line.seams.push({ at: line.text.length, isInterrupted: line !== this.#line });
    this.#line = line;
  }

  /** Searches the lines that have not ended, as far as they have come. */
  catchUp(): void {
    for (const line of this.#lines.values()) {
      this.#search(line);
      const cut = line.text.length - OVERLAP;
      if (cut <= 0) continue;
      line.text = line.text.slice(cut);
      line.seams = line.seams.filter(({ at }) => at > cut).map((seam) => ({ ...seam, at: seam.at - cut }));
      line.isCut = true;
    }
  }

  end(): void {
    this.catchUp();
  }

  #lineOf(stream: number): OpenLine {
    if (!this.#lines.has(stream)) this.#lines.set(stream, { text: "", seams: [], isSearched: true, isCut: false });
    return this.#lines.get(stream)!;
  }

  #search(line: OpenLine): void {
    const { text, seams, isSearched, isCut } = line;
    line.isSearched = true;
    if (isSearched || (this.#needsSeam && seams.length === 0)) return;
    let next = 0;
    for (const pieces of secretsIn(this.#finder, text)) {
      const [start, end] = [pieces[0].start, pieces.at(-1)!.end];
      while (seams[next]?.at <= start) next++;
      const first = next;
      while (seams[next]?.at < end) next++;
      // The text before this was cut away, so a match at its start may be a false one of `^`.
      if (start > 0 || !isCut) this.#onSight({ line: text, start, end, seams: seams.slice(first, next) });
    }
  }
}
