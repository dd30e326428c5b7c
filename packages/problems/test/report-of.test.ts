import fc from "fast-check";
import { headlineOf, Reporter, reportOfText, writeLinesOf } from "@tagged-string/log";
import { finderFactory } from "@tagged-string/problems/internal";
import { digest, parseAnsi, reportOf, TaggedString } from "tagged-string";

const parse = (lines) => parseAnsi(`${lines.join("\n")}\n`, { format: "auto" });
const report = (lines, options) => reportOf(parse(lines), options);
const errorsOf = ({ problems }) => problems.filter(({ level }) => level === "error").map(({ message }) => message);
const noise = (count) => Array.from({ length: count }, (_, at) => `line ${at}`);

const stamped = (lines) => lines.map((line) => `2024-01-02T03:04:05.6000000Z ${line}`);
const step = (command, ...output) => [`##[group]Run ${command}`, command, "shell: bash", "##[endgroup]", ...output];
const FAILED = "##[error]Process completed with exit code 1.";
const END = "Cleaning up orphan processes";
const failedJob = (...output) => stamped([...step("make", ...output, FAILED), END]);
const section = (name, ...lines) => [
  `section_start:1:${name}\r\x1b[0K${name}`,
  ...lines,
  `section_end:2:${name}\r\x1b[0K`,
];
const RUNNER = "Running with gitlab-runner 17.0.0 (abc)";

test.each([
  ["GitLab", [RUNNER, ...section("upload_artifacts_on_success", "ERROR: No files to upload"), "Job succeeded"]],
  ["Jenkins", ["[Pipeline] sh", "ERROR: pip's dependency resolver has doubts", "[Pipeline] }", "Finished: SUCCESS"]],
  ["GitHub", stamped([...step("lint", "##[error]a.js is odd", "a.c:1:1: error: no"), "Post job cleanup.", END])],
  [
    "a retry on Buildkite",
    [
      "~~~ Running commands",
      "$ make",
      "Error: busy",
      "🚨 Error: The command exited with status 1",
      "Retrying",
      "$ make",
      "ok",
      "~~~ Running global pre-exit hook",
    ],
  ],
  ["Maven", ["java.io.IOException: closed", "\tat A.b(A.java:3)", "[ERROR] as expected", "[INFO] BUILD SUCCESS"]],
  ["Node", ["Error: logged", "ℹ pass 1", "ℹ fail 0", "ℹ cancelled 0"]],
  [
    "Vitest",
    ["stderr | a.test.js > logs", "Error: logged", "", " Test Files  1 passed (1)", "      Tests  1 passed (1)"],
  ],
  ["Docker", ["#8 0.51 ERROR: no cache", "#8 DONE 3.2s", "#9 naming to docker.io/library/a done", "#9 DONE 0.1s"]],
  ["nextest", ["error: expected", "     Summary [   0.005s] 12 tests run: 12 passed, 0 skipped"]],
  ["Go", ["=== RUN   TestA", "    a_test.go:2: attempt 1 failed", "--- PASS: TestA (0.01s)", "ok  \ta\t0.1s"]],
  ["tests that were run again", ["FAIL a.test.js", "Tests: 1 failed, 1 total", "", "Tests: 1 passed, 1 total"]],
])("a job that passed has no error: %s", (_, lines) => {
  const result = report(lines);
  expect([result.verdict, errorsOf(result)]).toEqual(["passed", []]);
});

test.each([
  ["advice", ["To finish:", "1) Add it to your PATH", "2) Restart, or you cannot run it"]],
  ["an added line", ['+ log("ERROR: y")', '- log("ERROR: x")']],
  ["a hunk", ["@@ -1,2 +1,2 @@", " Error: context", "-fatal: old", "+fatal: new"]],
  ["an excerpt", ["  12 | throw new Error: no"]],
])("%s is no problem", (_, lines) => expect(report(lines)).toEqual({ verdict: "unknown", problems: [] }));

