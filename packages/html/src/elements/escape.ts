import { pictureOf } from "@tagged-string/core/internal";

const REFERENCES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\0": "\ufffd" };

/**
 * What stands for a character in HTML text, if it cannot stand for itself. A parser turns a bare CR into LF and
 * drops NUL. Other controls are references too, so that no escape sequence is left in the output. A parser reads the
 * reference to a C1 control as a letter of Windows-1252, so that is shown as its picture.
 */
export function referenceFor(character: string): string | undefined {
  if (character >= "\x80" && character <= "\x9f") return pictureOf(character);
  if (character === "\t" || character === "\n") return undefined;
  return REFERENCES[character] ?? (character < " " ? `&#${character.charCodeAt(0)};` : undefined);
}

/* eslint-disable no-control-regex -- these are the characters that referenceFor knows */
const SPECIAL = /[&<>\0-\x08\x0b-\x1f\x80-\x9f]/g;
const CONTROL = /[\0-\x08\x0b-\x1f\x80-\x9f]/;
/* eslint-enable no-control-regex */

/** From this length on, three searches for one character each take less than half the time of one for any. */
const LONG = 256;

function escapeLongText(text: string): string {
  const next = (character: string, from: number): number => text.indexOf(character, from) >>> 0;
  let [ampersand, less, greater] = [next("&", 0), next("<", 0), next(">", 0)];
  let escaped = "";
  let copied = 0;
  for (let at = Math.min(ampersand, less, greater); at < text.length; at = Math.min(ampersand, less, greater)) {
    escaped += text.slice(copied, at) + REFERENCES[text[at]];
    copied = at + 1;
    if (at === ampersand) ampersand = next("&", copied);
    else if (at === less) less = next("<", copied);
    else greater = next(">", copied);
  }
  return escaped + text.slice(copied);
}

export function escapeText(text: string): string {
  if (text.length >= LONG && !CONTROL.test(text)) return escapeLongText(text);
  let escaped = "";
  let copied = 0;
  for (SPECIAL.lastIndex = 0; SPECIAL.test(text); copied = SPECIAL.lastIndex) {
    escaped += text.slice(copied, SPECIAL.lastIndex - 1) + referenceFor(text[SPECIAL.lastIndex - 1])!;
  }
  return copied === 0 ? text : escaped + text.slice(copied);
}

export function escapeAttribute(value: string): string {
  return value.replace(/["&<>\p{Cc}]/gu, (character) =>
    character === '"' ? "&quot;" : (referenceFor(character) ?? character),
  );
}

/** A text as a parser reads it back from `escapeText`. */
export function asParsed(text: string): string {
  return text.replace(/[\0\x80-\x9f]/g, (character) => referenceFor(character)!);
}

/** Applies a caller's escaping function line by line, so that a stream gives the same result as one call. */
export function escapeLines(text: string, escape: (text: string) => string): string {
  return text.replace(/[^\n]*\n|[^\n]+/g, (line) => escape(line));
}
