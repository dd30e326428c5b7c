// Secrets in a line that still has its sequences.
import type { TextRange } from "@tagged-string/core";
import { CR, LF } from "@tagged-string/log";
import { parseAnsi } from "@tagged-string/parser";
import { cutAtSequences, keptIn } from "./redactor.js";
import type { SecretFinder } from "./secret-finder.js";

/* eslint-disable no-control-regex -- these patterns are about control characters */
/** Sequences that neither move the cursor nor have room for data. */
const HARMLESS = /\x1b\[(?:\d{0,4}(?:[;:]\d{0,4}){0,32}m|0?K)/g;
const BARE_START = /\x1b\[(?=[mK])/g;
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\ufeff]/;
/* eslint-enable no-control-regex */

/** Whether a line surely has no secret. Most have only styles, and need no parse. */
export function isClean(finder: SecretFinder, raw: string): boolean {
  let end = raw.length;
  while (raw.charCodeAt(end - 1) === LF || raw.charCodeAt(end - 1) === CR) end--;
  const line = raw.slice(0, end);
  if (!CONTROL.test(line)) return !finder.isIn(line);
  const text = line.replace(HARMLESS, "");
  if (CONTROL.test(text) || finder.isIn(text)) return false;
  // Whether a secret may start inside a sequence: one that was cut off takes the secret's first letter as its own last.
  const mayStraddle = finder.mayStartWith("m") || finder.mayStartWith("K");
  return !mayStraddle || !finder.isIn(line.replace(BARE_START, "\n").replace(HARMLESS, ""));
}

/** The secrets in a line, in order, each as its pieces between sequences. */
export function secretsIn(finder: SecretFinder, raw: string): TextRange[][] {
  if (isClean(finder, raw)) return [];
  const s = parseAnsi(raw, { mode: "lossless" });
  const kept = keptIn(s);
  const secrets: TextRange[][] = [];
  let next = 0;
  let shift = 0;
  for (const { start, end, isFirst } of cutAtSequences(finder.find(s.text, kept), kept)) {
    for (; next < kept.length && kept[next].at <= start; next++) shift += kept[next].spelling.length;
    if (isFirst) secrets.push([]);
    secrets.at(-1)!.push({ start: start + shift, end: end + shift });
  }
  return secrets;
}
