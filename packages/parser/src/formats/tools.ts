// The prefixes of the tools that run or follow several programs. programs.ts explains how they are read.
import type { Format } from "./format.js";
import { visibleText } from "./pattern-prefixes.js";
import { formatOfTool, isRedrawn, LEVEL, RECENT } from "./programs.js";

/** With `--timestamps`, Docker Compose, kubectl and stern put the time after the name. */
const TIME = String.raw`(?:(?<time>\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d))(?: |$))?`;
const EXITED = / exited with code (?:\d+|SIG[A-Z]+)$/;

function always(...patterns: RegExp[]): () => readonly RegExp[] {
  return () => patterns;
}

/** The first group of a pattern's match as a list, which is empty if there is no match. */
function groupOf(pattern: RegExp, text: string): string[] {
  return pattern.exec(text)?.slice(1, 2) ?? [];
}

/** `web-1  | `, or a container's own name. A hook has `web-1 ->  | `, and `--watch` has a `⦿` and no name. */
export const compose: Format = /* @__PURE__ */ formatOfTool({
  prefixes: always(new RegExp(String.raw`^(?<source>\w[\w.-]*(?: ->)?(?= +\|)|(?= +⦿)) +[|⦿](?: |$)${TIME}`)),
  // Compilers put a number and a bar before the lines that they quote.
  usual: /^(?:$|[\d_.-]*[A-Za-z])/,
  telling: /^[A-Za-z]|^\d+[A-Za-z]{3}/,
  announcement: {
    keyword: "Attaching to ",
    sources: (text) => groupOf(/^Attaching to (\w[\w.-]*(?:, \w[\w.-]*)*)$/, text)[0]?.split(", ") ?? [],
  },
  isSign({ text, source, isAnnounced }, earlier) {
    if (!source) {
      const name = text.replace(EXITED, "");
      const isOfName = (line: string): boolean => /^(\S+) +\| /.exec(visibleText(line))?.[1] === name;
      return name !== text && earlier.some(isOfName);
    }
    return (
      isAnnounced ||
      // A row of a table has further bars.
      /^[A-Za-z]\S*[-_]\d+ (?: +\|[^|]*$|\|[^|\r]*\r[^|]+$)/.test(text) ||
      earlier.slice(1 - RECENT).some((line) => line.startsWith("Attaching to "))
    );
  },
});

/** `[pod/web-5d4f/app] `. Without `--prefix`, a line has only the time. */
export const kubectl: Format = /* @__PURE__ */ formatOfTool({
  prefixes: always(new RegExp(String.raw`^(?:\[(?<source>pod/[a-z\d.-]+/[a-z\d-]+)\](?: |$))?${TIME}`)),
  isSign: ({ source }) => source !== undefined,
});

/** Each task starts by saying what the cache had. */
const TURBO_START = /^(\S.*?): cache (?:miss|hit|bypass)\b[^,:]*, (?:force executing|executing|replaying|suppressing) /;

/**
 * `@acme/web:build: `, with any name for the task. The root package is `//`, a task's identifier has `#` for the first
 * colon, and a repository of one package has the task alone.
 */
