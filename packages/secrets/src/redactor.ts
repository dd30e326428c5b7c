import type { Tag, TaggedString, TextRange } from "@tagged-string/core";
import { between, firstIndex, isPlainObject, setOwn, tableOf } from "@tagged-string/core/internal";
import { isElementName } from "@tagged-string/html/internal";
import { parseAnsi } from "@tagged-string/parser";
import { isKeptName, CHALK_ALIASES, isStyleName, penOf } from "@tagged-string/style/internal";
import { toAnsi } from "@tagged-string/terminal";
import { fromPercents } from "./decodings.js";
import type { Kept, SecretFinder } from "./secret-finder.js";

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** A kept control string: its start, with the command number of an OSC, its payload, and its end. */
const CONTROL_STRING = /^((?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])(?:\d{1,4};)?)(.*?)(\x07|\x1b\\|\x9c|[\x18\x1a]|)$/s;
/** A sequence that cannot hold a secret: its numbers are short, and it has no more letters than a command needs. */
const COMMAND = /^(?:(?:\x1b\[|\x9b)[<-?]?(?:\d{0,4}[;:]){0,32}\d{0,4}[ -/]?[@-~]|\x1b[ -/]?[0-~])$/;
/* eslint-enable no-control-regex */

/** The keys of the values of links and sections. They come from us and not from the log, so they are never redacted. */
const OUR_KEYS = /^(?:uri|id|name|collapsed|depth|line|level|file|title|milliseconds)$/;

const LEVEL = /^(?:error|warning|notice|debug|command)$/;
/** The names of the tags that the parser writes besides styles. */
const OUR_NAMES = /^(?:log(?:Section|Message|Duration)|timestamp|lineFill|raw)$/;

/** The kept sequences of a string, in order. */
export function keptIn(s: TaggedString): Kept[] {
  const { kinds, starts } = tableOf(s);
  const kept = kinds.flatMap(({ name, value }, row) =>
    isKeptName(name) ? { at: starts[row], spelling: String(value) } : [],
  );
  return kept.sort((a, b) => a.at - b.at);
}

/** Cuts secrets at the kept sequences within them, so that those can stay. */
export function cutAtSequences(
  secrets: readonly TextRange[],
  kept: readonly Kept[],
): (TextRange & { isFirst: boolean })[] {
  const pieces = [];
  for (const secret of secrets) {
    for (let start = secret.start, end; start < secret.end; start = end) {
      end = Math.min(secret.end, kept[firstIndex(kept.length, (next) => kept[next].at > start)]?.at ?? Infinity);
      pieces.push({ start, end, isFirst: start === secret.start });
    }
  }
  return pieces;
}

/**
 * Whether a tag is a valid style, such as the colour "#123456". It is never redacted, since it would then throw when it
 * is rendered.
 */
function isValidStyle({ name, value }: Tag): boolean {
  if (name === "link" || !(isStyleName(name) || name === "lineFill")) return false;
  if (CHALK_ALIASES.has(name)) return typeof value === "boolean";
  try {
    penOf([{ name: name === "lineFill" ? "bg" : name, value }]);
    return true;
  } catch {
    return false;
  }
}

/** Removes secrets from text, from tags and from kept sequences. */
export class Redactor {
  readonly finder: SecretFinder;
  readonly replacement: string;

  constructor(finder: SecretFinder, { replacement = "***" }: { replacement?: string } = {}) {
    this.finder = finder;
    this.replacement = replacement;
  }

  redact(s: TaggedString): TaggedString {
    const kept = keptIn(s);
    const edits = cutAtSequences(this.finder.find(s.text, kept), kept).map(({ start, end, isFirst }) => ({
      start,
      end,
      text: isFirst ? this.replacement : "",
    }));
    const cleaned = new Map<unknown, unknown>();
    const clean = (value: unknown): unknown => {
      if (!cleaned.has(value)) cleaned.set(value, this.cleanValue(value));
      return cleaned.get(value);
    };
    return s.edit(edits, { inherit: true }).mapTags((tag) => {
      if (isKeptName(tag.name)) return this.#cleanSequence(tag);
      if (isValidStyle(tag)) return tag;
      const isOurs = isStyleName(tag.name) || isElementName(tag.name) || OUR_NAMES.test(tag.name);
      return { ...tag, name: isOurs ? tag.name : (clean(tag.name) as string), value: clean(tag.value) };
    });
  }

  /** A raw log with all its bytes but the secrets. */
  redactLog(log: string): string {
    return toAnsi(this.redact(parseAnsi(log, { mode: "lossless" })), { verbatim: true });
  }

  /** Cleans a string in which the secret may also be percent-encoded. */
  #cleanString(value: string): string {
    const replace = (text: string): string =>
      between(this.finder.find(text), text.length)
        .map(({ start, end }) => text.slice(start, end))
        .join(this.replacement);
    const plain = replace(value);
    const decoded = plain.replace(/(?:%[\da-f]{2})+/gi, fromPercents);
    const cleaned = decoded === plain ? decoded : replace(decoded);
    return cleaned === decoded
      ? plain
      : cleaned.replace(/[^!-$&-~]/gu, (character) => encodeURIComponent(character.toWellFormed()));
  }

  /** A tag's value without secrets in its strings and keys. */
  cleanValue(value: unknown, copies: Map<unknown, unknown> = new Map()): unknown {
    if (typeof value === "string") return this.#cleanString(value);
    if (!Array.isArray(value) && !isPlainObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    for (const [key, item] of Object.entries(value))
      setOwn(
        copy,
        Array.isArray(value) || OUR_KEYS.test(key) ? key : this.#cleanString(key),
        key === "level" && LEVEL.test(String(item)) ? item : this.cleanValue(item, copies),
      );
    return copy;
  }

  /** Cleans the payload of a control string. Another sequence that holds a secret is dropped. */
  #cleanSequence(tag: Tag): Tag[] {
    const spelling = String(tag.value);
    if (COMMAND.test(spelling)) return [tag];
    const [, start, payload, end] = CONTROL_STRING.exec(spelling) ?? [];
    if (start === undefined) return this.finder.find(spelling).length > 0 ? [] : [tag];
    // A link's parameters and URI are cleaned one by one, as its tag's are.
    const fields = /^.\]?8;$/s.test(start) ? (/^([^;]*);(.*)$/s.exec(payload)?.slice(1) ?? [payload]) : [payload];
    const cleaned = fields.map((field) => this.#cleanString(field)).join(";");
    return [cleaned === payload ? tag : { ...tag, value: start + cleaned.replace(/\p{Cc}/gu, "") + end }];
  }
}
