// YAML between two `---` lines at the start of a file. GitHub shows it as a table, with its keys as headings.
import type { Budget } from "@tagged-string/layout/internal";
import type { StateBlock } from "markdown-it";
import type { LimitedEnv } from "./limited-states.js";

const OPENING = /^---[ \t]*$/;
const CLOSING = /^(?:---|\.\.\.)[ \t]*$/;
const ENTRY = /^([\w$"'][^:]{0,100}):(?:[ \t]+(.*))?$/s;
/** A comment, or more of a value. */
const FURTHER = /^(?:[ \t#\]}]|- |-?$)/;
const ENTRY_BYTES = 300;
const LINE_BYTES = 50;

interface FrontMatter {
  /** Each key, and the lines of its value. */
  entries: [string, string[]][];
  /** Nothing if the closing line has not come. */
  lineCount: number | undefined;
}

/**
 * Reads the front matter, if the lines are one or may still become one. Other text between two rules is no front
 * matter. The lines are asked for in order.
 */
export function frontMatterIn(
  lineAt: (index: number) => string,
  count: number,
  budget: Budget,
): FrontMatter | undefined {
  if (!OPENING.test(lineAt(0))) return undefined;
  const entries: FrontMatter["entries"] = [];
  for (let index = 1; index < count; index++) {
    const line = lineAt(index);
    budget.check(ENTRY_BYTES * entries.length + LINE_BYTES * index);
    const [, key, value = ""] = ENTRY.exec(line) ?? [];
    const hasKeys = (): boolean => entries.some(([name]) => name !== "");
    if (CLOSING.test(line)) return hasKeys() ? { entries, lineCount: index + 1 } : undefined;
    if (key !== undefined) entries.push([key, [value.replace(/^"([^"\\]*)"$|^'([^']*)'$/, "$1$2")]]);
    else if (!FURTHER.test(line) || (entries.length === 0 && !line.startsWith("#"))) return undefined;
    else if (entries.length === 0) entries.push(["", [line]]);
    else entries.at(-1)![1].push(line);
  }
  return { entries, lineCount: undefined };
}

/** A value's text. After `|` its lines stay apart, and after `>` they are one paragraph. */
function valueOf([first, ...rest]: readonly string[]): string {
  if (!/^[|>][-+]?[ \t]*$/.test(first)) return [first, ...rest].join("\n");
  const indent = Math.max(0, rest.find((line) => line.trim() !== "")?.search(/\S/) ?? 0);
  const text = rest.map((line) => line.slice(Math.min(indent, Math.max(0, line.search(/\S/))))).join("\n");
  return first.startsWith("|") ? text : text.replace(/(?<=\S)\n(?=\S)/g, " ");
}

export function frontMatterRule(state: StateBlock, startLine: number, endLine: number): boolean {
  if (startLine > 0 || state.level > 0 || !state.env.isAtStart) return false;
  const lineAt = (index: number): string => state.src.slice(state.bMarks[index], state.eMarks[index]);
  const found = frontMatterIn(lineAt, endLine, (state.env as LimitedEnv).budget);
  if (found?.lineCount === undefined) return false;
  const { escapeHtml } = state.md.utils;
  const rows = found.entries.map(
    ([key, value]) => `<tr><th>${escapeHtml(key)}<td data-keeps-spaces>${escapeHtml(valueOf(value))}`,
  );
  const token = state.push("written_html", "", 0);
  token.content = `<table>${rows.join("")}</table>`;
  token.map = [0, found.lineCount];
  state.line = found.lineCount;
  return true;
}
