import { ByteBuffer, byteOf, CR, decodeUtf8, ESC, LF, SPACE } from "@tagged-string/log";
import { type Fact, type Stage, writeText } from "../facts.js";
import { findByte } from "../scan.js";
import type { Reading } from "./format.js";

/** A marker at the end of a word, and what it says. */
export interface HiddenMarker {
  length: number;
  /** The part of it that a job chooses. */
  name: string;
  facts: Fact[];
}

/** Finds one system's marker at the end of a word. */
export type FindMarker = (word: string) => HiddenMarker | undefined;

/** A marker is looked for in this many bytes. */
const LONGEST = 512;
const LOOKBEHIND = 32;
const COLON = 0x3a;
/**
 * Characters that show a marker to be part of a script that is being echoed: a shell that printed it would have removed
 * them.
 */
const UNEXPANDED = /["'`\\$]/;
/** A word of its own after other text, which is neither a sequence nor GitLab's prefix. */
// eslint-disable-next-line no-control-regex -- it is about control characters
const AFTER_WORDS = /[^\s](?<!\x1b\[\d*[Km]|Z [\da-f]{2}[OE])[ \t]+$|["'`]$/;

/** A marker that was found. If it may only be quoted in a command, `needs` says what must follow for it to count. */
interface Found extends HiddenMarker {
  needs?: "return" | "returnOrErase";
}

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
 * Finds the markers of GitLab and Travis. A terminal does not show them, because a carriage return and an erase follow.
 * All text is handed on at once, and a `marker` fact then tells the screen to remove a marker again. A marker that may
 * only be quoted in a command counts only if it is really hidden, so the line end after it waits for the next byte.
 */
export class HiddenMarkerStage implements Stage {
  readonly #find: FindMarker;
  readonly #endsAtFeed: boolean;
  readonly #next: Stage;
  /** The end of what came before the present bytes. */
  readonly #recent = new ByteBuffer(4 * LONGEST);
  readonly #isPrompt: boolean;
  /** A marker that may only be quoted, and the line end that has come after it so far. */
  #doubtful: Found | undefined;
  #lineEnd = "";

  /** With `endsAtFeed`, a line feed ends a marker too, as in a log that has lost its carriage returns. */
  constructor(find: FindMarker, endsAtFeed: boolean, next: Stage, { isPrompt }: Reading) {
    this.#isPrompt = isPrompt;
    this.#find = find;
    this.#endsAtFeed = endsAtFeed;
    this.#next = next;
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    let passed = this.#doubtful ? this.#settle(bytes, start, end) : start;
    let nextReturn = -1;
    for (let at = passed; at < end;) {
      if (nextReturn < at) nextReturn = findByte(view, CR, at, end);
      at = this.#endsAtFeed ? findByte(view, LF, at, nextReturn) : nextReturn;
      const marker = at < end ? this.#markerBefore(bytes, view, start, at) : undefined;
      if (marker) {
        this.#next.write(bytes, view, passed, at);
        if (marker.needs) this.#doubtful = marker;
        else this.#report(marker);
        passed = marker.needs ? this.#settle(bytes, at, end) : at;
      }
      at = Math.max(at + 1, passed);
    }
    this.#remember(view, start, end);
    this.#next.write(bytes, view, passed, end);
  }

  fact(fact: Fact): void {
    this.#next.fact(fact);
  }

  end(): void {
    if (this.#doubtful) this.#decide(!this.#lineEnd.endsWith("\n"));
    this.#next.end();
  }

  #report({ length, facts }: HiddenMarker): void {
    this.#next.fact({ type: "marker", length });
    for (const fact of facts) this.#next.fact(fact);
  }

  /**
   * Reads the line end after a marker that may only be quoted. Once the byte after that has come, it decides. Returns
   * the offset that it got to.
   */
  #settle(bytes: Uint8Array, start: number, end: number): number {
    for (let at = start; at < end; at++) {
      const isEnded = this.#lineEnd.endsWith("\n");
      if (isEnded || (bytes[at] !== CR && bytes[at] !== LF) || this.#lineEnd.length === LONGEST) {
        // Where the return was saved as a line feed, the erase starts the next line.
        this.#decide(!isEnded || bytes[at] === ESC);
        return at;
      }
      this.#lineEnd += String.fromCharCode(bytes[at]);
      if (bytes[at] === LF && (this.#isPrompt || this.#doubtful!.needs === "return")) {
        this.#decide(false);
        return at + 1;
      }
    }
    return end;
  }

  #decide(isMarker: boolean): void {
    if (isMarker) this.#report(this.#doubtful!);
    writeText(this.#next, this.#lineEnd);
    this.#doubtful = undefined;
    this.#lineEnd = "";
  }

  #markerBefore(bytes: Uint8Array, view: DataView, start: number, end: number): Found | undefined {
    if (end - start >= LONGEST) return this.#markerIn(bytes, start, end);
    const recent = this.#recent;
    const { length } = recent;
    recent.append(view, start, end);
    const marker = this.#markerIn(recent.bytes, 0, recent.length);
    recent.length = length;
    return marker;
  }

  #markerIn(bytes: Uint8Array, start: number, end: number): Found | undefined {
    const from = wordStart(bytes, start, end);
    const marker = from < end ? this.#find(decodeUtf8(bytes, from, end)) : undefined;
    if (!marker) return undefined;
    if (UNEXPANDED.test(marker.name)) return { ...marker, needs: "return" };
    const before = decodeUtf8(bytes, Math.max(start, end - LONGEST, from - LOOKBEHIND), end).slice(0, -marker.length);
    return AFTER_WORDS.test(before) ? { ...marker, needs: "returnOrErase" } : marker;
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
