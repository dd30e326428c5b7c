import type { NestEvent, Tag, TagValue, Tags } from "./types.js";

/** Whether a value is an object literal, from any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Reads an own property, so that `constructor` is absent until it is set. */
export function getOwn<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Sets an own property, also one named `__proto__`. */
export function setOwn(record: Tags, key: string, value: unknown): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** What an object is compared by, or nothing if only its identity counts. */
function contentOf(value: object): object | undefined {
  if (Array.isArray(value) || isPlainObject(value)) return value;
  switch (kindOf(value)) {
    case "Date":
      return [Number(value)];
    case "RegExp":
    case "URL":
      return [String(value)];
    case "Map":
    case "Set":
      return [...(value as Iterable<unknown>)];
    default:
      return undefined;
  }
}

function kindOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/**
 * Compares arrays, plain objects, dates, patterns, URLs, maps and sets by content, and all else by identity.
 * A property that is `undefined` counts as absent, as it does in JSON.
 */
export function sameValue(a: unknown, b: unknown, comparing?: [object, object][]): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (comparing?.some(([x, y]) => x === a && y === b)) return true;
  const left = contentOf(a) as Record<string, unknown> | undefined;
  const right = contentOf(b) as Record<string, unknown> | undefined;
  if (!left || !right || kindOf(a) !== kindOf(b)) return false;
  if (Array.isArray(left) && left.length !== right.length) return false;
  const path: [object, object][] = [...(comparing ?? []), [a, b]];
  return (
    Object.keys(left).every((key) => sameValue(left[key], getOwn(right, key), path)) &&
    Object.keys(right).every((key) => right[key] === undefined || Object.hasOwn(left, key))
  );
}

/** A short spelling of any value, for error messages. */
export function quote(value: unknown): string {
  let text: string;
  try {
    text = typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
  } catch {
    text = Object.prototype.toString.call(value);
  }
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** Returns an argument that must be given, and throws if it is `undefined` or `null`. */
export function required<T>(what: string, value: T): T {
  if (value === undefined || value === null) throw new TypeError(`Expected ${what}, not ${quote(value)}`);
  return value;
}

/** Returns `value` if it is a whole number in `[min, max]`, and throws otherwise. */
export function checkInteger(what: string, value: number, min: number, max: number = Infinity): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${what} must be a whole number ${range}, not ${quote(value)}`);
}

/** Returns `value` if it is one of `choices`, and throws otherwise. */
export function checkChoice<T>(what: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new RangeError(`${what} must be one of ${choices.map(quote).join(", ")}, not ${quote(value)}`);
}

/** Throws unless `[start, end)` is a range of whole numbers within a text of the given length. */
export function checkRange(start: number, end: number, length: number): void {
  if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= length) return;
  throw new RangeError(`Invalid range [${quote(start)}, ${quote(end)}) in a text of length ${length}`);
}

/** The first index below `count` that passes a test which, once true, stays true; `count` if none does. */
export function firstIndex(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A caller's names as a set. A lone string is one name, and not its letters. */
export function nameSet(names: Iterable<string> | undefined): ReadonlySet<string> | undefined {
  return names === undefined ? undefined : new Set(typeof names === "string" ? [names] : names);
}

/** Whether an event of `nest` opens or closes a tag with a name. If so, its value has the declared type. */
export function isTag<Name extends string>(
  event: NestEvent,
  name: Name,
): event is { type: "open" | "close"; name: Name; value: TagValue<Name> };
/** Whether a tag has a name. If so, its value has the type that `TagTypes` declares. */
export function isTag<Name extends string>(tag: Tag, name: Name): tag is Tag<Name>;
export function isTag(tag: Tag | NestEvent, name: string): boolean {
  return (tag as Tag).name === name;
}
