import { type Edit, TaggedString, type Tag, type TextRange } from "@tagged-string/core";
import { between, everyMatch, findAll, isPlainObject, isRegExp, quote, setOwn } from "@tagged-string/core/internal";
import { parseAnsi } from "@tagged-string/parser";
import { isStyleName } from "@tagged-string/style/internal";
import { toAnsi } from "@tagged-string/terminal";

/** A secret as literal text or as a pattern, or several. */
export type Secrets = string | RegExp | readonly (string | RegExp)[];

export interface RedactOptions {
  /** What stands in a secret's place. The default is `"***"`. */
  replacement?: string;
}

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** A struck-over character with its backspace, and any other control that leaves no trace in a line. */
const INVISIBLE = /[^\x08\n]\x08|[\0-\x08\x0e-\x1f\x7f]/gu;
/** A kept control string: its start, with the command number of an OSC, its payload, and its end. */
const CONTROL_STRING = /^((?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])(?:\d{1,4};)?)(.*?)(\x07|\x1b\\|\x9c|[\x18\x1a]|)$/s;
/** A sequence that has no room for data: its numbers are short, and it has no more letters than a command needs. */
const COMMAND = /^(?:(?:\x1b\[|\x9b)[<-?]?(?:\d{0,4}[;:]){0,32}\d{0,4}[ -/]?[@-~]|\x1b[ -/]?[0-~])$/;
/* eslint-enable no-control-regex */

/** Finds secrets in text, in tag values and in kept sequences. */
export class Redactor {
  readonly #patterns: readonly (string | RegExp)[];
  readonly #replacement: string;
  readonly #byLine: boolean;

  /** With `byLine`, no match reaches over a line feed, so the result does not depend on how a log is cut into lines. */
  constructor(secrets: Secrets, { replacement = "***" }: RedactOptions, byLine: boolean) {
    this.#patterns = [secrets].flat().map((secret) => {
      if (isRegExp(secret)) return everyMatch(secret);
      if (typeof secret !== "string")
        throw new TypeError(`A secret must be a string or a RegExp, not ${quote(secret)}`);
      return secret;
    });
    this.#replacement = replacement;
    this.#byLine = byLine;
  }

  redact(s: TaggedString): TaggedString {
    const edits = this.#findVisible(s.text).map((range): Edit => ({ ...range, text: this.#replacement }));
    const cleaned = new Map<unknown, unknown>();
    return s.edit(edits, { inherit: true }).mapTags((tag) => {
      if (tag.name === "escape" || tag.name === "partialEscape") return this.#cleanSequence(tag);
      // A style's value, such as "#123456", is ours and not the log's, and must stay valid.
      if (tag.name !== "link" && isStyleName(tag.name)) return tag;
      if (!cleaned.has(tag.value)) cleaned.set(tag.value, this.#cleanValue(tag.value, new Map()));
      return { ...tag, value: cleaned.get(tag.value) };
    });
  }

  /** The matches in a text, unordered. Empty ones do not count. */
  #matches(text: string): TextRange[] {
    const parts = this.#byLine ? between(findAll(text, /\r*\n/g), text.length) : [{ start: 0, end: text.length }];
    const ranges: TextRange[] = [];
    for (const part of parts) {
      for (const pattern of this.#patterns) {
        const line = text.slice(part.start, part.end);
        if (pattern === "" || (typeof pattern !== "string" && line.search(pattern) < 0)) continue;
        for (const { start, end } of findAll(line, pattern)) {
          if (start < end) ranges.push({ start: part.start + start, end: part.start + end });
        }
      }
    }
    return ranges;
  }

  /** The matches in a text as it is and as it shows, in order, with those that overlap joined. */
  #findVisible(text: string): TextRange[] {
    const ranges = this.#matches(text);
    const hidden = findAll(text, INVISIBLE);
    if (hidden.length > 0) {
      const shown = between(hidden, text.length);
      const origins = new Int32Array(text.length);
      let length = 0;
      for (const { start, end } of shown) for (let at = start; at < end; at++) origins[length++] = at;
      for (const { start, end } of this.#matches(shown.map((part) => text.slice(part.start, part.end)).join(""))) {
        let from = origins[start];
        // The first character's own overstrike goes too.
        while (from >= 2 && text[from - 1] === "\b") from -= 2;
        ranges.push({ start: from, end: origins[end - 1] + 1 });
      }
    }
    const joined: TextRange[] = [];
    for (const range of ranges.sort((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (last && range.start < last.end) last.end = Math.max(last.end, range.end);
      else joined.push(range);
    }
    return joined;
  }

  /** Cleans a string in which the secret may also be percent-encoded. */
  #cleanString(value: string): string {
    const replace = (text: string): string =>
      between(this.#findVisible(text), text.length)
        .map(({ start, end }) => text.slice(start, end))
        .join(this.#replacement);
    const plain = replace(value);
    const decoded = plain.replace(/(?:%[\da-f]{2})+/gi, (run) =>
      new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))),
    );
    const cleaned = decoded === plain ? decoded : replace(decoded);
    return cleaned === decoded
      ? plain
      : cleaned.replace(/[^!-$&-~]/gu, (character) => encodeURIComponent(character.toWellFormed()));
  }

  #cleanValue(value: unknown, copies: Map<unknown, unknown>): unknown {
    if (typeof value === "string") return this.#cleanString(value);
    if (!Array.isArray(value) && !isPlainObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    for (const [key, item] of Object.entries(value)) setOwn(copy, key, this.#cleanValue(item, copies));
    return copy;
  }

  /** Cleans the payload of a control string. Another sequence that holds a secret is dropped. */
  #cleanSequence(tag: Tag): Tag[] {
    const spelling = String(tag.value);
    if (COMMAND.test(spelling)) return [tag];
    const [, start, payload, end] = CONTROL_STRING.exec(spelling) ?? [];
    if (start === undefined) return this.#findVisible(spelling).length > 0 ? [] : [tag];
    // A link's parameters and URI are cleaned one by one, as its tag's are.
    const fields = /^.\]?8;$/s.test(start) ? (/^([^;]*);(.*)$/s.exec(payload)?.slice(1) ?? [payload]) : [payload];
    const cleaned = fields.map((field) => this.#cleanString(field)).join(";");
    return [cleaned === payload ? tag : { ...tag, value: start + cleaned.replace(/\p{Cc}/gu, "") + end }];
  }
}

/**
 * Removes secrets, also where escape sequences split them: from the text, from link targets and other tag values,
 * and from kept sequences. A string is taken as a raw log, and comes back with all its other bytes.
 *
 * Redact a log before it is parsed in screen mode: a secret that was partly overwritten leaves a rest that no
 * longer matches.
 */
export function redact(log: string, secrets: Secrets, options?: RedactOptions): string;
export function redact(text: TaggedString, secrets: Secrets, options?: RedactOptions): TaggedString;
export function redact(
  text: string | TaggedString,
  secrets: Secrets,
  options: RedactOptions = {},
): string | TaggedString {
  const redactor = new Redactor(secrets, options, false);
  if (text instanceof TaggedString) return redactor.redact(text);
  return toAnsi(redactor.redact(parseAnsi(text, { mode: "lossless" })), { verbatim: true });
}
