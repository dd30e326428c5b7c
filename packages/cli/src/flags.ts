import { FORMAT_NAMES } from "@tagged-string/parser/internal";
import { THEME_NAMES } from "@tagged-string/style/internal";

export const COMMANDS = {
  page: "a whole page, with line numbers, sections, times and errors",
  view: "a live page in your browser, which follows a pipe or a file",
  html: "an HTML fragment (the default)",
  svg: "a picture",
  markdown: "Markdown; a log becomes fenced blocks",
  ansi: "text with clean colour sequences",
  text: "plain text",
  json: "the stored format, which --from json reads back",
  css: "the stylesheet for --classes",
};

/** The inputs that are no logs. */
export const DOCUMENTS = ["json", "html", "markdown"] as const;
export const SOURCES: readonly string[] = ["auto", "ansi", ...FORMAT_NAMES, ...DOCUMENTS];
export const THEMES: readonly string[] = ["auto", ...THEME_NAMES];

/** A flag's name, the placeholder of its value if it takes one, and what it does. */
type Flag = readonly [name: string, value: string, help: string];

export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  Input: [
    ["from", "FORMAT", "what the input is: see Formats, or a .json file of patterns"],
    ["encoding", "LABEL", "such as shift_jis or cp437, if not Unicode or Windows-1252"],
    ["unescape", "", "read an ESC that is spelled out, as in \\x1b[1m or ^[[1m"],
    ["cr-newlines", "", "read a carriage return as a line end"],
    ["lossless", "", "apply and drop nothing; with ansi, replay every sequence"],
    ["strict", "", "fail at any sequence but SGR and OSC 8"],
    ["columns", "N", "wrap lines at this width"],
    ["unwrap", "", "join the rows that the margin broke"],
    ["window", "N", "how many lines the cursor can reach (100)"],
    ["follow", "", "write each line as soon as it is complete (--window 1)"],
    ["sections", "", "find the sections of GitHub, GitLab, Travis and Buildkite"],
    ["timestamps", "", "find the timestamps of GitHub, GitLab and Buildkite"],
    ["linkify", "", "turn bare URLs into links"],
    ["layout", "", "lay out the lists, quotes and tables of --from html"],
    ["allow-raw", "", "trust the HTML in --from json"],
  ],
  "Why a job failed": [
    ["digest", "", "write only the problems, the failing command and the end"],
    ["max-lines", "N", "the most lines of a digest (50)"],
    ["max-chars", "N", "the most characters of a digest"],
    ["matcher", "FILE", "also use a file of GitHub's problem matchers; repeatable"],
    ["no-problems", "", "list only what the CI system marked"],
  ],
  "Secrets, each repeatable": [
    ["secrets-file", "FILE", "replace each line of a file by ***"],
    ["secret-env", "NAME", "replace the value of an environment variable"],
    ["redact", "PATTERN", "replace the matches of a regular expression"],
  ],
  "HTML, CSS and SVG": [
    ["page", "", "write a whole page, not a fragment"],
    ["title", "TEXT", "the title of a page (the file's name) or a picture"],
    ["frame", "", "draw a window around a picture"],
    ["grid", "", "line a fragment's columns up, as in a page"],
    ["line-numbers", "", "number the page's lines, with anchors such as #L12"],
    ["theme", "THEME", "a theme's name, auto, or a .json file (dark; auto for a page)"],
    ["classes", "", "write classes, not inline styles"],
    ["class-prefix", "TEXT", "what class names start with (ansi-)"],
    ["selector-prefix", "TEXT", "what the selectors of css start with"],
    ["min-contrast", "RATIO", "mend text colours below this contrast, such as 4.5"],
    ["bold-as-bright", "", "show bold text in the bright colours"],
    ["schemes", "LIST", "the URL schemes to link (http,https,mailto,ftp,relative)"],
  ],
  ANSI: [
    ["level", "N", "0 no styles, 1 sixteen colours, 2 256, 3 true colour (3)"],
    ["no-color", "", "drop colours and keep other styles"],
    ["colon", "", "write extended colours with colons"],
  ],
  General: [
    ["output", "FILE", "write to a file, which is replaced only on success"],
    ["quiet", "", "show no hints and no progress"],
    ["help", "", "show this help"],
    ["version", "", "show the version"],
  ],
};

export const SHORT_FLAGS: Readonly<Record<string, string>> = {
  output: "o",
  follow: "f",
  quiet: "q",
  help: "h",
  version: "v",
};

export function helpText(): string {
  const groups = Object.entries(FLAG_GROUPS).map(([title, flags]) => {
    const lines = flags.map(([name, value, help]) => {
      const spelling = `${SHORT_FLAGS[name] ? `-${SHORT_FLAGS[name]}, ` : ""}--${name} ${value}`;
      return `  ${spelling.padEnd(24)}${help}\n`;
    });
    return `${title}:\n${lines.join("")}\n`;
  });
  const commands = Object.entries(COMMANDS).map(([name, help]) => `  ${name.padEnd(10)}${help}\n`);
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
Exit status: 0 on success, 1 for bad input, 2 for bad usage.
`;
}
