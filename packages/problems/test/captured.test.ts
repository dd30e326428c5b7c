// Each log is a real run of a tool on a small project. labels.json has its command, and its cause as a model labelled it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseAnsi, reportOf } from "tagged-string";

const read = (name) => readFileSync(join(__dirname, "captured", name), "utf8");
const labels = JSON.parse(read("labels.json"));
const withVerdict = (wanted) => labels.filter(({ verdict }) => verdict === wanted);
const gistOf = (text) => text.replace(/\W/g, "");

test.each(withVerdict("passed"))("$file has no problem", ({ file }) => {
  const { verdict, problems } = reportOf(parseAnsi(read(file), { format: "auto" }));
  expect([verdict, problems]).toEqual([expect.stringMatching(/passed|unknown/), []]);
});

test.each(withVerdict("failed"))("the first problem of $file has its cause", ({ file, cause }) => {
  const log = parseAnsi(read(file), { format: "auto" });
  const { verdict, problems } = reportOf(log);
  const [first, last] = problems[0].logLines;
  const passage = log.text.split("\n").slice(first - 1, last);
  expect(verdict).not.toBe("passed");
  // AVA states the message twice, and the label names the other line.
  expect(gistOf(passage.join(""))).toContain(gistOf(cause.replace(/^message: /, "")));
});

test.each([
  ["go-testify", ["--- FAIL: TestTotal (0.00s): Error: Not equal: expected: 15, actual : 8"]],
  ["npm-eresolve", [expect.stringMatching(/ERESOLVE: Could not resolve dependency: peer ui-core/)]],
  ["maven-caused-by", [expect.stringMatching(/readsPort.*NumberFormatException: For input string/)]],
  ["vitest-several-failures", ["expected 5 to be 15", "to deeply equal", "TypeError"].map(expect.stringContaining)],
  ["node-test-spec-assertion", [expect.stringMatching(/strictly equal: 2 !== 3$/)]],
  ["turbo-tsc", [expect.stringMatching(/^src.index.ts.1,14.: error TS2322/)]],
])("%s has each failure once, by its most specific line", (name, messages) => {
  const { problems } = reportOf(parseAnsi(read(`${name}.failed.log`), { format: "auto" }));
  expect(problems.map(({ message }) => message)).toEqual(messages);
});
