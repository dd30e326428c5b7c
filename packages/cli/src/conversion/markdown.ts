import type { TaggedString } from "@tagged-string/core";
import {
  type CreateFinder,
  type Output,
  type Problems,
  Reporter,
  reportOfText,
  TagWriter,
  type Writer,
} from "@tagged-string/log";
import { toMarkdown } from "@tagged-string/markdown";
import { isLog, jobsHeading, writeLog } from "@tagged-string/markdown/internal";
import type { Warn } from "@tagged-string/parser/internal";
import { type Digester, finderFactory } from "@tagged-string/problems/internal";
import type { Job } from "./job.js";

/** The code units that a comment on GitHub can have. */
const LONGEST_COMMENT = 65_536;

/** Markdown holds its whole text, so it can also count all problems. */
function finderFor({ findsProblems, matchers }: Job): CreateFinder | undefined {
  return findsProblems ? finderFactory(matchers, Infinity) : undefined;
}

/** A whole input as Markdown. A log gets the report of its text, unless one is given. */
function markdownOf(s: TaggedString, job: Job, report?: Problems): string {
  const text = job.from === "log" ? s : s.chomp();
  const isFenced = job.from === "log" || isLog(text);
  const written = isFenced ? writeLog(text, false, report ?? reportOfText(text, finderFor(job))) : toMarkdown(text);
  return written === "" || written.endsWith("\n") ? written : `${written}\n`;
}

/** Like `markdownOf`, with a warning if the result is too long for a GitHub comment. */
export function commentOf(s: TaggedString, job: Job, warn: Warn, report?: Problems): string {
  const written = markdownOf(s, job, report);
  if (written.length > LONGEST_COMMENT) {
    const size = `the Markdown has over ${LONGEST_COMMENT} characters, which is more than a comment on GitHub holds`;
    warn("longComment", `${size}; \`digest\` cuts it to fit`);
  }
  return written;
}

/** Collects the parser's lines and their report, and writes both as Markdown at the end. */
export function markdownWriter(job: Job, output: Output, warn: Warn): Writer {
  const tags = new TagWriter();
  const reporter = new Reporter(finderFor(job));
  return {
    line(line, newline) {
      tags.line(line, newline);
      reporter.line(line, newline);
    },
    startInput: (name) => reporter.startInput(name),
    end: () => output.write(commentOf(tags.take(), job, warn, reporter.report())),
  };
}

/** A digest as Markdown. Markdown's own marks count too, so the digest is cut further until all of it fits. */
export function markdownDigestOf(digester: Digester, job: Job): string {
  const most = Math.min(job.digest?.maxChars ?? Infinity, LONGEST_COMMENT);
  for (let budget = most; ;) {
    const parts = digester.parts(budget);
    const blocks = parts.flatMap(({ report, jobs, text, problems }) => {
      const listed = job.findsProblems ? problems : undefined;
      return [jobs.length > 0 ? jobsHeading(jobs, report) : "", text.length > 0 ? markdownOf(text, job, listed) : ""];
    });
    const written = blocks.filter(Boolean).join("\n");
    if (written.length <= most) return written;
    if (budget <= 1) return "";
    const length = parts.reduce((sum, { text }) => sum + text.length, 0);
    budget = Math.max(1, Math.floor(Math.min(budget, parts.length > 1 ? written.length : length) * 0.8));
  }
}
