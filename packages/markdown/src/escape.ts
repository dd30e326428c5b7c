function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

/**
 * What means something anywhere in a line, in CommonMark or on GitHub. An `!` does so only before a link, and an `_`
 * not within a word. GitHub would link what follows `http:` and `www.` with its backslashes.
 */
const SPECIAL = /[\\`*[\]<>&~|$]|(?<![a-z\d])_|_(?![a-z\d])|!$|(?<=https?|ftp):(?=\/\/)|(?<=www)\./gi;
/** What starts a block, or underlines a heading. */
const STARTS_BLOCK = /^(?:[-+=#:]|\d+[.)])/;
// eslint-disable-next-line no-control-regex -- it is about control characters
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f]/g;
/** The start of a mention, or of an issue's number. GitHub looks for those after it has read the escapes. */
const MENTION = /@(?<=(?:^|\W|@[\w.-]+)@)(?=[a-z\d])|#(?=\d)|\bGH-(?=\d)/gi;

const URL_START = String.raw`(?<=^|[ \t(])(?:https?://|www\.)[a-z\d][a-z\d.-]{0,253}`;
const URL_REST = String.raw`(?:[^\s\0-\x1f\x7f\\\x60*[\]<>&_~]|(?<=[a-z\d])_(?=[a-z\d])|&(?!#?\w+;)|~(?=[a-z\d])){0,4096}`;
/** A word that GitHub links as it stands, and that CommonMark reads as text without any escape. */
const BARE_URL = /* @__PURE__ */ new RegExp(String.raw`(${URL_START}(?:[/?#:,;!)'"]${URL_REST})?)(?=[ \t]|$)`, "i");

/** Whether a bare URL at the end of some Markdown would take in what follows it, unless that is a space or a `<`. */
export function endsInUrl(markdown: string): boolean {
  const start = Math.max(...Array.from(" \t\n", (space) => markdown.lastIndexOf(space))) + 1;
  return /https?:\/\/|www\./i.test(markdown.slice(start));
}

function escapeWords(text: string, mentions: boolean): string {
  const escaped = text.replace(SPECIAL, "\\$&");
  return (mentions ? escaped : escaped.replace(MENTION, "$&<!-- -->")).replace(CONTROLS, reference);
}

/** With `goesOn`, markup follows that a URL at the end would take in. */
function escapeLine(line: string, startsLine: boolean, goesOn: boolean, mentions: boolean): string {
  const parts = line.split(BARE_URL);
  const isBare = (index: number): boolean => index % 2 === 1 && !(goesOn && parts[index + 1] === "");
  const escaped = parts.map((part, index) => (isBare(index) ? part : escapeWords(part, mentions))).join("");
  if (!startsLine) return escaped;
  return escaped.replace(STARTS_BLOCK, (start) => `${start.slice(0, -1)}\\${start.at(-1)}`).replace(/^\s/, reference);
}

/** Where a piece of text stands in its paragraph. */
export interface Place {
  startsLine: boolean;
  endsParagraph: boolean;
  /** Whether an element starts straight after it. */
  precedesElement: boolean;
}

/**
 * Escapes a piece of a paragraph. Its line feeds become hard breaks, but for any at the paragraph's end. Without
 * `mentions`, what GitHub would take for a mention is broken up.
 */
export function escapeText(
  text: string,
  { startsLine, endsParagraph, precedesElement }: Place,
  mentions: boolean,
): string {
  let end = text.length;
  while (endsParagraph && end > 0 && /\s/.test(text[end - 1])) end--;
  const lines = text.slice(0, end).split("\n");
  const escaped = lines.map((line, index) => {
    const isLast = index === lines.length - 1;
    const goesOn = isLast && (precedesElement || end < text.length);
    const markdown = escapeLine(line, startsLine || index > 0, goesOn, mentions);
    if (isLast) return markdown;
    return markdown + (endsInUrl(markdown) ? "  \n" : "\\\n");
  });
  return escaped.join("") + Array.from(text.slice(end), reference).join("");
}

/** Whether a link leads to a page or an address, and not to code. A character reference could spell a scheme. */
export function isSafeUri(uri: string): boolean {
  if (/^[^:/?#]*&#?\w+;/.test(uri)) return false;
  const scheme = /^ *([a-z][a-z\d+.-]*):/i.exec(uri.replace(/\p{Cc}/gu, ""))?.[1];
  return scheme === undefined || /^(?:https?|ftp|mailto)$/i.test(scheme);
}

/** cmark reads character references before backslashes, so only a reference can escape the `&` of one. */
export function escapeDestination(uri: string): string {
  return uri
    .toWellFormed()
    .replace(/[\s\p{Cc}]/gu, encodeURIComponent)
    .replace(/[\\()<>]/g, "\\$&")
    .replace(/&(?=#?\w+;)/g, "&amp;");
}

/** Text as a code span, or nothing if none reads back as that text. */
export function codeSpan(text: string): string | undefined {
  if (/\p{Cc}/u.test(text) || text.trim() === "") return undefined;
  let longest = 0;
  for (const [run] of text.matchAll(/`+/g)) longest = Math.max(longest, run.length);
  const marks = "`".repeat(longest + 1);
  const padding = /^`|`$|^ .* $/s.test(text) ? " " : "";
  return marks + padding + text + padding + marks;
}
