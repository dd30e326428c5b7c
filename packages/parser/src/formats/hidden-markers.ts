import { byteOf, CR, LF, SPACE } from "../ascii.js";
import { ByteBuffer, decodeUtf8 } from "../byte-buffer.js";
import type { Fact, Stage } from "../facts.js";
import { findByte } from "../scan.js";

/** A marker at the end of a word, and what it says. */
export interface HiddenMarker {
  length: number;
  facts: Fact[];
}

/** Finds one system's marker at the end of a word. */
export type FindMarker = (word: string) => HiddenMarker | undefined;

/** A marker is looked for in this many bytes. */
const LONGEST = 512;
const COLON = 0x3a;

/** Where the word that ends at `end` starts, if it has the two colons of every marker. Otherwise `end`. */
function wordStart(bytes: Uint8Array, start: number, end: number): number {
  const limit = Math.max(start, end - LONGEST);
  let at = end;
  // Options in brackets may hold spaces.
  if (at > limit && bytes[at - 1] === byteOf("]")) {
    while (at > limit && bytes[at - 1] >= SPACE && bytes[at - 1] !== byteOf("[")) at--;
  }
  let colons = 0;
  for (; at > limit && bytes[at - 1] > SPACE; at--) if (bytes[at - 1] === COLON) colons++;
  return colons >= 2 ? at : end;
}

/**
 * Finds the markers of GitLab and Travis, which a carriage return and an erase then hide from a terminal. Text is
 * handed on at once, since most never turns out to be a marker, and the screen takes back what does.
 */
export class HiddenMarkerStage implements Stage {
  readonly #find: FindMarker;
  readonly #endsAtFeed: boolean;
  readonly #next: Stage;
  /** The end of what came before the present bytes. */
  readonly #recent = new ByteBuffer(4 * LONGEST);

  /** With `endsAtFeed`, a line feed ends a marker too, as in a log that has lost its carriage returns. */
  constructor(find: FindMarker, endsAtFeed: boolean, next: Stage) {
    this.#find = find;
    this.#endsAtFeed = endsAtFeed;
    this.#next = next;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    let passed = start;
    let nextReturn = -1;
    for (let at = start; at < end; at++) {
      if (nextReturn < at) nextReturn = findByte(view, CR, at, end);
      at = this.#endsAtFeed ? findByte(view, LF, at, nextReturn) : nextReturn;
      const marker = at < end ? this.#markerBefore(bytes, view, start, at) : undefined;
      if (!marker) continue;
      this.#next.write(bytes, view, passed, at);
      passed = at;
      this.#next.fact({ type: "marker", length: marker.length });
      for (const fact of marker.facts) this.#next.fact(fact);
    }
    this.#remember(view, start, end);
    this.#next.write(bytes, view, passed, end);
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    this.#next.end();
  }

  #markerBefore(bytes: Uint8Array, view: DataView, start: number, end: number): HiddenMarker | undefined {
    if (end - start >= LONGEST) return this.#markerIn(bytes, start, end);
    const recent = this.#recent;
    const { length } = recent;
    recent.append(view, start, end);
    const marker = this.#markerIn(recent.bytes, 0, recent.length);
    recent.length = length;
    return marker;
  }

  #markerIn(bytes: Uint8Array, start: number, end: number): HiddenMarker | undefined {
    const from = wordStart(bytes, start, end);
    return from < end ? this.#find(decodeUtf8(bytes, from, end)) : undefined;
  }

  #remember(view: DataView, start: number, end: number): void {
    const recent = this.#recent;
    if (recent.length > 2 * LONGEST) {
      recent.bytes.copyWithin(0, recent.length - LONGEST, recent.length);
      recent.length = LONGEST;
    }
    recent.append(view, Math.max(start, end - LONGEST), end);
  }
}
