import { TaggedString } from "@tagged-string/core";
import { TaggedLines } from "@tagged-string/log";
import { digest, findProblems } from "@tagged-string/problems";
import { Digester } from "@tagged-string/problems/internal";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseAnsi, toAnsi } from "tagged-string";
import { chunked, cuts, textOf } from "#support/arbitraries";

const parse = (log) => parseAnsi(log, { format: "auto" });
const messagesOf = (log, options) => findProblems(parse(log), options).map(({ message }) => message);
const noise = (count, word = "step") => Array.from({ length: count }, (_, at) => `${word} ${at}\n`).join("");

// Each fixture is a run of the tool on a small project with one fault.
test.each([
  ["bash", "deplyo: command not found", "command not found", undefined],
  ["cargo-build", "error[E0308]", "found `&str`", "src/lib.rs:2"],
  ["cargo-test", "adds_up stdout", "right: 42", "src/lib.rs:5"],
  ["eslint", "'missing' is not defined", "no-undef", "/app/lint.js:2"],
  ["java", "NumberFormatException", "Shop.main", "Shop.java:3"],
  ["jest", "● adds up", '+   "total": 41', "cart.test.js:2"],
  ["make", "undeclared", "return w * height", "area.c:3"],
  ["node-test", "not ok 2", "41 == 42", "/app/sum.spec.js:3"],
  ["npm", "TypeError: Cannot read", "return options.port", "/app/start.js:2"],
  ["pytest", "test_total", "assert 41 == 42", "test_cart.py:6"],
  ["python", "KeyError: 'price'", "Traceback", "/app/shop.py:2"],
  ["tsc", "TS2322", "~~~~~", "count.ts:1"],
  ["vitest", "adds up", '+   "total": 41', "cart.test.js:2"],
])("the cause in a log of %s", (tool, message, inPassage, place) => {
  const log = parse(noise(60) + readFileSync(join(__dirname, `fixtures/${tool}.log`), "utf8") + noise(60, "after"));
  const problems = findProblems(log);
  const [{ start, end, file, line, ...first }] = problems;
  expect([first, log.text.slice(start, end), file && `${file}:${line}`]).toEqual([
    { level: "error", message: expect.stringContaining(message) },
    expect.stringContaining(inPassage),
    place,
  ]);
  expect(problems.filter((each) => /handles.error/.test(each.message))).toEqual([]);
  expect(digest(log, { maxLines: 10 }).text).toContain(message);
});

const stamped = (lines) => lines.map((line) => `2024-01-02T03:04:05.6000000Z ${line}\n`).join("");
const step = (command, ...output) => [`##[group]Run ${command}`, command, "##[endgroup]", ...output];
const FAILED = "##[error]Process completed with exit code 1.";
const travis = (...lines) => `travis_fold:start:a\r\x1b[0Ktravis_fold:end:a\r\x1b[0K${lines.join("\n")}\n`;