export const turbo: Format = /* @__PURE__ */ formatOfTool({
  prefixes: always(/^(?<source>\S.*?):(?: |$)/),
  usual: /^(?:[\w@/][\w@/.-]*:|[a-z@/][a-z\d@/._-]*#)\d*[A-Za-z][\w.:-]*$/,
  announcement: {
    keyword: "cache ",
    sources: (text) => groupOf(TURBO_START, text),
  },
  isSign: ({ text, source }) =>
    TURBO_START.test(text) || (source !== undefined && /^\S+ cache (?:miss|hit|bypass)\b/.test(text)),
});

/**
 * `[0] `, or in place of the index any name, a shortened command, a process ID or a time, with blanks after it under
 * `--pad-prefix`. A time does not tell programs apart, so it is no part of the source.
 */
export const concurrently: Format = /* @__PURE__ */ formatOfTool({
  // Counters, percentages and bars in brackets are a program's own.
  prefixes: always(
    /^\[(?!\d+(?:\/\d+|%)\]|[-=#>.*][-=#>.* ]*\])(?:\d{4}-\d\d-\d\d [\d:.]+)?(?<source>(?:\S.{0,99}?)??) *\](?: |$)/,
  ),
  usual: /^\d+$|^(?!\d+[.:/-]\d).*[\p{L}\p{Extended_Pictographic}]/u,
  telling: /^(?:\d{1,2}|\p{L}[\p{L}\w:@/.-]*(?: [\p{L}.-][\p{L}\w:@/.-]*)*)$/u,
  isSign({ text, source }) {
    if (source === undefined) return false;
    // Other lists count from 1, and many servers put their process ID in brackets.
    return (source === "0" && isRedrawn(text)) || (EXITED.test(text) && !/^\d{3}/.test(source) && !LEVEL.test(source));
  },
});

/**
 * `packages/a build: `, which is a folder and a script, and `packages/a build$ ` before the script's command. The root
 * is `.`, a long folder starts with `...`, and `pnpm exec` has `(exec)` for the script. Both names can have spaces.
 */
export const pnpm: Format = /* @__PURE__ */ formatOfTool({
  prefixes: always(/^(?<source>[^\s:]+ \S.{0,99}?)[:$](?: |$)/),
  // The last part of a folder seldom has an extension, as that of a file does.
  usual: /^(?:\.|[\w@.-][\w@./-]*\/[\w-]+) (?:\d*[a-z][\w:.-]*|\(exec\))$/,
  announcement: {
    keyword: "$ ",
    sources: (text) => groupOf(/^([^\s:]+ (?:(?!: )[^$]){1,100})\$ \S/, text),
  },
  isSign: ({ text, source, isAnnounced }, earlier) =>
    source !== undefined &&
    (isAnnounced
      ? text[source.length] === ":"
      : source.endsWith(" (exec)") || earlier.some((line) => /^Scope: .* workspace projects$/.test(line))),
});

const NAME = String.raw`[a-z\d][a-z\d.-]*`;
/** `--timestamps=short` writes a time without a year, which stays in the text. */
const STERN_TIME = String.raw`(?: |$)(?:\d\d-\d\d \d\d:\d\d:\d\d(?: |$))?${TIME}`;
const WITHOUT_NAMESPACE = /* @__PURE__ */ new RegExp(`^(?<source>${NAME} ${NAME})${STERN_TIME}`);
const WITH_NAMESPACE = /* @__PURE__ */ new RegExp(`^(?<source>${NAME} ${NAME} ${NAME})${STERN_TIME}`);
/** Kubernetes ends the name of a pod with five characters of this alphabet or, in a StatefulSet, with a number. */
const GENERATED = "-[bcdfghjklmnpqrstvwxz24-9]{5}";
const POD = String.raw`[a-z][a-z\d.-]*(?:${GENERATED}|-\d+)`;
const POD_IS_SECOND = /* @__PURE__ */ new RegExp(
  String.raw`^(?!\S+${GENERATED} )\S+ \S+${GENERATED} |^(?!${POD} )\S+ ${POD} `,
);
const STERN_START = /^\+ ((?:[a-z\d-]+ )?[a-z\d.-]+) › ([a-z\d-]+)$/;
/** A namespace has the colour of its pod, which is a bright one, and a container has a normal one. */
// eslint-disable-next-line no-control-regex -- it is about control characters
const COLOURED = /^(?:(\x1b\[9\dm)[a-z\d-]+\x1b\[0m (?=\1))?\x1b\[9\dm[a-z\d.-]+\x1b\[0m \x1b\[3\dm[a-z\d-]+\x1b\[0m /;

/** `web-5d4f7 app `, which is a pod and a container. With several namespaces, the pod's comes first. */
export const stern: Format = /* @__PURE__ */ formatOfTool({
  prefixes(text, styled) {
    const coloured = COLOURED.exec(styled);
    const hasNamespace = coloured ? coloured[1] !== undefined : POD_IS_SECOND.test(text);
    return hasNamespace ? [WITH_NAMESPACE, WITHOUT_NAMESPACE] : [WITHOUT_NAMESPACE, WITH_NAMESPACE];
  },
  usual: /* @__PURE__ */ new RegExp(String.raw`^(?:\S+ )?${POD} [a-z][a-z\d-]*$`),
  telling: /* @__PURE__ */ new RegExp(String.raw`${GENERATED} |^${POD} `),
  announcement: {
    keyword: " › ",
    sources(text) {
      const [, pod, container] = STERN_START.exec(text) ?? [];
      return pod ? [`${pod} ${container}`] : [];
    },
  },
  isSign: ({ styled, source, isAnnounced }) => isAnnounced || (source !== undefined && COLOURED.test(styled)),
});
