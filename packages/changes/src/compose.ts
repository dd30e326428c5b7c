import { TaggedString, type TextLike } from "@tagged-string/core";
import { type Change, EditList, growthOf } from "./edit-list.js";

/** An edit of the first list, with the place of its new text between the two lists. */
interface Placed {
  at: number;
  insert: TextLike;
}

/** What is left of the first list's new text in `[from, to)` after some edits of the second, with their new text. */
function editedInserts(placed: readonly Placed[], later: readonly Change[], from: number, to: number): TextLike {
  // The later edits delete all that lies between the inserts, so blanks can stand in for that.
  let text = TaggedString.of();
  for (const { at, insert } of placed) text = text.concat(" ".repeat(at - from - text.length), insert);
  text = text.concat(" ".repeat(to - from - text.length));
  text = text.edit(later.map(({ start, end, insert }) => ({ start: start - from, end: end - from, text: insert })));
  return [...placed, ...later].every(({ insert }) => typeof insert === "string") ? text.text : text;
}

/**
 * One list of edits that gives the same text as two in a row. Edits that touch each other become one. `isExact` says
 * that the tags come out the same too, which is sure only if each later edit is apart from the earlier ones, or lies
 * within the new text of one.
 */
export function composeEdits(first: EditList, second: EditList): { list: EditList; isExact: boolean } {
  const [earlier, later] = [first.edits, second.edits];
  const edits: Change[] = [];
  let isExact = true;
  let shift = 0;
  for (let i = 0, j = 0; i < earlier.length || j < later.length;) {
    const [firstI, firstJ, shiftBefore] = [i, j, shift];
    // Collects a group of edits that touch each other in the text between the two lists.
    const from = Math.min(i < earlier.length ? earlier[i].start + shift : Infinity, later[j]?.start ?? Infinity);
    let to = from;
    const placed: Placed[] = [];
    for (;;) {
      if (i < earlier.length && earlier[i].start + shift <= to) {
        const edit = earlier[i++];
        placed.push({ at: edit.start + shift, insert: edit.insert });
        to = Math.max(to, edit.start + shift + edit.insert.length);
        shift += growthOf(edit);
      } else if (j < later.length && later[j].start <= to) {
        to = Math.max(to, later[j++].end);
      } else {
        break;
      }
    }
    if (j === firstJ) {
      for (let index = firstI; index < i; index++) edits.push(earlier[index]);
    } else if (i === firstI) {
      for (const { start, end, insert } of later.slice(firstJ, j)) {
        edits.push(Object.freeze({ start: start - shift, end: end - shift, insert }));
      }
    } else {
      isExact &&= placed.length === 1 && placed[0].insert.length === to - from && from < to;
      const insert = editedInserts(placed, later.slice(firstJ, j), from, to);
      const [start, end] = [from - shiftBefore, to - shift];
      if (start < end || insert !== "") edits.push(Object.freeze({ start, end, insert }));
    }
  }
  return { list: new EditList(edits, first.length), isExact };
}

/** One list for the text of several in a row. There must be at least one. */
export function composeAll(lists: readonly EditList[]): EditList {
  if (lists.length === 1) return lists[0];
  const half = lists.length >> 1;
  return composeEdits(composeAll(lists.slice(0, half)), composeAll(lists.slice(half))).list;
}
