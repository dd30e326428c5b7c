import { parseAnsi } from "@tagged-string/parser";
import { durationsOf, messagesOf, sectionsOf } from "./results";

/** A line that starts with `!` is a service message. */
const logOf = (lines) => lines.map((line) => `${line.replace(/^!(.*)/, "##teamcity[$1]")}\n`).join("");
const read = (...lines) => parseAnsi(logOf(lines), { format: "auto" });
const outlineOf = (...lines) => sectionsOf(read(...lines)).map(([name, text]) => [name.replace("▸ ", ""), text]);

test.each([
  ["message 'it|'s'", "it's", undefined],
  ["message 'a' status='WARNING'", "a", "warning"],
  ["buildProblem 'a'", "a", "error"],
  ["testFailed 'a'", "a", "error"],
  ["testIgnored 'a'", "a", "notice"],
  ["testStdOut 'a'", "a", undefined],
  ["testStdErr 'a'", "a", "warning"],
  ["progressMessage 'a'", "a", undefined],
])("%s shows its value", (message, text, level) => {
  const s = read(`!${message}`);
  expect([s.text, messagesOf(s)[0]?.[1].level]).toEqual([`${text}\n`, level]);
});

test.each([
  ["blockOpened", "blockClosed"],
  ["compilationStarted", "compilationFinished"],
  ["testSuiteStarted", "testSuiteFinished"],
  ["testStarted", "testFinished"],
])("a value alone is the name in %s", (start, end) =>
  expect(outlineOf(`!${start} 'a'`, `!${end} 'other'`, "in", `!${end} 'a'`, "out")).toEqual([["a", "a\nin\n"]]),
);

test.each([
  "message txt='a'",
  "message 'a' text='b'",
  "progressMessage text='a'",
  "buildProblem identity='a'",
  "testStdOut name='a' text='b'",
  "buildNumber '1'",
])("%s stays as it is, so that no value is lost", (message) =>
  expect(read(`!${message}`).text).toBe(`##teamcity[${message}]\n`),
);

test("a test or a suite ends the test before it, and suites nest", () => {
  const [a, b, c] = ["a", "b", "c"].map((name) => `!testStarted name='${name}'`);
  const [outer, inner] = ["S", "T"].map((name) => `!testSuiteStarted name='${name}'`);
  expect(
    outlineOf(outer, a, "1", b, "!testFinished name='a'", "2", inner, c, "!testSuiteFinished name='T'", "3"),
  ).toEqual([
    ["S", "S\na\n1\nb\n2\nT\nc\n3\n"],
    ["  a", "a\n1\n"],
    ["  b", "b\n2\n"],
    ["  T", "T\nc\n"],
    ["    c", "c\n"],
  ]);
});

test("a test that the next one ends lasts until then", () => {
  const start = (second) => `!testStarted name='${second}' timestamp='2025-03-04T10:00:0${second}.000'`;
  expect(durationsOf(read(start(1), start(4)))).toEqual([[0, 3000]]);
});

describe("flows", () => {
  const start = (name, flow) => `!testStarted name='${name}' flowId='${flow}'`;
  const finish = (name, flow) => `!testFinished name='${name}' flowId='${flow}'`;

  test("a test of another flow nests", () =>
    expect(outlineOf(start("a", 1), start("b", 2), start("c", 2), start("d", 1))).toEqual([
      ["a", "a\nb\nc\n"],
      ["  b", "b\n"],
      ["  c", "c\n"],
      ["d", "d\n"],
    ]));

  test("an end leaves the same name in another flow alone", () =>
    expect(outlineOf(start("a", 1), start("b", 1), start("a", 2), finish("a", 1), "in")).toEqual([
      ["a", "a\n"],
      ["b", "b\na\nin\n"],
      ["  a", "a\nin\n"],
    ]));

  test("only one of the two messages needs to state the flow", () =>
    expect(outlineOf(start("a", 1), "!testFinished name='a'", "!testStarted name='b'", finish("b", 1), "out")).toEqual([
      ["a", "a\n"],
      ["b", "b\n"],
    ]));

  test("the end of a flow ends what is open in its subflows", () => {
    const lines = ["!flowStarted flowId='2' parent='1'", start("a", 2), "!flowFinished flowId='1'", "out"];
    expect([outlineOf(...lines), read(...lines).text]).toEqual([[["a", "a\n"]], logOf(lines.with(1, "a"))]);
  });

  test("messages can be disabled in one flow", () => {
    const [own, other] = [1, 2].map((flow) => `!message text='${flow}' flowId='${flow}'`);
    const s = read("!disableServiceMessages flowId='1'", own, other, "!enableServiceMessages flowId='1'", own);
    expect(s.text).toBe(logOf([own, "2", "1"]));
  });
});
