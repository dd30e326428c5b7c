// The byte order mark within a log. Files that were joined have one before a line's prefix. Windows PowerShell decodes a
// program's output in the console's code page before it redirects that, and so garbles the three bytes of the mark.
import { encodeUtf8 } from "@tagged-string/log";
import type { Rule } from "./rewriting.js";

const SPELLINGS: readonly string[] = [
  "\ufeff",
  // The code pages of the console.
  "∩╗┐", // 437, 860 to 863, 865
  "´╗┐", // 850, 852, 857, 858
  "\u064a╗┐", // 720
  "Ύ╗┐", // 737
  "’╗┐", // 775
  "№╗┐", // 855
  "я╗┐", // 866
  "΄╗┐", // 869
  // The code pages of Windows.
  "ï»¿", // 1252, 1254, 1258
  "ď»ż", // 1250
  "п»ї", // 1251
  "ο»Ώ", // 1253
  "\u05df»¿", // 1255
  "ï»\u061f", // 1256
  "ļ»æ", // 1257
  "๏ปฟ", // 874
  "・ｿ", // 932
];
/** A file that PowerShell saved has a mark of its own, which the garbled one may follow. */
const MOST_IN_A_ROW = 2;

/** The source of a pattern for the marks at one place, which may be none. */
export const MARKS_PATTERN: string = `(?:${/* @__PURE__ */ SPELLINGS.join("|")}){0,${MOST_IN_A_ROW}}`;
const LEADING = /* @__PURE__ */ new RegExp(`^${MARKS_PATTERN}`);
const ENCODED: readonly Uint8Array[] = /* @__PURE__ */ SPELLINGS.map((spelling) => encodeUtf8(spelling));

/** How many of a mark's bytes stand at an offset. */
function sharedLength(mark: Uint8Array, bytes: Uint8Array, at: number, end: number): number {
  let length = 0;
  while (length < mark.length && at + length < end && bytes[at + length] === mark[length]) length++;
  return length;
}

/** The offset after the marks at an offset. */
export function skipByteOrderMark(bytes: Uint8Array, at: number, end: number): number {
  for (let count = 0; count < MOST_IN_A_ROW && bytes[at] >= 0x80; count++) {
    const mark = markAt(bytes, at, end);
    if (!mark) break;
    at += mark.length;
  }
  return at;
}

function markAt(bytes: Uint8Array, at: number, end: number): Uint8Array | undefined {
  return ENCODED.find((mark) => sharedLength(mark, bytes, at, end) === mark.length);
}

/** Whether `[at, end)` is the start of a mark, which more input may complete. */
export function isCutByteOrderMark(bytes: Uint8Array, at: number, end: number): boolean {
  if (at === end || bytes[at] < 0x80) return false;
  return ENCODED.some((mark) => end - at < mark.length && sharedLength(mark, bytes, at, end) === end - at);
}

export function withoutByteOrderMark(line: string): string {
  return line.replace(LEADING, "");
}

/** Drops the marks at the start of an input, whether or not a prefix follows. */
export function leadingMarkRule(): Rule {
  let isAtStart = true;
  const starts = SPELLINGS.flatMap((spelling) => [spelling.slice(0, 1), spelling.slice(0, 2)]);
  return {
    pattern: /^[^]/g,
    undecided: new RegExp(`^${MARKS_PATTERN}(?:${starts.join("|")})?$`, "g"),
    skip: (_bytes, _view, start, end) => (isAtStart ? start : end),
    replace({ 0: first, input }) {
      const length = isAtStart ? LEADING.exec(input)![0].length : 0;
      isAtStart = false;
      return length > 0 ? ["", length - 1] : [first];
    },
  };
}
