// The lines with which tools start to report a problem. A pattern is tried on a line without its indent and its prefixes.
import type { ProblemLevel } from "@tagged-string/log";

/**
 * How far a passage goes after its first line. Each way also takes what those before it take.
 * - `indented`: the lines that are indented further, stack frames, and excerpts.
 * - `paragraph`: all up to a blank line.
 * - `report`: all up to the next heading or horizontal line.
 */
export type Extent = "indented" | "paragraph" | "report";

/**
 * A pattern has no flag but `i`, and a `^` only if that starts it and holds for all of it. A list stands for its parts
 * one after another, under the flags of the last. That part is searched for first, so put the telling word there.
 */
export type Pattern = RegExp | readonly RegExp[];

export interface Rule {
  name: string;
  /** Each way to spell such a line, with a sample that a test runs. */
  forms: readonly (readonly [pattern: Pattern, sample: string])[];
  /** How likely such a line is the cause, from 1 to 10. */
  weight: number;
  /** The default is `indented`. */
  extent?: Extent;
  /** The default is `error`. */
  level?: ProblemLevel;
  /** Whether the passage starts at the heading above it, such as a file's name. */
  hasHeading?: boolean;
  /** Whether the line above it says what is wrong, and starts the passage. */
  followsTitle?: boolean;
  /** Whether what went wrong is named in a later line, after the places that led to it. */
  endsInCause?: boolean;
}

/** The start of a line with a place in a file, as in `a.c:3:1:`, `a.ts(3,1):` or `A.java:[3,1]`. */
const PLACE = /^(?:\S+ )?(?:\S+?(?::\d+){1,2}:?|\S+ ?\(\d+(?:,\d+)?\):|\S+:\[\d+,\d+\])/;
/** The start of a summary, such as `Tests: `. */
const SUMMARY = /^\W*(?:[\w ]+: +)?/;
/** Not within a word or a path. */
const WORD_START = /(?<![\w./-])/;

