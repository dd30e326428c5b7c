import { statSync } from "node:fs";
import { basename } from "node:path";
import type { StylesheetOptions } from "@tagged-string/html";
import type { FormatDescription } from "@tagged-string/parser";
import { describedFormat } from "@tagged-string/parser/internal";
import { findProblems, type ProblemMatcher } from "@tagged-string/problems";
import type { ColorLevel, ThemeOption } from "@tagged-string/style";
import { Flags, readArguments } from "./arguments.js";
import { type CommandName, COMMANDS } from "./commands.js";
import type { Job } from "./conversion/job.js";
import { UsageError } from "./errors.js";
import { DOCUMENTS, type FlagName, misfits, SOURCES, THEMES, type Usage } from "./flags.js";
import { readJsonFile } from "./json-file.js";
import { patternOf, secretInEnvironment } from "./secrets.js";
import { readSecretsFile } from "./secrets-file.js";

const USUAL_WIDTH = 80;
const WIDEST_PROSE = 100;

/** What the arguments ask for. */
export interface Settings {
  command: CommandName | "help" | "version";
  files: string[];
  /** The first file, if no command came before it. */
  mayBeCommand: string | undefined;
  output: string | undefined;
  quiet: boolean;
  /** Whether a failed job shows in the exit status. */
  exitCode: boolean;
  /** What the user is told about the arguments, before any input is read. */
  hints: string[];
  job: Job & { html: StylesheetOptions };
}

function commandOf(word: string | undefined): CommandName | undefined {
  if (word === undefined || !Object.hasOwn(COMMANDS, word)) return undefined;
  const command = word as CommandName;
  const isFile = COMMANDS[command].yieldsToFile && statSync(word, { throwIfNoEntry: false })?.isDirectory() === false;
  return isFile ? undefined : command;
}

function themeOf(flags: Flags): ThemeOption | undefined {
  const path = flags.jsonFile("theme");
  return path ? readJsonFile(path) : (flags.choice("theme", THEMES) as ThemeOption | undefined);
}

/** The description that `--from` names, if its value is a `.json` file. */
function describedIn(flags: Flags): FormatDescription | undefined {
  const path = flags.jsonFile("from");
  return path ? readJsonFile<FormatDescription>(path, describedFormat) : undefined;
}

function matchersInFile(path: string): { problemMatcher: ProblemMatcher[] } {
  return readJsonFile<{ problemMatcher: ProblemMatcher[] }>(path, (matchers) => {
    if (!Array.isArray(matchers?.problemMatcher)) throw new TypeError("it has no list named problemMatcher");
    findProblems("", { matchers });
  });
}

function parseOptionsOf(command: CommandName, source: string | undefined, flags: Flags): Job["parse"] {
  const mode = (flags.on("lossless") && "lossless") ?? (flags.on("strict") && "strict") ?? "screen";
  const unnamed = mode === "screen" ? "recording" : "plain";
  const isLog = source !== "ansi" && !DOCUMENTS.some((name) => name === source);
  return {
    mode,
    format: isLog ? (source ?? (COMMANDS[command].recognises || flags.on("digest") ? "auto" : unnamed)) : "plain",
    columns: flags.number("columns"),
    window: flags.number("window") ?? (flags.on("follow") && command !== "view" ? 1 : undefined),
    unwrap: flags.on("unwrap"),
    grid: command === "page" || command === "svg" || flags.on("page") || flags.on("grid"),
    encoding: flags.text("encoding"),
    unescape: flags.on("unescape"),
    crNewlines: flags.on("cr-newlines"),
    sections: flags.on("sections"),
    timestamps: flags.on("timestamps"),
    linkify: command === "page" || flags.on("linkify"),
    keepsLinks: mode === "lossless" && (command === "ansi" || command === "json"),
  };
}

/** How a document is laid out. Text that is written as Markdown again is not wrapped. */
function layoutOf(command: CommandName, source: string | undefined, flags: Flags): Job["layout"] {
  if (source !== "markdown" && !flags.on("layout")) return undefined;
  const narrowTables = flags.choice("narrow-tables", ["wrap", "records"]) as "wrap" | "records" | undefined;
  const reading = { narrowTables, breaks: flags.on("breaks") };
  if (command === "markdown") return reading;
  const terminal = flags.on("output") ? undefined : process.stdout.columns;
  const width = flags.number("columns") ?? Math.min(terminal || USUAL_WIDTH, WIDEST_PROSE);
  const hasNoStyles = command === "text" || (command === "ansi" && flags.number("level") === 0);
  return hasNoStyles ? { ...reading, width, links: "text", headings: "text" } : { ...reading, width };
}