test.each([
  [
    "an earlier step",
    stamped([...step("a", "Error: flaky"), ...step("b", "fatal: no branch", FAILED)]),
    ["fatal: no branch"],
  ],
  [
    "a later step",
    stamped([...step("a", "fatal: no branch", FAILED), ...step("b", "Error: no report")]),
    ["fatal: no branch"],
  ],
  ["the echo of a script", stamped(step("Error: usage", "fatal: no branch", FAILED)), ["fatal: no branch"]],
  ["a job that passed", stamped([...step("a", "Error: flaky"), "Cleaning up orphan processes"]), []],
  [
    "a command that passed",
    travis("$ a", "Error: flaky", 'The command "a" exited with 0.', "Done. Your build exited with 0."),
    [],
  ],
  [
    "a command within one",
    travis("$ yarn", "Error: real", "$ jest", "more", 'The command "yarn" exited with 1.'),
    ["Error: real"],
  ],
  ["a tool that went on to pass", "Error: expected by a test\n\nTests: 5 passed, 5 total\n", []],
  ["a test that passed", "=== RUN   TestA\nError: refused\n--- PASS: TestA (0.00s)\n", []],
  ["what a test that passed has logged", "--- PASS: TestA (0.00s)\n\ta_test.go:4: error: fine\n", []],
  ["an installation that went on", "ERROR: pip's resolver has doubts\nSuccessfully installed a-1\n", []],
  ["examples that passed", "Error: boom\n...\n3 examples, 0 failures\n", []],
  [
    "what GitLab runs afterwards",
    "section_start:1:step_script\r\x1b[0K$ mypy\na.py:3: error: no\nsection_end:2:step_script\r\x1b[0Ksection_start:2:after_script\r\x1b[0K$ logs\nFATAL: no role\nsection_end:3:after_script\r\x1b[0KERROR: Job failed: exit code 1\n",
    ["a.py:3: error: no"],
  ],
  ["counts of zero", "Tests run: 5, Failures: 0, Errors: 0\n5 passed, 0 failed\nFound 0 errors.\n", []],
  ["names", "✓ handles error: FAILED\ntest fails::error ... ok\nCompiling Error.swift\nsrc/error.c\n", []],
  ["a frame that was drawn over", "Error: retrying\r\x1b[Kconnected\n", []],
])("no cause lies in %s", (_, log, expected) => expect(messagesOf(log)).toEqual(expected));

test.each([
  ["npm", "npm error code ERESOLVE\nnpm error unable to resolve", "ERESOLVE", undefined],
  [
    "Playwright",
    "«  1) a.spec.ts:9:1 › logs in\n\n    Error: no»\n\n  1 failed\n  2 passed (3s)",
    "logs in",
    "a.spec.ts:9",
  ],
  ["make alone", "make: *** [all] Error 1", "make", undefined],
  [
    "Go's tests",
    "=== RUN   TestB\n«    b_test.go:12: got 3, want 4\n--- FAIL: TestB (0.00s)»\nFAIL",
    "got 3",
    "b_test.go:12",
  ],
  ["Go's panic", "panic: no\n\ngoroutine 1 [running]:\nmain.main()\n\t/w/main.go:9 +0x1d", "panic", "/w/main.go:9"],
  [
    "ruff",
    "«F401 [*] `os` imported but unused\n --> a.py:1:8\n  |\n1 | import os\n  |        ^^\nhelp: Remove it»\n\nFound 1 error.",
    "F401",
    "a.py:1",
  ],
  [
    "Terraform",
    "╷\n«│ Error: Unsupported argument\n│ \n│   on main.tf line 12, in resource:\n│ It is not expected here.»\n╵",
    "Unsupported",
    "main.tf:12",
  ],
  [
    "dotnet",
    "  Failed App.Adds [3 ms]\n  Error Message:\n   Values differ\n  Stack Trace:\n     at Adds() in /w/T.cs:line 9",
    "App.Adds",
    "/w/T.cs:9",
  ],
  ["Kotlin", "e: file:///w/App.kt:12:5 Unresolved reference: foo", "Unresolved", "/w/App.kt:12"],
])("the passage of %s", (_, marked, message, place) => {
  const log = marked.replace(/[«»]/g, "");
  const [{ start, end, file, line, ...first }] = findProblems(log);
  expect([log.slice(start, end), first.message, file && `${file}:${line}`]).toEqual([
    /«(.*)»/s.exec(marked)?.[1] ?? log,
    expect.stringContaining(message),
    place,
  ]);
});

test("red is a hint where a step failed without a known word", () =>
  expect(messagesOf(stamped(step("a", "one", "\x1b[31mquota is used up\x1b[m", "two", FAILED)))).toEqual([
    "quota is used up",
  ]));

