import { TextJoiner } from "@tagged-string/core/internal";
import { formulasIn } from "./formulas.js";
import type { OutputSize } from "./output-size.js";
import { replaceEach } from "./replace-each.js";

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
const BARE_URL = /* @__PURE__ */ new RegExp(String.raw`(${URL_START}(?:[/?#:,;!)'"]${URL_REST})?)(?=[ \t]|$)`, "gi");

/** Whether a bare URL at the end of some Markdown would take in what follows it, unless that is a space or a `<`. */
export function endsInUrl(markdown: string): boolean {
  const start = Math.max(markdown.lastIndexOf(" "), markdown.lastIndexOf("\t"), markdown.lastIndexOf("\n")) + 1;
  return /https?:\/\/|www\./i.test(markdown.slice(start));
}

function escapeWords(text: string, mentions: boolean): string {
  const escaped = replaceEach(text, SPECIAL, (sign) => `\\${sign}`);
  return replaceEach(
    mentions ? escaped : replaceEach(escaped, MENTION, (start) => `${start}<!-- -->`),
    CONTROLS,
    reference,
  );
}

/** Escapes one line. `goesOn` says that markup follows, which a bare URL at the end of the line would swallow. */
function escapeLine(line: string, startsLine: boolean, goesOn: boolean, mentions: boolean): string {
  const parts = new TextJoiner();
  let end = 0;
  BARE_URL.lastIndex = 0;
  for (let found; (found = BARE_URL.exec(line)); end = BARE_URL.lastIndex) {
    parts.add(escapeWords(line.slice(end, found.index), mentions));
    parts.add(goesOn && BARE_URL.lastIndex === line.length ? escapeWords(found[0], mentions) : found[0]);
  }
  const escaped = parts.toString() + escapeWords(line.slice(end), mentions);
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
export function escapeText(text: string, place: Place, mentions: boolean, size: OutputSize): string {
  const { startsLine, endsParagraph, precedesElement } = place;
  const ink = endsParagraph ? text.trimEnd() : text;
  const escaped = new TextJoiner();
  const add = (markdown: string): void => {
    size.add(markdown.length);
    escaped.add(markdown);
  };
  let start = 0;
  for (let feed; (feed = ink.indexOf("\n", start)) >= 0; start = feed + 1) {
    const markdown = escapeLine(ink.slice(start, feed), startsLine || start > 0, false, mentions);
    add(markdown + (endsInUrl(markdown) ? "  \n" : "\\\n"));
  }
  add(escapeLine(ink.slice(start), startsLine || start > 0, precedesElement || ink.length < text.length, mentions));
  for (let at = ink.length; at < text.length; at++) add(reference(text[at]));
  return escaped.toString();
}

/** An escape, or what must stay as it is: a link's destination or a code span. */
const ESCAPE_OR_LITERAL = /\\[^]|\]\(\S*?(?<!\\)\)|(`+)[^]*?(?<!`)\1(?!`)/g;

/** A paragraph of Markdown in which no escaped bracket reads as the start of a formula, as that of `\[x = 1\]` would. */
export function withoutFormulas(paragraph: string, size: OutputSize): string {
  if (!paragraph.includes("\\[") || formulasIn(paragraph).next().done) return paragraph;
  return replaceEach(paragraph, ESCAPE_OR_LITERAL, (found) => {
    if (found !== "\\[") return found;
    size.add(reference("[").length - found.length);
    return reference("[");
  });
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
