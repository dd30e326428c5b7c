// A format that a user describes with patterns.
import { isPlainObject, isRegExp, quote } from "@tagged-string/core/internal";
import type { LineFact, LogMessage } from "@tagged-string/log";
import type { Format, Mark } from "./format.js";
import { findingByPattern, openPatternPrefix } from "./pattern-prefixes.js";

/**
 * A format of one's own. Each pattern is a RegExp or its source, so that a description can be JSON. Patterns see no
 * styles, and all but `prefix` see the finished line after its prefix.
 */
export interface FormatDescription {
  /**
   * What a line starts with. It leaves the text, and its group `time` becomes the line's time. With a group `source`,
   * all but the time stays, and each source has its own column and style.
   */
  prefix?: string | RegExp;
  /** A section's heading. Its name is the group `name`, or else the line. Without `sectionEnd`, it ends the one before. */
  sectionStart?: string | RegExp;
  /** The last line of the innermost section, or of the one that the group `name` names. */
  sectionEnd?: string | RegExp;
  /** A message of that level, with the groups `file`, `line` and `title`. Of several that match, the gravest wins. */
  error?: string | RegExp;
  warning?: string | RegExp;
  notice?: string | RegExp;
  debug?: string | RegExp;
  command?: string | RegExp;
}

type Key = keyof FormatDescription;
type Patterns = Partial<Record<Key, RegExp>>;

const GROUP = "described";
const LEVELS: readonly LogMessage["level"][] = ["error", "warning", "notice", "debug", "command"];
const OF_MESSAGE = ["file", "line", "title"];
/** The named groups that each pattern can have. */
const GROUPS: Readonly<Record<Key, readonly string[]>> = {
  prefix: ["source", "time"],
  sectionStart: ["name"],
  sectionEnd: ["name"],
  error: OF_MESSAGE,
  warning: OF_MESSAGE,
  notice: OF_MESSAGE,
  debug: OF_MESSAGE,
  command: OF_MESSAGE,
};

function compile(key: Key, value: unknown): RegExp {
  if (isRegExp(value)) return new RegExp(value.source, value.flags.replace(/[gy]/g, ""));
  if (typeof value !== "string" || value === "")
    throw new TypeError(`format.${key} must be a RegExp or its source, not ${quote(value)}`);
  try {
    return new RegExp(value);
  } catch (cause) {
    throw new SyntaxError(`format.${key} is no pattern: ${(cause as Error).message}`, { cause });
  }
}

/** A group that nothing reads is most likely misspelled. */
function checkGroups(key: Key, { source, flags }: RegExp): void {
  const names = Object.keys(new RegExp(`|${source}`, flags).exec("")!.groups ?? {});
  const unknown = names.find((name) => !GROUPS[key].includes(name) && !source.includes(`\\k<${name}>`));
  if (unknown !== undefined)
    throw new RangeError(`format.${key} can have the groups ${GROUPS[key].join(", ")}, but not ${quote(unknown)}`);
}

function patternsOf(description: unknown): Patterns {
  if (!isPlainObject(description))
    throw new TypeError(`A format's description must be an object of patterns, not ${quote(description)}`);
  const patterns: Patterns = {};
  for (const [key, value] of Object.entries(description) as [Key, unknown][]) {
    if (!Object.hasOwn(GROUPS, key))
      throw new RangeError(`format can have ${Object.keys(GROUPS).join(", ")}, but not ${quote(key)}`);
    if (value !== undefined) checkGroups(key, (patterns[key] = compile(key, value)));
  }
  if (Object.keys(patterns).length === 0) throw new RangeError("format has no pattern");
  if (patterns.sectionEnd && !patterns.sectionStart) throw new RangeError("format.sectionEnd needs a sectionStart");
  return patterns;
}

function readSection(text: string, { sectionStart, sectionEnd }: Patterns): LineFact | undefined {
  const start = sectionStart?.exec(text);
  if (start) {
    const name = start.groups?.name ?? text;
    return { type: "startSection", group: GROUP, name, collapsed: false, endsPrevious: !sectionEnd };
  }
  const end = sectionEnd?.exec(text);
  return end ? { type: "endSection", group: GROUP, name: end.groups?.name, includesLine: true } : undefined;
}

function readMessage(text: string, patterns: Patterns): LineFact | undefined {
  for (const level of LEVELS) {
    const match = patterns[level]?.exec(text);
    if (!match) continue;
    const { file, line = "", title } = match.groups ?? {};
    const message: LogMessage = { level };
    if (file) message.file = file;
    if (/^\d{1,9}$/.test(line)) message.line = Number(line);
    if (title) message.title = title;
    return { type: "message", message };
  }
  return undefined;
}

/** The format that a description stands for. It throws for a bad one, and names the pattern that is at fault. */
export function describedFormat(description: unknown): Format {
  const patterns = patternsOf(description);
  const { prefix, ...ofMarks } = patterns;
  const read = (text: string): Mark | undefined => {
    const facts = [readSection(text, patterns), readMessage(text, patterns)].filter((fact) => fact !== undefined);
    return facts.length > 0 ? { facts } : undefined;
  };
  return {
    recognises: () => false,
    open: prefix && ((next, reading) => openPatternPrefix(findingByPattern(prefix), next, reading)),
    marks: Object.keys(ofMarks).length > 0 ? { read } : undefined,
  };
}
