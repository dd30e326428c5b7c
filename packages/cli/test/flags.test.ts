import { Conversion } from "../src/conversion/conversion.js";
import { ansiToHtml, getTheme, parseAnsi, stylesheet } from "tagged-string";
import { COMMANDS } from "../src/commands";
import { FLAGS } from "../src/flags";
import { readSettings } from "../src/settings";
import { ok, run, save } from "./process";

test.each([
  ["html --no-color", "--no-color does nothing for the html command"],
  ["html --level 0", "--level does nothing for the html command"],
  ["page --level 9", "--level does nothing for the page command"],
  ["text --theme light", "--theme does nothing for the text command"],
  ["css --linkify", "--linkify does nothing for the css command"],
  ["ansi --lossless --columns 4", "--columns does nothing with --lossless"],
])("%s runs, with a hint", (args, hint) =>
  expect(run(args, "a")).toMatchObject({ status: 0, stderr: `tagged-string: ${hint}\n` }),
);

test("formats, themes and the ending of a JSON file may be in any letter case", () => {
  save("T.JSON", '{ "prefix": "^> " }');
  save("THEME.Json", JSON.stringify({ ...getTheme("dark"), foreground: "#123456" }));
  expect(run("text --from T.JSON", "> a")).toEqual(ok("a"));
  expect(run("css --theme THEME.Json").stdout).toContain("#123456");
  expect(run("text --from GitHub", "##[group]a")).toEqual(ok("a"));
  expect(run("text --from Markdown --columns 1", "a b")).toEqual(ok("a\nb\n"));
  expect(run("css --theme Light")).toEqual(ok(stylesheet({ theme: "light" })));
});

const LOG = `2024-05-01T10:00:00.0000000Z ##[group]a
\x1b[1;31mred\x1b[34m blue\x1b[38;2;1;2;3m ✓ https://example.org/a\x1b[41m\x1b[K\x1b[m \\e[1m café\rx
\x1b]8;;https://example.org\x07error: a link\x1b]8;;\x07\n\x1b[2Aup\n`;
const INPUTS = {
  ansi: LOG,
  json: JSON.stringify(parseAnsi(LOG, { mode: "lossless", sections: true }).withTag(0, 1, "form")),
  html:
    '<ul><li><b style="color:#010203">a ✓</b> <a href="https://example.org">long link</a></ul>' +
    ansiToHtml("\x1b[31ma", { theme: "light" }) +
    '<i class="x-bold">b</i>',
  markdown: "- **a ✓** [long link](https://example.org)",
};
const VALUES = {
  encoding: "cp437",
  columns: "5",
  window: "1",
  redact: "a",
  theme: "light",
  "class-prefix": "x-",
  "selector-prefix": "#x",
  "min-contrast": "21",
  schemes: "ftp",
  level: "1",
};

/** The output and the hints of some arguments, or nothing if they are refused. */
function resultOf(args, input) {
  const chunks = [];
  try {
    const { command, job, hints } = readSettings(args);
    if (command === "css") return { output: stylesheet(job.html), hints };
    const conversion = new Conversion(job, (bytes, length) => chunks.push(bytes.slice(0, length)));
    const reader = conversion.open(false);
    reader.write(Buffer.from(input));
    reader.end();
    conversion.end();
    return { output: String(Buffer.concat(chunks)), hints };
  } catch {
    return undefined;
  }
}

test.each(Object.keys(COMMANDS).filter((name) => name !== "view"))("no hint for %s is a false alarm", (command) => {
  const flags = Object.entries(FLAGS).filter(([name, { value, ignored }]) => ignored && (!value || name in VALUES));
  const hinted = Object.entries(INPUTS).flatMap(([from, input]) =>
    [[], ["--lossless"], ["--grid"]].flatMap((mode) => {
      const args = [command, "--from", from, ...mode];
      const { output } = resultOf(args, input);
      return flags.flatMap(([name, { value }]) => {
        const result = resultOf([...args, value ? `--${name}=${VALUES[name]}` : `--${name}`], input);
        const isHinted = result?.hints.some((hint) => hint.startsWith(`--${name} `));
        return isHinted ? { args: `${args} --${name}`, hasEffect: result.output !== output } : [];
      });
    }),
  );
  expect(hinted.length).toBeGreaterThan(0);
  expect(hinted.filter(({ hasEffect }) => hasEffect)).toEqual([]);
});
