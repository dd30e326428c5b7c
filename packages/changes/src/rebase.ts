import { type Change, EditList, growthOf } from "./edit-list.js";

/**
 * Our edits of a text, moved so that they apply after another's edits of that text. What either deletes is deleted,
 * and what either inserts stays. New text is in the order of its edit's start, then of its end, and then by `isFirst`.
 */
export function rebaseEdits(ours: EditList, theirs: EditList, isFirst: boolean): EditList {
  const edits: Change[] = [];
  // Their edits before `next` have been passed. Those end at `passedEnd`, and move the text after that by `shift`.
  let next = 0;
  let passedEnd = 0;
  let shift = 0;
  const pass = (): void => {
    passedEnd = theirs.edits[next].end;
    shift += growthOf(theirs.edits[next++]);
  };
  for (const edit of ours.edits) {
    const precedes = ({ start, end }: Change): boolean =>
      (start - edit.start || end - edit.end || (isFirst ? 1 : -1)) < 0;
    while (next < theirs.edits.length && precedes(theirs.edits[next])) pass();
    // Our deletion is split around each of their edits within it.
    for (let { insert } = edit; ; insert = "") {
      const start = Math.max(edit.start, passedEnd);
      const end = Math.min(edit.end, theirs.edits[next]?.start ?? Infinity);
      edits.push({ start: start + shift, end: Math.max(start, end) + shift, insert });
      if (end === edit.end) break;
      pass();
    }
  }
  return EditList.of(edits, theirs.newLength);
}
