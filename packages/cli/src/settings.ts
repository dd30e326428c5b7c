import type { Job } from "@tagged-string/convert/internal";
import { quote } from "@tagged-string/core/internal";
import type { StylesheetOptions } from "@tagged-string/html";
import type { FormatDescription, FormatName } from "@tagged-string/parser";
import { describedFormat } from "@tagged-string/parser/internal";
import { findProblems, type ProblemMatcher } from "@tagged-string/problems";
import type { ColorLevel, ThemeOption } from "@tagged-string/style";
import { statSync } from "node:fs";
import { basename } from "node:path";
import { type Given, readArguments } from "./arguments.js";
import { UsageError } from "./errors.js";
import { COMMANDS, DOCUMENTS, SOURCES, THEMES } from "./flags.js";
import { readJsonFile } from "./json-file.js";
import { patternOf, secretInEnvironment, secretsInFile } from "./secrets.js";
import { suggestion } from "./suggest.js";

type Command = keyof typeof COMMANDS;

/** The commands that give way to a file of their name, since that was once the only meaning of the word. */
const YIELDING_COMMANDS: readonly string[] = ["page", "svg", "markdown", "view"];
/** The commands that recognise any format by default. */
const SHOWING_COMMANDS: readonly Command[] = ["page", "svg", "markdown", "view"];
/** The commands that find problems. */
const FINDING_COMMANDS: readonly string[] = ["page", "markdown", "view"];
/** The flags that say how an output is written, which the viewer decides for itself. */
const NOT_FOR_VIEW =
  "output lossless strict digest allow-raw layout page frame classes class-prefix selector-prefix schemes bold-as-bright level no-color colon";
const USUAL_WIDTH = 80;
const WIDEST_PROSE = 100;

/** What the arguments ask for. */
export interface Settings {
  command: Command | "help" | "version";
  files: string[];
  /** The first file, if no command came before it. */
  mayBeCommand: string | undefined;
  output: string | undefined;
  quiet: boolean;
  job: Job & { html: StylesheetOptions };
}

/** Reads the values of flags. */
class Flags {
  constructor(readonly given: Given) {}

  all(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  /** Nothing, and not false, for one that is not given: a format then decides. */
  on(name: string): true | undefined {
    return this.given.has(name) || undefined;
  }

  number(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    if (!/^\d+(?:\.\d+)?$/.test(value)) throw new UsageError(`--${name} needs a number, not ${quote(value)}`);
    return Number(value);
  }

  count(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined || /^[1-9]\d*$/.test(value)) return this.number(name);
    throw new UsageError(`--${name} needs a whole number of at least 1, not ${quote(value)}`);
  }

  choice(name: string, choices: readonly string[]): string | undefined {
    const value = this.text(name);
    if (value === undefined || choices.includes(value)) return value;
    const advice = suggestion(value, choices) || `; it is one of ${choices.join(", ")}`;
    throw new UsageError(`--${name} cannot be ${quote(value)}${advice}`);
  }
}

function commandOf(word: string | undefined): Command | undefined {
  if (word === undefined || !Object.hasOwn(COMMANDS, word)) return undefined;
  const isFile = YIELDING_COMMANDS.includes(word) && statSync(word, { throwIfNoEntry: false })?.isDirectory() === false;
  return isFile ? undefined : (word as Command);
}

function themeOf(flags: Flags): ThemeOption | undefined {
  const name = flags.text("theme");
  return name?.endsWith(".json") ? readJsonFile(name) : (flags.choice("theme", THEMES) as ThemeOption | undefined);
}

/** The description that `--from` names, if its value is a `.json` file. */
function formatInFile(path: string | undefined): FormatDescription | undefined {
  return path?.endsWith(".json") ? readJsonFile<FormatDescription>(path, describedFormat) : undefined;
}

function matchersInFile(path: string): { problemMatcher: ProblemMatcher[] } {
  return readJsonFile<{ problemMatcher: ProblemMatcher[] }>(path, (matchers) => {
    if (!Array.isArray(matchers?.problemMatcher)) throw new TypeError("it has no list named problemMatcher");
    findProblems("", { matchers });
  });
}

function outputOf(command: Command, flags: Flags): Job["to"] {
  if (command === "html") return flags.on("page") ? "page" : "fragment";
  if (command === "view") return "page";
  return command === "css" ? "text" : command;
}

