// iTerm2's own sequences. A `query…` function asks for the reply that its `parse…` function reads, which gives
// `undefined` if the text holds no such reply.
import { checkChoice, quote, required } from "@tagged-string/core/internal";
import { bytesOf, field, fromBase64, osc, toBase64, whole } from "./sequence-parts.js";

function command(text: string): string {
  return osc(`1337;${text}`);
}

function matching(what: string, value: string, pattern: RegExp): string {
  if (!pattern.test(value)) throw new RangeError(`${quote(value)} is not ${what}`);
  return value;
}

function labelled(text: string, separator: string, label: string | undefined): string {
  return command(label === undefined ? text : text + separator + label);
}

export const mark = (): string => command("SetMark");
export const stealFocus = (): string => command("StealFocus");
export const clearScrollback = (): string => command("ClearScrollback");
export const notify = (message: string): string =>
  // Other terminals read a leading "4;" and the like as a command, so a space goes before it.
  osc(
    `9;${required("a message", message)
      .replace(/\p{Cc}/gu, "")
      .replace(/^\d+(;|$)/, " $&")}`,
  );
export const currentDirectory = (path: string): string => command(`CurrentDir=${path}`);
export const profile = (name: string): string => command(`SetProfile=${name}`);
export const cursorGuide = (on: boolean = true): string => command(`HighlightCursorLine=${on ? "yes" : "no"}`);
export const badge = (format: string): string => command(`SetBadgeFormat=${toBase64(format)}`);
/** An empty path removes the image. */
export const backgroundImage = (path: string): string => command(`SetBackgroundImageFile=${toBase64(path)}`);
export const copy = (text: string): string => command(`Copy=:${toBase64(text)}`);
/** What is printed from here to `endCopy` also goes to a pasteboard, by default the general one. */
export const startCopy = (pasteboard: "" | "rule" | "find" | "font" = ""): string =>
  command(`CopyToClipboard=${pasteboard}`);
export const endCopy = (): string => command("EndCopy");
export const pushKeyLabels = (label?: string): string => labelled("PushKeyLabels", "=", label);
export const popKeyLabels = (label?: string): string => labelled("PopKeyLabels", "=", label);
export const pushUnicodeVersion = (label?: string): string => labelled("UnicodeVersion=push", " ", label);
export const popUnicodeVersion = (label?: string): string => labelled("UnicodeVersion=pop", " ", label);
export const unicodeVersion = (version: number): string =>
  command(`UnicodeVersion=${whole("A Unicode version", version, 8)}`);
export const queryCellSize = (): string => command("ReportCellSize");
export const queryVariable = (name: string): string => command(`ReportVariable=${toBase64(name)}`);
export const queryUpload = (): string => command("RequestUpload=format=tgz");

export function queryColor(which: "foreground" | "background"): string {
  return osc(`4;${checkChoice("The colour", which, ["foreground", "background"]) === "foreground" ? -1 : -2};?`);
}

/** Bounces the dock icon until `"no"`, bounces it once, or shows fireworks at the cursor. */
export function attention(kind: "yes" | "once" | "no" | "fireworks" = "once"): string {
  return command(`RequestAttention=${checkChoice("The attention", kind, ["yes", "once", "no", "fireworks"])}`);
}

const PART_KEY = /^(?:(?:sel|cur)?[fb]g|bold|link|underline|tab)$/;
const COLOR_KEY = /^(?:br_)?(?:black|red|green|yellow|blue|magenta|cyan|white)$/;

