// GitHub's runner descends from the agent of Azure Pipelines. The two spell a command alike, as `name key=value…` and a
// text, and write the same marks into the logs that they store, such as `##[group]text`.
import type { LineFact, LogMessage } from "@tagged-string/log";
import { messageOf, type Outcome, withoutSequences } from "./commands.js";

export const LEVELS: readonly string[] = ["error", "warning", "notice", "debug", "command"];
/** What the older spelling of `##[command]` has become. */
export const COMMAND_LINE = "[command]";
export const END_GROUP: LineFact = { type: "endSection", group: "github" };

/** One way to spell a command. */
export interface Spelling {
  opener: string;
  closer: string;
  separator: string;
  /** What is percent-encoded in a property, and in the text. */
  propertyEscapes: RegExp;
  textEscapes?: RegExp;
}

export interface Command {
  /** In lower case, as are the keys. */
  name: string;
  properties: ReadonlyMap<string, string>;
  text: string;
}

function unescaped(text: string, escapes: RegExp | undefined): string {
  return escapes ? text.replace(escapes, (escape) => decodeURIComponent(`%${escape.slice(-2)}`)) : text;
}

export function commandOf(line: string, spelling: Spelling): Command | undefined {
  const { opener, closer, separator, propertyEscapes, textEscapes } = spelling;
  const end = line.startsWith(opener) ? line.indexOf(closer, opener.length) : -1;
  if (end < 0) return undefined;
  const inside = line.slice(opener.length, end);
  const [name] = inside.split(" ", 1);
  const properties = new Map<string, string>();
  for (const pair of inside.slice(name.length).trim().split(separator)) {
    const equals = pair.indexOf("=");
    const key = pair.slice(0, equals).trim().toLowerCase();
    if (equals > 0) properties.set(key, unescaped(pair.slice(equals + 1), propertyEscapes));
  }
  return { name: name.toLowerCase(), properties, text: unescaped(line.slice(end + closer.length), textEscapes) };
}

/** A mark as it is stored. Its text has no escapes. */
export const STORED: Spelling = { opener: "##[", closer: "]", separator: ";", propertyEscapes: /%(?:0A|0D|25|3B|5D)/g };

/** A group ends the one before it. */
export function startGroup(heading: string): LineFact {
  const name = withoutSequences(heading).trim();
  return { type: "startSection", group: "github", name, collapsed: true, endsPrevious: true };
}

/** `##[section]` starts and finishes each step in Azure Pipelines, and once did on GitHub. */
function stepFacts(text: string): LineFact[] {
  const [, edge, name] = /^(Starting|Finishing): (.*)/.exec(withoutSequences(text)) ?? [];
  if (edge === undefined) return [];
  const step = { group: "step", name: name.trim() };
  if (edge === "Finishing") return [{ type: "endSection", ...step, includesLine: true }];
  return [END_GROUP, { type: "startSection", ...step, collapsed: false }];
}

/** Reads a mark that both systems show. */
export function readMark({ name, properties, text }: Command): Outcome | undefined {
  if (name === "group") return { facts: [startGroup(text)], text };
  if (name === "endgroup") return { facts: [END_GROUP] };
  if (name === "section") return { facts: stepFacts(text), text };
  if (!LEVELS.includes(name)) return undefined;
  const line = properties.get("line") || properties.get("endline");
  return {
    facts: [messageOf(name as LogMessage["level"], properties.get("file"), line, properties.get("title"))],
    text,
  };
}

export function readCommandLine(line: string): Outcome {
  return { facts: [messageOf("command")], text: line.slice(COMMAND_LINE.length) };
}