/** The first that matches decides. */
export const RULES: readonly Rule[] = [
  {
    name: "a failure of npm itself",
    forms: [[/^npm (?:ERR!|error) (?!code (?:ELIFECYCLE|\d)|Lifecycle|Test failed|path )/, "npm error code ERESOLVE"]],
    weight: 5,
    extent: "paragraph",
  },
  {
    name: "a runner that passes on a failure",
    forms: [
      [/^npm (?:ERR!|error)/, "npm ERR! code ELIFECYCLE"],
      [/^g?make(?:\[\d+\])?: \*\*\*/, "make[1]: *** [Makefile:2: all] Error 1"],
      [/^(?:ELIFECYCLE|ninja: build stopped|rake aborted)/, "ninja: build stopped: subcommand failed."],
    ],
    weight: 3,
    extent: "paragraph",
  },
  {
    name: "a tool that gives up",
    forms: [
      [
        /^(?:\W*error\W*)?(?:aborting due to|could not compile|command failed|build failed|test failed, to rerun|script .* returned)/i,
        "error: could not compile `shop` (lib)",
      ],
    ],
    weight: 3,
  },
  {
    name: "a count of failures",
    forms: [
      [[SUMMARY, /\d+ .*\b[1-9]\d*/, / (?:fail|error)/i], "12 examples, 2 failures"],
      [[SUMMARY, /[1-9]\d* (?:\w+ )?/, /(?:fail|error|problem)/i], "Tests: 1 failed, 4 passed"],
      [/\b(?:Failures|Errors|Failed): [1-9]/i, "Tests run: 5, Failures: 1, Errors: 0"],
    ],
    weight: 3,
  },
  {
    name: "the verdict of a run",
    forms: [
      [/^\W*(?:FAILED|FAILURES?)\W*$/, "===== FAILURES ====="],
      [/^test result: FAILED/, "test result: FAILED. 1 passed"],
      [/\b(?:[Bb]uild|BUILD|TESTS?|Task \S+) FAILED\W*$/, "> Task :app:test FAILED"],
      [/^:\S+ FAILED\W*$/, ":app:test FAILED"],
    ],
    weight: 3,
  },
  {
    name: "the heading of a failed test's report",
    forms: [
      [/^_{3,} .+ _{3,}$/, "_____ test_total _____"],
      [/^---- .+ std(?:out|err) ----$/, "---- tests::adds_up stdout ----"],
      [/^FAIL +\S+ > /, "FAIL  cart.test.js > adds up"],
    ],
    weight: 9,
    extent: "report",
  },
  {
    name: "a failed test in the style of xUnit",
    forms: [
      [/^(?:Failure|Error):$/, "Failure:"],
      [/^(?:FAIL|ERROR): \S+(?: \(.*\))?$/, "FAIL: test_total (cart.CartTest)"],
      [/<<< (?:FAILURE|ERROR)!$/, "addsUp(CartTest)  Time elapsed: 0.01 s  <<< FAILURE!"],
    ],
    weight: 9,
    extent: "paragraph",
  },
  { name: "a numbered failure", forms: [[/^\d+\)(?: \S|$)/, "1) Cart adds up"]], weight: 8, extent: "paragraph" },
  {
    name: "a failed test",
    forms: [
      [/^● (?!Console)/, "● adds up"],
      [/^--- FAIL/, "--- FAIL: TestTotal (0.00s)"],
      [/^not ok\b(?!.*# (?:TODO|SKIP))/, "not ok 2 - adds up"],
      [/ FAILED(?: \*+)?$/, "CartTest > addsUp FAILED"],
      [/^\[-\] /, "[-] adds up 12ms"],
    ],
    weight: 8,
  },
  {
    name: "a failed test in a list",
    forms: [
      [/^[✕✗✖×✘❌] /, "✕ adds up (3 ms)"],
      [/\S {2,}ERROR$/, "test_total    ERROR"],
      [/\bFAIL(?:ED)?\b/, "FAIL src/cart.test.js"],
    ],
    weight: 6,
  },
  {
    name: "a failed assertion of Go or .NET",
    forms: [
      [/^\S+_test\.go:\d+: /, "cart_test.go:9: got 41, want 42"],
      [/^Failed \S+ \[.*\]$/, "Failed Cart.AddsUp [12 ms]"],
    ],
    weight: 8,
    extent: "paragraph",
  },
  {
    name: "the place under a diagnostic",
    forms: [[/^--> \S+:\d+/, "--> src/lib.rs:2:5"]],
    weight: 8,
    followsTitle: true,
  },
  {
    name: "a formatter's finding",
    forms: [
      [/^Would reformat:/, "Would reformat: shop.py"],
      [/Code style issues found/, "[warn] Code style issues found in 2 files."],
    ],
    weight: 6,
  },
  {
    name: "an error after its place",
    forms: [[[PLACE, / (?:- )?(?:fatal )?(?:error|[EF]:|[EF]\d{3})/i], "area.c:3:14: error: 'height' undeclared"]],
    weight: 9,
  },
  {
    name: "a compiler's error before its place",
    forms: [
      [/^error(?:\[\w+\]| [A-Z]+\d+):/, "error[E0308]: mismatched types"],
      [/^\[(?:error|ERROR)\] +\S+:\[?\d+/, "[ERROR] Shop.java:[3,9] cannot find symbol"],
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
      [/^(?:\/|file:|[A-Z]:\\)\S+\.[cm]?[jt]s:\d+$/, "/app/start.js:2"],
    ],
    weight: 8,
    extent: "paragraph",
    endsInCause: true,
  },
  {
    name: "a crash",
    forms: [
      [/^thread '.*' .*panicked/, "thread 'main' panicked at src/main.rs:2:5:"],
      [/^(?:panic: |Exception in thread|Fatal error|PHP Fatal)/, "panic: runtime error: index out of range"],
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
      [/^Killed$/i, "Killed"],
      [/undefined reference/i, "main.o: undefined reference to `area'"],
      [/could not (?:be )?resolve|No matching (?:distribution|version)|Unable to locate/i, "Could not resolve host"],
    ],
    weight: 6,
  },
  {
    name: "a line that calls itself an error",
    forms: [
      [[/^\W*(?:\S+ ){0,3}\[?/, /(?:fatal|error|err|critical)(?:[:!\]]| -)/i], "fatal: not a git repository"],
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
    ],
    weight: 2,
  },
];
