import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parseAnsi, reportOf } from "tagged-string";
import { BIN, load, ok, pathOf, run, save, saying } from "./process";

const job = (lines, columns = "") =>
  ["##[group]Run make", "make", "shell: bash", "##[endgroup]", ...lines, "Cleaning up orphan processes"]
    .map((line) => `${columns}2024-01-02T03:04:05.6000000Z ${line}\n`)
    .join("");
const FAILURE = ["src/a.c:3:14: error: 100% hunter2", "##[error]Process completed with exit code 2."];
const FAILED = job(FAILURE);
const PASSED = job(["Error: harmless"]);

test("it prints each verdict and list, with the failed job first", () => {
  save("a.log", PASSED);
  save("b.log", FAILED);
  expect(run("problems a.log b.log")).toEqual(
    ok(`b.log: failed (line 5)
  error: src/a.c:3:14: error: 100% hunter2
    line 4, in step: Run make
a.log: passed (line 5)
`),
  );
});

test("--json has what reportOf gives, also from stored JSON", () => {
  const expected = reportOf(parseAnsi(FAILED, { format: "auto" }));
  expect(expected.problems[0]).toEqual({
    ...{ level: "error", message: FAILURE[0], step: "Run make", logLines: [4, 4] },
    ...{ file: "src/a.c", line: 3, column: 14 },
  });
  for (const { stdout } of [
    run("problems --json", FAILED),
    run("problems --json --from json", run("json --from auto", FAILED).stdout),
  ]) {
    expect(JSON.parse(stdout)).toEqual({ version: 1, jobs: [{ input: "standard input", ...expected }] });
  }
});

test("--annotations escapes as the runner reads, and gives paths within the repository", () => {
  const log = job(["/home/runner/work/shop/shop/src/a.c:3:14: error: 100%0A", FAILURE[1]], "test (a, b)\tBuild: all\t");
  expect(run("problems --annotations", log).stdout.split("\n")[0]).toBe(
    "::error file=src/a.c,line=3,col=14,title=test (a%2C b)%3A failed / Build%3A all::/home/runner/work/shop/shop/src/a.c:3:14: error: 100%250A",
  );
});

test.each([
  ["problems --exit-code", FAILED, 3],
  ["problems --exit-code", PASSED, 0],
  ["problems --exit-code", "", 0],
  ["problems", FAILED, 0],
  ["problems --exit-code absent.log", "", 1],
  ["problems --json --annotations", "", 2],
  ["problems --digest", "", 2],
  ["text --exit-code", "", 2],
])("the exit status of %s: %#", (args, input, status) => expect(run(args, input).status).toBe(status));

test.each(["", "--json", "--annotations"])("secrets are removed from the list and the names: %s", (form) => {
  save("hunter2.log", FAILED);
  const { stdout } = run(`problems ${form} --redact hunter2 hunter2.log`);
  expect([stdout, stdout.includes("hunter2")]).toEqual([saying("***.log"), false]);
});

test("a Markdown digest lists a matcher's message", () => {
  const pattern = [{ regexp: "^odd \\[(.*)\\]", message: 1 }];
  save("m.json", JSON.stringify({ problemMatcher: [{ owner: "own", pattern }] }));
  const { stdout } = run(
    "markdown --digest --matcher m.json",
    job([...Array(99).fill("ok"), "odd [too big]", "", FAILURE[1]]),
  );
  expect(stdout.split("\n\n")[0]).toBe("- **Error:** `too big`");
});

test("the manual's workflow step writes the summary and the annotations", () => {
  const manual = readFileSync(join(__dirname, "../../../docs/problems.md"), "utf8");
  const [, script] = /```yaml[^`]*run: \|\n([^`]*)```/.exec(manual);
  const long = Array.from({ length: 60 }, (_, at) => `line ${at}`);
  save("served.log", job(long, "lint\tLint\t") + job([...long, ...FAILURE], "test\tBuild\t"));
  save("gh", '#!/bin/sh\n[ "$*" = "run view 7 --log" ] && cat served.log\n');
  save("npx", '#!/bin/sh\nexec "$@"\n');
  for (const name of ["gh", "npx"]) chmodSync(pathOf(name), 0o755);
  symlinkSync(BIN, pathOf("tagged-string"));
  const env = { PATH: pathOf("") + delimiter + process.env.PATH, RUN_ID: "7", GITHUB_STEP_SUMMARY: "summary.md" };
  const stdout = execFileSync("bash", ["-e", "-c", script], { cwd: pathOf(""), env, encoding: "utf8" });
  expect(stdout).toMatch(/^::error file=src\/a.c,line=3,col=14,title=test%3A failed \/ Build::/);
  expect(load("summary.md")).toMatch(/^### `test`: failed\n\n- \*\*Error:\*\* `src\/a.c:3:14[^]*\n`lint`: passed\n$/);
});
