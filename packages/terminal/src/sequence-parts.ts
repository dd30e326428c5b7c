import { checkChoice, checkInteger, quote, required } from "@tagged-string/core/internal";

export const CSI = "\x1b[";

/** An OSC string. Control characters are dropped from it, so that no argument can end it early. */
export function osc(payload: string): string {
  return `\x1b]${payload.replace(/\p{Cc}/gu, "")}\x07`;
}

/** A number for a sequence. Anything but a whole number throws. */
export function whole(what: string, value: number, min: number = 0): number {
  return checkInteger(what, value, min, 2 ** 31 - 1);
}

/** An argument that shares its sequence with others. One that holds their separator throws. */
export function field(what: string, value: string, separator: string): string {
  if (required("a string", value).includes(separator))
    throw new RangeError(`${what} cannot hold ${quote(separator)}, as ${quote(value)} does`);
  return value;
}

/** The place of a choice among its alternatives. */
export function indexOfChoice<T>(what: string, value: T, choices: readonly T[]): number {
  return choices.indexOf(checkChoice(what, value, choices));
}

export function bytesOf(data: string | Uint8Array): Uint8Array {
  return typeof data === "string" ? new TextEncoder().encode(data) : required("a string or bytes", data);
}

export function toBase64(data: string | Uint8Array): string {
  const bytes = bytesOf(data);
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
