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
interface RecordJoin {
  at: number;
  isInterrupted: boolean;
}

/** A secret that a `RecordSearch` has found. */
export interface FoundSecret {
  /** Its line, and where it lies in that. */
  line: string;
  start: number;
  end: number;
  joins: readonly RecordJoin[];
}

interface OpenLine {
  text: string;
  joins: RecordJoin[];
  isSearched: boolean;
  isCut: boolean;
}

/** Searches the output that a format has unpacked for secrets, line by line within each stream. It hands nothing on. */
export class RecordSearch implements Stage {
  readonly #finder: SecretFinder;
  readonly #onFound: (found: FoundSecret) => void;
  /** Whether only the lines that were joined from several records are searched. */
  readonly #needsJoin: boolean;
  readonly #lines = new Map<number, OpenLine>();
  #line: OpenLine;

  constructor(finder: SecretFinder, needsJoin: boolean, onFound: (found: FoundSecret) => void) {
    this.#finder = finder;
    this.#needsJoin = needsJoin;
    this.#onFound = onFound;
    this.#line = this.#lineOf(0);
  }

  write(bytes: Uint8Array, _view: DataView, start: number, end: number): void {
    const line = this.#line;
    for (const [index, part] of decodeUtf8(bytes, start, end).split("\n").entries()) {
      if (index > 0) {
        this.#search(line);
        Object.assign(line, { text: "", joins: [], isCut: false });
      }
      line.text += part;
      line.isSearched &&= part === "";
    }
  }

  fact(fact: Fact): void {
    if (fact.type !== "record") return;
    const line = this.#lineOf(fact.stream);
    if (line.text !== "") line.joins.push({ at: line.text.length, isInterrupted: line !== this.#line });
    this.#line = line;
  }

  /** Searches the lines that have not ended, as far as they have come. */
  catchUp(): void {
    for (const line of this.#lines.values()) {
      this.#search(line);
      const cut = line.text.length - OVERLAP;
      if (cut <= 0) continue;
      line.text = line.text.slice(cut);
      line.joins = line.joins.filter(({ at }) => at > cut).map((join) => ({ ...join, at: join.at - cut }));
      line.isCut = true;
    }
  }

  end(): void {
    this.catchUp();
  }

  #lineOf(stream: number): OpenLine {
    if (!this.#lines.has(stream)) this.#lines.set(stream, { text: "", joins: [], isSearched: true, isCut: false });
    return this.#lines.get(stream)!;
  }

  #search(line: OpenLine): void {
    const { text, joins, isSearched, isCut } = line;
    line.isSearched = true;
    if (isSearched || (this.#needsJoin && joins.length === 0)) return;
    let next = 0;
    for (const pieces of secretsIn(this.#finder, text)) {
      const [start, end] = [pieces[0].start, pieces.at(-1)!.end];
      while (joins[next]?.at <= start) next++;
      const first = next;
      while (joins[next]?.at < end) next++;
      // The text before this was cut away, so a match at its start may be a false one of `^`.
      if (start > 0 || !isCut) this.#onFound({ line: text, start, end, joins: joins.slice(first, next) });
    }
  }
}
