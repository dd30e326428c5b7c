// What tools write, as data. A pattern is tried on a line without its indent and its neutral prefix.

export type Level = "error" | "warning";

/**
 * How far a passage goes after its first line. Each way also takes what those before it take.
 * - `indented`: the lines that are indented further, stack frames, and excerpts.
 * - `paragraph`: all up to a blank line.
 * - `report`: all up to the next heading or rule.
 */
export type Extent = "indented" | "paragraph" | "report";

export interface Rule {
  pattern: RegExp;
  /** How likely such a line is the cause, from 1 to 10. */
  weight: number;
  /** The default is `indented`. */
  extent?: Extent;
  /** The default is `error`. */
  level?: Level;
  /** Whether the passage starts at the heading above it, such as a file's name. */
  hasHeading?: boolean;
  /** Whether the line above it says what is wrong, and starts the passage. */
  followsTitle?: boolean;
  /** Whether what went wrong is named in a later line, after the places that led to it. */
  endsInCause?: boolean;
}

const PLACE = String.raw`\S+?(?::\d+){1,2}:?|\S+ ?\(\d+(?:,\d+)?\):|\S+:\[\d+,\d+\]`;

/** The first that matches decides. */
export const RULES: readonly Rule[] = [
  // npm says the same of its own failures as of a script's.
  {
    pattern: /^npm (?:ERR!|error) (?!code (?:ELIFECYCLE|\d)|Lifecycle|Test failed|path )/,
    weight: 5,
    extent: "paragraph",
  },
  // A tool that only passes on the failure of another.
  {
    pattern: /^(?:npm (?:ERR!|error)|g?make(?:\[\d+\])?: \*\*\*|ELIFECYCLE|ninja: build stopped|rake aborted)/,
    weight: 3,
    extent: "paragraph",
  },
  {
    pattern:
      /^(?:\W*error\W*)?(?:aborting due to|could not compile|command failed|build failed|test failed, to rerun|script .* returned)/i,
    weight: 3,
  },
  // Counts of failures.
  {
    pattern:
      /^\W*(?:[\w ]+: +)?\d+ .*\b[1-9]\d* (?:fail|error)|^\W*(?:[\w ]+: +)?[1-9]\d* (?:\w+ )?(?:fail|error|problem)|\b(?:Failures|Errors|Failed): [1-9]/i,
    weight: 3,
  },
  {
    pattern:
      /^\W*(?:FAILED|FAILURES?)\W*$|^test result: FAILED|(?:\b(?:[Bb]uild|BUILD|TESTS?|Task \S+)|^:\S+) FAILED\W*$/,
    weight: 3,
  },
  // Test runners: the report of one test, and then its line in a list.
  { pattern: /^_{3,} .+ _{3,}$|^---- .+ std(?:out|err) ----$|^FAIL +\S+ > /, weight: 9, extent: "report" },
  {
    pattern: /^(?:Failure|Error):$|^(?:FAIL|ERROR): \S+(?: \(.*\))?$|<<< (?:FAILURE|ERROR)!$/,
    weight: 9,
    extent: "paragraph",
  },
  { pattern: /^\d+\)(?: \S|$)/, weight: 8, extent: "paragraph" },
  {
    pattern: /^● (?!Console)|^--- FAIL|^not ok\b(?!.*# (?:TODO|SKIP))| FAILED(?: \*+)?$|^\[-\] /,
    weight: 8,
  },
  { pattern: /^(?:[✕✗✖×✘❌] |FAIL(?:ED)?\b)|\S {2,}(?:FAIL|ERROR)$|\bFAIL(?:ED)?\b/u, weight: 6 },
  { pattern: /^\S+_test\.go:\d+: |^Failed \S+ \[.*\]$/, weight: 8, extent: "paragraph" },
  // Compilers and linters.
  { pattern: /^--> \S+:\d+/, weight: 8, followsTitle: true },
  { pattern: /^Would reformat:|Code style issues found/, weight: 6 },
  {
    pattern: new RegExp(String.raw`^(?:\S+ )?(?:${PLACE}) (?:- )?(?:fatal )?(?:error|[EF]:|[EF]\d{3})`, "i"),
    weight: 9,
  },
  { pattern: /^error(?:\[\w+\]| [A-Z]+\d+):|^\[(?:error|ERROR)\] +\S+:\[?\d+|^e: |^CMake Error/, weight: 9 },
  { pattern: /^\d+:\d+\s+(?:error|✖)\s/u, weight: 8, hasHeading: true },
  { pattern: /^\d+:\d+\s+(?:warning|⚠)\s/u, weight: 3, level: "warning", hasHeading: true },
  { pattern: new RegExp(String.raw`^(?:\S+ )?(?:${PLACE}) (?:- )?warning`, "i"), weight: 2, level: "warning" },
  { pattern: /^\S+\.\w+:\d+:\d+:? (?!note|info|at |- )\S|^\d+:\d+\s+\S/, weight: 6, hasHeading: true },
  // Runtimes. Python starts with the frames, and Node with the excerpt.
  {
    pattern: /^Traceback \(most recent call last\)|^(?:\/|file:|[A-Z]:\\)\S+\.[cm]?[jt]s:\d+$/,
    weight: 8,
    extent: "paragraph",
    endsInCause: true,
  },
  {
    pattern: /^(?:thread '.*' .*panicked|panic: |Exception in thread|Fatal error|PHP Fatal)/,
    weight: 8,
    extent: "paragraph",
  },
  {
    pattern: /^(?:Uncaught |Caused by: )?(?:[\w$]+(?:\.|::|\\))*\w*(?:Error|Exception)(?: \[\w+\])?(?::|$)/,
    weight: 7,
  },
  // Shells, linkers, package managers, and all others.
  {
    pattern:
      /command not found|: not found$|No such file or directory|Permission denied|Segmentation fault|core dumped|undefined reference|out of memory|^Killed$|No space left|could not (?:be )?resolve|No matching (?:distribution|version)|Unable to locate/i,
    weight: 6,
  },
  { pattern: /^\W*(?:\S+ ){0,3}\[?(?:fatal|error|err|critical)(?:[:!\]]| -)|^(?:error|fatal)(?: |$)/i, weight: 6 },
  { pattern: /^E: |(?<![\w./-])(?:ERROR|FATAL)(?![\w./-])/, weight: 6 },
  { pattern: /^\W*warn(?:ing)?\b|\bdeprecat/i, weight: 1, level: "warning" },
  {
    pattern:
      /(?<![\w./-])(?:fail(?:ed|ure|s)|errors?|crashed|aborted|timed out|cannot|can't|could ?n[o']t|unable to|not found|mismatch|denied|refused|unexpected|invalid)(?![\w/-]|\.\w)/i,
    weight: 2,
  },
];

