// The words with which CI systems end a step or a job. They are read from a line's text, so they count in any format.

export interface Outcome {
  /** A line that only starts like an outcome is `"other"`. */
  status: "stepPassed" | "stepFailed" | "jobEnded" | "other";
  /** The command of the step, where the line names it. */
  command?: string;
}

const SYSTEM_LINE =
  /^(?:The command|Process comp|##\[|ERROR: |Finished: |Exited |Done\. |Job succ|Cleaning up|Post job|Finishing: )/;
const STEP_PASSED = /^The command "(.*)" exited with 0/;
const STEP_FAILED =
  /^The command "(.*)" (?:failed and )?exited with [1-9]|^(?:##\[error\])?Process completed with exit code|^ERROR: Job failed|^Finished: (?:FAILURE|UNSTABLE)|^ERROR: script returned exit code|^Exited with code/;
/** Unless a step has failed, the job has then passed. */
const JOB_ENDED =
  /^Done\. Your build exited with 0|^Job succeeded|^Finished: SUCCESS|^Cleaning up orphan processes|^Post job cleanup|^(?:##\[section\])?Finishing: Finalize Job/;

/** What a line says about its step or its job, or nothing if it is no line of the CI system. */
export function outcomeOf(text: string): Outcome | undefined {
  if (!SYSTEM_LINE.test(text)) return undefined;
  const passed = STEP_PASSED.exec(text);
  const ended = passed ?? STEP_FAILED.exec(text);
  if (ended) return { status: passed ? "stepPassed" : "stepFailed", command: ended[1] };
  return { status: JOB_ENDED.test(text) ? "jobEnded" : "other" };
}
