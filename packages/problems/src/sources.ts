// Runners put the output of several programs into one log, and start each line with the name of its source.
import { lazyPattern } from "@tagged-string/core/internal";
import { countUnits, type Line } from "@tagged-string/log";

const NOT_A_LEVEL = /(?!(?:error|err|fatal|critical|warn|warning|info|debug|note|fail|failed|cause)\b[^-/])/.source;
const SCRIPT = /(?:build|test|lint|check|typecheck|compile|format|(?:post)?install|prepare)[\w:-]*/.source;

/**
 * The prefixes that can be told from one line, in any log. Those of Docker and Compose are also the prefixes of formats,
 * and are here for a text that was not read in its format, or that has lost what the parser knew.
 */
const SOURCES = {
  dockerBuild: String.raw`#\d+(?= \d+\.\d+(?: |$)| (?:DONE|ERROR|naming|writing|pushing))`,
  compose: String.raw`${NOT_A_LEVEL}[a-z][\w.-]* +\|`,
  turbo: String.raw`${NOT_A_LEVEL}[@a-z/][\w/-]*(?:[:#][a-z][\w-]*)+:`,
  pnpm: String.raw`(?:[\w@.][\w@./-]*\/[\w-]+ ${NOT_A_LEVEL}[a-z][\w:-]*|${NOT_A_LEVEL}[a-z.][\w-]* ${SCRIPT}):`,
  concurrentlyOrKubectl: String.raw` *\[${NOT_A_LEVEL}(?:\d+|[a-z][\w:./-]*|[A-Z]{2,}(?<!ERR|ERROR|FATAL|CRITICAL|WARN|WARNING|INFO|DEBUG|FAIL|FAILED))\]`,
};
/** The prefixes that name no source. */
const OTHERS = {
  infoLevel: String.raw`\[(?:info|INFO)\]`,
  clock: String.raw`\[?(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d[\d.,]*Z?\]?`,
  dockerSeconds: String.raw`\d+\.\d{2,3}`,
};
const ANY_PREFIX = /* @__PURE__ */ lazyPattern(
  `^(?:(${Object.values(SOURCES).join("|")})|${Object.values(OTHERS).join("|")})(?: |$)`,
  "",
);
const MOST_PREFIXES = 4;
const LONGEST_NAME = 100;

/** The name of a line's source, which is empty if it has none, and what that source itself wrote. */
export function splitSource(line: Line, text: string): [source: string, own: string] {
  const fact = line.facts?.find((each) => each.type === "prefix");
  let own = text;
  let source = "";
  // A format knows where its own prefix ends, and the patterns are for what follows that.
  if (fact && !ANY_PREFIX().test(text)) {
    own = text.slice(countUnits(line.text.bytes, 0, Math.min(fact.length, line.text.length)));
    source = nameOf(text.slice(0, text.length - own.length));
  }
  for (let count = 0; count < MOST_PREFIXES; count++) {
    const prefix = ANY_PREFIX().exec(own);
    if (!prefix) break;
    if (prefix[1]) source = `${source} ${nameOf(prefix[1])}`.trimStart();
    own = own.slice(prefix[0].length);
  }
  return [source.slice(0, LONGEST_NAME), own];
}

function nameOf(prefix: string): string {
  return prefix.replace(/^ *\[|(?<![\]:| ])[\]:| ]+$/g, "");
}
