// What a caller may give as a cell.
import { TaggedString, type TextLike } from "@tagged-string/core";
import { asText, checkInteger, getOwn, quote } from "@tagged-string/core/internal";
import { checkVerticalAlign, type VerticalAlign } from "./cell.js";
import { alignOf } from "./cuts.js";
import { checkLimit } from "./limits.js";
import type { Align } from "./options.js";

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
/** The keys of cli-table3 that have another name here, in lower case. */
const RENAMED: Readonly<Record<string, string>> = { halign: "align", valign: "verticalAlign" };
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

/** Any value as text, as `String` shows it. `null` and `undefined` are empty. */
export function textOf(value: unknown): TextLike {
  if (isTextless(value) && typeof value.toString !== "function") {
    throw new TypeError(`${quote(value)} has no toString method. Make a string of it, as with JSON.stringify`);
  }
  return asText(value ?? "");
}

/** The option of a cell that a key names, also if it is misspelled. */
function keyMeantBy(key: string): string | undefined {
  const plain = key.toLowerCase().replace(/[-_ ]/g, "");
  return KEYS.find((name) => name.toLowerCase() === plain) ?? getOwn(RENAMED, plain);
}

/**
 * The cell that a value describes, if it is an object with a `text`, no other keys than a cell's, and no `toString` of
 * its own. It throws if such a key is misspelled or has a bad value.
 */
export function describedCell(value: unknown): TableCell | undefined {
  if (!isTextless(value) || !("text" in value) || !Object.keys(value).every(keyMeantBy)) return undefined;
  const misspelled = Object.keys(value).find((key) => !KEYS.includes(key));
  if (misspelled !== undefined) {
    throw new TypeError(
      `Write "${keyMeantBy(misspelled)}" in place of ${quote(misspelled)} in the cell ${quote(value)}`,
    );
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
