// The lines with which tools start to report a problem.
import { RESULT, type Rule, WORD } from "./rule.js";
import { SUMMARIES } from "./summaries.js";

/** The start of a line with a place in a file, as in `a.c:3:1:`, `a.ts(3,1):` or `A.java:[3,1]`. */
const PLACE = /^(?:\S+ )?(?:\S+?(?::\d+){1,2}:?|\S+ ?\(\d+(?:,\d+)?\):|\S+:\[\d+,\d+\])/;
/** The start of a summary, such as `Tests: `. */
const SUMMARY = /^\W*(?:\w[\w ]*: +)?/;
/** Not within a word or a path. */
const WORD_START = /(?<![\w./-])/;

/** The first that matches decides. */
export const RULES: readonly Rule[] = [
  ...SUMMARIES,
  {
    name: "a failure of npm itself",
    forms: [[/^npm (?:ERR!|error) code /, "npm error code ERESOLVE"]],
    ...{ weight: 5, kind: "opening", summary: "failed", extent: "paragraph" },
  },
  {
    name: "a tool that gives up, or a job that checks other jobs",
    forms: [
      [/^npm (?:ERR!|error)/, "npm ERR! A complete log of this run can be found in:"],
      [
        /^(?:\W*error\W*)?(?:command (?:failed|finished with|\(.*\) .* exited)|build failed|script .* (?:returned|exited)|process .* did not complete|recipe .* failed)/i,
        "ERROR: command finished with error: exit status 1",
      ],
      [/^(?:Error: )?The process '.*' failed with exit code/, "The process '/usr/bin/git' failed with exit code 1"],
      [
        /(?:ld returned \d+ exit status|linker command failed|: recipe for target )/,
        "error: ld returned 1 exit status",
      ],
      [
        /^\[ERROR\] Failed to execute goal .*(?:There are test failures|Compilation failure)/,
        "[ERROR] Failed to execute goal a: Compilation failure",
      ],
      [/^ERROR: ".*" exited with /, 'ERROR: "css" exited with 65.'],
      [/^ERROR: InvocationError/, "ERROR: InvocationError for command pytest (exited with code 1)"],
      [
        [
          /\b(?:some|one or more|required|dependent|upstream) .{0,60}\b(?:jobs?|checks?) .{0,120}/,
          /(?:fail|not succe)/i,
        ],
        "Some required jobs have failed",
      ],
    ],
    ...{ weight: RESULT, kind: "result", extent: "paragraph" },
  },
  {
    name: "a count of failures, or the verdict of a part",
    forms: [
      [[SUMMARY, /\d+ .*\b[1-9]\d*/, / (?:fail|error)/i], "12 checks, 2 failures"],
      [[SUMMARY, /[1-9]\d* (?:\w+ )?/, /(?:fail|error|problem)/i], "Checks: 1 failed, 4 passed"],
      [/\b(?:Failures|Errors|Failed): [1-9]/i, "Tests run: 5, Failures: 1, Errors: 0"],
      [/^\[ERROR\] (?:Errors|Failures):$/, "[ERROR] Errors:"],
      [
        /^(?!Failure:$)\W*(?:failed|failures?|(?:failed|failing) (?:tests|suites)(?: \d+)?)\W*$/i,
        "===== FAILURES =====",
      ],
      [/\b(?:[Bb]uild|BUILD|TESTS?|Task \S+) FAILED\W*$/, "> Task :app:test FAILED"],
      [/^:\S+ FAILED\W*$/, ":app:test FAILED"],
    ],
    ...{ weight: RESULT, kind: "result" },
  },
  {
    name: "the heading of a failed test's report",
    forms: [
      [/^_{3,} .+ _{3,}$/, "_____ test_total _____"],
      [/^---- .+ std(?:out|err) ----$/, "---- tests::adds_up stdout ----"],
      [/^FAIL +(?:\S+ +)?\S+ [>[] /, "FAIL  cart.test.js > adds up"],
    ],
    ...{ weight: 9, kind: "test", extent: "report" },
  },
  {
    name: "a failed test in the style of xUnit",
    forms: [
      [/^(?:Failure|Error):$/, "Failure:"],
      [/^(?:FAIL|ERROR): \S+ \(.*\)$/, "FAIL: test_total (cart.CartTest)"],
      [/^FAIL: \S+$/, "FAIL: test_total"],
      [/<<< (?:FAILURE|ERROR)!$/, "addsUp(CartTest)  Time elapsed: 0.01 s  <<< FAILURE!"],
    ],
    ...{ weight: 9, kind: "test", extent: "paragraph" },
  },
  {
    name: "a numbered failure",
    forms: [[/^\d+\)(?: \S|$)/, "1) Cart adds up"]],
    ...{ weight: 8, kind: "numbered", extent: "paragraph" },
  },
  {
    name: "a failed test",
    forms: [
      [/^● (?!Console)/, "● adds up"],
      [/^--- FAIL/, "--- FAIL: TestTotal (0.00s)"],
      [/^not ok\b(?!.*# (?:TODO|SKIP))/, "not ok 2 - adds up"],
      [/(?<!\.\.\.) FAILED(?: \*+)?$/, "CartTest > addsUp FAILED"],
      [/^\[-\] /, "[-] adds up 12ms"],
      [/^Failed \S+ \[.*\]$/, "Failed Cart.AddsUp [12 ms]"],
    ],
    ...{ weight: 8, kind: "test" },
  },
  {
    name: "a failed test in a list",
    forms: [
      [/^[✕✗✖×✘❌] /, "✕ adds up (3 ms)"],
      [/\S {2,}ERROR$/, "test_total    ERROR"],
      [/\bFAIL(?:ED)?\b/, "FAIL src/cart.test.js"],
    ],
    ...{ weight: 6, kind: "listed" },
  },
  {
    name: "a failed assertion of Go or GoogleTest",
    forms: [
      [/^\S+_test\.go:\d+:(?: |$)/, "cart_test.go:9: got 41, want 42"],
      [/^\S+:\d+: Failure$/, "cart_test.cc:9: Failure"],
    ],
    weight: 8,
    extent: "paragraph",
  },
  {
    name: "the place under a diagnostic",
    forms: [[/^--> \S+:\d+/, "--> src/lib.rs:2:5"]],
    weight: 9,
    followsTitle: true,
  },
  {
    name: "a checker's finding",
    forms: [
      [/^[Ww]ould reformat:? /, "Would reformat: shop.py"],
      [/^\[warn\] \S+\.\w+$/, "[warn] src/cart.js"],
      [/^Diff in \S+(?::| at line )\d+/, "Diff in /app/src/lib.rs:3:"],
      [/^>> Issue: \[/, ">> Issue: [B602:subprocess_popen_with_shell_equals_true] shell=True"],
      [/^[\w ]+\.{5,}Failed$/, "trim trailing whitespace..........Failed"],
    ],
    weight: 6,
  },
  {
    name: "an advisory in the table of an audit",
    forms: [[/^│ (?:low|moderate|high|critical) +│ \S/i, "│ high     │ shop has a flaw │"]],
    ...{ weight: 6, extent: "paragraph" },
  },
  {
    name: "a finding of ShellCheck",
    forms: [[/^In \S+ line \d+:$/, "In start.sh line 3:"]],
    ...{ weight: 6, kind: "opening", extent: "paragraph" },
  },
  {
    name: "Gradle's account of a failure",
    forms: [[/^\* What went wrong:$/, "* What went wrong:"]],
    ...{ weight: 7, kind: "opening", extent: "paragraph" },
  },
  {
    name: "an error after its place",
    forms: [[[PLACE, / (?:- )?(?:fatal )?(?:error|[EF]:)/i], "area.c:3:14: error: 'height' undeclared"]],
    weight: 9,
  },
  {
    name: "a compiler's error before its place",
    forms: [
      [/^error(?:\[\w+\]| [A-Z]+\d+):/, "error[E0308]: mismatched types"],
      [/^\[(?:error|ERROR)\] \S+:\[?\d+/, "[ERROR] Shop.java:[3,9] cannot find symbol"],
      [/^e: /, "e: Shop.kt: (3, 9): Unresolved reference"],
      [/^CMake Error/, "CMake Error at CMakeLists.txt:4 (find_package):"],
    ],
    weight: 9,
  },
  {
    name: "a linter's error under its file",
    forms: [[/^\d+:\d+\s+(?:error|✖)\s/, "2:1  error  'missing' is not defined  no-undef"]],
    weight: 8,
    hasHeading: true,
  },
  {
    name: "a linter's warning under its file",
    forms: [[/^\d+:\d+\s+(?:warning|⚠)\s/, "1:7  warning  'a' is never used  no-unused-vars"]],
    weight: 3,
    level: "warning",
    hasHeading: true,
  },
  {
    name: "a warning after its place",
    forms: [[[PLACE, / (?:- )?warning/i], "area.c:2:7: warning: unused variable 'a'"]],
    weight: 2,
    level: "warning",
  },
  {
    name: "a linter's code after its place, or a fatal error",
    forms: [
      [[PLACE, / [EF]\d{3}/], "shop.py:3:1: E305 expected 2 blank lines"],
      [/^FATAL: /, "FATAL: password authentication failed"],
    ],
    weight: 7,
  },
  {
    name: "a finding without a level",
    forms: [
      [/^\S+\.\w+:\d+:\d+:? (?!note|info|at |- )\S/, "cart.go:9:2: undefined: total"],
      [/^\d+:\d+\s+\S/, "4:12  Expected a semicolon"],
    ],
    weight: 6,
    hasHeading: true,
  },
  {
    name: "the start of a trace that ends in its cause",
    forms: [
      [/^Traceback \(most recent call last\)/, "Traceback (most recent call last):"],
      [/^(?:(?:\/|file:|[A-Z]:\\)\S+\.[cm]?[jt]s|node:\S+):\d+$/, "/app/start.js:2"],
    ],
    ...{ weight: 8, kind: "trace", extent: "paragraph" },
  },
  {
    name: "a crash",
    forms: [
      [/^thread '.*' .*panicked/, "thread 'main' panicked at src/main.rs:2:5:"],
      [
        /^(?:panic: |Exception in thread|Fatal error|PHP Fatal|FATAL ERROR: )/,
        "panic: runtime error: index out of range",
      ],
    ],
    weight: 8,
    extent: "paragraph",
  },
  {
    name: "an exception",
    forms: [
      [
        [/^(?:Uncaught |Caused by: )?(?:[\w$]+(?:\.|::|\\))*\w*/, /(?:Error|Exception)(?: \[\w+\])?(?::|$)/],
        "java.io.IOException: closed",
      ],
    ],
    weight: 7,
  },
  {
    name: "a failure of the system or of a download",
    forms: [
      [/command not found|: not found$/i, "bash: deplyo: command not found"],
      [/No such file or directory|Permission denied|No space left/i, "cat: a.txt: No such file or directory"],
      [/Segmentation fault|core dumped|out of memory/i, "Segmentation fault (core dumped)"],
      [/^CONFLICT \(/, "CONFLICT (content): Merge conflict in a.txt"],
      [/^Killed$/i, "Killed"],
      [/^\S+: line \d+: +\d+ (?:Killed|Abort|Bus error|Illegal|Floating)/, "ci.sh: line 4:  123 Killed  python a.py"],
      [/undefined reference/i, "main.o: undefined reference to `area'"],
      [/could not (?:be )?resolve|No matching (?:distribution|version)|Unable to locate/i, "Could not resolve host"],
    ],
    weight: 6,
  },
  {
    name: "a line that calls itself an error",
    forms: [
      [
        [/^(?:\W*|\W{0,8}(?:\S+ ){1,3}\[?)/, /(?:fatal|error|err|critical)(?:[:!\]]| -)/i],
        "fatal: not a git repository",
      ],
      [/^(?:error|fatal)(?: |$)/i, "error An unexpected thing happened"],
    ],
    weight: 6,
  },
  {
    name: "a logger's error",
    forms: [
      [/^E: /, "E: Broken packages"],
      [[WORD_START, /(?:ERROR|FATAL)(?![\w./-])/], "main ERROR the queue is closed"],
    ],
    weight: 6,
  },
  {
    name: "a warning",
    forms: [
      [/^\W*warn(?:ing)?\b/i, "warning: this is slow"],
      [/\bdeprecat/i, "This call is deprecated"],
    ],
    weight: 1,
    level: "warning",
  },
  { name: "a diff", forms: [[/^diff --git /, "diff --git a/go.sum b/go.sum"]], weight: 2, extent: "paragraph" },
  {
    name: "a word of failure",
    forms: [
      [
        [
          WORD_START,
          /(?:fail(?:ed|ure|s)|errors?|crashed|aborted|timed out|cannot|can't|could ?n[o']t|unable to|not found|mismatch|denied|refused|unexpected|invalid)(?![\w/-]|\.\w)/i,
        ],
        "The connection was refused",
      ],
      [/\bexit(?:ed with)? (?:code|status):? [1-9]/i, "exit status 2"],
      [/^(?:Terminated|Killed)\b/, "Terminated: 15"],
    ],
    weight: WORD,
  },
];