/** A line that has none of these matches no rule. One search for them spares most lines the whole table. */
export const HINTS =
  /err[o!:\] ]|fail|fatal|excep|panic|traceb|warn|deprec|crash|abort|timed |can'|not[ :.]|ouldn|unab|mism|deni|refus|unexp|inval|no (?:su|sp|ma)|segm|dumped|undef|out of m|killed|critic|lifec|probl|^\s*\d+[):]|[a-z][:(]\d|___|---|\*\*\*|\[-|^e: |stopped|reformat|issues f|-->|[●✕✗✖×✘❌]/i;

/** Lines that speak of failure and report none: a test that passed, a count of zero, a file's name, a script's echo. */
export const HARMLESS =
  /^(?:[✓✔√] |ok \d|PASS|--- (?:PASS|SKIP)|=== RUN|\[\+\] |\++ (?:echo|printf|set|if|test|\[)|echo |(?:checking|compiling|downloading|inflating|installing|copying|creating|unpacking)\b(?!.*(?:failed|error:))|.*\bXFAIL\b)|(?:\.\.\. ok|PASSED|\bpassed \(.*\)|\bSKIPPED)(?: +\[ *\d+%\])?$|^(?!.*\b[1-9]\d* (?:fail|error))(?!.*(?:failures|errors|failed)[:=] ?[1-9]).*(?:\b(?:0|no) (?:\w+ )?(?:fail|error)|(?:failures|errors|failed) ?[:=] ?0)/iu;

/** What tools and their runners put before every line, whatever it says. */
export const NEUTRAL_PREFIX =
  /^(?:\[(?:info|INFO)\] ?|#\d+ [\d.]+ |[a-z][\w.-]*[-_]\d+ +\| |\[?(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d[\d.,]*Z?\]? |[@\w/-]+:(?:build|test|lint)[\w:-]*: )/;

/** Lines that go on with a passage at any indent: frames, excerpts, diffs, and the notes of compilers. */
export const GOES_ON =
  /^(?:at |from |Caused by|\.\.\. ?\d*|[>|^~]|\d+ +\||\d+ +\S|-->|= |E {2,}|(?:\S+ )?(?:note|help):|[Ee]xpected\b|[Aa]ctual\b|Received\b|Reason:|goroutine \d|\w*Error\b|@@ |\S+:\d+(?::in .*)?$)/;

/** A rule or a heading, which ends a report. */
export const ENDS_REPORT = /^[=⎯]{3,}|^failures:$|^-{3,} generated /;

/** What CI systems write when a step has failed, and when one has passed. The group is its command. */
export const STEP_FAILED =
  /^The command "(.*)" (?:failed and )?exited with [1-9]|^(?:##\[error\])?Process completed with exit code|^ERROR: Job failed|^Finished: (?:FAILURE|UNSTABLE)|^ERROR: script returned exit code|^Exited with code/;
export const STEP_PASSED = /^The command "(.*)" exited with 0/;

/** What a runner writes before a test's own output, and after it if the test passed. */
export const TEST_STARTED = /^=== (?:RUN|CONT|NAME) /;
export const TEST_PASSED = /^\s*--- (?:PASS|SKIP): /;

/** The sections whose output cannot fail a job: GitHub's echo of a script, and what GitLab runs after one. */
export const ECHO_SECTION = /^Run /;
export const AFTERMATH_SECTION = /^after_script$/;

/** What ends a job. Unless a step has failed, the job has then passed. */
export const JOB_ENDED =
  /^Done\. Your build exited with 0|^Job succeeded|^Finished: SUCCESS|^Cleaning up orphan processes|^Post job cleanup|^(?:##\[section\])?Finishing: Finalize Job/;

/** What says that tests have failed. A success after it is that of other tests. */
export const TESTS_FAILED = /\bFAIL|\b[1-9]\d* fail/;

/** What a tool writes when all went well. */
export const TOOL_PASSED =
  /^PASS$|^ok +\S+\t|^Successfully (?:installed|built)|^\W*(?:BUILD SUCCESS|test result: ok|OK(?: \(.*\))?$|\d+ (?:passed|passing)(?!.*fail)|Tests: +\d+ passed|\d+ (?:examples|tests|runs),.* 0 failures(?!, [1-9]\d* error))/;

/** A file and a line in it. */
export const FILE_AND_LINE =
  /(?:^|[\s('"[]|file:\/\/)((?:[A-Z]:)?[\w@~./\\+-]*\.[A-Za-z]\w*)(?::\[?|:line |\(|", line |'? (?:on )?line )(\d+)/;

/** A file that the user does not own. */
export const FOREIGN =
  /node_modules|site-packages|dist-packages|\/usr\/|\/rustc\/|\/lib\/python|\bat (?:java|jdk|sun|org\.junit|scala)\./;
