// The one table of flags. The parsing, the help, the checks of which flag fits which command and the manual's list
// all come from it.
import { FORMAT_NAMES } from "@tagged-string/parser/internal";
import { THEME_NAMES } from "@tagged-string/style/internal";
import { type CommandName, COMMANDS } from "./commands.js";
import type { Job } from "./conversion/job.js";

/** The inputs that are no logs. */
export const DOCUMENTS = ["json", "html", "markdown"] as const;
export const SOURCES: readonly string[] = ["auto", "ansi", ...FORMAT_NAMES, ...DOCUMENTS];
export const THEMES: readonly string[] = ["auto", ...THEME_NAMES];

/** What a flag is checked against: the command, its job, and the other flags. */
export interface Usage {
  command: CommandName;
  job: Job;
  has(flag: string): boolean;
}

/** Returns why a flag does not fit, as words that follow the flag's name, or false if it fits. */
type Check = (usage: Usage) => string | false;

export interface Flag {
  help: string;
  /** The part of the manual that says more, as a link from docs/command.md. */
  see?: string;
  /** The placeholder of its value, if it takes one. */
  value?: string;
  short?: string;
  /** The cases in which it is a usage error. A released flag gets no further ones, since scripts must keep running. */
  refused?: readonly Check[];
  /** The cases in which it is accepted and has no effect. The user gets a hint. */
  ignored?: readonly Check[];
}

/** A check that fails with a reason unless a condition holds. */
function needs(holds: (usage: Usage) => boolean, reason: string): Check {
  return (usage) => !holds(usage) && reason;
}

/** A check that fails for every command but some. */
function onlyFor(...commands: CommandName[]): Check {
  return ({ command }) => !commands.includes(command) && `does nothing for the ${command} command`;
}

/** A check that fails for some commands. */
function notFor(...commands: CommandName[]): Check {
  return ({ command }) => commands.includes(command) && `does nothing for the ${command} command`;
}

/** A check of an option for writing HTML, which also says how `--from html` is read. */
function unlessFromHtml(check: Check): Check {
  return (usage) => (usage.job.from !== "html" || usage.command === "css") && check(usage);
}

const notInView = needs(({ command }) => command !== "view", "does not go with view");
const notInProblems = needs(({ command }) => command !== "problems", "does not go with problems");
const inProblems = needs(({ command }) => command === "problems", "goes with the problems command");
const notInDigest = needs(({ job }) => !job.digest, "does not go with --digest");
const inDigest = needs(({ job }) => job.digest !== undefined, "goes with --digest");
const forRawLog: Check = ({ job: { from } }) =>
  from !== "log" && `reads a raw log, and does not go with --from ${from}`;
const forHtml: Check = ({ command }) =>
  COMMANDS[command].isWhole === true && `is for HTML, and does not go with ${command}`;
const readsInput = notFor("css");
const onScreen: Check = ({ job }) => job.parse.mode !== "screen" && `does nothing with --${job.parse.mode}`;
const showsStyles: Check = ({ command }) => !COMMANDS[command].hasTheme && `does nothing for the ${command} command`;

