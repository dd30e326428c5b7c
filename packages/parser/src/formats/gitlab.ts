// GitLab CI. The runner starts each line with a time, a stream in two hex digits, O or E, and a space or, where the
// line goes on with the one before, a plus. Sections are hidden markers, as "Job logs" in GitLab's manual has them.
import { byteOf, decodeUtf8, SPACE } from "@tagged-string/log";
import { type Stage, writeText } from "../facts.js";
import { isDigit } from "../scan.js";
import { type Format, lastOf, type Mark, type Reading, startsLike } from "./format.js";
import { type HiddenMarker, HiddenMarkerStage } from "./hidden-markers.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { afterField, timeLength, TimeReader } from "./times.js";

const PLUS = 0x2b;
const STAMPED = /^\d{4}-\d\d-\d\dT[\d:.]+Z [\da-f]{2}[OE][ +]/;
const START_OF_STAMP = /^\d[\dTZ:.-]*(?: [\da-f]{0,2}[OE]?)?$/;
/** A marker before its carriage return. */
const HIDDEN_SIGN = /section_(?:start|end):\d+:[^\r]{1,512}\r(?!$)/;
/** One on a line of its own or after an erase, where those returns were saved as line feeds. */
const BARE_SIGN = /(?:^|\[0K)section_(?:start|end):\d+:[\w.-]+(?:\[[^\]]*\])?\r?$/;
const MARKER = /section_(start|end):(\d+):([^\s[]+)(\[[^\]]*\])?$/;

function isHexDigit(byte: number): boolean {
  return isDigit(byte) || (byte >= byteOf("a") && byte <= byteOf("f"));
}

/** Whether a stream's number and kind stand at an offset. */
export function hasStream(bytes: Uint8Array, at: number): boolean {
  const kind = bytes[at + 2];
  return (kind === byteOf("O") || kind === byteOf("E")) && isHexDigit(bytes[at]) && isHexDigit(bytes[at + 1]);
}

function prefixLength(bytes: Uint8Array, start: number, end: number): number {
  const space = start + timeLength(bytes, start, end);
  if (space === start || space + 4 > end || bytes[space] !== SPACE || bytes[space - 1] !== byteOf("Z")) return 0;
  if (!hasStream(bytes, space + 1)) return 0;
  const flag = space + 4;
  return flag < end && bytes[flag] === PLUS ? flag + 1 - start : Math.max(0, afterField(bytes, flag, end) - start);
}

export class GitlabPrefix implements Prefix {
  readonly longest: number = 40;
  readonly #times = new TimeReader();
  readonly #keepsRecords: boolean;

  constructor({ keepsRecords }: Reading) {
    this.#keepsRecords = keepsRecords;
  }

  isUndecided(start: string): boolean {
    return START_OF_STAMP.test(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const length = prefixLength(bytes, start, end);
    return length > 0 && this.#times.read(bytes, start) >= 0 ? length : 0;
  }

  continues(bytes: Uint8Array, _start: number, end: number): boolean {
    return bytes[end - 1] === PLUS;
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    if (this.#keepsRecords) {
      const stream = start + timeLength(bytes, start, end) + 1;
      next.fact({ type: "record", stream: parseInt(decodeUtf8(bytes, stream, stream + "00O".length), 36) });
      if (!this.continues(bytes, start, end)) writeText(next, "\n");
    }
    next.fact({ type: "time", time: this.#times.read(bytes, start), lasting: false });
    return this.#keepsRecords ? "dropped" : "open";
  }
}

export function findGitlabMarker(word: string): HiddenMarker | undefined {
  const match = MARKER.exec(word);
  if (!match) return undefined;
  const [{ length }, edge, seconds, name, options = ""] = match;
  const section = { group: "gitlab", name, time: 1000 * Number(seconds) };
  if (edge === "end") return { length, name, facts: [{ type: "endSection", ...section }] };
  return { length, name, facts: [{ type: "startSection", ...section, collapsed: options.includes("collapsed=true") }] };
}

/** The runner's own errors and warnings. Their words stay, as in GitLab. */
function readMessage(text: string): Mark | undefined {
  const level = text.startsWith("ERROR: ") ? "error" : text.startsWith("WARNING: ") ? "warning" : undefined;
  return level && { facts: [{ type: "message", message: { level } }] };
}

export const gitlab: Format = {
  recognises(lines) {
    const line = lastOf(lines);
    return (
      startsLike(lines, STAMPED) ||
      startsLike(lines, /Running with gitlab-(?:ci-multi-)?runner \d/) ||
      HIDDEN_SIGN.test(line) ||
      BARE_SIGN.test(line)
    );
  },
  open: (next, reading) =>
    new HiddenMarkerStage(findGitlabMarker, true, new PrefixStage(new GitlabPrefix(reading), next, reading), reading),
  joins: "inOrder",
  prefixLength,
  marks: { starts: "EW", read: readMessage },
};