test.each([
  ["the CI system before a tool", failedJob("Tests: 1 passed, 1 total"), "failed", 5],
  ["the job before its step", ['The command "a" exited with 1.', "Done. Your build exited with 0."], "passed", 2],
  ["the last tool", ["BUILD SUCCESS", "", "make: *** [all] Error 2"], "failed", 3],
  ["a failure in the same summary", ["Test Suites: 1 failed, 2 total", "Tests: 3 passed, 3 total"], "failed", 1],
  ["a failed part before one that passed", ["FAIL\ta\t0.1s", "ok  \tb\t0.1s"], "failed", 1],
  ["any of several programs", ["[0] 1 failing", "[1] 3 passing (1ms)"], "failed", 1],
  ["an error after a success", ["BUILD SUCCESS", "fatal: no remote"], "unknown", undefined],
  ["a program that was killed later", ["3 passed in 1s", "a.sh: line 4:  12 Killed  b"], "unknown", undefined],
  ["a word of failure after a success", ["3 passed in 1s", "the upload was refused"], "unknown", undefined],
  ["an exit code after a success", ["3 passed in 1s", "exit status 2"], "unknown", undefined],
  ["pytest's coverage", ["FAIL Required test coverage of 90% not reached.", "", "3 passed in 1s"], "failed", 1],
  ["Jest's coverage", ['Jest: "global" coverage threshold for lines (9%) not met', "Tests: 3 passed"], "failed", 1],
  ["a limit on warnings", ["✖ 2 problems (0 errors, 2 warnings)", "ESLint found too many warnings"], "failed", 2],
  ["a build that allows it", ["Coverage failure: too low", "3 passed in 1s", "", "BUILD SUCCESS"], "passed", 4],
  ["much output after a success", ["Successfully installed a-1", ...noise(30)], "unknown", undefined],
  ["a word that any program may write", ["Error: no", "OK", "Done"], "unknown", undefined],
])("the verdict: %s", (_, lines, verdict, verdictLine) => {
  const result = report(lines);
  expect([result.verdict, result.verdictLine]).toEqual([verdict, verdictLine]);
});

test.each(["", "\n", "hello\n"])("%j has no verdict", (text) =>
  expect(reportOf(text)).toEqual({ verdict: "unknown", problems: [] }),
);

test.each(["12:00:00.123 ", "2024-01-02T03:04:05.6000000Z ##[error]"])("a status is read behind %j", (start) =>
  expect(reportOfText(TaggedString.of(`a\n${start}Process completed with exit code 1.`)).outcome).toEqual({
    verdict: "failed",
    line: 1,
  }),
);

describe("a step that prints the log of another CI system", () => {
  /** For each system: the start of a job, and the end of one that passed and of one that failed. */
  const SYSTEMS = {
    GitHub: ["Current runner version: '2.3'", END, "Process completed with exit code 1."],
    GitLab: [RUNNER, "Job succeeded", "ERROR: Job failed: exit code 1"],
    Jenkins: ["Started by user Ada", "Finished: SUCCESS", "Finished: FAILURE"],
    Travis: ["Worker information", "Done. Your build exited with 0.", "Done. Your build exited with 1."],
    TeamCity: ["TeamCity server version is 2024.3", "Build finished", "Process exited with code 1"],
    CircleCI: ["Build-agent version 1.0", "CircleCI received exit code 0", "CircleCI received exit code 1"],
  };
  const names = Object.keys(SYSTEMS);
  const pairs = names.flatMap((outer) => names.filter((inner) => inner !== outer).map((inner) => [outer, inner]));

  test.each(pairs)("%s decides, and not %s", (outer, inner) => {
    const [start, passed, failed] = SYSTEMS[outer];
    const [innerStart, innerPassed, innerFailed] = SYSTEMS[inner];
    const verdictOf = (...lines) => reportOf([start, innerStart, ...lines].join("\n")).verdict;
    expect([verdictOf(innerFailed, passed), verdictOf(innerPassed, failed), verdictOf(innerFailed)]).toEqual([
      "passed",
      "failed",
      "unknown",
    ]);
  });

  test("GitHub is known by its steps too", () =>
    expect(report(stamped([...step("watch", "Finished: FAILURE"), END])).verdict).toBe("passed"));

  test("starts no further job after a step that failed", () => {
    const { verdict, jobs } = report(stamped([...step("a", FAILED), ...step("b", RUNNER, "Job succeeded"), END]));
    expect([verdict, jobs]).toEqual(["failed", undefined]);
  });
});

