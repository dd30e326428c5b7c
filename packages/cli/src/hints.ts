import type { ParseWarning } from "@tagged-string/parser";
import { extname } from "node:path";
import { redirectedTo } from "./destination.js";
import type { Settings } from "./settings.js";

/** The flags that are not their option's name with hyphens. */
const FLAGS: Readonly<Record<string, string>> = { format: "--from", 'mode: "lossless"': "--lossless" };

/** A library's message with flags in place of the options that it names, such as `encoding: "gbk"`. */
export function withFlags(message: string): string {
  return message.replace(/`((\w+)(?:: "([^"]*)")?)`/g, (_, whole: string, name: string, value?: string) => {
    const flag = FLAGS[name] ?? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return FLAGS[whole] ?? (value === undefined ? flag : `${flag} ${value}`);
  });
}

/**
 * The hints for one input's warnings. For binary data there is only one, since it causes the other warnings by chance.
 */
export function hintsFor(warnings: readonly ParseWarning[]): string[] {
  const binary = warnings.filter(({ code }) => code === "binary");
  return (binary.length > 0 ? binary : warnings).map(({ message }) => withFlags(message));
}

const COMMANDS_BY_EXTENSION: Readonly<Record<string, [command: string, result: string]>> = {
  ".html": ["page", "a whole page"],
  ".htm": ["page", "a whole page"],
  ".svg": ["svg", "a picture"],
  ".md": ["markdown", "Markdown"],
};

/** The hint for a bare fragment, or a page, in a file whose name promises something else. */
export function fragmentHint({ job, output }: Settings): string | undefined {
  if (job.to !== "fragment" && job.to !== "page") return undefined;
  const [command, result] = COMMANDS_BY_EXTENSION[extname(output ?? redirectedTo() ?? "").toLowerCase()] ?? [];
  if (command === undefined || command === job.to) return undefined;
  const written = job.to === "page" ? "an HTML page" : "a bare HTML fragment";
  return `the output is ${written}; "tagged-string ${command}" writes ${result}`;
}
