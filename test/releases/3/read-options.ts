// A program that reads options and lists the formats, written against the release 0.3.0.
import { box, type BoxOptions, type FormatName, parseAnsi, type ParseOptions, type Spacing } from "tagged-string";

export function prefixOf({ format }: ParseOptions): string | RegExp | undefined {
  return typeof format === "object" ? format.prefix : undefined;
}

export const options: ParseOptions & BoxOptions = { format: { prefix: "^a " }, padding: { left: 2 } };
export const padding: Spacing | undefined = options.padding;
export const boxed: string = box(parseAnsi("a b", options), options).text;

// @ts-expect-error: a side has no such name
export const misspelled = (): unknown => box("a", { padding: { lft: 2 } });
// @ts-expect-error: a format is no number
export const numbered = (): unknown => parseAnsi("a", { format: 1 });

export const isCi: Record<FormatName, boolean> = {
  asciicast: false,
  docker: false,
  journald: false,
  script: false,
  cri: false,
  gitlab: true,
  azure: true,
  github: true,
  jenkins: true,
  teamcity: true,
  travis: true,
  buildkite: true,
  stamped: false,
  kubectl: false,
  compose: false,
  turbo: false,
  concurrently: false,
};
