import type { TaggedString } from "@tagged-string/core";

/** What is known about one line of a log. */
export interface LogLine {
  /** Without its line end. */
  text: string;
  /** Its code units with that. */
  length: number;
  /** Whether some of it is red. */
  isRed: boolean;
  /** The value of its `logMessage` tag. The lines of one message share it. */
  message: { level?: unknown; file?: unknown; line?: unknown; title?: unknown } | undefined;
  /** The values of its `logSection` tags, the outermost first. Lines share one array while that stays the same. */
  sections: readonly Section[];
}

export interface Section {
  name?: unknown;
  line?: unknown;
}

/** A stored log has a value of its own for a section in each of its parts. */
export function isSameSection(a: Section | undefined, b: Section | undefined): boolean {
  return a === b || (a?.line === b?.line && a?.name === b?.name);
}

/** The same text in memory of its own. A slice would keep all of its source alive, but here the engine copies it first. */
export function ownCopy(text: string): string {
  return ` ${text}`.slice(1);
}

const DEEPEST = 64;
const REDS: readonly unknown[] = [1, 9, 160, 196, "red", "brightRed"];

/** Whether the value of a colour tag is a red of the palette. */
export function isRed(color: unknown): boolean {
  return REDS.includes(color);
}

/** The lines of a text, with their tags. */
export function* logLinesOf(s: TaggedString): Generator<LogLine> {
  const { text } = s;
  const all = [...s.tags({ names: ["fg", "bg", "logMessage", "logSection"] })];
  const tags = all
    .filter(({ name, value }) => name.startsWith("log") || isRed(value))
    .sort((a, b) => a.start - b.start);
  let [next, redTo, messageTo] = [0, 0, 0];
  let message: LogLine["message"];
  let open: typeof tags = [];
  let sections: readonly Section[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf("\n", start) + 1 || text.length;
    const before = open;
    if (open.some((tag) => tag.end <= start)) open = open.filter((tag) => tag.end > start);
    for (; next < tags.length && tags[next].start < end; next++) {
      const tag = tags[next];
      if (tag.name === "logMessage") [message, messageTo] = [Object(tag.value), tag.end];
      else if (tag.name !== "logSection") redTo = Math.max(redTo, tag.end);
      else if (open.length < DEEPEST) open = [...open, tag];
    }
    if (open !== before) sections = open.map(({ value }) => Object(value) as Section);
    const stop = text[end - 1] !== "\n" ? end : text[end - 2] === "\r" ? end - 2 : end - 1;
    yield {
      text: text.slice(start, stop),
      length: end - start,
      isRed: redTo > start,
      message: messageTo > start ? message : undefined,
      sections,
    };
  }
}
