// The lines with which tools sum up their runs. They give a verdict, so each is spelled out as its tool writes it.
import { RESULT, type Rule } from "./rule.js";

/** The first that matches decides. */
export const SUMMARIES: readonly Rule[] = [
  {
    name: "a runner that passes on a failure",
    forms: [
      [/^npm (?:ERR!|error) (?:code (?:ELIFECYCLE|\d)|Lifecycle|Test failed|path )/, "npm ERR! code ELIFECYCLE"],
      [/^\[?(?:ELIFECYCLE|ERR_PNPM_RECURSIVE_\w+_FAIL)\b/, "ELIFECYCLE  Command failed with exit code 1."],
      [/^error (?:Command failed (?:with|\.)|: script .* exited)/, "error Command failed with exit code 1."],
      [/^g?make(?:\[\d+\])?: \*\*\* (?!No rule|No targets|.*\(ignored\))/, "make[1]: *** [Makefile:2: all] Error 1"],
      [/^(?:ninja: build stopped|rake aborted)/, "ninja: build stopped: subcommand failed."],
      [/^ERROR:? (?: *run failed: command|.*: commands failed$)/, "ERROR  run failed: command  exited (2)"],
      [
        /^ERROR: (?:failed to \w+: )+process .* did not complete/,
        'ERROR: failed to solve: process "x" did not complete',
      ],
      [/^(?:NX +Running targets? .* failed|evaluation failed :\()/, "evaluation failed :( (1.2 seconds)"],
      [/^(?:npm|pnpm|yarn|node|npx) .* exited with code [1-9]/, "npm run lint exited with code 1"],
    ],
    ...{ weight: RESULT, kind: "result", summary: "failed", extent: "paragraph" },
  },
  {
    name: "the summary of a run that failed",
    forms: [
      [/^(?:\[\w+\] )?BUILD FAIL(?:URE|ED)\b/, "BUILD FAILED in 3s"],
      [/^(?:FAILURE: Build |Build FAILED\.|Failed! +- Failed:)/, "Build FAILED."],
      [/^(?:Tests?|Test (?:Files|Suites)|Errors):? +[1-9]\d* (?:failed|errors?)\b/, "Tests: 1 failed, 4 passed"],
      [/^(?:=+ )?(?:\d+ \w+, )*[1-9]\d* (?:failed|errors?)(?:, \d+ \w+)* in \d/, "== 1 failed, 2 passed in 0.1s =="],
      [/^[1-9]\d* (?:tests? )?(?:failing|failed|fail)$/, "2 failing"],
      [/^[ℹ#] (?:fail|cancelled) +[1-9]\d*$/, "ℹ fail 1"],
      [/^\d+ (?:example|test|run|spec)s?,.* [1-9]\d* (?:failure|error)/, "12 examples, 2 failures"],
      [/^(?:FAILED \((?:failures|errors)=|FAILURES!$|ERRORS!$|Result: FAIL$|KO )/, "FAILED (failures=1)"],
      [/^(?:test result: FAILED|FAIL(?:$|\t\S+\s+(?:\d|\[)))/, "test result: FAILED. 1 passed"],
      [/^error: (?:could not compile|aborting due to|test failed, to rerun)/, "error: could not compile `shop` (lib)"],
      [/^Summary \[.*\] \S+ tests? run: .*\b[1-9]\d* (?:failed|timed out)/, "Summary [ 1s] 2 tests run: 1 failed"],
      [/^\d+% tests passed, [1-9]/, "50% tests passed, 1 tests failed out of 2"],
      [/^(?:✖ \d+ problems? \([1-9]|Found [1-9]\d* errors?(?:\.$| in ))/, "✖ 2 problems (1 error, 1 warning)"],
      [/^\[warn\] Code style issues found/, "[warn] Code style issues found in 2 files."],
    ],
    ...{ weight: RESULT, kind: "result", summary: "failed" },
  },
  {
    name: "a condition that a run has missed, apart from its tests",
    forms: [
      [
        /^Jest: .*(?:threshold .* not met|Coverage data for .* not found)/,
        "Jest: coverage threshold for lines not met",
      ],
      [/^FAIL Required test coverage /, "FAIL Required test coverage of 90% not reached."],
      [/^(?:ERROR: )?Coverage (?:failure: |for .* does not meet )/, "Coverage failure: total of 71 is less than 90"],
      [/^\w+ coverage .* is below the expected minimum/, "Line coverage (71%) is below the expected minimum"],
      [/^ESLint found too many warnings/, "ESLint found too many warnings (maximum: 0)."],
      [/^!{3,} (?:KeyboardInterrupt|_pytest\.outcomes\.Exit)/, "!!!!! KeyboardInterrupt !!!!!"],
      [/^[1-9]\d* errors? w(?:as|ere) not a part of any test/, "1 error was not a part of any test"],
    ],
    ...{ weight: 6, summary: "conditionMissed" },
  },
  {
    name: "the summary of a run that passed",
    forms: [
      [/^(?:BUILD SUCCESS(?:FUL)?\b|Build succeeded\.)/, "BUILD SUCCESS"],
      [/^Tests:? +(?:\d+ (?:skipped|todo), )*\d+ passed(?!.* [1-9]\d* failed)/, "Tests  1 passed (1)"],
      [/^(?:=+ )?\d+ passed(?:, \d+ \w+)*(?: in \d| \(\d)/, "=== 3 passed, 1 xfailed in 0.1s ==="],
      [/^(?:\d+ passing \(|\d+ tests? passed$|0 fail$|[ℹ#] fail +0$)/, "ℹ fail 0"],
      [/^\d+ (?:example|test|run|spec)s?,(?:.*,)? 0 failures/, "3 examples, 0 failures"],
      [/^(?:OK \((?:\d+ tests?,|skipped=|expected failures=)|Result: PASS$|100% tests passed)/, "OK (skipped=1)"],
      [/^(?:Tasks: +(?<tasks>\d+) successful, \k<tasks> total|congratulations :\))/, "Tasks:    2 successful, 2 total"],
      [/^Summary \[.*\] \d+ tests? run: \d+ passed/, "Summary [ 0.005s] 12 tests run: 12 passed, 0 skipped"],
      [/^NX +Successfully ran target/, "NX   Successfully ran target build"],
    ],
    ...{ weight: 0, summary: "passed" },
  },
  {
    name: "the summary of a part that passed",
    forms: [
      [/^(?:PASS$|ok\s+\S+\s+(?:[\d.]+s|\(cached\))|test result: ok)/, "test result: ok. 2 passed; 0 failed"],
      [/^(?:Passed! +- Failed: +0|\[ {2}PASSED {2}\] \d+ tests?\.)/, "[  PASSED  ] 2 tests."],
      [/^(?:Successfully (?:installed|built|tagged) |Done in \d|✓ built in )/, "Successfully installed a-1.0"],
      [/^(?:naming to|writing image|pushing manifest for) .*\bdone$/, "naming to docker.io/library/shop done"],
      [/^Finished .*target\(s\) in /, "Finished `dev` profile target(s) in 0.2s"],
      [/^(?:✖ \d+ problems? \(0 errors|All checks passed!|Success: no issues found)/, "All checks passed!"],
      [/^(?:All matched files use Prettier|webpack .*compiled successfully)/, "webpack 5.9 compiled successfully"],
      [/^(?:npm|pnpm|yarn|node|npx) .* exited with code 0$/, "npm run lint exited with code 0"],
    ],
    ...{ weight: 0, summary: "partPassed" },
  },
  {
    name: "the last word of Python's unittest",
    forms: [[/^OK$/, "OK"]],
    ...{ weight: 0, summary: "passed", holds: (_, before) => before.startsWith("Ran ") },
  },
  {
    name: "the last word of a script that pnpm has run",
    forms: [[/^Done$/, "Done"]],
    ...{ weight: 0, summary: "partPassed", holds: (source) => source !== "" },
  },
  {
    name: "the end of a step in a build",
    forms: [[/^(?:DONE [\d.]+s$|Removing intermediate container |---> (?:Removed |[\da-f]{12}$))/, "DONE 3.2s"]],
    ...{ weight: 0, summary: "partDone" },
  },
];
