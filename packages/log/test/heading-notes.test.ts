import { headingNotesOf, Reporter, reportOfText, writeLinesOf } from "@tagged-string/log";
import { parseAnsi } from "@tagged-string/parser";
import { finderFactory } from "@tagged-string/problems/internal";

const stampOf = (second) => new Date(second * 1000).toISOString().replace("Z", "0000Z");
/** A log with a line each second. A line can start with the columns of `gh`. */
const stamped = (lines) => lines.map((line, at) => line.replace(/^(.*\t)?/, `$1${stampOf(at)} `) + "\n").join("");
const run = (command) => [`##[group]Run ${command}`, command, "shell: /bin/bash", "##[endgroup]"];
const FAILED = "##[error]Process completed with exit code 1.";

/** Each heading that has a note, with its level and its step's seconds. */
function notesOf(log, format = "github") {
  const s = parseAnsi(log, { format });
  const lines = s.text.split("\n");
  return [...headingNotesOf(reportOfText(s, finderFactory([])))]
    .sort(([a], [b]) => a - b)
    .map(([line, { level, step }]) => [lines[line], level, step && `${step.milliseconds / 1000}s`])
    .map((parts) => parts.filter(Boolean).join(" | "));
}

test("a step lasts up to the next one or the clean-up, and has the level of its output", () => {
  const log = [
    ...[...run("a"), "##[warning]old", "##[group]Part", "x", "##[endgroup]"],
    ...[...run("b"), "##[group]Compile", "a.c:1:2: error: no", "##[endgroup]", FAILED],
    ...["Post job cleanup.", "##[warning]late", "Cleaning up orphan processes"],
  ];
  expect(notesOf(stamped(log))).toEqual(["Run a | warning | 8s", "Run b | error | 8s", "Compile | error"]);
});

test("the last step lasts up to the last line, and has no time in a log without times", () => {
  expect(notesOf(stamped([...run("a"), "x", "y"]))).toEqual(["Run a | 5s"]);
  expect(notesOf(`${run("a").join("\n")}\nx\n`)).toEqual(["Run a | NaNs"]);
});

test("a section that holds its own output is no header, whatever its name", () => {
  expect(notesOf(stamped([...run("a"), "##[group]Run tests", "ok", "##[endgroup]", "x"]))).toEqual(["Run a | 7s"]);
  expect(notesOf("--- Run tests\nok\n--- Ship\nok\n", "buildkite")).toEqual([]);
});

test("the steps of a composite action lie within the step that runs it", () => {
  const log = [
    ...["##[group]Run ./setup", "with:", "##[endgroup]"],
    ...["##[start-action display=One;id=a]", ...run("a"), "x", "##[end-action id=a]"],
    ...["##[start-action display=Two;id=b]", ...run("b"), FAILED, "##[end-action id=b]"],
    ...run("c"),
  ];
  expect(notesOf(stamped(log))).toEqual([
    "Run ./setup | error | 17s",
    "Run a | 6s",
    "Two | error",
    "Run b | error | 6s",
    "Run c | 2s",
  ]);
});

test("in a run of gh, a step ends with its column and with its job", () => {
  const inColumns = (columns, lines) => lines.map((line) => `${columns}\t${line}`);
  const log = [
    ...inColumns("lint\tCheck", [...run("a"), "x"]),
    ...inColumns("lint\tShip", [...run("b"), "x"]),
    ...inColumns("test\tTest", [...run("c"), FAILED]),
  ];
  expect(notesOf(stamped(log))).toEqual([
    "Run a | 5s",
    "Run b | 4s",
    "test | error",
    "Test | error",
    "Run c | error | 4s",
  ]);
});

test("a failed step has its level beyond the errors that a report lists", () => {
  const log = [...run("a"), ...Array(1001).fill("##[error]x"), ...run("b"), FAILED];
  expect(notesOf(stamped(log)).at(-1)).toBe("Run b | error | 4s");
});

test("lines that a fork reads do not change the steps of its origin", () => {
  const write = (lines, reporter) => writeLinesOf(parseAnsi(stamped(lines), { format: "github" }), reporter);
  const reporter = new Reporter();
  write([...run("a"), "x"], reporter);
  const before = headingNotesOf(reporter.report());
  const fork = reporter.fork();
  write(["Post job cleanup.", ...run("b")], fork);
  expect([headingNotesOf(reporter.report()), headingNotesOf(fork.report()).size]).toEqual([before, 2]);
});