const GROUPS = {
  Input: {
    from: {
      value: "FORMAT",
      help: "what the input is: see Formats, or a .json file of patterns",
      see: "formats.md",
      ignored: [readsInput],
    },
    encoding: {
      value: "LABEL",
      help: "such as shift_jis or cp437, if not Unicode or Windows-1252",
      see: "logs.md#files-as-people-save-them",
      ignored: [readsInput],
    },
    unescape: {
      help: "read an ESC that is spelled out, as in \\x1b[1m or ^[[1m",
      see: "logs.md#files-as-people-save-them",
      refused: [forRawLog],
      ignored: [readsInput],
    },
    "cr-newlines": {
      help: "read a carriage return as a line end",
      see: "logs.md#files-as-people-save-them",
      refused: [forRawLog],
      ignored: [readsInput],
    },
    lossless: {
      help: "apply and drop nothing; with ansi, replay every sequence",
      see: "#store-a-log-and-get-it-back",
      refused: [notInView, notInDigest],
      ignored: [
        readsInput,
        ({ job: { from, to } }) => from !== "log" && to !== "ansi" && `does nothing for ${to} from ${from}`,
      ],
    },
    strict: {
      help: "fail at any sequence but SGR and OSC 8",
      refused: [notInView, needs(({ has }) => !has("lossless"), "does not go with --lossless"), forRawLog],
      ignored: [readsInput],
    },
    columns: {
      value: "N",
      help: "wrap lines at this width",
      refused: [
        needs(
          ({ job }) => job.from !== "html" || job.layout !== undefined,
          "goes with --from html only beside --layout",
        ),
        (usage) => !usage.job.layout && forRawLog(usage),
      ],
      ignored: [
        readsInput,
        (usage) => usage.job.from === "log" && usage.command !== "svg" && onScreen(usage),
        ({ job }) =>
          job.from !== "log" && job.to === "markdown" && "does nothing for a document that is written as Markdown",
      ],
    },
    unwrap: { help: "join the rows that the margin broke", refused: [forRawLog], ignored: [readsInput, onScreen] },
    window: {
      value: "N",
      help: "how many lines the cursor can reach (100)",
      see: "logs.md",
      ignored: [readsInput, ({ job: { from } }) => from !== "log" && `does nothing with --from ${from}`],
    },
    follow: {
      short: "f",
      help: "write each line as soon as it is complete (--window 1)",
      refused: [
        notInDigest,
        ({ command }) =>
          COMMANDS[command].isWhole === true && `does not go with ${command}, which needs the whole input`,
        needs(
          ({ has }) => !has("output"),
          "does not go with -o, which writes its file only at the end; redirect with > instead",
        ),
      ],
      ignored: [
        readsInput,
        needs(({ job }) => job.from !== "html", "does nothing with --from html, which is read whole"),
      ],
    },
    sections: {
      help: "find the sections of GitHub, GitLab, Travis and Buildkite",
      see: "formats.md#without-a-format",
      refused: [forRawLog],
      ignored: [readsInput],
    },
    timestamps: {
      help: "find CI systems' times; markdown and svg then show all times",
      see: "formats.md#without-a-format",
      refused: [forRawLog],
      ignored: [readsInput],
    },
    linkify: {
      help: "turn bare URLs into links",
      refused: [forRawLog],
      ignored: [notFor("css", "text", "markdown", "svg", "problems")],
    },
    layout: {
      help: "lay out the lists, quotes and tables of --from html",
      see: "documents.md#show-html",
      refused: [notInView, needs(({ job }) => job.from === "html" || job.from === "markdown", "goes with --from html")],
      ignored: [readsInput],
    },
    "narrow-tables": {
      value: "HOW",
      help: "wrap a document's table that does not fit, or show its rows as records",
      see: "documents.md#narrow-tables",
      refused: [notInView, needs(({ job }) => job.layout !== undefined, "goes with --from markdown or --layout")],
      ignored: [readsInput, notFor("markdown")],
    },
    breaks: {
      help: "keep the line ends in the paragraphs of --from markdown",
      see: "documents.md#show-markdown",
      refused: [notInView, needs(({ job }) => job.from === "markdown", "goes with --from markdown")],
      ignored: [readsInput],
    },
    "allow-raw": {
      help: "trust the HTML in --from json",
      refused: [notInView],
      ignored: [onlyFor("html", "page"), needs(({ job }) => job.from === "json", "does nothing without --from json")],
    },
  },
  "Why a job failed": {
    json: { help: "write the problems as JSON", see: "problems.md#the-json", refused: [inProblems] },
    annotations: {
      help: "write the problems as GitHub's workflow commands",
      see: "problems.md#use-it-in-a-workflow",
      refused: [inProblems, needs(({ has }) => !has("json"), "does not go with --json")],
    },
    "exit-code": { help: "make problems exit with 3 if a job failed", refused: [inProblems] },
    digest: {
      help: "write only the problems, the failing command and the verdict",
      see: "problems.md#cut-a-log-to-a-budget",
      refused: [notInView, notInProblems],
      ignored: [readsInput],
    },
    "max-lines": { value: "N", help: "the most lines of a digest (50)", refused: [inDigest], ignored: [readsInput] },
    "max-chars": { value: "N", help: "the most characters of a digest", refused: [inDigest], ignored: [readsInput] },
    matcher: {
      value: "FILE",
      help: "also use a file of GitHub's problem matchers; repeatable",
      see: "problems.md#add-your-own-patterns",
      refused: [
        needs(
          ({ job }) => Boolean(job.findsProblems || job.digest),
          "goes with --digest, and with a page or Markdown of a log's problems",
        ),
      ],
      ignored: [readsInput],
    },
    "no-problems": {
      help: "list only what the CI system marked",
      refused: [
        notInProblems,
        needs(
          ({ command }) => COMMANDS[command].findsProblems === true,
          "goes with the page, view and markdown commands",
        ),
      ],
      ignored: [({ job: { from } }) => (from === "html" || from === "markdown") && `does nothing with --from ${from}`],
    },
  },
  "Secrets, each repeatable": {
    "secrets-file": {
      value: "FILE",
      help: "replace each line and each value of a file by ***",
      see: "secrets.md#in-the-command",
      ignored: [readsInput],
    },
    "secret-env": {
      value: "NAME",
      help: "replace the value of an environment variable",
      see: "secrets.md#in-the-command",
      ignored: [readsInput],
    },
    redact: {
      value: "PATTERN",
      help: "replace the matches of a regular expression",
      see: "secrets.md#in-the-command",
      ignored: [readsInput],
    },
  },
  "HTML, CSS and SVG": {
    page: {
      help: "write a whole page, not a fragment",
      refused: [notInView, needs(({ job }) => job.to === "page", "goes with the html command")],
    },
    title: {
      value: "TEXT",
      help: "the title of a page (the file's name) or a picture",
      refused: [
        needs(
          ({ job }) => job.to === "page" || job.to === "svg",
          "goes with --page, and with the page and svg commands",
        ),
      ],
    },
    frame: {
      help: "draw a window around a picture",
      refused: [notInView, needs(({ job }) => job.to === "svg", "goes with the svg command")],
    },
    grid: {
      help: "line a fragment's columns up, as in a page",
      see: "html.md#look-as-the-terminal-did",
      ignored: [notFor("text", "markdown", "ansi", "problems")],
    },
    "line-numbers": {
      help: "number a page's lines (#L12), or the gaps of a digest",
      refused: [needs(({ job }) => job.to === "page" || job.digest !== undefined, "goes with --page or --digest")],
    },
    theme: {
      value: "THEME",
      help: "a theme's name, auto, or a .json file (dark; auto for a page)",
      see: "html.md#themes-and-classes",
      ignored: [unlessFromHtml(showsStyles)],
    },
    classes: { help: "write classes, not inline styles", refused: [notInView, forHtml], ignored: [showsStyles] },
    "class-prefix": {
      value: "TEXT",
      help: "what class names start with (ansi-)",
      refused: [notInView, forHtml],
      ignored: [
        unlessFromHtml(showsStyles),
        unlessFromHtml(
          needs(({ job, has }) => job.to !== "fragment" || has("classes"), "does nothing without --classes"),
        ),
      ],
    },
    "selector-prefix": {
      value: "TEXT",
      help: "what the selectors of css start with",
      refused: [notInView, forHtml],
      ignored: [onlyFor("css")],
    },
    "min-contrast": {
      value: "RATIO",
      help: "mend text colours below this contrast, such as 4.5",
      refused: [forHtml],
      ignored: [showsStyles],
    },
    "bold-as-bright": {
      help: "show bold text in the bright colours",
      refused: [notInView],
      ignored: [onlyFor("html", "page", "svg")],
    },
    schemes: {
      value: "LIST",
      help: "the URL schemes to link (http,https,mailto,ftp,relative)",
      refused: [notInView, forHtml],
      ignored: [unlessFromHtml(onlyFor("html", "page"))],
    },
  },
  ANSI: {
    level: {
      value: "N",
      help: "0 no styles, 1 sixteen colours, 2 256, 3 true colour (3)",
      refused: [notInView],
      ignored: [onlyFor("ansi")],
    },
    "no-color": { help: "drop colours and keep other styles", refused: [notInView], ignored: [onlyFor("ansi")] },
    colon: { help: "write extended colours with colons", refused: [notInView], ignored: [onlyFor("ansi")] },
  },
  General: {
    output: {
      short: "o",
      value: "FILE",
      help: "write to a file, which is replaced only on success",
      refused: [notInView],
    },
    quiet: { short: "q", help: "show no hints and no progress" },
    help: { short: "h", help: "show this help" },
    version: { short: "v", help: "show the version" },
  },
} satisfies Record<string, Record<string, Flag>>;

export type FlagName = { [Title in keyof typeof GROUPS]: keyof (typeof GROUPS)[Title] }[keyof typeof GROUPS];

/** The flags by the headings of the help. */
export const FLAG_GROUPS: Readonly<Record<string, Readonly<Record<string, Flag>>>> = GROUPS;
export const FLAGS: Readonly<Record<FlagName, Flag>> = Object.assign({}, ...Object.values(GROUPS));

/** One sentence for each given flag that fails one of its `refused` or `ignored` checks. */
export function misfits(names: readonly FlagName[], kind: "refused" | "ignored", usage: Usage): string[] {
  return names.flatMap((name) => {
    const reason = FLAGS[name][kind]?.map((check) => check(usage)).find(Boolean);
    return reason ? `--${name} ${reason}` : [];
  });
}
