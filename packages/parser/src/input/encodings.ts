// Node's own decoder misreads Windows-949, GBK and others. This one follows the WHATWG Encoding Standard, and in a
// browser is the browser's.
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding-browser.js";
import { getOwn, quote } from "@tagged-string/core/internal";
import { concatBytes, viewOf } from "@tagged-string/log";
import { codePointIn, CP437, CP850, WINDOWS_1252 } from "./code-pages.js";

/** Turns chunks of bytes into text, as a TextDecoder does. */
export interface Transcoder {
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

const REPLACEMENT = 0xfffd;
const BYTE_ORDER_MARK = 0xfeff;
/** So many code points are few enough to be the arguments of one call. */
const CODE_POINTS_A_CALL = 8192;

function textOf(codePoints: Uint32Array): string {
  let text = "";
  for (let at = 0; at < codePoints.length; at += CODE_POINTS_A_CALL) {
    text += String.fromCodePoint(...codePoints.subarray(at, at + CODE_POINTS_A_CALL));
  }
  return text;
}

function codePageTranscoder(codePage: string): Transcoder {
  const utf16 = new TextDecoder("utf-16le");
  return {
    decode(bytes) {
      const units = new DataView(new ArrayBuffer(2 * bytes.length));
      for (let at = 0; at < bytes.length; at++) units.setUint16(2 * at, codePointIn(codePage, bytes[at]), true);
      return utf16.decode(units);
    },
  };
}

export function isScalarValue(value: number): boolean {
  return value < 0xd800 || (value > 0xdfff && value <= 0x10ffff);
}

class Utf32Transcoder implements Transcoder {
  /** The byte order that the label states, or nothing if the first code point has to show it. */
  readonly #given: boolean | undefined;
  #littleEndian: boolean | undefined;
  #held: Uint8Array = new Uint8Array(0);

  constructor(littleEndian?: boolean) {
    this.#given = littleEndian;
  }

  decode(chunk: Uint8Array, { stream }: { stream: boolean }): string {
    const bytes = concatBytes(this.#held, chunk);
    const view = viewOf(bytes);
    const count = bytes.length >> 2;
    const isFirst = this.#littleEndian === undefined && count > 0;
    if (isFirst) this.#littleEndian = this.#given ?? isScalarValue(view.getUint32(0, true));
    const values = Uint32Array.from({ length: count }, (_, index) => view.getUint32(4 * index, this.#littleEndian));
    const start = Number(isFirst && values[0] === BYTE_ORDER_MARK);
    const text = textOf(values.subarray(start).map((value) => (isScalarValue(value) ? value : REPLACEMENT)));
    this.#held = bytes.slice(stream ? 4 * count : bytes.length);
    if (stream) return text;
    this.#littleEndian = undefined;
    return bytes.length % 4 === 0 ? text : text + String.fromCodePoint(REPLACEMENT);
  }
}

/** By their names without punctuation: the encodings that browsers lack, and those that every TextDecoder has right. */
const TRANSCODERS: Readonly<Record<string, () => Transcoder>> = {
  utf8: () => new TextDecoder("utf-8", { ignoreBOM: true }),
  utf16le: () => new TextDecoder("utf-16le"),
  utf16be: () => new TextDecoder("utf-16be"),
  utf32: () => new Utf32Transcoder(),
  utf32le: () => new Utf32Transcoder(true),
  utf32be: () => new Utf32Transcoder(false),
  cp437: () => codePageTranscoder(CP437),
  cp850: () => codePageTranscoder(CP850),
};

/** The code pages that browsers know by another name than the number that `chcp` prints. */
const LABELS: Readonly<Record<string, string>> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
};

/** A label in lower case, without punctuation. */
export function bareName(label: string): string {
  return String(label)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** A decoder for a label of the WHATWG Encoding Standard, a code page of the console, or UTF-32. Any other throws. */
export function transcoderFor(label: string): Transcoder {
  const name = bareName(label).replace(/^(?:ibm)?(?=\d{3}$)/, "cp");
  const own = getOwn(TRANSCODERS, name);
  if (own) return own();
  let decoder;
  try {
    decoder = new StandardDecoder(getOwn(LABELS, name) ?? label);
  } catch {
    throw new RangeError(`Unknown encoding ${quote(label)}`);
  }
  return decoder.encoding === "windows-1252" ? codePageTranscoder(WINDOWS_1252) : decoder;
}
