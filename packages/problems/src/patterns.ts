// What tools write besides the first line of a problem, for which rules.ts has the table.

/** Lines that speak of failure and report none: a test that passed, a count of zero, a file's name, a script's echo. */
export const HARMLESS =
  /^(?:[✓✔√] |ok \d|PASS|--- (?:PASS|SKIP)|=== RUN|\[\+\] |\++ (?:echo|printf|set|if|test|\[)|echo |(?:checking|compiling|downloading|inflating|installing|copying|creating|unpacking)\b(?!.*(?:failed|error:))|.*\bXFAIL\b)|(?:\.\.\. ok|PASSED|\bpassed \(.*\)|\bSKIPPED)(?: +\[ *\d+%\])?$|^(?!.*\b[1-9]\d* (?:fail|error))(?!.*(?:failures|errors|failed)[:=] ?[1-9]).*(?:\b(?:0|no) (?:\w+ )?(?:fail|error)|(?:failures|errors|failed) ?[:=] ?0)/iu;

/** Lines that go on with a passage at any indent: frames, excerpts, diffs, and the notes of compilers. */
export const GOES_ON =
  /^(?:at |from |Caused by|\.\.\. ?\d*|[>|^~]|\d+ +\||\d+ +\S|-->|= |E {2,}|(?:\S+ )?(?:note|help):|[Ee]xpected\b|[Aa]ctual\b|Received\b|Reason:|goroutine \d|\w*Error\b|@@ |\S+:\d+(?::in .*)?$)/;

/** A horizontal line or a heading, which ends a report. */
export const ENDS_REPORT = /^[=⎯]{3,}|^failures:$|^-{3,} generated /;

/** What a runner writes before a test's own output, and after it if the test passed. */
export const TEST_STARTED = /^=== (?:RUN|CONT|NAME) /;
export const TEST_PASSED = /^\s*--- (?:PASS|SKIP): /;

/** The sections whose output cannot fail a job: GitHub's echo of a script, and what GitLab runs after one. */
export const ECHO_SECTION = /^Run /;
export const AFTERMATH_SECTION = /^after_script$/;

/** A line that says that tests have failed. A success after it is about other tests, and does not cancel it. */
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
