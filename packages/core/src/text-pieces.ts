import type { TaggedString } from "./tagged-string.js";

// A long text is made by joining pieces, and the first slice of it makes V8 copy them all into one string. For a log
// with few tags that copy is a third of the time from bytes to HTML, so its first reader slices the pieces instead.
const unread = new WeakMap<TaggedString, readonly string[]>();

/** Notes the pieces that a string's text was joined from. */
export function notePieces(s: TaggedString, pieces: readonly string[]): void {
  unread.set(s, pieces);
}

/** A function that slices a string's text. No slice may start before the one before it ends. */
export function forwardSlicer(s: TaggedString): (start: number, end: number) => string {
  const pieces = unread.get(s);
  if (!pieces) return (start, end) => s.text.slice(start, end);
  unread.delete(s);
  let index = 0;
  let base = 0;
  return (start, end) => {
    let text = "";
    while (start + text.length < end) {
      for (; base + pieces[index].length <= start + text.length; index++) base += pieces[index].length;
      text += pieces[index].slice(start + text.length - base, end - base);
    }
    return text;
  };
}