const TRACEBACK = ["Traceback (most recent call last):", '  File "a.py", line 2, in f', "    x[1]"];
test.each([
  ["the last output", ["one", "quota is used up", ""], "quota is used up"],
  ["the output before a wrapper", ["a.js", "error Command failed with exit code 1.", "info Visit the docs"], "a.js"],
  ["the status of a silent step", [], "Process completed with exit code 1."],
  [
    "a tool before its marked wrapper",
    ["fatal: no branch", "##[error]The process 'git' failed with exit code 1"],
    "fatal: no branch",
  ],
  [
    "a compiler's first error",
    ["a.c:1:1: error: one", ...noise(9), "a.c:2:1: error: two", " 2 | x", "   | ^"],
    "a.c:1:1: error: one",
  ],
  ["the exception of a traceback", [...TRACEBACK, "KeyError: 1"], "KeyError: 1"],
  [
    "the direct cause of an exception",
    [
      ...TRACEBACK,
      "KeyError: 1",
      "",
      "The above exception was the direct cause of the following exception:",
      "",
      ...TRACEBACK,
      "OSError: no",
    ],
    "KeyError: 1",
  ],
  [
    "the innermost cause",
    [
      "a.OuterException: no",
      "\tat A.b(A.java:1)",
      "Caused by: a.IOException: one",
      "\tat A.c(A.java:2)",
      "Caused by: a.EOFException: two",
    ],
    "a.EOFException: two",
  ],
  [
    "the output after tests that passed, and not what those logged",
    [...TRACEBACK, "KeyError: 1", "", "Tests: 3 passed", "", "The bundle is too large", "Size: 12 kB"],
    "The bundle is too large",
  ],
  [
    "the sentence above a list of files",
    ["Format these files:", "", "src/a.js", "src/b.js"],
    "Format these files: src/a.js",
  ],
  [
    "the advisory of an audit",
    ["│ high    │ a has a flaw │", "│ Package │ a            │", "Severity: 1 high"],
    "high: a has a flaw",
  ],
  [
    "a diagnostic with its cause",
    ["  × No solution:", "  ╰─▶ Because a is missing"],
    "× No solution: Because a is missing",
  ],
  [
    "the error of a program that a compiler has run",
    ["error: linking failed: exit status: 1", '  = note: "cc"', "  = note: ld: -lssl: No such file or directory"],
    "ld: -lssl: No such file or directory",
  ],
  [
    "the values that a test has compared",
    ["1) A is valid", "   Failure/Error: expect(a).to eq(2)", "", "     expected: 2", "          got: 1"],
    "1) A is valid: expected: 2, got: 1",
  ],
  [
    "a tool before the action that reports its exit code",
    ["#7 0.149 wget: server returned error: 502", "##[error]bake failed with: ERROR: no luck: exit code: 1"],
    "wget: server returned error: 502",
  ],
  ["what failed after a retry", ["Error: busy", "Retrying in 2 s", "fatal: no branch"], "fatal: no branch"],
])("the first problem is %s", (_, output, message) => expect(errorsOf(report(failedJob(...output)))[0]).toBe(message));

