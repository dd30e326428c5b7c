// Reads the logs of the tools that run or follow several programs, and start each line with the name of the one that
// wrote it. Most take any name, so their prefixes also match prose. A prefix therefore counts if its name has the usual
// form, or if the tool has announced it. Any other counts only in a format that the user named, and only until the first
// announcement, since a log that announces one name announces them all.
import { MAX_SOURCES } from "../limits.js";
import { type Format, lastOf } from "./format.js";
import {
  type FindPrefix,
  isStyledOnward,
  leavesStyleOpen,
  LONGEST_PREFIX,
  openPatternPrefix,
  visibleText,
} from "./pattern-prefixes.js";

/** How one tool writes its prefixes. Texts are lines without styles, and a source is the name in a prefix. */
export interface Tool {
  /** The ways to read the start of a line, the likeliest first. Each pattern has the group `source`. */
  prefixes(text: string, styled: string): readonly RegExp[];
  /** The sources of the usual form. By default that is all. */
  readonly usual?: RegExp;
  /**
   * The sources that may count as evidence of the tool, when their lines would be garbled if read as plain output. By
   * default those are the usual ones.
   */
  readonly telling?: RegExp;
  /** How the tool says which sources it has started. Only lines that have the `keyword` are read. */
  readonly announcement?: { readonly keyword: string; sources(text: string): readonly string[] };
  /** Whether this one line is enough to recognise the tool. */
  isSign(line: ReadLine, earlier: readonly string[]): boolean;
}

export interface ReadLine {
  text: string;
  styled: string;
  /** The source in its prefix, if it has one. */
  source: string | undefined;
  /** Whether an earlier line has announced that source. */
  isAnnounced: boolean;
}

/** How many of the latest lines are weighed. */
export const RECENT = 8;
/** Many loggers start a line with its level, in the shape of a program's name. */
export const LEVEL: RegExp =
  /(?:^| )(?:trace|debug|verbose|info|notice|note|log|ok|success|warn|warning|err|error|fail|fatal|critical)(?: |$)/i;
/** A row of a table, such as one of conda's progress bars. Its first column is no prefix. */
const TABLE_ROW = / \|[^|\r]* \|/;
// eslint-disable-next-line no-control-regex -- it is about control characters
const REDRAW = /(?<=[^\r])\r+(?=[^\r])|\x1b\[[01]?G/;
// eslint-disable-next-line no-control-regex -- it is about control characters
const ERASES = /\x1b\[\d?K/g;

/** Finds the prefixes of one input, line by line. */
class Prefixes {
  readonly #tool: Tool;
  readonly #isGuessed: boolean;
  readonly #announced = new Set<string>();

  constructor(tool: Tool, isGuessed: boolean) {
    this.#tool = tool;
    this.#isGuessed = isGuessed;
  }

  isAnnounced(source: string | undefined): boolean {
    return source !== undefined && this.#announced.has(source);
  }

  /** Takes note of the sources that a line announces. */
  learn(line: string): void {
    const { announcement } = this.#tool;
    if (!announcement || !line.includes(announcement.keyword)) return;
    const announced = this.#announced;
    for (const source of announcement.sources(visibleText(line.slice(0, LONGEST_PREFIX)))) announced.add(source);
    for (const oldest of announced) {
      if (announced.size <= MAX_SOURCES) break;
      announced.delete(oldest);
    }
  }

  find(text: string, styled: string): ReturnType<FindPrefix> {
    const takesAny = !this.#isGuessed && this.#announced.size === 0;
    let found: ReturnType<FindPrefix>;
    for (const pattern of this.#tool.prefixes(text, styled)) {
      const match = pattern.exec(text);
      if (!match) continue;
      const { source = "" } = match.groups!;
      if (this.#announced.has(source)) return { pattern, match };
      const isUsual = this.#tool.usual?.test(source) ?? true;
      if (isUsual || (takesAny && !LEVEL.test(source) && !isStyledOnward(styled, match[0].length)))
        found ??= { pattern, match };
    }
    return found;
  }
}

/** The start of a text, without what differs between two states of a progress display. */
function shapeOf(text: string): string {
  const shape = text
    .replace(ERASES, "")
    .replace(/\s+/g, "")
    .replace(/\d[\d.,]*/g, "0");
  return shape.startsWith("0%") ? "0%" : shape.slice(0, 8);
}

/**
 * For a line with a `telling` source: whether reading it as plain output would overwrite its prefix, or leave its style
 * on for other lines.
 */
function evidenceIn(line: string, tool: Tool): { source: string; conflicts: boolean; isSign: boolean } | undefined {
  const prefixes = new Prefixes(tool, true);
  const find = (text: string): RegExpExecArray | undefined => prefixes.find(text, line)?.match;
  const [first, ...redraws] = visibleText(line)
    .split(REDRAW, 3)
    .map((frame) => frame.slice(0, LONGEST_PREFIX));
  const match = find(first);
  const source = match?.groups!.source;
  if (source === undefined || LEVEL.test(source) || TABLE_ROW.test(line)) return undefined;
  if (tool.telling && !tool.telling.test(source)) return undefined;
  // A program that writes its own prefix writes it again with each redraw.
  const losesPrefix = redraws.length > 0 && find(visibleText(redraws[0]))?.groups!.source === undefined;
  const shapes = [first.slice(match![0].length), ...redraws].map(shapeOf).filter(Boolean);
  return {
    source,
    conflicts: losesPrefix || leavesStyleOpen(line),
    isSign: losesPrefix && shapes.length > 1 && shapes[0] === shapes[1],
  };
}

/** Whether the last line redraws only what follows its prefix, or the latest are of several programs that conflict. */
function showsConflict(lines: readonly string[], tool: Tool): boolean {
  const last = evidenceIn(lastOf(lines), tool);
  if (!last || last.isSign) return last !== undefined;
  const recent = [...lines.slice(-RECENT, -1).flatMap((line) => evidenceIn(line, tool) ?? []), last];
  return recent.some(({ conflicts }) => conflicts) && recent.some(({ source }) => source !== last.source);
}

function recognises(lines: readonly string[], tool: Tool): boolean {
  const styled = lastOf(lines);
  const text = visibleText(styled);
  const head = text.slice(0, LONGEST_PREFIX);
  const earlier = lines.slice(0, -1);
  const prefixes = new Prefixes(tool, true);
  if (tool.announcement && tool.prefixes(head, styled).some((pattern) => pattern.test(head)))
    for (const line of earlier) prefixes.learn(line);
  const source = prefixes.find(head, styled)?.match.groups!.source;
  const line = { text, styled, source, isAnnounced: prefixes.isAnnounced(source) };
  return tool.isSign(line, earlier) || showsConflict(lines, tool);
}

/** Whether a line is drawn again from its start. */
export function isRedrawn(line: string): boolean {
  return REDRAW.test(line);
}

export function formatOfTool(tool: Tool): Format {
  return {
    recognises: (lines) => recognises(lines, tool),
    yields: true,
    open(next, reading) {
      const prefixes = new Prefixes(tool, reading.isGuessed);
      const find: FindPrefix = (text, styled) => {
        prefixes.learn(text);
        return prefixes.find(text, styled);
      };
      return openPatternPrefix(find, next, reading);
    },
  };
}
