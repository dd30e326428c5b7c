import type { Pen } from "@tagged-string/style/internal";
import { decodeUtf8, encodeUtf8 } from "../byte-buffer.js";
import { Line, type Writer } from "./line.js";
import type { ParseOptions } from "../options.js";
import { GITHUB_TIME } from "../input/rewriter.js";
import { Sections } from "../formats/sections.js";

const STAMPED = /* @__PURE__ */ new RegExp(`^${GITHUB_TIME}`);
const URL_PATTERN = /\b(?:https?|ftp):\/\/[\p{L}\p{N}[][^\s\p{Cc}<>"'`“”‘’«»…、。，（）「」\u2500-\u259f]*/giu;

/** A URL without the punctuation after it, and without closing brackets that it did not open. */
function trimUrl(candidate: string): string {
  let depth = 0;
  let end = 0;
  for (let at = 0; at < candidate.length; at++) {
    const character = candidate[at];
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character) && --depth < 0) break;
    else if (!".,;:!?*".includes(character)) end = at + 1;
  }
  return candidate.slice(0, end);
}

/** Appends the bytes `[from, to)` of one line to another, looking from `firstRun` on, and returns the last run used. */
function copyPart(
  target: Line,
  source: Line,
  from: number,
  to: number,
  firstRun: number,
  change?: (pen: Pen) => Pen,
): number {
  let run = firstRun;
  for (let at = from; at < to;) {
    while (source.ends[run] <= at) run++;
    const end = Math.min(to, source.ends[run]);
    target.append(source.text.view, at, end, source.ascii, change ? change(source.pens[run]) : source.pens[run]);
    at = end;
  }
  return run;
}

/** Adds the tags that were asked for to finished lines: sections, timestamps, and links over bare URLs. */
export class Annotator implements Writer {
  readonly #options: ParseOptions;
  readonly #writer: Writer;
  /** Whether CI markers are taken out of the text. Only the screen changes text. */
  readonly #lifts: boolean;
  #sections = new Sections();
  #lineIndex = 0;
  readonly #result = new Line();

  constructor(options: ParseOptions, writer: Writer) {
    this.#options = options;
    this.#writer = writer;
    this.#lifts = (options.mode ?? "screen") === "screen";
  }

  /** An annotator at the same place in the log, for lines that are not final. */
  fork(writer: Writer): Annotator {
    const fork = new Annotator(this.#options, writer);
    fork.#sections = this.#sections.copy();
    fork.#lineIndex = this.#lineIndex;
    return fork;
  }

  line(line: Line, newline: boolean): void {
    const { sections, timestamps, linkify } = this.#options;
    const text = decodeUtf8(line.text.bytes, 0, line.text.length);
    const stamp = STAMPED.exec(text);
    const stampLength = stamp?.[0].length ?? 0;
    const verdict = sections
      ? this.#sections.read(text.slice(stampLength), line.facts ?? [], this.#lineIndex)
      : undefined;
    const dropped = this.#lifts && verdict?.onlyMarks;
    if (!dropped) {
      const result = this.#result;
      const time = Number.isNaN(line.time) && stamp ? Date.parse(stamp[1]) : line.time;
      result.clear();
      result.copyDetails(line);
      result.time = timestamps ? time : NaN;
      result.sections = this.#sections.kinds();
      const cut = this.#lifts ? (verdict?.prefix ?? 0) : 0;
      copyPart(result, line, 0, stampLength, 0);
      this.#copyRest(line, linkify ? text : "", stampLength + cut);
      this.#writer.line(result, newline);
      this.#lineIndex++;
    }
    if (!newline) [this.#sections, this.#lineIndex] = [new Sections(), 0];
  }

  /** Copies a line from an offset that only ASCII lies before, and links the URLs found in `text`. */
  #copyRest(line: Line, text: string, from: number): void {
    let unit = from;
    let byte = from;
    let run = 0;
    const copyTo = (end: number, change?: (pen: Pen) => Pen): void => {
      const size = line.ascii ? end - unit : encodeUtf8(text.slice(unit, end)).length;
      run = copyPart(this.#result, line, byte, byte + size, run, change);
      [unit, byte] = [end, byte + size];
    };
    for (const { 0: candidate, index } of text.includes("://") ? text.matchAll(URL_PATTERN) : []) {
      const link = Object.freeze({ uri: trimUrl(candidate) });
      copyTo(index);
      copyTo(index + link.uri.length, (pen) => (pen.link ? pen : pen.withLink(link)));
    }
    copyPart(this.#result, line, byte, line.text.length, run);
  }
}
