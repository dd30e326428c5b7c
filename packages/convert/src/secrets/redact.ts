import { type Edit, type Tag, TaggedString } from "@tagged-string/core";
import { between, firstIndex, isPlainObject, setOwn, tableOf } from "@tagged-string/core/internal";
import { parseAnsi } from "@tagged-string/parser";
import { isKeptName, isStyleName } from "@tagged-string/style/internal";
import { toAnsi } from "@tagged-string/terminal";
import { type Kept, SecretFinder, type Secrets } from "./secret-finder.js";

export interface RedactOptions {
  /** What stands in a secret's place. The default is `"***"`. */
  replacement?: string;
}

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** A kept control string: its start, with the command number of an OSC, its payload, and its end. */
const CONTROL_STRING = /^((?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])(?:\d{1,4};)?)(.*?)(\x07|\x1b\\|\x9c|[\x18\x1a]|)$/s;
/** A sequence that has no room for data: its numbers are short, and it has no more letters than a command needs. */
const COMMAND = /^(?:(?:\x1b\[|\x9b)[<-?]?(?:\d{0,4}[;:]){0,32}\d{0,4}[ -/]?[@-~]|\x1b[ -/]?[0-~])$/;
/* eslint-enable no-control-regex */

/** The keys of a link and of a section, which are ours and not the log's. */
const OUR_KEYS = /^(?:uri|id|name|collapsed|depth|line)$/;

/**
 * Replaces the secrets in a string's text. Each is cut at the kept sequences within it, so that those stay, and
 * `replacement` gets each piece with its index in the secret.
 */
export function replaceSecrets(
  s: TaggedString,
  finder: SecretFinder,
  replacement: (piece: string, index: number) => string,
): TaggedString {
  const { kinds, starts } = tableOf(s);
  const kept: Kept[] = [];
  kinds.forEach(({ name, value }, row) => isKeptName(name) && kept.push({ at: starts[row], spelling: String(value) }));
  kept.sort((a, b) => a.at - b.at);
  const edits: Edit[] = [];
  for (const secret of finder.find(s.text, kept)) {
    for (let start = secret.start, end, index = 0; start < secret.end; start = end) {
      end = Math.min(secret.end, kept[firstIndex(kept.length, (next) => kept[next].at > start)]?.at ?? Infinity);
      edits.push({ start, end, text: replacement(s.text.slice(start, end), index++) });
    }
  }
  return s.edit(edits, { inherit: true });
}

/** Removes secrets from text, from tag values and from kept sequences. */
export class Redactor {
  readonly #finder: SecretFinder;
  readonly #replacement: string;

  constructor(finder: SecretFinder, { replacement = "***" }: RedactOptions = {}) {
    this.#finder = finder;
    this.#replacement = replacement;
  }

  redact(s: TaggedString): TaggedString {
    const cleaned = new Map<unknown, unknown>();
    return replaceSecrets(s, this.#finder, (_, index) => (index === 0 ? this.#replacement : "")).mapTags((tag) => {
      if (isKeptName(tag.name)) return this.#cleanSequence(tag);
      // A style's value, such as "#123456", is ours and not the log's, and must stay valid.
      if (tag.name !== "link" && isStyleName(tag.name)) return tag;
      if (!cleaned.has(tag.value)) cleaned.set(tag.value, this.#cleanValue(tag.value, new Map()));
      return { ...tag, value: cleaned.get(tag.value) };
    });
  }

  /** Cleans a string in which the secret may also be percent-encoded. */
  #cleanString(value: string): string {
    const replace = (text: string): string =>
      between(this.#finder.find(text), text.length)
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
    for (const [key, item] of Object.entries(value))
      setOwn(
        copy,
        Array.isArray(value) || OUR_KEYS.test(key) ? key : this.#cleanString(key),
        this.#cleanValue(item, copies),
      );
    return copy;
  }

  /** Cleans the payload of a control string. Another sequence that holds a secret is dropped. */
  #cleanSequence(tag: Tag): Tag[] {
    const spelling = String(tag.value);
    if (COMMAND.test(spelling)) return [tag];
    const [, start, payload, end] = CONTROL_STRING.exec(spelling) ?? [];
    if (start === undefined) return this.#finder.find(spelling).length > 0 ? [] : [tag];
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
  const redactor = new Redactor(new SecretFinder(secrets, false), options);
  if (text instanceof TaggedString) return redactor.redact(text);
  return toAnsi(redactor.redact(parseAnsi(text, { mode: "lossless" })), { verbatim: true });
}
