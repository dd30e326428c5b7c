// The one table of commands. The parsing, the help, the checks of flags and the manual's list all come from it.
import type { Job } from "./conversion/job.js";

export interface Command {
  /** What it gives, for the help. */
  help: string;
  /** The part of the manual that says more, as a link from docs/command.md. */
  see?: string;
  /** The output that its input is converted to. */
  to: Job["to"];
  /** Whether it reads a log in any format that it recognises, without `--from`. */
  recognises?: boolean;
  /** Whether it lists the problems that it finds in a log. */
  findsProblems?: boolean;
  /** Whether it draws colours itself, and so has a use for a theme. */
  hasTheme?: boolean;
  /** Whether it writes only once it has all input, in a form that is no HTML and that can show times only as text. */
  isWhole?: boolean;
  /**
   * Whether the word names a file if the current folder has one of that name. Every new command must have this, since
   * the word could only be a file in earlier releases.
   */
  yieldsToFile?: boolean;
}

const TABLE = {
  page: {
    help: "a whole page, with line numbers, sections, times and errors",
    see: "html.md#make-a-page",
    to: "page",
    hasTheme: true,
    recognises: true,
    findsProblems: true,
    yieldsToFile: true,
  },
  view: {
    help: "a live page in your browser, which follows a pipe or a file",
    see: "#follow-a-build-in-a-browser",
    to: "page",
    hasTheme: true,
    recognises: true,
    findsProblems: true,
    yieldsToFile: true,
  },
  html: { help: "an HTML fragment (the default)", to: "fragment", hasTheme: true },
  svg: {
    help: "a picture",
    see: "svg.md",
    to: "svg",
    hasTheme: true,
    isWhole: true,
    recognises: true,
    yieldsToFile: true,
  },
  markdown: {
    help: "Markdown; a log becomes fenced blocks",
    see: "markdown.md",
    to: "markdown",
    isWhole: true,
    recognises: true,
    findsProblems: true,
    yieldsToFile: true,
  },
  problems: {
    help: "whether each job failed, and why",
    see: "problems.md#ask-whether-a-job-failed",
    to: "problems",
    isWhole: true,
    recognises: true,
    findsProblems: true,
    yieldsToFile: true,
  },
  ansi: { help: "text with clean colour sequences", to: "ansi" },
  text: { help: "plain text", to: "text" },
  json: { help: "the stored format, which --from json reads back", see: "stored-json.md", to: "json" },
  css: { help: "the stylesheet for --classes", to: "text", hasTheme: true },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof TABLE;
export const COMMANDS: Readonly<Record<CommandName, Command>> = TABLE;
