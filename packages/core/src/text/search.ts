import type { TextRange } from "../types.js";
import { getOwn } from "../values.js";

/** Where a pattern matched, and where its groups did. */
export interface Found extends TextRange {
  captures: readonly (TextRange | undefined)[];
  named: Record<string, TextRange | undefined> | undefined;
}

const NO_CAPTURES: readonly TextRange[] = [];

export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === "[object RegExp]";
}

/** The source of a pattern that matches a text literally. */
export function literalSource(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** A private copy of a pattern that finds every match from the start. */
export function everyMatch(pattern: RegExp): RegExp {
  return new RegExp(pattern, pattern.global ? pattern.flags : `${pattern.flags}g`);
}

function rangeOf(pair: [number, number] | undefined): TextRange | undefined {
  return pair && { start: pair[0], end: pair[1] };
}

function found(match: RegExpExecArray): Found {
  const groups = match.indices?.groups;
  return {
    start: match.index,
    end: match.index + match[0].length,
    captures: match.indices?.slice(1).map(rangeOf) ?? NO_CAPTURES,
    named: groups && Object.fromEntries(Object.entries(groups).map(([name, pair]) => [name, rangeOf(pair)])),
  };
}

/**
 * A copy of a pattern with the `d` flag, which reports where its groups matched. That is slow, so a pattern without
 * groups does not get it.
 */
function withIndices(pattern: RegExp): RegExp {
  return new RegExp(pattern, pattern.hasIndices || !pattern.source.includes("(") ? pattern.flags : `${pattern.flags}d`);
}

/** The first match of a string, or all of them. For a pattern, its `g` flag decides, and it starts at `from`. */
export function* matchesOf(text: string, pattern: string | RegExp, all: boolean, from: number = 0): Generator<Found> {
  if (typeof pattern === "string") {
    for (let start = text.indexOf(pattern); start >= 0;) {
      yield { start, end: start + pattern.length, captures: NO_CAPTURES, named: undefined };
      const next = start + (pattern.length || 1);
      start = all && next <= text.length ? text.indexOf(pattern, next) : -1;
    }
    return;
  }
  const copy = withIndices(pattern);
  if (pattern.global) {
    copy.lastIndex = from;
    for (const match of text.matchAll(copy)) yield found(match);
    return;
  }
  copy.lastIndex = pattern.lastIndex;
  const match = copy.exec(text);
  if (pattern.sticky) pattern.lastIndex = copy.lastIndex;
  if (match) yield found(match);
}

/** All matches of a string or a global pattern. */
export function findAll(text: string, pattern: string | RegExp): Found[] {
  return [...matchesOf(text, pattern, true)];
}

/** The separators that `String.prototype.split` cuts a text at. */
export function findSeparators(text: string, separator: string | RegExp): Found[] {
  const pattern =
    typeof separator === "string" ? separator : new RegExp(separator, `${separator.flags.replace(/[gy]/g, "")}g`);
  let pieceStart = 0;
  return findAll(text, pattern).filter(({ start, end }) => {
    if (start === text.length || end === pieceStart) return false;
    pieceStart = end;
    return true;
  });
}

/** The ranges between separators, the first and last included. */
export function between(separators: readonly TextRange[], length: number): TextRange[] {
  const ranges: TextRange[] = [];
  let start = 0;
  for (const separator of separators) {
    ranges.push({ start, end: separator.start });
    start = separator.end;
  }
  ranges.push({ start, end: length });
  return ranges;
}

/** The ranges between a text's LFs and CRLFs, one at a time, so that they need not all be held. */
export function* betweenLineEnds(text: string): Generator<TextRange> {
  let start = 0;
  for (let feed = text.indexOf("\n"); feed >= 0; feed = text.indexOf("\n", start)) {
    yield { start, end: feed > start && text[feed - 1] === "\r" ? feed - 1 : feed };
    start = feed + 1;
  }
  yield { start, end: text.length };
}

/** Each LF or CRLF in a text. */
export function lineEnds(text: string): TextRange[] {
  const lines = [...betweenLineEnds(text)];
  return lines.slice(1).map(({ start }, index) => ({ start: lines[index].end, end: start }));
}

/** The lines of a text without their LF or CRLF. A final line end starts no further line. */
export function lineRanges(text: string): TextRange[] {
  const ranges = [...betweenLineEnds(text)];
  if (ranges.at(-1)!.start === text.length) ranges.pop();
  return ranges;
}

/** A `$` pattern in a replacement, and the range of the searched text that it stands for. */
export interface Reference extends TextRange {
  /** Absent for `$$`. */
  source?: TextRange;
}

/** The `$` patterns of a replacement, read as `String.prototype.replace` reads them. */
export function findReferences(template: string, match: Found, length: number): Reference[] {
  const nothing: TextRange = { start: 0, end: 0 };
  const references: Reference[] = [];
  const pattern = match.named ? /\$(?:[$&`']|\d\d?|<[^>]*>)/g : /\$(?:[$&`']|\d\d?)/g;
  for (const { 0: spelling, index: start } of template.matchAll(pattern)) {
    let key = spelling.slice(1);
    if (key.length === 2 && Number(key) > match.captures.length) key = key[0];
    const end = start + 1 + key.length;
    if (key === "$") references.push({ start, end });
    else if (key === "&") references.push({ start, end, source: match });
    else if (key === "`") references.push({ start, end, source: { start: 0, end: match.start } });
    else if (key === "'") references.push({ start, end, source: { start: match.end, end: length } });
    else if (key[0] === "<") {
      const name = key.slice(1, -1);
      references.push({ start, end, source: getOwn(match.named!, name) ?? nothing });
    } else if (Number(key) >= 1 && Number(key) <= match.captures.length) {
      references.push({ start, end, source: match.captures[Number(key) - 1] ?? nothing });
    }
  }
  return references;
}

/**
 * A pattern that is compiled when it is first asked for. An engine builds the sets of Unicode properties as soon as it
 * reads a literal, which for ours would be a quarter of the time that importing takes.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