function jobOf(command: CommandName, files: readonly string[], flags: Flags, literals: string[]): Settings["job"] {
  const described = describedIn(flags);
  const source = described ? undefined : flags.choice("from", SOURCES);
  const names = files.filter((file) => file !== "-").map((file) => basename(file));
  const isLog = source !== "html" && source !== "markdown";
  const parse = { ...parseOptionsOf(command, source, flags), ...(described && { format: described }) };
  const theme = themeOf(flags);
  const boldAsBright = flags.on("bold-as-bright");
  return {
    from: DOCUMENTS.find((name) => name === source) ?? "log",
    to: command === "html" && flags.on("page") ? "page" : COMMANDS[command].to,
    follow: flags.on("follow") ?? false,
    // Outside screen mode, the times are still in the text.
    showsTimes:
      flags.on("timestamps") && COMMANDS[command].isWhole && command !== "problems" && parse.mode === "screen",
    findsProblems: isLog && COMMANDS[command].findsProblems && !flags.on("no-problems"),
    matchers: flags.all("matcher").map(matchersInFile),
    reportForm: (["json", "annotations"] as const).find((form) => flags.on(form)),
    digest: flags.on("digest") && {
      maxLines: flags.count("max-lines"),
      maxChars: flags.count("max-chars"),
      lineNumbers: command === "page" || command === "markdown" || flags.on("line-numbers"),
    },
    layout: layoutOf(command, source, flags),
    secrets: [...flags.all("redact").map(patternOf), ...literals, ...flags.all("secret-env").map(secretInEnvironment)],
    parse,
    html: {
      title: flags.text("title") ?? (names.join(", ") || undefined),
      lineNumbers: command === "page" || flags.on("line-numbers"),
      theme,
      boldAsBright,
      grid: flags.on("grid"),
      classes: flags.on("classes"),
      classPrefix: flags.text("class-prefix"),
      selectorPrefix: flags.text("selector-prefix"),
      minContrast: flags.number("min-contrast"),
      schemes: flags
        .text("schemes")
        ?.split(",")
        .map((scheme) => scheme.trim()),
      allowRaw: flags.on("allow-raw") ?? false,
    },
    svg: {
      theme,
      boldAsBright,
      title: flags.text("title"),
      frame: flags.on("frame"),
      minColumns: flags.number("columns"),
    },
    ansi: {
      level: flags.number("level") as ColorLevel | undefined,
      noColor: flags.on("no-color"),
      colon: flags.on("colon"),
      verbatim: flags.on("lossless"),
    },
  };
}

function refuseMisfits(flags: Flags, usage: Usage, files: readonly string[]): void {
  const { command, job } = usage;
  if (command === "view" && job.from !== "log") {
    throw new UsageError(`view reads a raw log, and does not go with --from ${job.from}`);
  }
  const [refusal] = misfits(flags.names, "refused", usage);
  if (refusal) throw new UsageError(refusal);
  if (command === "view" && files.length > 1) throw new UsageError("view shows one log");
  if (command === "css" && files.length > 0) throw new UsageError("css reads no files");
}

export function readSettings(args: string[]): Settings {
  const [given, positionals] = readArguments(args);
  const named = commandOf(positionals[0]);
  const command = named ?? "html";
  const files = positionals.slice(named ? 1 : 0);
  const asked = (["help", "version"] as const).find((name) => given.on(name));
  const flags = asked ? new Flags() : given;
  const secretsFiles = flags.all("secrets-file").map((path) => readSecretsFile(path, flags.text("encoding")));
  const literals = secretsFiles.flatMap((file) => file.literals);
  const job = jobOf(command, files, flags, literals);
  const usage: Usage = { command, job, has: (name) => flags.names.includes(name as FlagName) };
  if (!asked) refuseMisfits(flags, usage, files);
  return {
    command: asked ?? command,
    files,
    mayBeCommand: named ? undefined : files[0],
    output: flags.text("output"),
    quiet: flags.on("quiet") ?? false,
    exitCode: flags.on("exit-code") ?? false,
    hints: [...misfits(flags.names, "ignored", usage), ...secretsFiles.flatMap((file) => file.hints)],
    job,
  };
}
