// What a caller may give as a cell.
import { TaggedString, type TextLike } from "@tagged-string/core";
import { asText, checkInteger, quote } from "@tagged-string/core/internal";
import { checkVerticalAlign, type VerticalAlign } from "./cell.js";
import type { Align } from "./columns.js";
import { alignOf } from "./cuts.js";
import { checkLimit } from "./limits.js";

/** A cell with options of its own. */
export interface TableCell {
  /** Any value that could be a cell by itself. */
  text: unknown;
  /** How many columns it takes. The default is 1. */
  colSpan?: number;
  /** How many rows it takes, up to the last. The rows below leave its place out. The default is 1. */
  rowSpan?: number;
  /** The default is that of its first column. */
  align?: Align;
  /** The default is that of the table. */
  verticalAlign?: VerticalAlign;
}

const KEYS = ["text", "colSpan", "rowSpan", "align", "verticalAlign"];
/** What to write for the keys of cli-table3, which are in lower case here. */
const ADVICE: Readonly<Record<string, string>> = {
  content: '"text"',
  halign: '"align"',
  valign: '"verticalAlign"',
  href: "a text that is a link",
  style: "a text that is styled",
};
const NAMELESS = /^\[object [^\]]*\]$/;

/** Whether a value is an object that has no text to show, but only a name such as `[object Object]`. */
function isTextless(value: unknown): value is object {
  if (typeof value !== "object" || value === null || value instanceof TaggedString) return false;
  const { text, tagList, toString, valueOf } = value as Record<string, unknown>;
  if (Array.isArray(value) || (typeof text === "string" && Array.isArray(tagList))) return false;
  if (Symbol.toPrimitive in value) return false;
  if (typeof toString !== "function") return typeof valueOf !== "function" || typeof valueOf.call(value) === "object";
  return toString === Object.prototype.toString || (isNative(toString) && NAMELESS.test(toString.call(value)));
}

/** An object from another realm, as in Jest, has that realm's methods, which cannot be told by identity. */
function isNative(method: unknown): boolean {
  return typeof method === "function" && Function.prototype.toString.call(method).includes("[native code]");
}

function describe(value: object): string {
  const kind = Object.prototype.toString.call(value);
  return kind === "[object Object]" ? quote(value) : kind;
}

function checkShowable(value: unknown): void {
  if (Array.isArray(value) && isNative(value.toString)) value.forEach(checkShowable);
  else if (isTextless(value)) {
    throw new TypeError(`${describe(value)} has no text to show. Make a string of it, as with JSON.stringify`);
  }
}

/** Any value as text. `null` and `undefined` are empty, and what would show as `[object …]` throws. */
export function textOf(value: unknown): TextLike {
  if (typeof value === "object") checkShowable(value);
  return asText(value ?? "");
}

function adviceFor(key: string): string | undefined {
  const plain = key.toLowerCase().replace(/[-_ ]/g, "");
  const known = KEYS.find((name) => name.toLowerCase() === plain);
  return known ? `"${known}"` : Object.hasOwn(ADVICE, plain) ? ADVICE[plain] : undefined;
}

/** The cell that a value describes, if it is an object with no text of its own. It throws if that is no valid cell. */
export function describedCell(value: unknown): TableCell | undefined {
  if (!isTextless(value)) return undefined;
  const shape = `A cell is a text, a value with its own toString, or { ${KEYS.join(", ")} }`;
  const unknown = Object.keys(value).filter((key) => !KEYS.includes(key));
  if (unknown.length > 0 || !("text" in value)) {
    const advice = unknown.slice(0, 10).flatMap((key) => {
      const better = adviceFor(key);
      if (better) return [`. Write ${better} in place of ${quote(key)}`];
      return "text" in value ? [`. There is no key ${quote(key)}`] : [];
    });
    throw new TypeError(`${shape}, not ${describe(value)}${advice.join("")}`);
  }
  const { text, colSpan, rowSpan, align, verticalAlign } = value as TableCell;
  return {
    text,
    colSpan: checkLimit("tableSpan", checkInteger("colSpan", colSpan ?? 1, 1)),
    rowSpan: checkLimit("tableSpan", checkInteger("rowSpan", rowSpan ?? 1, 1)),
    align: align == null ? undefined : alignOf({ align }),
    verticalAlign: verticalAlign == null ? undefined : checkVerticalAlign(verticalAlign),
  };
}
