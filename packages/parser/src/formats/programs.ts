// The tools that run or follow several programs, and start each line with the name of the one that wrote it.
import { type Format, lastOf } from "./format.js";
import { leavesStyleOpen, openPatternPrefix, visibleText } from "./pattern-prefixes.js";

/** With `--timestamps`, Docker Compose and kubectl put the time after the name. */
const TIME = String.raw`(?:(?<time>\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d))(?: |$))?`;
/** How many of the latest lines are weighed. */
const RECENT = 8;
/** Many loggers start a line with its level, in the shape of a program's name. */
const LEVEL = /^(?:trace|debug|verbose|info|notice|note|log|ok|success|warn|warning|err|error|fail|fatal|critical)$/i;
/** Such as the progress bars of conda. */
const TABLE_ROW = / \|[^|\r]* \|/;
// eslint-disable-next-line no-control-regex -- it is about control characters
const REDRAWS = /[^\r]\r+[^\r]|\x1b\[[01]?G/;

/** Whether the latest lines are of several programs, and one would spoil its prefix or another's line. */
function showsConflict(lines: readonly string[], prefix: RegExp): boolean {
  const sources = new Set<string>();
  let conflicts = false;
  for (const line of lines.slice(-RECENT)) {
    const source = prefix.exec(visibleText(line))?.groups?.source;
    if (source === undefined || LEVEL.test(source) || TABLE_ROW.test(line)) continue;
    sources.add(source);
    conflicts ||= REDRAWS.test(line) || leavesStyleOpen(line);
  }
  return conflicts && sources.size > 1;
}

/** `isSign` says whether a line that has the prefix shows the tool by itself. It gets the line without styles. */
function programs(prefix: RegExp, isSign: (text: string, lines: readonly string[]) => boolean): Format {
  return {
    recognises(lines) {
      const text = visibleText(lastOf(lines));
      if (prefix.exec(text)?.groups?.source === undefined) return false;
      return isSign(text, lines) || showsConflict(lines, prefix);
    },
    yields: true,
    open: (next, reading) => openPatternPrefix(prefix, next, reading),
  };
}

/** `web-1  | `. A row of a table has further bars. */
export const compose: Format = /* @__PURE__ */ programs(
  new RegExp(String.raw`^(?<source>[A-Za-z][\w.-]*) +\|(?: |$)${TIME}`),
  (text, lines) =>
    /^\S+[-_]\d+ (?: +\|[^|]*$|\|[^|\r]*\r[^|]+$)/.test(text) ||
    lines.slice(-RECENT).some((line) => line.startsWith("Attaching to ")),
);

/** `[pod/web-5d4f/app] `. Without `--prefix`, a line has only the time. */
export const kubectl: Format = /* @__PURE__ */ programs(
  new RegExp(String.raw`^(?:\[(?<source>pod/[a-z\d.-]+/[a-z\d-]+)\](?: |$))?${TIME}`),
  () => true,
);

/** `@acme/web:build: `. Each task starts by saying what the cache had. */
export const turbo: Format = /* @__PURE__ */ programs(
  /^(?<source>[\w@/][\w@/.-]*(?::[A-Za-z][\w.-]*)+):(?: |$)/,
  (text) => /^\S+ cache (?:miss|hit|bypass)\b/.test(text),
);

/** `[0] `, or a name in place of the number. Other lists count from 1. */
export const concurrently: Format = /* @__PURE__ */ programs(
  /^\[(?<source>\d{1,2}|[A-Za-z][\w:@/.-]*) *\](?: |$)/,
  (text) =>
    (text.startsWith("[0] ") && REDRAWS.test(text)) ||
    (/ exited with code (?:\d+|SIG[A-Z]+)$/.test(text) && !LEVEL.test(text.slice(1, text.indexOf("]")).trim())),
);
