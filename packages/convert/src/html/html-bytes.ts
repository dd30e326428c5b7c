import { referenceFor } from "@tagged-string/html/internal";
import { ByteBuffer, firstFlagged } from "@tagged-string/parser/internal";

/** Markup as UTF-8, padded to whole words. */
export interface Encoded {
  readonly text: string;
  readonly length: number;
  readonly words: readonly number[];
}

const scratch = /* @__PURE__ */ new ByteBuffer(256);

export function encode(text: string): Encoded {
  scratch.clear();
  scratch.appendText(text);
  const words: number[] = [];
  for (let at = 0; at < scratch.length; at += 4) words.push(scratch.view.getInt32(at, true));
  return { text, length: scratch.length, words };
}

export function put(output: ByteBuffer, { length, words }: Encoded): void {
  output.reserve(length);
  const { view, length: start } = output;
  for (let word = 0; word < words.length; word++) view.setInt32(start + 4 * word, words[word], true);
  output.length = start + length;
}

const common = new Map<string, Encoded>();
const MOST_COMMON = 4096;

/** Appends markup that comes again and again, and is encoded only once. */
export function putCommon(output: ByteBuffer, markup: string): void {
  let encoded = common.get(markup);
  if (encoded === undefined) {
    if (common.size === MOST_COMMON) common.clear();
    encoded = encode(markup);
    common.set(markup, encoded);
  }
  put(output, encoded);
}

/** For each byte below 64, what stands for it, if it cannot stand for itself. */
const REFERENCES = Array.from({ length: 64 }, (_, code) => {
  const reference = referenceFor(String.fromCharCode(code));
  return reference === undefined ? undefined : encode(reference);
});

/** Sets a byte's top bit if it is a control, "&", "<" or ">". Borrows only spoil the bytes after that one. */
function stopsIn(word: number): number {
  const borrows =
    (word - 0x20202020) | ((word ^ 0x26262626) - 0x01010101) | (((word | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101);
  return borrows & ~word & 0x80808080;
}

/** Copies text and escapes it, eight bytes at a time. It may read and write that far past the end, which buffers allow. */
export function putText(output: ByteBuffer, source: DataView, at: number, end: number): void {
  while (at < end) {
    output.reserve(end - at);
    const { view } = output;
    const shift = output.length - at;
    let stops = 0;
    for (; at < end; at += 8) {
      const first = source.getInt32(at, true);
      const second = source.getInt32(at + 4, true);
      view.setInt32(at + shift, first, true);
      view.setInt32(at + shift + 4, second, true);
      if ((stopsIn(first) | stopsIn(second)) === 0) continue;
      if (stopsIn(first) === 0) at += 4;
      stops = stopsIn(first) || stopsIn(second);
      break;
    }
    at = stops === 0 ? end : Math.min(end, at + firstFlagged(stops));
    output.length = at + shift;
    if (at === end) return;
    const byte = source.getUint8(at);
    at++;
    const reference = REFERENCES[byte];
    if (reference === undefined) output.push(byte);
    else put(output, reference);
  }
}
