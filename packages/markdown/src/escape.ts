function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

/** What means something anywhere in a line, in CommonMark or on GitHub. An `!` does so only before a link. */
const SPECIAL = /[\\`*_[\]<>&~|$]|!$/g;
/** What starts a block, or underlines a heading. */
const STARTS_BLOCK = /^(?:[-+=#:]|\d+[.)])/;
// eslint-disable-next-line no-control-regex -- it is about control characters
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f]/g;

function escapeLine(line: string, startsLine: boolean): string {
  const escaped = line.replace(SPECIAL, "\\$&").replace(CONTROLS, reference);
  if (!startsLine) return escaped;
  return escaped.replace(STARTS_BLOCK, (start) => `${start.slice(0, -1)}\\${start.at(-1)}`).replace(/^\s/, reference);
}

/** Escapes a piece of a paragraph. Its line feeds become hard breaks, but for any at the paragraph's end. */
export function escapeText(text: string, startsLine: boolean, endsParagraph: boolean): string {
  let end = text.length;
  while (endsParagraph && end > 0 && /\s/.test(text[end - 1])) end--;
  const lines = text.slice(0, end).split("\n");
  const body = lines.map((line, index) => escapeLine(line, startsLine || index > 0)).join("\\\n");
  return body + Array.from(text.slice(end), reference).join("");
}

/** Whether a link leads to a page or an address, and not to code. */
export function isSafeUri(uri: string): boolean {
  const scheme = /^ *([a-z][a-z\d+.-]*):/i.exec(uri.replace(/\p{Cc}/gu, ""))?.[1];
  return scheme === undefined || /^(?:https?|ftp|mailto)$/i.test(scheme);
}

export function escapeDestination(uri: string): string {
  return uri
    .toWellFormed()
    .replace(/[\s\p{Cc}]/gu, encodeURIComponent)
    .replace(/[\\()<>]|&(?=#?\w+;)/g, "\\$&");
}

/** Text as a code span, or nothing if none reads back as that text. */
export function codeSpan(text: string): string | undefined {
  // After a link's bracket, "]:" would make the line a definition.
  if (/\p{Cc}|\]:/u.test(text) || text.trim() === "") return undefined;
  let longest = 0;
  for (const [run] of text.matchAll(/`+/g)) longest = Math.max(longest, run.length);
  const marks = "`".repeat(longest + 1);
  const padding = /^`|`$|^ .* $/s.test(text) ? " " : "";
  return marks + padding + text + padding + marks;
}
