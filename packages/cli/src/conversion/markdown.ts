import type { TaggedString } from "@tagged-string/core";
import { type Output, type Report, Reporter, reportOfText, TagWriter, type Writer } from "@tagged-string/log";
import { toMarkdown } from "@tagged-string/markdown";
import { isLog, writeLog } from "@tagged-string/markdown/internal";
import type { Warn } from "@tagged-string/parser/internal";
import { type Digester, Finder } from "@tagged-string/problems/internal";
import type { Job } from "./job.js";

/** The code units that a comment on GitHub can have. */
const LONGEST_COMMENT = 65_536;

/** Markdown holds its whole text, so it can also count all problems. */
function finderFor({ findsProblems, matchers }: Job): Finder | undefined {
  return findsProblems ? new Finder(matchers, Infinity) : undefined;
}

/** A whole input as Markdown. A log gets the report of its text, unless one is given. */
function markdownOf(s: TaggedString, job: Job, report?: Report): string {
  const text = job.from === "log" ? s : s.chomp();
  const isFenced = job.from === "log" || isLog(text);
  const written = isFenced ? writeLog(text, false, report ?? reportOfText(text, finderFor(job))) : toMarkdown(text);
  return written === "" || written.endsWith("\n") ? written : `${written}\n`;
}

/** Like `markdownOf`, with a warning if the result is too long for a GitHub comment. */
export function commentOf(s: TaggedString, job: Job, warn: Warn, report?: Report): string {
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
    end: () => output.write(commentOf(tags.take(), job, warn, reporter.report())),
  };
}

/** A digest as Markdown. Markdown's own marks count too, so the digest is cut further until all of it fits. */
export function markdownDigestOf(digester: Digester, job: Job): string {
  const most = Math.min(job.digest?.maxChars ?? Infinity, LONGEST_COMMENT);
  for (let budget = most; ;) {
    const s = digester.digest(budget);
    const written = markdownOf(s, job);
    if (written.length <= most) return written;
    if (s.length <= 1) return "";
    budget = Math.max(1, Math.floor(s.length * 0.8));
  }
}