/** Sets a colour such as `"fg"`, `"selbg"` or `"br_red"` to `rgb` or `rrggbb`, after `srgb:`, `rgb:` or `p3:` if wanted. */
export function paletteColor(key: string, color: string): string {
  const keys = PART_KEY.test(key) ? PART_KEY : COLOR_KEY;
  const value = matching("a colour", color, /^(?:srgb:|rgb:|p3:)?#?(?:[\da-f]{3}){1,2}$/i).replace("#", "");
  return command(`SetColors=${matching("a palette key", key, keys)}=${value}`);
}

/** Labels `"F1"` to `"F24"`, or `"status"`, on the touch bar. */
export function keyLabel(key: string, label: string): string {
  return command(`SetKeyLabel=${matching("a key with a label", key, /^(?:F(?:1?[1-9]|10|2[0-4])|status)$/)}=${label}`);
}

export interface AnnotationOptions {
  /** How many cells to annotate. The default is the rest of the line. */
  length?: number;
  /** Where it starts, which needs a `length`. The default is the cursor. */
  position?: { x: number; y: number };
  /** Adds it without showing it. */
  hidden?: boolean;
}

export function annotation(message: string, options?: AnnotationOptions): string {
  const { length, position, hidden } = options ?? {};
  const fields: (string | number)[] = [field("An annotation", message, "|")];
  if (position) fields.push(whole("The length", length!, 1), whole("x", position.x), whole("y", position.y));
  else if (length !== undefined) fields.unshift(whole("The length", length, 1));
  return command(`Add${hidden ? "Hidden" : ""}Annotation=${fields.join("|")}`);
}

type Size = number | `${number}px` | `${number}%` | "auto";

export interface ImageOptions {
  name?: string;
  /** A number counts cells. */
  width?: Size;
  height?: Size;
  /** The default is true. */
  preserveAspectRatio?: boolean;
}

function transfer(data: string | Uint8Array, name: string | undefined, settings: string[]): string {
  const bytes = bytesOf(data);
  const named = name === undefined ? [] : [`name=${toBase64(name)}`];
  return command(`File=${[...named, `size=${bytes.length}`, ...settings].join(";")}:${toBase64(bytes)}`);
}

/** Sends a file to the user's downloads. */
export function file(data: string | Uint8Array, name?: string): string {
  return transfer(data, name, []);
}

/** Shows an image in the terminal. */
export function image(data: Uint8Array, options?: ImageOptions): string {
  const { name, width, height, preserveAspectRatio = true } = options ?? {};
  const settings = Object.entries({ width, height })
    .filter(([, size]) => size !== undefined)
    .map(([key, size]) => `${key}=${matching("a size", String(size), /^(?:\d+(?:px|%)?|auto)$/)}`);
  return transfer(data, name, [...settings, ...(preserveAspectRatio ? [] : ["preserveAspectRatio=0"]), "inline=1"]);
}

/** The colour in a reply, each channel from 0 to 255. */
export function parseColor(reply: string): { red: number; green: number; blue: number } | undefined {
  const match = /\]4;-?\d+;rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})\p{Cc}/iu.exec(reply);
  if (!match) return undefined;
  const [red, green, blue] = match
    .slice(1)
    .map((hex) => Math.round((255 * parseInt(hex, 16)) / (16 ** hex.length - 1)));
  return { red, green, blue };
}

/** A cell's size in points, and the pixels to a point. */
export function parseCellSize(reply: string): { height: number; width: number; scale: number } | undefined {
  const match = /\]1337;ReportCellSize=([\d.]+);([\d.]+)(?:;([\d.]+))?\p{Cc}/u.exec(reply);
  return match ? { height: Number(match[1]), width: Number(match[2]), scale: Number(match[3] ?? 1) } : undefined;
}

export function parseVariable(reply: string): string | undefined {
  const match = /\]1337;ReportVariable=([A-Za-z\d+/]*=*)\p{Cc}/u.exec(reply);
  return match ? new TextDecoder().decode(fromBase64(match[1])) : undefined;
}

/** The uploaded tar.gz archive, or `null` if the user cancelled. */
export function parseUpload(reply: string): Uint8Array | null | undefined {
  if (/^abort\s/.test(reply)) return null;
  const match = /^ok[\r\n]([A-Za-z\d+/=\s]*)$/.exec(reply);
  return match ? fromBase64(match[1]) : undefined;
}
