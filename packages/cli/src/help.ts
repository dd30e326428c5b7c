import { COMMANDS } from "./commands.js";
import { FLAG_GROUPS, SOURCES, THEMES } from "./flags.js";

export function helpText(): string {
  const groups = Object.entries(FLAG_GROUPS).map(([title, flags]) => {
    const lines = Object.entries(flags).map(([name, { short, value = "", help }]) => {
      const spelling = `${short ? `-${short}, ` : ""}--${name} ${value}`;
      return `  ${spelling.padEnd(24)}${help}\n`;
    });
    return `${title}:\n${lines.join("")}\n`;
  });
  const commands = Object.entries(COMMANDS).map(([name, { help }]) => `  ${name.padEnd(10)}${help}\n`);
  const list = (title: string, words: readonly string[]): string =>
    `${title}: ${words.join(", ")}`.replace(/(.{1,78})(?: |$)/g, "$1\n  ").trimEnd();
  return `Examples:
  tagged-string page job.log -o job.html        see why a job failed
  make 2>&1 | tagged-string view                follow a build in a browser
  tagged-string markdown --digest job.log       paste it into a pull request
  tagged-string svg --frame out.log -o out.svg  show it in a README
  tagged-string text --from auto job.log        read it as plain text
  tagged-string ansi --from markdown README.md  read Markdown in a terminal

Usage: tagged-string [command] [options] [files...]

Converts logs with escape sequences to what a terminal would have shown.
Without files, or for "-", it reads standard input. Files may be gzipped.

Commands:
${commands.join("")}
${groups.join("")}${list("Formats", SOURCES)}
${list("Themes", THEMES)}
Exit status: 0 on success, 1 for bad input, 2 for bad usage, 3 for a failed
job under --exit-code.
`;
}
