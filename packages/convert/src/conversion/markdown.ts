import { type TagInit, TaggedString } from "@tagged-string/core";
import { toMarkdown } from "@tagged-string/markdown";
import { isLog } from "@tagged-string/markdown/internal";
import { findProblems } from "@tagged-string/problems";
import type { Job } from "./job.js";

/** The code units that a comment on GitHub can have. */
export const LONGEST_COMMENT = 65_536;

/** A log whose problems are its first messages, the likeliest cause first. Messages within them go. */
function withProblems(s: TaggedString, { matchers }: Job): TaggedString {
  const problems = findProblems(s, { matchers });
  const messages = problems.map(({ start, end, level, message, file, line }): TagInit => {
    // The list quotes a message from its start.
    const key = start + Math.max(0, s.text.slice(start, end).indexOf(message));
    return {
      name: "logMessage",
      start: key,
      end,
      value: file && !message.includes(file) ? { level, file, line } : { level },
    };
  });
  const found = TaggedString.from(s.text, messages);
  const others = s.tagList.filter(({ name, start }) => name !== "logMessage" || !found.tagAt(start, name));
  return TaggedString.from(found, others);
}

/** A whole input as Markdown. */
export function markdownOf(s: TaggedString, job: Job): string {
  const hasProblems = job.findsProblems && (job.from === "log" || (job.from === "json" && isLog(s)));
  const text = hasProblems ? withProblems(s, job) : s;
  const written = job.from === "log" ? toMarkdown(text, { fenced: true }) : toMarkdown(text.chomp());
  return written === "" || written.endsWith("\n") ? written : `${written}\n`;
}