describe("matchers", () => {
  const pattern = [
    { regexp: "^in (\\S+)$", file: 1 },
    { regexp: "^- (\\d+) (\\w+) (.*)$", line: 1, severity: 2, message: 3, loop: true },
  ];
  const matchers = { problemMatcher: [{ owner: "own", pattern }] };

  test.each([[matchers], [[matchers]], [matchers.problemMatcher]])(
    "go over several lines, and come first: %#",
    (given) =>
      expect(
        findProblems("Error: other\nin a.txt\n- 3 error too long\n- 9 warning odd\nend\n- 1 error late", {
          matchers: given,
        }),
      ).toEqual([
        { start: 13, end: 40, level: "error", message: "too long", file: "a.txt", line: 3 },
        { start: 0, end: 12, level: "error", message: "Error: other" },
        { start: 41, end: 56, level: "warning", message: "odd", file: "a.txt", line: 9 },
      ]),
  );

  test.each([[{}], [[{ pattern: [{}] }]], [[{ pattern: [{ regexp: "(" }] }]]])("%j throws", (given) =>
    expect(() => findProblems("", { matchers: given })).toThrow(/problem matcher/),
  );
});

describe("digest", () => {
  test("keeps styles, the failing command and its outcome", () => {
    const log = travis(
      noise(99),
      "$ make",
      noise(99),
      "\x1b[31mError: no\x1b[m",
      noise(99),
      'The command "make" exited with 2.',
      noise(99),
      "Done.",
    );
    const written = toAnsi(digest(parse(log), { maxLines: 7 }));
    expect(written.split("\n").filter((line) => !line.includes("left out"))).toEqual([
      "$ make",
      "\x1b[31mError: no\x1b[0m",
      'The command "make" exited with 2.',
      "",
    ]);
  });

  test("gives the head and the tail of a log without problems", () =>
    expect(digest(noise(100), { maxLines: 4 }).text).toBe("step 0\n… 97 lines left out\nstep 98\nstep 99\n"));

  test("folds repeats, and cuts an endless line", () =>
    expect(digest(`${"again\n".repeat(99)}${"x".repeat(5000)}`).text).toBe(
      `again\n… 98 lines left out\n${"x".repeat(1000)}… 4000 more characters\n`,
    ));

  test.each([0, 1.5, NaN])("a budget of %d throws", (maxLines) =>
    expect(() => digest("", { maxLines })).toThrow(RangeError),
  );

  const logs = textOf(
    [
      "a\n",
      "b c\n",
      "\n",
      "Error: x\n",
      "  at y\n",
      "$ run\n",
      'The command "run" exited with 1.\n',
      "\x1b[31m",
      "\x1b[m",
      "😀".repeat(30),
    ],
    60,
  );

  test("keeps its budget, accounts for each line, and does not depend on pieces", () => {
    fc.assert(
      fc.property(
        logs,
        fc.integer({ min: 1, max: 20 }),
        fc.integer({ min: 25, max: 400 }),
        cuts,
        (log, maxLines, maxChars, sizes) => {
          const s = parseAnsi(log);
          const result = digest(s, { maxLines, maxChars });
          const lines = result.lines().map(String);
          expect([lines.length <= maxLines, result.length <= maxChars, result.text.isWellFormed()]).toEqual([
            true,
            true,
            true,
          ]);
          if (s.lines().length <= maxLines && s.length <= maxChars) expect(result).toEqual(s);
          let at = 0;
          for (const line of lines) {
            const gap = /^… (\d+) lines? left out$/.exec(line);
            if (!gap) expect(s.lines()[at].text.startsWith(line.replace(/… \d+ more characters$/, ""))).toBe(true);
            at += gap ? Number(gap[1]) : 1;
          }
          expect(at).toBe(s.lines().length);
          const digester = new Digester({ maxLines, maxChars });
          const pieces = new TaggedLines(digester);
          for (const piece of chunked(s, sizes)) pieces.write(piece);
          pieces.end();
          expect(digester.digest().equals(result)).toBe(true);
        },
      ),
    );
  });

  test("finds a cause far back among thousands of lesser passages", () => {
    const log = `$ build\n${noise(9000)}a.c:1:2: error: the cause\n  excerpt\n${noise(30_000, "warning: old")}`;
    expect(digest(TaggedString.of(log), { maxLines: 9 }).text).toMatch(/^\$ build\n[^]*the cause\n {2}excerpt\n/);
  });
});
