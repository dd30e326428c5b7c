import { TaggedString } from "@tagged-string/core";
import { TextJoiner } from "@tagged-string/core/internal";
import { MAX_SECTION_DEPTH, type Problems, reportOfText } from "@tagged-string/log";
import { OutputSize } from "./output-size.js";
import { problemList } from "./problem-list.js";
import { replaceEach } from "./replace-each.js";

const FIRST_PICTURE = 0x2400;
/** A section, and the key by which its pieces are found. */
const SECTION_BYTES = 250;

interface Section {
  start: number;
  end: number;
  name: unknown;
  collapsed: unknown;
}

/** A fenced block has no escapes, so a control character is shown as its picture. */
function visible(text: string): string {
  return replaceEach(text, /\r\n|[^\P{Cc}\t\n]/gu, (control) => {
    if (control === "\r\n") return "\n";
    return control < " " ? String.fromCharCode(FIRST_PICTURE + control.charCodeAt(0)) : "\ufffd";
  });
}

function fence(text: string): string {
  let longest = 2;
  for (const [run] of text.matchAll(/`{3,}/g)) longest = Math.max(longest, run.length);
  const marks = "`".repeat(longest + 1);
  return `${marks}text\n${visible(text)}${text.endsWith("\n") ? "" : "\n"}${marks}`;
}

const REFERENCES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\n": "&#10;" };

/** Without `mentions`, a heading is code, in which GitHub makes no mention or link of anything. */
function summary(heading: string, mentions: boolean): string {
  const text = visible(heading).replace(/\n$/, "");
  const html = text.replace(/[&<>\n]/g, (character) => REFERENCES[character]);
  return `<summary>${mentions ? html : `<code>${html}</code>`}</summary>`;
}

/** The sections in order, the outer first. The pieces of one that was stored in several parts are joined. */
function sectionsOf(s: TaggedString, size: OutputSize): Section[] {
  const byValue = new Map<string, Section>();
  const sections: Section[] = [];
  const tags = Array.from(s.tags({ names: ["logSection"] }), (tag) => {
    size.budget.keep(SECTION_BYTES);
    return tag;
  });
  for (const { start, end, value } of tags.sort((a, b) => a.start - b.start)) {
    const { name, collapsed, depth, line } = Object(value) as Record<string, unknown>;
    const key = JSON.stringify([name, depth, line]);
    const before = byValue.get(key);
    if (before?.end === start) {
      before.end = end;
    } else if (start < end) {
      byValue.set(key, { start, end, name, collapsed });
      sections.push(byValue.get(key)!);
    }
  }
  return sections.sort((a, b) => a.start - b.start || b.end - a.end);
}

/** One offset in each error, last error first: the start of a marked error, or the most telling line of a found one. */
function errorStarts(s: TaggedString, { found }: Problems): number[] {
  const keys = new Set(found.filter(({ level }) => level === "error").map(({ key }) => key));
  const starts: number[] = [];
  for (let line = 0, start = 0; starts.length < keys.size; line++, start = s.text.indexOf("\n", start) + 1) {
    if (keys.has(line)) starts.push(start);
  }
  for (const { start, value } of s.tags({ names: ["logMessage"] }))
    if (Object(value).level === "error") starts.push(start);
  return starts.sort((a, b) => b - a);
}

/**
 * Writes a log as fenced blocks, under the problems of a report, which by default has the messages that are tagged. A
 * section is folded as in its CI system, unless it holds an error.
 */
export function writeLog(s: TaggedString, mentions: boolean, report?: Problems): string {
  const { text } = s;
  const size = new OutputSize(s);
  const output = new TextJoiner();
  const addBlock = (block: string): void => {
    size.add(block.length);
    output.add(output.length > 0 ? `\n${block}\n` : `${block}\n`);
  };
  report ??= reportOfText(s.tags({ names: ["logMessage"] }).next().done ? TaggedString.of() : s);
  problemList(report).forEach(addBlock);
  const ends: number[] = [];
  const errors = errorStarts(s, report);
  let written = 0;
  const writeUpTo = (end: number): void => {
    if (end > written) addBlock(fence(text.slice(written, end)));
    written = Math.max(written, end);
  };
  const closeUpTo = (offset: number): void => {
    while (ends.length > 0 && ends.at(-1)! <= offset) {
      writeUpTo(ends.pop()!);
      addBlock("</details>");
    }
  };
  sectionsOf(s, size).forEach(({ start, end, name, collapsed }, index, all) => {
    closeUpTo(start);
    if (ends.length >= MAX_SECTION_DEPTH) return;
    writeUpTo(start);
    while (errors.length > 0 && errors.at(-1)! < start) errors.pop();
    const isOpen = !collapsed || (errors.at(-1) ?? end) < end;
    // Of sections that start on one line, it heads the innermost, and the others go by their names.
    const hasHeading = all[index + 1]?.start !== start && written === start;
    if (hasHeading) written = Math.min(end, text.indexOf("\n", start) + 1 || end);
    const heading = hasHeading ? text.slice(start, written) : String(name);
    addBlock(`<details${isOpen ? " open" : ""}>${summary(heading, mentions)}`);
    ends.push(Math.min(end, ends.at(-1) ?? end));
  });
  closeUpTo(Infinity);
  writeUpTo(text.length);
  return output.toString();
}
