import type { PageOptions } from "@tagged-string/html";
import type { DocumentOptions } from "@tagged-string/html/internal";
import type { Verdict } from "@tagged-string/log";
import type { PipelineOptions } from "@tagged-string/parser/internal";
import type { DigestOptions, ProblemMatchers } from "@tagged-string/problems";
import type { ToSvgOptions } from "@tagged-string/svg";
import type { ToAnsiOptions } from "@tagged-string/terminal";
import type { ReportForm } from "./problems.js";

/** A conversion of any number of inputs to one output, with the options of each part. */
export interface Job {
  from: "log" | "json" | "html" | "markdown";
  to: "fragment" | "page" | "ansi" | "text" | "json" | "svg" | "markdown" | "problems";
  parse: PipelineOptions;
  html: PageOptions;
  ansi: ToAnsiOptions;
  svg: ToSvgOptions;
  /** How Markdown is laid out. HTML is laid out only if there is one. */
  layout?: DocumentOptions & { breaks?: boolean };
  secrets: readonly (string | RegExp)[];
  /** Whether a page or Markdown lists the problems that are found in a log. A page must have line numbers for that. */
  findsProblems?: boolean;
  matchers?: ProblemMatchers;
  /** How the output `problems` is written, and what it tells the verdict of all inputs. */
  reportForm?: ReportForm;
  onVerdict?: (verdict: Verdict) => void;
  /** The budget, if only a digest is wanted. */
  digest?: Omit<DigestOptions, "matchers">;
  /** Whether each line of a log starts with its time, as text. */
  showsTimes?: boolean;
  /** Whether each line is wanted at once, even where that shows in the output. */
  follow: boolean;
}

/** Takes the bytes of one input. */
export interface Reader {
  write(chunk: Uint8Array): void;
  end(): void;
}
