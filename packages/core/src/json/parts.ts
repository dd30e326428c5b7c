import { GROWTHS, type TagKind, TagTable } from "../tags/tag-table.js";
import type { Grow } from "../types.js";
import { isPlainObject, quote } from "../values.js";

export const FORMAT = "tagged-string";
export const VERSION = 1;
/** How deep arrays and objects may nest in a stored value. It also stops a value that contains itself. */
const MAX_VALUE_DEPTH = 100;

/** A stretch of text and its tags. docs/stored-json.md is the specification. */
export interface StoredPart {
  text: string;
  kinds: ([name: string, value: unknown] | [name: string, value: unknown, grow: Grow])[];
  /** Three numbers a tag: its kind, its start less the previous tag's start, and its length. */
  tags: number[];
}

/** A TaggedString as JSON. */
export interface TaggedStringJSON {
  format: typeof FORMAT;
  version: number;
  parts: StoredPart[];
  length: number;
}

/** Names the part of a value that JSON cannot hold, if there is one. */
function unstorable(value: unknown, depth: number = 0): string | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean") return undefined;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : String(value);
  if (typeof value !== "object") return value === undefined ? "undefined" : `a ${typeof value}`;
  if (depth >= MAX_VALUE_DEPTH) return `a value that contains itself or nests over ${MAX_VALUE_DEPTH} deep`;
  if (!Array.isArray(value) && !isPlainObject(value)) return `an instance of ${value.constructor?.name}`;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value).filter((item) => item !== undefined);
  for (const item of items) {
    const problem = unstorable(item, depth + 1);
    if (problem) return problem;
  }
  return undefined;
}

export function encodePart(text: string, table: TagTable): StoredPart {
  const part: StoredPart = { text, kinds: [], tags: [] };
  const byIdentity = new Map<TagKind, number>();
  const byContent = new Map<string, number>();
  let previous = 0;
  table.kinds.forEach((kind, row) => {
    const start = table.starts[row];
    if (!byIdentity.has(kind)) {
      const { name, value, grow } = kind;
      const problem = unstorable(value);
      if (problem) {
        throw new TypeError(
          `JSON cannot hold ${problem}, found in the tag ${quote(name)} at [${start}, ${table.ends[row]})`,
        );
      }
      const stored: StoredPart["kinds"][number] = grow ? [name, value, grow] : [name, value];
      const key = JSON.stringify(stored);
      if (!byContent.has(key)) {
        byContent.set(key, part.kinds.length);
        part.kinds.push(stored);
      }
      byIdentity.set(kind, byContent.get(key)!);
    }
    part.tags.push(byIdentity.get(kind)!, start - previous, table.ends[row] - start);
    previous = start;
  });
  return part;
}

/** The error for stored data that cannot be read. */
export function damaged(place: string, cause: string): SyntaxError {
  return new SyntaxError(`Cannot read tagged-string JSON at ${place}: ${cause}`);
}

function expected(place: string, what: string, value: unknown): SyntaxError {
  return damaged(place, `expected ${what}, found ${value === undefined ? "nothing" : quote(value)}`);
}

/** Checks the fields around the parts, and returns the parts unread. */
export function checkEnvelope(data: unknown): { parts: unknown[]; length: unknown } {
  if (!isPlainObject(data)) throw expected("the top", "an object", data);
  const { format, version, parts, length } = data;
  if (format !== FORMAT) throw expected("format", quote(FORMAT), format);
  if (typeof version === "number" && version > VERSION) {
    throw damaged("version", `version ${version} is newer than this release, which reads version ${VERSION}`);
  }
  if (version !== VERSION) throw expected("version", String(VERSION), version);
  if (!Array.isArray(parts)) throw expected("parts", "an array", parts);
  return { parts, length };
}

/** Checks the stated length against the text that was read, which shows up a lost or doubled part. */
export function checkLength(stated: unknown, actual: number): void {
  if (stated !== actual) throw expected("length", `${actual}, the length of the parts' text`, stated);
}

function decodeKind(stored: unknown, place: string): TagKind {
  if (!Array.isArray(stored) || stored.length < 2 || stored.length > 3 || typeof stored[0] !== "string") {
    throw expected(place, "[name, value] or [name, value, grow]", stored);
  }
  const [name, value, grow] = stored as [string, unknown, Grow | undefined];
  if (stored.length === 3 && !GROWTHS.includes(grow!)) throw expected(`${place}[2]`, GROWTHS.join(", "), grow);
  const problem = unstorable(value);
  if (problem) throw damaged(`${place}[1]`, problem);
  return { name, value, grow };
}

export function decodePart(part: unknown, index: number): [string, TagTable] {
  const place = `parts[${index}]`;
  if (!isPlainObject(part)) throw expected(place, "an object", part);
  const { text, kinds, tags } = part;
  if (typeof text !== "string") throw expected(`${place}.text`, "a string", text);
  if (!Array.isArray(kinds)) throw expected(`${place}.kinds`, "an array", kinds);
  if (!Array.isArray(tags) || tags.length % 3 !== 0) throw expected(`${place}.tags`, "three numbers a tag", tags);
  const decoded = Array.from(kinds, (kind, at) => decodeKind(kind, `${place}.kinds[${at}]`));
  const bad = tags.findIndex((number) => !Number.isInteger(number));
  if (bad >= 0) throw expected(`${place}.tags[${bad}]`, "a whole number", tags[bad]);

  const numbers = tags as number[];
  const table = new TagTable();
  for (let at = 0, start = 0; at < numbers.length; at += 3) {
    const kind = decoded[numbers[at]];
    start += numbers[at + 1];
    const end = start + numbers[at + 2];
    if (!kind) throw expected(`${place}.tags[${at}]`, `a kind below ${decoded.length}`, numbers[at]);
    if (start < 0 || end < start || end > text.length) {
      throw damaged(
        `${place}.tags[${at}]`,
        `the range [${start}, ${end}) does not fit a text of length ${text.length}`,
      );
    }
    table.add(kind, start, end);
  }
  return [text, table];
}
