/**
 * What stands for a character in HTML text, if it cannot stand for itself. A parser turns a bare CR into LF and
 * drops NUL. Other controls are references too, so that no escape sequence is left in the output.
 */
export function referenceFor(code: number): string | undefined {
  if (code < 0x20) return code === 9 || code === 10 ? undefined : code === 0 ? "\ufffd" : `&#${code};`;
  return code === 0x26 ? "&amp;" : code === 0x3c ? "&lt;" : code === 0x3e ? "&gt;" : undefined;
}

/* eslint-disable no-control-regex -- these are the characters that referenceFor knows */
const SPECIAL = /[&<>\0-\x08\x0b-\x1f]/g;
const CONTROL = /[\0-\x08\x0b-\x1f]/;
/* eslint-enable no-control-regex */

/** From this length on, three searches for one character each take less than half the time of one for any. */
const LONG = 256;

function escapeLongText(text: string): string {
  const next = (character: string, from: number): number => text.indexOf(character, from) >>> 0;
  let [ampersand, less, greater] = [next("&", 0), next("<", 0), next(">", 0)];
  let escaped = "";
  let copied = 0;
  for (let at; (at = Math.min(ampersand, less, greater)) < text.length;) {
    escaped += text.slice(copied, at) + referenceFor(text.charCodeAt(at))!;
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
  let copied = (SPECIAL.lastIndex = 0);
  for (; SPECIAL.test(text); copied = SPECIAL.lastIndex) {
    escaped += text.slice(copied, SPECIAL.lastIndex - 1) + referenceFor(text.charCodeAt(SPECIAL.lastIndex - 1))!;
  }
  return copied === 0 ? text : escaped + text.slice(copied);
}

export function escapeAttribute(value: string): string {
  return value.replace(/["&<>\p{Cc}]/gu, (character) =>
    character === '"' ? "&quot;" : (referenceFor(character.charCodeAt(0)) ?? character),
  );
}

/** Applies a caller's encoder line by line, so that a stream gives the same result as one call. */
export function escapeLines(text: string, escape: (text: string) => string): string {
  return text.replace(/[^\n]*\n|[^\n]+/g, (line) => escape(line));
}
