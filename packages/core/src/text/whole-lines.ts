import { piecesOf, TaggedString } from "../tagged-string.js";

/** Regroups a text that comes in pieces, so that each piece ends at a line end. */
export class WholeLines {
  /** What has come after the last line feed. */
  rest: TaggedString = TaggedString.of();

  /** Takes a piece, and returns the lines that it finishes, if there are any. */
  add(s: TaggedString): TaggedString | undefined {
    const cut = s.lastIndexOf("\n") + 1;
    if (cut === 0) {
      this.rest = this.rest.concat(s);
      return undefined;
    }
    const [head, tail] = piecesOf(s, [
      { start: 0, end: cut },
      { start: cut, end: s.length },
    ]);
    const lines = this.rest.concat(head);
    this.rest = tail;
    return lines;
  }
}
