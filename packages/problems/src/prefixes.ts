// Tools and their runners start every line with words that say nothing about the line itself.
import { lazyPattern } from "@tagged-string/core/internal";
import { countUnits, type Line } from "@tagged-string/log";

/**
 * The prefixes that can be told from one line, in any log. The last two are also the prefixes of formats, and are here
 * for a text that was not read in its format, or that has lost what the parser knew by becoming a TaggedString.
 */
const PREFIXES = {
  infoLevel: /\[(?:info|INFO)\] ?/,
  dockerBuildStep: /#\d+ [\d.]+ /,
  clock: /\[?(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d[\d.,]*Z?\]? /,
  composeContainer: /[a-z][\w.-]*[-_]\d+ +\| /,
  turboTask: /[@\w/-]+:(?:build|test|lint)[\w:-]*: /,
};
const ANY_PREFIX = /* @__PURE__ */ lazyPattern(
  `^(?:${Object.values(PREFIXES)
    .map(({ source }) => source)
    .join("|")})`,
  "",
);

/** What a program itself wrote in a line: its `text` without the prefix of its source, and without a usual one. */
export function withoutPrefixes(line: Line, text: string): string {
  const prefix = line.facts?.find((fact) => fact.type === "prefix");
  const own = prefix ? text.slice(countUnits(line.text.bytes, 0, Math.min(prefix.length, line.text.length))) : text;
  const usual = ANY_PREFIX().exec(own);
  return usual ? own.slice(usual[0].length) : own;
}