test("a syntax error has its place, also in an installed package", () => {
  const output = [...TRACEBACK, '  File "/site-packages/b.py", line 7', "    <<<", "SyntaxError: invalid syntax"];
  expect(report(failedJob(...output)).problems).toMatchObject([{ file: "/site-packages/b.py", line: 7 }]);
});

describe("a pipeline of Jenkins", () => {
  const sh = (...output) => ["[Pipeline] sh", ...output];
  const stage = (name, ...lines) => ["[Pipeline] stage", `[Pipeline] { (${name})`, ...lines, "[Pipeline] }"];
  const failed = (...lines) => [
    "Started by user Ada",
    ...lines,
    "ERROR: script returned exit code 1",
    "Finished: FAILURE",
  ];

  test.each([
    ["an earlier command", [...sh("ERROR: pip has doubts"), ...sh("would reformat a.py")], "would reformat a.py"],
    ["an earlier command's noise", [...sh("Error: slow"), ...sh("quota is used up")], "quota is used up"],
    ["what tidies up after a failure", [...sh("Error: real", "1 failing"), ...sh("all is removed")], "Error: real"],
    ["what follows a stage", stage("Test", ...sh("Error: real"), "Post stage", ...sh("Error: late")), "Error: real"],
  ])("does not blame %s", (_, lines, cause) => expect(errorsOf(report(failed(...lines)))).toEqual([cause]));
});

describe("a line that only says that something failed", () => {
  const STATUS = "Process completed with exit code 1.";
  const headlinesOf = (lines) => reportOfText(parse(lines), finderFactory()).problems.map(headlineOf);

  test("is left out beside a cause", () => {
    expect(errorsOf(report(failedJob("fatal: no")))).toEqual(["fatal: no"]);
    expect(errorsOf(report(failedJob("too large", "error Command failed with exit code 1.")))).toEqual(["too large"]);
  });

  test("stays for a step that has no other problem", () => {
    const { problems } = report(stamped([...step("a", "fatal: no", FAILED), ...step("b", FAILED)]));
    expect(problems).toMatchObject([{ message: "fatal: no" }, { message: STATUS, step: "Run b" }]);
  });

  test("stays in the list of a whole log, if it is marked", () =>
    expect(headlinesOf(failedJob("fatal: no"))).toEqual(["fatal: no", STATUS]));

  test("names its step, if that is all that is known", () =>
    expect(headlinesOf(failedJob())).toEqual([`Run make: ${STATUS}`]));
});

test("GitLab's FATAL is a cause", () => {
  const lines = [
    RUNNER,
    ...section("step_script", "$ a", "FATAL: no such role", "bye"),
    "ERROR: Job failed: exit code 1",
  ];
  expect(errorsOf(report(lines))[0]).toBe("FATAL: no such role");
});

test.each([
  ["packages/a build: ", "packages/b build: ", "packages/a build"],
  ["@shop/a:build: ", "b:build: ", "@shop/a:build"],
  ["[api] ", "[1] ", "api"],
  ["web-1  | ", "db-1   | ", "web-1"],
  ["[pod/a-1/app] ", "[pod/b-2/app] ", "pod/a-1/app"],
])("a passage behind %j is not cut by another source", (own, other, source) => {
  const lines = [...TRACEBACK, "KeyError: 1"].flatMap((line) => [own + line, `${other}working`]);
  expect(reportOf(lines.join("\n")).problems).toEqual([
    { level: "error", message: "KeyError: 1", source, logLines: [1, 7], file: "a.py", line: 2 },
  ]);
});

describe("a match", () => {
  const pattern = [{ regexp: "^(\\S+)@(\\d+),(\\d+) (\\w+) (.*)", file: 1, line: 2, column: 3, code: 4, message: 5 }];
  const matchers = [{ owner: "own", pattern }];
  const match = { message: "too long", file: "a", line: 1, column: 2, code: "L1" };

  test("outlives a tool's success", () =>
    expect(report(["a@1,2 L1 too long", "BUILD SUCCESS"], { matchers })).toEqual({
      verdict: "unknown",
      problems: [{ level: "error", logLines: [1, 1], ...match }],
    }));

  test("is a warning in a job that passed", () =>
    expect(report(["a@1,2 L1 too long", "Job succeeded"], { matchers }).problems).toMatchObject([
      { level: "warning", ...match },
    ]));
});

