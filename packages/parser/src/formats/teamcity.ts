// TeamCity. A build writes service messages, `##teamcity[name key='value' …]`, anywhere in a line. Their values escape
// with a bar. The log that the server gives for download has a prefix on each line, which teamcity-blocks.ts explains.
import type { LineFact, LogMessage, Stage } from "../facts.js";
import { type Commands, CommandStage, messageOf, type Outcome, withoutSequences } from "./commands.js";
import { type Format, lastOf, type Reading, warnOfDamage } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { BlockStage, LEVELS, LONGEST_PREFIX, prefixLength } from "./teamcity-blocks.js";
import { ClockReader } from "./times.js";

const OPENER = "##teamcity[";
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", x: "\n", l: "\n", p: "\n" };

type Attributes = ReadonlyMap<string, string>;

class TeamcityPrefix implements Prefix {
  readonly longest: number = LONGEST_PREFIX;
  readonly measure = prefixLength;
  readonly #clock = new ClockReader();

  /** Lines that start with a bracket come whole from the stage before. */
  isUndecided(): boolean {
    return false;
  }

  read(bytes: Uint8Array, start: number, _end: number, next: Stage): LineEnd {
    next.fact({ type: "time", time: this.#clock.read(bytes, start + 1), lasting: false });
    return "kept";
  }
}

function unescaped(value: string): string {
  return value.replace(/\|(?:0x([\da-fA-F]{4})|(.))/g, (_, hex: string | undefined, character: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[character] ?? character),
  );
}

/** The attributes from an offset on and the message's end, or nothing if it is malformed. A lone value has no name. */
function attributesOf(text: string, start: number): [Attributes, end: number] | undefined {
  const attributes = new Map<string, string>();
  const opening = /\s*(?:([\w:.-]+)\s*=\s*)?'/y;
  const closing = /\s*\]/y;
  let at = start;
  for (;;) {
    opening.lastIndex = at;
    const match = opening.exec(text);
    if (!match) {
      closing.lastIndex = at;
      return closing.test(text) ? [attributes, closing.lastIndex] : undefined;
    }
    let end = opening.lastIndex;
    while (end < text.length && text[end] !== "'") end += text[end] === "|" ? 2 : 1;
    attributes.set(match[1] ?? "", unescaped(text.slice(opening.lastIndex, end)));
    at = end + 1;
  }
}

function start(group: string, name: string | undefined, description?: string): Outcome | undefined {
  if (name === undefined) return undefined;
  const text = description ? `${name} ${description}` : name;
  return { facts: [{ type: "startSection", group, name: withoutSequences(name), collapsed: true }], text };
}

function end(group: string, name: string | undefined): Outcome {
  return { facts: [{ type: "endSection", group, name: name && withoutSequences(name) }] };
}

function say(level: LogMessage["level"] | undefined, ...lines: (string | undefined)[]): Outcome {
  const facts: LineFact[] = level ? [messageOf(level)] : [];
  return { facts, text: lines.filter(Boolean).join("\n") };
}

function readText(attributes: Attributes): Outcome {
  const status = attributes.get("status")?.toUpperCase() ?? "NORMAL";
  return say(
    LEVELS[status[0]],
    attributes.get("text"),
    status === "ERROR" ? attributes.get("errorDetails") : undefined,
  );
}

function readFailedTest(attributes: Attributes): Outcome {
  const compared = ["expected", "actual"].map((name) =>
    attributes.has(name) ? `${name}: ${attributes.get(name)}` : "",
  );
  const title = attributes.get("name");
  const { text } = say("error", attributes.get("message") || title, ...compared, attributes.get("details"));
  // Tests that run side by side have their lines mixed, so the section alone does not tell which one failed.
  return { facts: [messageOf("error", undefined, undefined, title)], text };
}

/** The service messages that TeamCity shows in its log. Any other stays as it is. */
const SERVICE_MESSAGES: Readonly<Record<string, (attributes: Attributes) => Outcome | undefined>> = {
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
  progressStart: (attributes) => say(undefined, attributes.get("")),
  progressFinish: () => ({ facts: [] }),
  buildProblem: (attributes) => say("error", attributes.get("description")),
};

/** The time in a `timestamp` attribute, which has no colon in its offset, and is taken for UTC without one. */
function timeOf(timestamp: string = ""): number {
  const [, local, hours, minutes] = /^([\dT:.-]{19,23})(?:([+-]\d\d):?(\d\d)|Z)?$/.exec(timestamp) ?? [];
  return Date.parse(hours ? `${local}${hours}:${minutes}` : `${local}Z`);
}

class ServiceMessages implements Commands {
  readonly openers: readonly string[] = [OPENER];
  readonly anywhere: string = OPENER;
  readonly #reading: Reading;
  #isEnabled = true;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** The text between and after messages gets lines of its own. */
  read(line: string): Outcome[] | undefined {
    const outcomes: Outcome[] = [];
    let copied = 0;
    const copyUpTo = (end: number): void => {
      const text = line.slice(copied, end);
      const last = outcomes.at(-1);
      // A style that is ended after a message needs no line.
      if (withoutSequences(text).trim() !== "") outcomes.push({ facts: [], text });
      else if (last && text.trim() !== "") last.text = (last.text ?? "") + text.trim();
    };
    const opening = /##teamcity\[([\w-]+)/g;
    for (let match = opening.exec(line); match; match = opening.exec(line)) {
      const [attributes, end] = attributesOf(line, opening.lastIndex) ?? [];
      if (!attributes) {
        if (this.#isEnabled && Object.hasOwn(SERVICE_MESSAGES, match[1])) warnOfDamage(this.#reading);
        break;
      }
      opening.lastIndex = end!;
      const outcome = this.#obey(match[1], attributes);
      if (!outcome) continue;
      copyUpTo(match.index);
      outcomes.push({ ...outcome, time: timeOf(attributes.get("timestamp")) });
      copied = end!;
    }
    if (outcomes.length === 0) return undefined;
    copyUpTo(line.length);
    return outcomes;
  }

  #obey(name: string, attributes: Attributes): Outcome | undefined {
    if (name === (this.#isEnabled ? "disableServiceMessages" : "enableServiceMessages")) {
      this.#isEnabled = !this.#isEnabled;
      return { facts: [] };
    }
    return this.#isEnabled && Object.hasOwn(SERVICE_MESSAGES, name) ? SERVICE_MESSAGES[name](attributes) : undefined;
  }
}

export const teamcity: Format = {
  recognises: (lines) => /^(?:##teamcity\[\w|\[\d\d:\d\d:\d\d\][ iWEF]:[ \t])/.test(lastOf(lines)),
  open(next, reading) {
    const messages = new CommandStage(new ServiceMessages(reading), next, reading);
    return reading.hold(new BlockStage(new PrefixStage(new TeamcityPrefix(), messages, reading), reading));
  },
};