function parseOptionsOf(command: Command, source: string | undefined, flags: Flags): Job["parse"] {
  const mode = (flags.on("lossless") && "lossless") ?? (flags.on("strict") && "strict") ?? "screen";
  const unnamed = mode === "screen" ? "recording" : "plain";
  const isLog = source !== "ansi" && !DOCUMENTS.some((name) => name === source);
  return {
    mode,
    format: isLog
      ? ((source as FormatName | undefined) ??
        (SHOWING_COMMANDS.includes(command) || flags.on("digest") ? "auto" : unnamed))
      : "plain",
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
function layoutOf(command: Command, flags: Flags): Job["layout"] {
  if (flags.text("from") !== "markdown" && !flags.on("layout")) return undefined;
  if (command === "markdown") return {};
  const terminal = flags.on("output") ? undefined : process.stdout.columns;
  const width = flags.number("columns") ?? Math.min(terminal || USUAL_WIDTH, WIDEST_PROSE);
  const hasNoStyles = command === "text" || (command === "ansi" && flags.number("level") === 0);
  return hasNoStyles ? { width, links: "text", headings: "text" } : { width };
}

function jobOf(command: Command, files: readonly string[], flags: Flags): Settings["job"] {
  const described = formatInFile(flags.text("from"));
  const source = described ? undefined : flags.choice("from", SOURCES);
  const names = files.filter((file) => file !== "-").map((file) => basename(file));
  const isLog = source !== "html" && source !== "markdown";
  const theme = themeOf(flags);
  const boldAsBright = flags.on("bold-as-bright");
  return {
    from: DOCUMENTS.find((name) => name === source) ?? "log",
    to: outputOf(command, flags),
    follow: flags.given.has("follow"),
    findsProblems: isLog && FINDING_COMMANDS.includes(command) && !flags.on("no-problems"),
    matchers: flags.all("matcher").map(matchersInFile),
    digest: flags.on("digest") && { maxLines: flags.count("max-lines"), maxChars: flags.count("max-chars") },
    layout: layoutOf(command, flags),
    secrets: [
      ...flags.all("redact").map(patternOf),
      ...flags.all("secrets-file").flatMap((path) => secretsInFile(path, flags.text("encoding"))),
      ...flags.all("secret-env").map(secretInEnvironment),
    ],
    parse: { ...parseOptionsOf(command, source, flags), ...(described && { format: described }) },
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
      allowRaw: flags.given.has("allow-raw"),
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

function checkCombination(flags: Flags, { command, job, files }: Settings): void {
  const { from, to } = job;
  const refuse = (name: string, applies: boolean, reason: string): void => {
    if (flags.on(name) && !applies) throw new UsageError(`--${name} ${reason}`);
  };
  if (command === "view") {
    for (const name of NOT_FOR_VIEW.split(" ")) refuse(name, false, "does not go with view");
    if (from !== "log") throw new UsageError(`view reads a raw log, and does not go with --from ${from}`);
    if (files.length > 1) throw new UsageError("view shows one log");
  }
  refuse("page", to === "page", "goes with the html command");
  refuse("line-numbers", to === "page", "goes with --page");
  refuse("title", to === "page" || to === "svg", "goes with --page, and with the page and svg commands");
  refuse("frame", to === "svg", "goes with the svg command");
  for (const name of ["min-contrast", "classes", "class-prefix", "selector-prefix", "schemes"]) {
    refuse(name, to !== "svg" && to !== "markdown", `is for HTML, and does not go with ${to}`);
  }
  for (const name of ["max-lines", "max-chars"]) refuse(name, job.digest !== undefined, "goes with --digest");
  for (const name of ["follow", "lossless"]) refuse(name, job.digest === undefined, "does not go with --digest");
  refuse("no-problems", FINDING_COMMANDS.includes(command), "goes with the page, view and markdown commands");
  refuse(
    "matcher",
    job.findsProblems || job.digest !== undefined,
    "goes with --digest, and with a page or Markdown of a log's problems",
  );
  refuse("layout", from === "html" || from === "markdown", "goes with --from html");
  refuse("columns", from !== "html" || job.layout !== undefined, "goes with --from html only beside --layout");
  refuse("strict", !flags.on("lossless"), "does not go with --lossless");
  refuse("follow", to !== "svg" && to !== "markdown", `does not go with ${to}, which needs the whole input`);
  refuse(
    "follow",
    !flags.on("output"),
    "does not go with -o, which writes its file only at the end; redirect with > instead",
  );
  for (const name of ["sections", "timestamps", "linkify", "unescape", "cr-newlines", "columns", "unwrap", "strict"]) {
    const applies = from === "log" || (name === "columns" && job.layout !== undefined);
    refuse(name, applies, `reads a raw log, and does not go with --from ${from}`);
  }
  if (command === "css" && files.length > 0) throw new UsageError("css reads no files");
}

export function readSettings(args: string[]): Settings {
  const [given, positionals] = readArguments(args);
  const flags = new Flags(given);
  const named = commandOf(positionals[0]);
  const files = positionals.slice(named ? 1 : 0);
  const asked = (flags.on("help") && "help") ?? (flags.on("version") && "version");
  const settings: Settings = {
    command: asked ?? named ?? "html",
    files,
    mayBeCommand: named ? undefined : files[0],
    output: flags.text("output"),
    quiet: given.has("quiet"),
    job: jobOf(named ?? "html", files, asked ? new Flags(new Map()) : flags),
  };
  if (!asked) checkCombination(flags, settings);
  return settings;
}