describe("a run of several jobs", () => {
  const job = (name, ...lines) => stamped([...lines, END]).map((line) => `${name}\tStep\t${line}`);
  const failing = (name, error) => job(name, ...step("make", ...noise(80), error, ...noise(80), FAILED));
  const run = parse([
    ...job("gate", ...step("check", "##[error]One or more required jobs failed", FAILED)),
    ...job("lint", ...step("lint", "Error: harmless", ...noise(80))),
    ...failing("test (18)", "a.c:1:1: error: same"),
    ...failing("test (20)", "a.c:1:1: error: same"),
    ...failing("docs", "fatal: no branch"),
  ]);

  test("gives each its verdict, and lists the causes before the gate", () => {
    const { verdict, jobs, problems } = reportOf(run);
    expect([
      verdict,
      jobs.map((each) => `${each.name} ${each.verdict}`),
      problems.slice(0, 3).map((each) => each.job),
    ]).toEqual([
      "failed",
      ["gate failed", "lint passed", "test (18) failed", "test (20) failed", "docs failed"],
      ["test (18)", "docs", "gate"],
    ]);
  });

  test("shares a digest among the causes", () => {
    const lines = digest(run, { maxLines: 30 }).lines().map(String);
    expect(lines.filter((line) => /^[✖✔]|error:|fatal:|harmless/.test(line))).toEqual([
      "✖ test (18), test (20): failed",
      "a.c:1:1: error: same",
      "✖ docs: failed",
      "fatal: no branch",
      "✖ gate: failed",
      "✔ lint: passed",
    ]);
  });

  test("keeps any budget, and says first that it failed", () =>
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 2000 }), (maxLines, maxChars) => {
        const result = digest(run, { maxLines, maxChars });
        expect([result.lines().length <= maxLines, result.length <= maxChars, result.text[0]]).toEqual([
          true,
          true,
          "✖",
        ]);
      }),
      { numRuns: 40 },
    ));
});

test("a digest shows only the step that failed, and can number its gaps", () => {
  const lines = stamped([
    ...step("a", "Error: flaky", ...noise(60)),
    ...step("b", "fatal: no", FAILED),
    "Post job cleanup.",
    ...noise(60),
  ]);
  expect(digest(parse(lines), { lineNumbers: true }).lines().map(String)).toEqual([
    "… 64 lines left out (1–64)",
    ...["Run b", "b", "shell: bash", "fatal: no", "Process completed with exit code 1."],
    "… 61 lines left out (70–130)",
  ]);
});

test("a fork of a reporter reads on as the reporter would, and leaves that unchanged", () => {
  const words = [
    ...TRACEBACK,
    "KeyError: 1",
    "",
    "[a] Error: x",
    "[a]   at y",
    "$ run",
    "BUILD SUCCESS",
    "1 failing",
    "Job succeeded",
    "plain",
  ];
  const lines = fc
    .array(fc.constantFrom(...words), { maxLength: 12 })
    .map((list) => list.map((line) => `${line}\n`).join(""));
  const after = (reporter, text) => (writeLinesOf(TaggedString.of(text), reporter), reporter);
  const reporterOf = (text) => after(new Reporter(finderFactory()), text);
  fc.assert(
    fc.property(lines, lines, (start, rest) => {
      const reporter = reporterOf(start);
      expect(after(reporter.fork(), rest).report()).toEqual(reporterOf(start + rest).report());
      expect(after(reporter, start).report()).toEqual(reporterOf(start + start).report());
    }),
  );
});
