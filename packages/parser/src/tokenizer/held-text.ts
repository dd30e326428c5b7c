import { ByteBuffer, CR, decodeUtf8, DEL, LF, SPACE } from "@tagged-string/log";
import type { Fact, Stage } from "../facts.js";

/** A test of which bytes can be part of a control string's payload. */
export type Alphabet = (byte: number) => boolean;

const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

export const TEXT: Alphabet = (byte) => byte >= SPACE && byte !== DEL;

/** A table, since an image is tested byte by byte. */
function alphabetOf(pattern: RegExp): Alphabet {
  const table = Array.from({ length: DEL }, (_, byte) => isLineEnd(byte) || pattern.test(String.fromCharCode(byte)));
  return (byte) => byte < DEL && table[byte];
}

const BASE64 = /* @__PURE__ */ alphabetOf(/[A-Za-z\d+/=]/);
const SIXEL = /* @__PURE__ */ alphabetOf(/[?-~\d;#!"$-]/);

/** The strings whose payloads programs wrap, by their starts: the clipboard, iTerm2's files, kitty's images, sixels. */
const WRAPPED: readonly [start: RegExp, alphabet: Alphabet][] = [
  [/^\](?:52|1337);/, BASE64],
  [/^_G/, BASE64],
  [/^P[\d;]*q/, SIXEL],
];
const LONGEST_START = 32;

/** The alphabet of a control string that may go on after a line feed, or nothing for any other. */
export function wrappedAlphabet(kind: number, { bytes, length }: ByteBuffer): Alphabet | undefined {
  const start = String.fromCharCode(kind) + decodeUtf8(bytes, 0, Math.min(length, LONGEST_START));
  return WRAPPED.find(([pattern]) => pattern.test(start))?.[1];
}

/** Holds text, with the facts within it, until it is known whether it is the payload of a control string. */
export class HeldText {
  readonly text = new ByteBuffer(256);
  #facts: { at: number; fact: Fact }[] = [];

  addFact(fact: Fact): void {
    this.#facts.push({ at: this.text.length, fact });
  }

  /** Hands on the facts and, if it `wasText`, the text between them. */
  release(stage: Pick<Stage, "write" | "fact">, wasText: boolean): void {
    const { bytes, view, length } = this.text;
    const facts = this.#facts;
    this.#facts = [];
    let start = 0;
    for (const { at, fact } of facts) {
      if (wasText) stage.write(bytes, view, start, at);
      stage.fact(fact);
      start = at;
    }
    if (wasText) stage.write(bytes, view, start, length);
    this.text.clear();
  }
}
