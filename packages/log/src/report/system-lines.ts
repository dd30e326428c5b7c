// The words with which CI systems start and end steps and jobs. They are read from a line's text, so they count in any
// format, and in a text that was stored.
import { byteOf, SPACE } from "../ascii.js";
import type { Line } from "../line.js";

/**
 * What a line of a CI system says.
 * - `stepStopped`: the step failed, and the line also says why.
 * - `jobEnded`: all steps have run, so the job passed unless one of them failed.
 * - `cleanUp`: the same, and what follows only tidies up.
 * - `sectionCleanUp`: the rest of the present section runs whatever became of its commands.
 * - `skipping`: a step failed earlier, and nothing more is run.
 * - `shell`: a command starts, and the system will not say which of its commands failed.
 * - `pipeline`: a note of Jenkins about its own work.
 * - `quote`: the start of a step's outcome, which quotes a command of several lines.
 */
export type Meaning =
  | "jobStarted"
  | "jobPassed"
  | "jobFailed"
  | "jobEnded"
  | "stepPassed"
  | "stepFailed"
  | "stepStopped"
  | "cleanUp"
  | "sectionCleanUp"
  | "skipping"
  | "shell"
  | "pipeline"
  | "quote";

/**
 * The first row that matches decides. A pattern starts with the same two characters as its sample, which a test runs. Its
 * group is the step's command.
 */
