import type { Job } from "./conversion/job.js";

export interface Command {
  /** What it gives, for the help. */
  help: string;
  /** The output that its input is converted to. */
  to: Job["to"];
  /** Whether it reads a log in any format that it recognises, without `--from`. */
  recognises?: boolean;
  /** Whether it lists the problems that it finds in a log. */
  findsProblems?: boolean;
  /**
   * Whether the word names a file if the current folder has one of that name. Every new command must have this, since
   * the word could only be a file in earlier releases.
   */
  yieldsToFile?: boolean;
}

const TABLE = {
  page: {
    help: "a whole page, with line numbers, sections, times and errors",
    to: "page",
    recognises: true,
    findsProblems: true,
    yieldsToFile: true,
  },
  view: {
    help: "a live page in your browser, which follows a pipe or a file",
    to: "page",
    recognises: true,
    findsProblems: true,
    yieldsToFile: true,
  },
  html: { help: "an HTML fragment (the default)", to: "fragment" },
  svg: { help: "a picture", to: "svg", recognises: true, yieldsToFile: true },
  markdown: {
    help: "Markdown; a log becomes fenced blocks",
    to: "markdown",
    recognises: true,
    findsProblems: true,
    yieldsToFile: true,
  },
  ansi: { help: "text with clean colour sequences", to: "ansi" },
  text: { help: "plain text", to: "text" },
  json: { help: "the stored format, which --from json reads back", to: "json" },
  css: { help: "the stylesheet for --classes", to: "text" },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof TABLE;
export const COMMANDS: Readonly<Record<CommandName, Command>> = TABLE;
