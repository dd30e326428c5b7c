/** A flag's name, the placeholder of its value if it takes one, and what it does. */
type Flag = readonly [name: string, value: string, help: string];

export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  Input: [
    ["from", "FORMAT", "ansi (the default), json or html"],
    ["encoding", "LABEL", "a WHATWG label, if not UTF-8, UTF-16 or Windows-1252"],
    ["unescape", "", "read an ESC that is spelled out, as in \\x1b[1m or ^[[1m"],
    ["cr-newlines", "", "read a carriage return as a line end"],
    ["lossless", "", "apply and drop nothing; with ansi, replay every sequence"],
    ["strict", "", "fail at any sequence but SGR and OSC 8"],
    ["columns", "N", "wrap lines at this width"],
    ["window", "N", "how many lines the cursor can reach (100)"],
    ["follow", "", "write each line as soon as it is complete (--window 1)"],
    ["sections", "", "find the sections of GitHub, GitLab, Travis and Buildkite"],
    ["timestamps", "", "find the timestamps of GitHub and Buildkite"],
    ["linkify", "", "turn bare URLs into links"],
    ["redact", "PATTERN", "replace a regular expression's matches by ***; repeatable"],
    ["allow-raw", "", "trust the raw HTML in --from json"],
  ],
  "HTML and CSS": [
    ["page", "", "write a whole page, not a fragment"],
    ["title", "TEXT", "the page's title (the file's name)"],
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

export function helpText(themes: readonly string[]): string {
  const groups = Object.entries(FLAG_GROUPS).map(([title, flags]) => {
    const lines = flags.map(([name, value, help]) => {
      const spelling = `${SHORT_FLAGS[name] ? `-${SHORT_FLAGS[name]}, ` : ""}--${name} ${value}`;
      return `  ${spelling.padEnd(24)}${help}\n`;
    });
    return `${title}:\n${lines.join("")}\n`;
  });
  return `Usage: tagged-string [html|ansi|text|json|css] [options] [files...]

Converts logs with escape sequences to what a terminal would have shown.
Without files, or for "-", it reads standard input. Files may be gzipped.

Commands:
  html   an HTML fragment, or a page with --page (the default)
  ansi   text with clean colour sequences
  text   plain text
  json   the stored format, which --from json reads back
  css    the stylesheet for --classes

${groups.join("")}Themes: ${themes.join(", ")}
Exit status: 0 on success, 1 for bad input, 2 for bad usage.
`;
}