export const SYSTEM_LINES: readonly (readonly [system: string, Meaning, RegExp, sample: string])[] = [
  ["GitHub", "jobStarted", /^Current runner version: /, "Current runner version: '2.334.0'"],
  ["GitHub", "stepFailed", /^Process completed with exit code -?[1-9]/, "Process completed with exit code 1."],
  ["GitHub", "stepStopped", /^The operation was canceled\.$/, "The operation was canceled."],
  ["GitHub", "stepStopped", /^The action .*has timed out/, "The action 'Test' has timed out after 5 minutes."],
  ["GitHub", "stepStopped", /^The runner has received a shutdown/, "The runner has received a shutdown signal."],
  ["GitHub", "cleanUp", /^Post job cleanup\.$/, "Post job cleanup."],
  ["GitHub", "jobEnded", /^Cleaning up orphan processes$/, "Cleaning up orphan processes"],
  ["GitLab", "jobStarted", /^Running with gitlab-runner /, "Running with gitlab-runner 17.0.0 (abc)"],
  ["GitLab", "jobPassed", /^Job succeeded$/, "Job succeeded"],
  ["GitLab", "jobFailed", /^ERROR: Job failed(?:: (?:command terminated with )?exit \w+ \d+)?$/, "ERROR: Job failed"],
  ["GitLab", "stepStopped", /^ERROR: Job failed/, "ERROR: Job failed: execution took longer than 1h0m0s seconds"],
  ["Azure", "stepFailed", /^Bash exited with code '/, "Bash exited with code '1'."],
  ["Azure", "stepFailed", /^PowerShell exited with code '/, "PowerShell exited with code '1'."],
  ["Azure", "stepFailed", /^Cmd\.exe exited with code '/, "Cmd.exe exited with code '1'."],
  ["Azure", "stepStopped", /^The operation was canceled\.$/, "The operation was canceled."],
  ["Azure", "jobEnded", /^Finishing: Finalize Job/, "Finishing: Finalize Job"],
  ["Travis", "jobStarted", /^Worker information$/, "Worker information"],
  ["Travis", "stepPassed", /^The command "(.*)" exited with 0/, 'The command "make" exited with 0.'],
  ["Travis", "stepFailed", /^The command "(.*)" (?:failed and )?exited with \d/, 'The command "make" exited with 2.'],
  ["Travis", "quote", /^The command "(?!.*" failed)(.*)/, 'The command "if true; then'],
  ["Travis", "stepStopped", /^No output has been received in the last /, "No output has been received in the last 10m"],
  ["Travis", "stepStopped", /^The job exceeded the maximum /, "The job exceeded the maximum log length"],
  ["Travis", "jobPassed", /^Done\. Your build exited with 0/, "Done. Your build exited with 0."],
  ["Travis", "jobFailed", /^Done\. Your build exited with \d/, "Done. Your build exited with 1."],
  ["Jenkins", "jobStarted", /^Started by (?:user|upstream|timer|an SCM|remote|Git)/, "Started by user Ada"],
  ["Jenkins", "jobPassed", /^Finished: SUCCESS$/, "Finished: SUCCESS"],
  ["Jenkins", "jobFailed", /^Finished: (?:FAILURE|UNSTABLE|ABORTED)$/, "Finished: FAILURE"],
  ["Jenkins", "stepFailed", /^ERROR: script returned exit code /, "ERROR: script returned exit code 2"],
  ["Jenkins", "stepFailed", /^Build step '.*' marked build as failure/, "Build step 'Shell' marked build as failure"],
  ["Jenkins", "skipping", /^Stage ".*" skipped due to earlier failure/, 'Stage "Ship" skipped due to earlier failure'],
  ["Jenkins", "sectionCleanUp", /^Post stage$/, "Post stage"],
  ["Jenkins", "shell", /^\[Pipeline\] (?:sh|bat|powershell|pwsh)\b/, "[Pipeline] sh"],
  ["Jenkins", "pipeline", /^\[Pipeline\] /, "[Pipeline] // stage"],
  ["Buildkite", "stepFailed", /^🚨 Error: The command exited with /, "🚨 Error: The command exited with status 1"],
  ["Buildkite", "stepFailed", /^user command error: /, "user command error: exit status 1"],
  ["Buildkite", "cleanUp", /^Running .*(?:post-command|pre-exit) hook$/, "Running global pre-exit hook"],
  ["TeamCity", "jobStarted", /^TeamCity server version is /, "TeamCity server version is 2024.3"],
  ["TeamCity", "stepFailed", /^Process exited with code -?[1-9]/, "Process exited with code 1"],
  ["TeamCity", "jobEnded", /^Build finished$/, "Build finished"],
  ["CircleCI", "jobStarted", /^Build-agent version \d/, "Build-agent version 1.0.2"],
  ["CircleCI", "stepPassed", /^CircleCI received exit code 0/, "CircleCI received exit code 0"],
  ["CircleCI", "stepFailed", /^CircleCI received exit code \d/, "CircleCI received exit code 1"],
  ["CircleCI", "stepFailed", /^Exited with code (?:exit status )?[1-9]/, "Exited with code exit status 1"],
  ["AppVeyor", "stepFailed", /^Command exited with code -?[1-9]/, "Command exited with code 1"],
  ["CodeBuild", "jobStarted", /^Waiting for agent ping$/, "Waiting for agent ping"],
  ["CodeBuild", "stepFailed", /^Phase complete: \w+ State: FAILED/, "Phase complete: BUILD State: FAILED"],
];

/** The sections that are steps, by their names or headings. In `OWN_STEP`, the system's commands are no further steps. */
export const RUN_STEP = /^Run /;
export const OWN_STEP = /^Starting: /;
export const GITLAB_PHASE = /^(?:prepare_\w+|get_sources|(?:step|build)_script|upload_artifacts_on_success)$/;
export const BUILDKITE_PHASE = /^Running (?:commands|script)$/;
/** The sections that run whatever became of the job's own steps: those of GitLab, Travis, Jenkins and Azure. */
export const CLEAN_UP_SECTION =
  /^(?:after_(?:script|failure|success)|upload_artifacts_on_failure|archive_cache|cleanup_file_|before_cache|cache\.2|Declarative: Post Actions|Post-job: )/;

/** The line after the heading of a step on GitHub, unless that is the first line of its script. */
export const STEP_SETTINGS = /^(?:with|env):$/;
/** On GitHub, the heading of a step that may be an action, and the setting that only a script has. */
export const ACTION_STEP = /^Run (?:[\w.-]+\/\S+@\S+|\/?\.\/\S*|docker:\S+)$/;
export const SCRIPT_SETTING = /^shell: /;

/** The last line of a `quote`, with the exit code if it has one. */
export const QUOTE_END = /" (?:(?:failed and )?exited with (\d+)|failed[. ])/;
/** GitLab and Jenkins mark every line that starts so, whichever program wrote it. */
export const MARKED_BY_WORD = /^(?:ERROR|FATAL): /;
/** A script or a tool says that it tries again. */
export const RETRY = /\b(?:retrying|trying again|re-?running (?:\d+ )?failed)\b|^\W*(?:attempt|retry|try) #?[2-9]\b/i;

/** A time that stayed in the text, and the mark of a log that was not read in its format. */
const LEFTOVER = /^(?:(?:\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d\.\d+Z? )?(?:##\[(?:error|section)\])?/;
const LEFTOVER_STARTS = "0123456789#";

interface Index {
  rows: Map<number, (typeof SYSTEM_LINES)[number][]>;
  /** For each first byte of a line: the second bytes with which it can be in the table. */
  secondBytes: (Set<number> | undefined)[];
}

let index: Index | undefined;
const startOf = (text: string): number => (text.charCodeAt(0) << 16) | text.charCodeAt(1);

function createIndex(): Index {
  const created: Index = { rows: new Map(), secondBytes: [] };
  for (const row of SYSTEM_LINES)
    created.rows.set(startOf(row[3]), [...(created.rows.get(startOf(row[3])) ?? []), row]);
  for (const sample of [...SYSTEM_LINES.map((row) => row[3]), "$ make", "##[error]"]) {
    const [first, second] = new TextEncoder().encode(sample);
    (created.secondBytes[first] ??= new Set()).add(second);
  }
  return created;
}

/** The offset after a time that has stayed at the start of a line, or 0. Any word that starts with a digit counts. */
function afterTime({ bytes, length }: Line["text"]): number {
  if (bytes[0] < byteOf("0") || bytes[0] > byteOf("9")) return 0;
  for (let at = 2; at < length; at++) if (bytes[at] === SPACE) return at + 1;
  return 0;
}

/** Whether a line can be in the table, or a command. This needs no decoding, and is false for most lines. */
export function mayBeSystemLine({ text }: Line): boolean {
  const { secondBytes } = (index ??= createIndex());
  const start = afterTime(text);
  return start + 1 < text.length && secondBytes[text.bytes[start]]?.has(text.bytes[start + 1]) === true;
}

/** A line's text as the CI system wrote it. */
export function withoutLeftover(text: string): string {
  return LEFTOVER_STARTS.includes(text[0]) ? text.replace(LEFTOVER, "") : text;
}

/** What a line of a CI system says about its step or its job. */
export interface SystemLine {
  system: string;
  meaning: Meaning;
  command: string | undefined;
}

/** Reads a line as one of a certain CI system or, by default, of any. */
export function meaningOf(text: string, wanted?: string): SystemLine | undefined {
  for (const [system, meaning, pattern] of (index ??= createIndex()).rows.get(startOf(text)) ?? []) {
    const match = system === (wanted ?? system) && pattern.exec(text.trimEnd());
    if (match) return { system, meaning, command: match[1] };
  }
  return undefined;
}
