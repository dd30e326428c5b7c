// A program that reads options and lists the formats, written against the second release.
import type { BoxOptions, FormatName, ParseOptions } from "tagged-string";

export function labelOf({ format = "plain" }: ParseOptions): string {
  return format.toUpperCase();
}

export function spacesOf({ padding = 1 }: BoxOptions): number {
  return typeof padding === "number" ? padding : padding[1];
}

export const format: FormatName | "auto" | "plain" | undefined = ({} as ParseOptions).format;

export const isCi: Record<FormatName, boolean> = {
  asciicast: false,
  docker: false,
  script: false,
  cri: false,
  gitlab: true,
  azure: true,
  github: true,
  jenkins: true,
  teamcity: true,
  travis: true,
  buildkite: true,
};
