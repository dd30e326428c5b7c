// Checks a JSON list of { kind, input, right } against the parser. `right` is prose that starts with the plain text
// and its styles: 'Plain text "ab". Styles: [0,1) bold + fg=5 (magenta); ...'. Usage: node scripts/cases.js FILE
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  AnsiParser,
  ansiToHtml,
  parseAnsi,
  parseHtml,
  sliceColumns,
  style,
  tagged,
  TaggedString,
  toAnsi,
  width,
  wrap,
} from "../dist/index.js";

const OUR_NAMES = { dim: "faint", inverse: "reverse" };

function expectedFor(right) {
  const [, text, styles = ""] = /^Plain text ("(?:[^"\\]|\\.)*")\.(?: Styles: ([^.]*))?/.exec(right);
  const tags = [...styles.matchAll(/\[(\d+),(\d+)\) ([^;,]*)/g)].flatMap(([, start, end, list]) =>
    list.split(" + ").map((item) => {
      const [, name, color] = /^(\w+)(?:=(\d+))?/.exec(item);
      return {
        name: OUR_NAMES[name] ?? name,
        value: color ? Number(color) : true,
        start: Number(start),
        end: Number(end),
      };
    }),
  );
  return TaggedString.from(JSON.parse(text), tags);
}

function streamed(input, cut) {
  const parser = new AnsiParser();
  return TaggedString.join([...parser.write(input.slice(0, cut)), ...parser.write(input.slice(cut)), ...parser.end()]);
}

const runsOf = (s) => Array.from(s.runs(), ({ text, tags }) => [text, tags]);
/** The runs that a terminal shows for a string, and for a full stop printed after it. */
const printed = (s) => runsOf(parseAnsi(`${toAnsi(s)}.`));
const eachWith = (s, tags) => runsOf(s).map(([text, own]) => [text, { ...tags, ...own }]);

/** What the rest of the prose asks for, by kind. */
const FURTHER = {
  "slice-leaves-style-open": (s) =>
    assert.deepEqual(printed(s.slice(1, 4)), [
      [s.text.slice(1, 4), s.tagsAt(1)],
      [".", {}],
    ]),
  "slice-wide-characters": (s) => assert.ok(s.slice(0).equals(s) && sliceColumns(s, 0).equals(s)),
  "wrap-loses-style": (s) =>
    assert.deepEqual(
      wrap(s, 3).map(printed),
      s.chunks(3).map((line) => [...runsOf(line), [".", {}]]),
    ),
  "wrap-whitespace": (s) => assert.deepEqual(wrap(s, 40, { trim: false }).map(runsOf), [runsOf(s)]),
  "emoji-width": (s, { right }) => assert.equal(width(s), Number(/Width is (\d+)/.exec(right)[1])),
  "inner-reset-kills-outer": (s) =>
    assert.deepEqual(printed(style.underline`A ${s} Z`), [
      ...eachWith(tagged`A ${s} Z`, { underline: true }),
      [".", {}],
    ]),
  "style-inside-link": (s, { right }) => {
    const [, start, end, uri] = /\[(\d+),(\d+)\) links to (\S+),/.exec(right);
    assert.deepEqual(
      [...s.tags({ names: ["link"] })],
      [{ name: "link", value: { uri }, start: Number(start), end: Number(end) }],
    );
  },
  "search-across-styles": (s, { right }) => {
    const [, found, start, end, absent] = /for "(.*?)" finds \[(\d+),(\d+)\).*for "(.*?)"/.exec(right);
    const marked = s.highlight(found, { mark: true });
    assert.deepEqual(marked.extentAt(Number(start), "mark"), { start: Number(start), end: Number(end) });
    assert.ok(marked.withoutTag(0, s.length, "mark").equals(s) && !s.includes(absent));
  },
  "css-classes-theming": (_, { input }) => assert.doesNotMatch(ansiToHtml(input, { classes: true }), /style=/),
  "collapsible-sections": (_, { input, right }) => {
    const [, ...expected] = /\[(\d+),(\d+)\) as a section named (\w+)/.exec(right);
    const [{ start, end, value }] = parseAnsi(input, { sections: true }).tags({ names: ["logSection"] });
    assert.deepEqual([`${start}`, `${end}`, value.name, value.collapsed], [...expected, true]);
  },
};

let failed = 0;
const cases = JSON.parse(readFileSync(process.argv[2], "utf8"));
for (const { kind, input, right } of cases) {
  const results = [
    parseAnsi(input),
    parseAnsi(toAnsi(parseAnsi(input))),
    parseHtml(ansiToHtml(input, { classes: true })),
    ...Array.from(input, (_, cut) => streamed(input, cut)),
  ];
  try {
    for (const s of results)
      assert.deepEqual([...s.withoutTag(0, s.length, "link").runs()], [...expectedFor(right).runs()]);
    FURTHER[kind]?.(results[0], { input, right });
  } catch (error) {
    console.log(`FAIL ${kind}\n${error.message}`);
    failed++;
  }
}
console.log(`cases: ${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
