// What tools write besides the first line of a problem, for which rules.ts has the table.

/** Lines that speak of failure and report none: a test that passed, a count of zero, a file's name, a script's echo. */
export const HARMLESS =
  /^(?:[✓✔√] |ok \d|PASS|SKIP |(?:\d+ )?(?:EXPECTED|known) FAIL|--- (?:PASS|SKIP)|=== RUN|\[\+\] |echo |(?:checking|compiling|downloading|inflating|installing|copying|creating|unpacking)\b(?!.*(?:failed|error:))|.*\bXFAIL\b)|(?:\.\.\. ok|PASSED|\bpassed \(.*\)|\bSKIPPED)(?: +\[ *\d+%\])?$|^(?!.*\b[1-9]\d* (?:fail|error))(?!.*(?:failures|errors|failed)[:=] ?[1-9]).*(?:\b(?:0|no) (?:\w+ )?(?:fail|error)|(?:failures|errors|failed) ?[:=] ?0)/iu;

/** Lines that go on with a passage at any indent: frames, excerpts, diffs, and the notes of compilers. */
export const GOES_ON =
  /^(?:at |from |# |Caused by|\.\.\. ?\d*|[>|^~]|\d+ +\||\d+ +\S|-->|= |E {2,}|(?:\S+ )?(?:note|help):|[Ee]xpected\b|[Aa]ctual\b|Received\b|Reason:|goroutine \d|\w*Error\b|@@ |Error Message:|Stack Trace:|\S+:\d+(?::in .*)?$)/;

/** A horizontal line or a heading, which ends a report. */
export const ENDS_REPORT = /^[=⎯]{3,}|^failures:$|^-{3,} generated /;

/** What a runner writes before a test's own output, and after it if the test passed. */
export const TEST_STARTED = /^=== (?:RUN|CONT|NAME) |^\[ RUN {6}\] /;
export const TEST_PASSED = /^--- (?:PASS|SKIP): |^\[ +(?:OK|SKIPPED) \] /;
export const TEST_FAILED = /^--- FAIL: |^\[ {2}FAILED {2}\] /;
/** Node lists the tests that were expected to fail after its summary, even of a run that passed. */
export const EXPECTED_FAILURES = "✖ failing tests:";

/** The start of a diff's hunk. */
export const HUNK = /^@@ -\d/;

/** Text that is only shown: an added line of a diff, a traced command, a comment, an excerpt, or a call with a string. */
export const QUOTED =
  /^(?:\++(?:\s|\w)|\d{3}[+-] |# (?!fail|cancelled)|(?:> *)?\d+ +[|│]|(?:- *)?(?:(?:throw|raise|return|new|await) )*[\w.$:]+!?\(f?["'`].*\);?$)/;

/** The lines of a passage that say what went wrong: an exception or an assertion, and the cause of an earlier one. */
export const SPECIFIC =
  /^(?:[\w$.:\\]*(?:Error|Exception|Failure|Interrupt|Exit)(?: \[\w+\])?(?::|$)|[Aa]ssert(?:ion)?\b|[Ee]xpect(?:ed\b|\()|Failed assert|Failure\/Error|error: |thread '.*panicked|\S+_test\.go:\d+: |\*\* \(|\^[-^]* SC\d|Could not resolve dependency)/;
export const CAUSE = /^(?:Caused by:|\[cause\]:|[╰├]─▶|> (?=[A-Z]\w* ))\s*/;
/** The end of a message which only says that another program has failed. */
export const PASSES_ON = /\bexit (?:code|status):? [1-9]\d*[.)]?$/;
/** RSpec quotes the line of code that failed, and says why in the next. */
export const FAILED_CODE = /^Failure\/Error: /;
/** One of the two values that an assertion has compared. With a comma after it, it is a field of a printed object. */
export const COMPARED = /^(?:expected|actual|received|got|but was|left|right) *: +\S.*(?<!,)$/i;
/** What joins two of Python's tracebacks. After the first, the earlier exception is the cause. */
export const CHAINED = /^(?:(The above exception was the direct cause)|During handling of the above exception)/;
/** The lines that never are a message: frames, excerpts, lines to look at, and the fields of a report. */
export const NO_MESSAGE =
  /^(?:at |from |File "|Traceback |[>|^~❯#]|\d+ *\||\P{L}*$|\S+:\d+(?::\d+)?:?$|\w+: \S*$|Error Trace:)/u;

/** A line that says little without those above it: a path, or a field with a number. */
export const NO_SENTENCE = /^(?=\S*[./\\]\w)\S+$|^[\w ]+: +\d\S*(?: \w+)?$/;

/** A line that says that tests have failed. A success after it is about other tests, and does not cancel it. */
export const TESTS_FAILED = /\bFAIL|\b[1-9]\d* fail/;

/** A file, a line in it, and perhaps a column. */
export const FILE_AND_LINE =
  /(?:^|[\s('"[]|file:\/\/)((?:[A-Z]:)?[\w@~./\\+-]*\.[A-Za-z]\w*)(?::\[?|:line |\(|", line |'? (?:on |at )?line )(\d+)(?:[:,](\d+))?/;

/** Python names no function in the frame of a syntax error. That is the error's place, whoever owns the file. */
export const SYNTAX_FRAME = /^File "[^"]*", line \d+$/;

/** A file that the user does not own. */
export const FOREIGN =
  /node_modules|site-packages|dist-packages|\/usr\/|\/rustc\/|\/lib\/python|\bat (?:java|jdk|sun|org\.junit|scala)\./;
