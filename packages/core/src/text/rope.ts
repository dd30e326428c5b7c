/**
 * A text that can be edited in O(log n): a string of any length, or a balanced pair of two ropes. An edit makes new
 * pairs along one path, and shares all the others.
 */
export type Rope = string | Pair;

/** Neighbours that are no longer than this together are one string, since copying that costs less than a pair. */
const SHORT = 512;

class Pair {
  /** Engines only link the two parts, and copy them when something first reads the characters. */
  readonly text: string;
  readonly height: number;

  constructor(
    readonly left: Rope,
    readonly right: Rope,
  ) {
    this.text = textOf(left) + textOf(right);
    this.height = 1 + Math.max(heightOf(left), heightOf(right));
  }
}

export function textOf(rope: Rope): string {
  return typeof rope === "string" ? rope : rope.text;
}

function heightOf(rope: Rope): number {
  return typeof rope === "string" ? 0 : rope.height;
}

/** Pairs two ropes whose heights differ by two at most, as an AVL tree does. */
function rotated(left: Rope, right: Rope): Pair {
  const lean = heightOf(left) - heightOf(right);
  if (Math.abs(lean) <= 1) return new Pair(left, right);
  if (lean > 0) {
    const { left: outer, right: inner } = left as Pair;
    if (typeof inner === "string" || inner.height <= heightOf(outer)) return new Pair(outer, new Pair(inner, right));
    return new Pair(new Pair(outer, inner.left), new Pair(inner.right, right));
  }
  const { left: inner, right: outer } = right as Pair;
  if (typeof inner === "string" || inner.height <= heightOf(outer)) return new Pair(new Pair(left, inner), outer);
  return new Pair(new Pair(left, inner.left), new Pair(inner.right, outer));
}

function joined(left: Rope, right: Rope): Rope {
  if (left === "" || right === "") return left === "" ? right : left;
  if (typeof left === "string" && typeof right === "string" && left.length + right.length <= SHORT) return left + right;
  const lean = heightOf(left) - heightOf(right);
  if (lean > 1) return rotated((left as Pair).left, joined((left as Pair).right, right));
  if (lean < -1) return rotated(joined(left, (right as Pair).left), (right as Pair).right);
  return new Pair(left, right);
}

/** Texts that were never edited stay one string. */
export function concatRopes(left: Rope, right: Rope): Rope {
  return typeof left === "string" && typeof right === "string" ? left + right : joined(left, right);
}

export function replaceInRope(rope: Rope, start: number, end: number, text: string): Rope {
  if (start === 0 && end === textOf(rope).length) return text;
  if (typeof rope === "string") return joined(joined(rope.slice(0, start), text), rope.slice(end));
  const { left, right } = rope;
  const middle = textOf(left).length;
  return joined(
    start < middle ? replaceInRope(left, start, Math.min(end, middle), text) : left,
    start >= middle || end > middle
      ? replaceInRope(right, Math.max(start - middle, 0), end - middle, start < middle ? "" : text)
      : right,
  );
}

/** A part of the text, without copying the rest. */
export function sliceRope(rope: Rope, start: number, end: number): string {
  if (typeof rope === "string") return rope.slice(start, end);
  if (start === 0 && end >= rope.text.length) return rope.text;
  const middle = textOf(rope.left).length;
  if (end <= middle) return sliceRope(rope.left, start, end);
  const rest = sliceRope(rope.right, Math.max(start - middle, 0), end - middle);
  return start >= middle ? rest : sliceRope(rope.left, start, middle) + rest;
}

/** What `indexOf` gives on the text. It copies ever longer parts, so that a match nearby does not cost a copy of all. */
export function indexInRope(rope: Rope, search: string, position: number | undefined): number {
  if (typeof rope === "string" || search === "") return textOf(rope).indexOf(search, position);
  const { length } = rope.text;
  const from = Math.max(0, Math.trunc(position ?? 0) || 0);
  for (let size = SHORT + search.length; size < length / 8; size *= 4) {
    const found = sliceRope(rope, from, from + size).indexOf(search);
    if (found >= 0 || from + size >= length) return found < 0 ? found : from + found;
  }
  return rope.text.indexOf(search, from);
}
