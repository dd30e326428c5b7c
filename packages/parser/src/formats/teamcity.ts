// TeamCity. A build writes service messages, `##teamcity[name key='value' …]`, whose values escape with a bar. The
// log that the server gives for download starts each line with the time of day and a letter for its status. A
// line in a block then has a tab for each level, and the name of the innermost in brackets.
import { byteOf, SPACE, TAB } from "../ascii.js";
import { decodeUtf8 } from "../byte-buffer.js";
import type { LineFact, LogMessage, Stage } from "../facts.js";
import { MAX_SECTION_DEPTH } from "../limits.js";
import { hasShape } from "../scan.js";
import { type Format, lastOf, type Mark } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { ClockReader } from "./times.js";

const CLOCK = "[00:00:00]";
const STATUS_END = `${CLOCK} :`.length;
const STATUSES = " iWEF";
const LEVELS: Readonly<Record<string, LogMessage["level"]>> = { W: "warning", E: "error", F: "error" };
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", x: "\n", l: "\n", p: "\n" };

type Attributes = ReadonlyMap<string, string>;

/** The tabs after the status, one for each block that a line lies in. */
function depthOf(bytes: Uint8Array, start: number, end: number): number {
  let at = start + STATUS_END;
  while (at < end && bytes[at] === TAB) at++;
  return at - start - STATUS_END;
}

/** Where the ` [name] ` of a block ends, or `start` if there is none. */
function afterName(bytes: Uint8Array, start: number, end: number): number {
  if (!hasShape(bytes, start, end, " [")) return start;
  for (let at = start; at < end; at++) {
    if (bytes[at] === byteOf("]") && at + 1 < end && bytes[at + 1] === SPACE) return at + 2;
  }
  return start;
}

function prefixLength(bytes: Uint8Array, start: number, end: number): number {
  const status = start + CLOCK.length;
  if (!hasShape(bytes, start, end, CLOCK) || status + 2 > end || bytes[status + 1] !== byteOf(":")) return 0;
  if (!STATUSES.includes(String.fromCharCode(bytes[status]))) return 0;
  const depth = depthOf(bytes, start, end);
  const at = start + STATUS_END + depth;
  const named = depth > 0 ? afterName(bytes, at, end) : at;
  if (named > at) return named - start;
  return at - start + Number(at < end && bytes[at] === SPACE);
}

class TeamcityPrefix implements Prefix {
  readonly longest: number = 1024;
  readonly measure = prefixLength;
  readonly #clock = new ClockReader();
  /** The depth of the lines in each open block. */
  readonly #depths: number[] = [];

  isUndecided(start: string): boolean {
    const rest = start.slice(STATUS_END);
    return rest === "" ? /^\[[\d:]*(?:\].?:?)?$/.test(start) : rest[0] === "\t" && !rest.includes("] ");
  }

