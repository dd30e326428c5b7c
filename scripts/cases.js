// Checks a JSON list of { kind, input, right } against the parser. `right` is prose that starts with the plain text
// and its styles: 'Plain text "ab". Styles: [0,1) bold + fg=5 (magenta); ...'. Usage: node scripts/cases.js FILE
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { AnsiParser, ansiToHtml, parseAnsi, parseHtml, TaggedString, toAnsi } from "../dist/index.js";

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
  } catch (error) {
    console.log(`FAIL ${kind}\n${error.message}`);
    failed++;
  }
}
console.log(`cases: ${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
