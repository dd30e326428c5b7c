// TeamCity. A build writes service messages, `##teamcity[name key='value' …]`, anywhere in a line. Their values escape
// with a bar. The log that the server gives for download has a prefix on each line, which teamcity-blocks.ts explains.
import type { LineFact, LogMessage } from "@tagged-string/log";
import type { Stage } from "../facts.js";
import { type Commands, CommandStage, messageOf, type Outcome, withoutSequences } from "./commands.js";
import { type Format, lastOf, type Reading, warnOfDamage } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { BlockStage, LEVELS, LONGEST_PREFIX, prefixLength } from "./teamcity-blocks.js";
import { Flows, type Kind } from "./teamcity-flows.js";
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

function say(level: LogMessage["level"] | undefined, ...lines: (string | undefined)[]): Outcome {
  const facts: LineFact[] = level ? [messageOf(level)] : [];
  return { facts, text: lines.filter(Boolean).join("\n") };
}

function readText(attributes: Attributes): Outcome | undefined {
  const status = attributes.get("status")?.toUpperCase() ?? "NORMAL";
  const [text, details] = [attributes.get("text"), status === "ERROR" ? attributes.get("errorDetails") : undefined];
  return (text ?? details) === undefined ? undefined : say(LEVELS[status[0]], text, details);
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

interface ServiceMessage {
  /** The attribute that a value without a name stands for. */
  main: string;
  /** Gives nothing if the message is to stay as it is. */
  read(attributes: Attributes, flows: Flows): Outcome | undefined;
}

function starting(kind: Kind, main: string = "name"): ServiceMessage {
  const read: ServiceMessage["read"] = (attributes, flows) => {
    const [name, description] = [attributes.get(main), attributes.get("description")];
    if (name === undefined) return undefined;
    const facts = flows.start(kind, withoutSequences(name), attributes.get("flowId"));
    return { facts, text: description ? `${name} ${description}` : name };
  };
  return { main, read };
}

function ending(kind: Kind, main: string = "name"): ServiceMessage {
  const read: ServiceMessage["read"] = (attributes, flows) => {
    const name = attributes.get(main);
    return { facts: flows.end(kind, name && withoutSequences(name), attributes.get("flowId")) };
  };
  return { main, read };
}

/** A message that shows one attribute. */
function showing(main: string, level?: LogMessage["level"]): ServiceMessage {
  return { main, read: (attributes) => (attributes.has(main) ? say(level, attributes.get(main)) : undefined) };
}

/** The service messages that TeamCity shows in its log. Any other stays as it is. */
const SERVICE_MESSAGES: Readonly<Record<string, ServiceMessage>> = {
  blockOpened: starting("block"),
  blockClosed: ending("block"),
  compilationStarted: starting("compilation", "compiler"),
  compilationFinished: ending("compilation", "compiler"),
  testSuiteStarted: starting("suite"),
  testSuiteFinished: ending("suite"),
  testStarted: starting("test"),
  testFinished: ending("test"),
  testFailed: { main: "name", read: readFailedTest },
  testIgnored: { main: "name", read: (attributes) => say("notice", attributes.get("name"), attributes.get("message")) },
  testStdOut: showing("out"),
  testStdErr: showing("out", "warning"),
  message: { main: "text", read: readText },
  progressMessage: showing(""),
  progressStart: showing(""),
  progressFinish: { main: "", read: () => ({ facts: [] }) },
  buildProblem: showing("description", "error"),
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
  readonly #flows = new Flows();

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
    const opener = /##teamcity\[([\w-]+)/g;
    for (let match = opener.exec(line); match; match = opener.exec(line)) {
      const [attributes, end] = attributesOf(line, opener.lastIndex) ?? [];
      if (!attributes) {
        if (this.#flows.isEnabled() && Object.hasOwn(SERVICE_MESSAGES, match[1])) warnOfDamage(this.#reading);
        break;
      }
      opener.lastIndex = end!;
      const outcome = this.#obey(match[1], attributes, line.slice(match.index, end));
      if (!outcome) continue;
      copyUpTo(match.index);
      outcomes.push({ ...outcome, time: timeOf(attributes.get("timestamp")) });
      copied = end!;
    }
    if (outcomes.length === 0) return undefined;
    copyUpTo(line.length);
    return outcomes;
  }

  #obey(name: string, attributes: Attributes, spelling: string): Outcome | undefined {
    const flows = this.#flows;
    const flow = attributes.get("flowId");
    if (name === "enableServiceMessages") return flows.enable(flow) ? { facts: [] } : undefined;
    if (!flows.isEnabled(flow)) return undefined;
    if (name === "disableServiceMessages") {
      flows.disable(flow);
      return { facts: [] };
    }
    if (name === "flowStarted" && flow !== undefined) flows.startFlow(flow, attributes.get("parent"));
    if (name === "flowFinished" && flow !== undefined) {
      const facts = flows.endFlow(flow);
      return facts.length > 0 ? { facts, text: spelling } : undefined;
    }
    if (!Object.hasOwn(SERVICE_MESSAGES, name)) return undefined;
    const { main, read } = SERVICE_MESSAGES[name];
    const value = attributes.get("");
    if (value === undefined || main === "") return read(attributes, flows);
    // If the attribute is there too, one of the two would be lost.
    return attributes.has(main) ? undefined : read(new Map(attributes).set(main, value), flows);
  }
}

export const teamcity: Format = {
  recognises: (lines) => /^(?:##teamcity\[\w|\[\d\d:\d\d:\d\d\][ iWEF]:[ \t])/.test(lastOf(lines)),
  open(next, reading) {
    const messages = new CommandStage(new ServiceMessages(reading), next, reading);
    return reading.hold(new BlockStage(new PrefixStage(new TeamcityPrefix(), messages, reading), reading));
  },
};