  /** Only a block's first line shows that the line before heads one. */
  readBack(bytes: Uint8Array, start: number, end: number, next: Stage): void {
    const depth = depthOf(bytes, start, end);
    if (depth <= (this.#depths.at(-1) ?? 0) || this.#depths.length === MAX_SECTION_DEPTH) return;
    const name = decodeUtf8(bytes, start + STATUS_END + depth, end).trim();
    this.#depths.push(depth);
    next.fact({ type: "startSection", group: "step", name: name.slice(1, -1), collapsed: true });
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    next.fact({ type: "time", time: this.#clock.read(bytes, start + 1), lasting: false });
    const depth = depthOf(bytes, start, end);
    while (depth < (this.#depths.at(-1) ?? 0)) {
      this.#depths.pop();
      next.fact({ type: "endSection", group: "step" });
    }
    const level = LEVELS[String.fromCharCode(bytes[start + CLOCK.length])];
    if (level) next.fact({ type: "message", message: { level } });
    return "open";
  }
}

function unescaped(value: string): string {
  return value.replace(/\|(?:0x([\da-fA-F]{4})|(.))/g, (_, hex: string | undefined, character: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[character] ?? character),
  );
}

/** The attributes from an offset on, or nothing if they are malformed. A lone value has the empty name. */
function attributesOf(text: string, start: number): Attributes | undefined {
  const attributes = new Map<string, string>();
  const opening = /\s*(?:([\w:.-]+)\s*=\s*)?'/y;
  let at = start;
  for (;;) {
    opening.lastIndex = at;
    const match = opening.exec(text);
    if (!match) return text.slice(at).trim() === "]" ? attributes : undefined;
    let end = opening.lastIndex;
    while (end < text.length && text[end] !== "'") end += text[end] === "|" ? 2 : 1;
    attributes.set(match[1] ?? "", unescaped(text.slice(opening.lastIndex, end)));
    at = end + 1;
  }
}

function start(group: string, name: string | undefined, description?: string): Mark | undefined {
  if (name === undefined) return undefined;
  const text = description ? `${name} ${description}` : name;
  return { facts: [{ type: "startSection", group, name, collapsed: true }], text };
}

function end(group: string, name: string | undefined): Mark {
  return { facts: [{ type: "endSection", group, name }], hides: true };
}

function say(level: LogMessage["level"] | undefined, ...lines: (string | undefined)[]): Mark {
  const facts: LineFact[] = level ? [{ type: "message", message: { level } }] : [];
  return { facts, text: lines.filter(Boolean).join("\n") };
}

function readText(attributes: Attributes): Mark {
  const status = attributes.get("status")?.toUpperCase() ?? "NORMAL";
  return say(
    LEVELS[status[0]],
    attributes.get("text"),
    status === "ERROR" ? attributes.get("errorDetails") : undefined,
  );
}

function readFailedTest(attributes: Attributes): Mark {
  const compared = ["expected", "actual"].map((name) =>
    attributes.has(name) ? `${name}: ${attributes.get(name)}` : "",
  );
  const title = attributes.get("name");
  const { text } = say("error", attributes.get("message") || title, ...compared, attributes.get("details"));
  // Tests that run side by side have their lines mixed, so the section alone does not tell which one failed.
  return { facts: [{ type: "message", message: title ? { level: "error", title } : { level: "error" } }], text };
}

/** The service messages that TeamCity shows in its log. Any other stays as it is. */
const SERVICE_MESSAGES: Readonly<Record<string, (attributes: Attributes) => Mark | undefined>> = {
  blockOpened: (attributes) => start("block", attributes.get("name"), attributes.get("description")),
  blockClosed: (attributes) => end("block", attributes.get("name")),
  compilationStarted: (attributes) => start("compilation", attributes.get("compiler")),
  compilationFinished: (attributes) => end("compilation", attributes.get("compiler")),
  testSuiteStarted: (attributes) => start("suite", attributes.get("name")),
  testSuiteFinished: (attributes) => end("suite", attributes.get("name")),
  testStarted: (attributes) => start("test", attributes.get("name")),
  testFinished: (attributes) => end("test", attributes.get("name")),
  testFailed: readFailedTest,
  testIgnored: (attributes) => say("notice", attributes.get("name"), attributes.get("message")),
  testStdOut: (attributes) => say(undefined, attributes.get("out")),
  testStdErr: (attributes) => say("warning", attributes.get("out")),
  message: readText,
  progressMessage: (attributes) => say(undefined, attributes.get("")),
  buildProblem: (attributes) => say("error", attributes.get("description")),
};

/** The time in a `timestamp` attribute, which has no colon in its offset, and is taken for UTC without one. */
function timeOf(timestamp: string = ""): number {
  const [, local, hours, minutes] = /^([\dT:.-]{19,23})(?:([+-]\d\d):?(\d\d)|Z)?$/.exec(timestamp) ?? [];
  return Date.parse(hours ? `${local}${hours}:${minutes}` : `${local}Z`);
}

function readServiceMessage(text: string): Mark | undefined {
  const [opening, name] = /^\s*##teamcity\[(\w+)/.exec(text) ?? [];
  if (opening === undefined || !Object.hasOwn(SERVICE_MESSAGES, name)) return undefined;
  const attributes = attributesOf(text, opening.length);
  if (!attributes) return { facts: [], isDamaged: true };
  const mark = SERVICE_MESSAGES[name](attributes);
  return mark && { ...mark, time: timeOf(attributes.get("timestamp")) };
}

export const teamcity: Format = {
  recognises: (lines) => /^(?:##teamcity\[\w|\[\d\d:\d\d:\d\d\][ iWEF]:[ \t])/.test(lastOf(lines)),
  open: (next, reading) => new PrefixStage(new TeamcityPrefix(), next, reading),
  prefixLength,
  marks: { starts: "# \t", read: readServiceMessage },
};
