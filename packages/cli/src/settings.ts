import { checkChoice, quote } from "@tagged-string/core/internal";
import type { PageOptions, StylesheetOptions } from "@tagged-string/html";
import type { ParseOptions } from "@tagged-string/parser";
import type { ColorLevel, ThemeOption } from "@tagged-string/style";
import { THEME_NAMES } from "@tagged-string/style/internal";
import type { ToAnsiOptions } from "@tagged-string/terminal";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { reasonOf, UsageError } from "./errors.js";
import { FLAG_GROUPS, SHORT_FLAGS } from "./flags.js";

const COMMANDS = ["html", "ansi", "text", "json", "css"] as const;

/** What the arguments ask for. */
export interface Settings {
  command: (typeof COMMANDS)[number] | "help" | "version";
  files: string[];
  from: "ansi" | "json" | "html";
  output: string | undefined;
  page: boolean;
  follow: boolean;
  quiet: boolean;
  secrets: RegExp[];
  parse: ParseOptions;
  html: PageOptions & StylesheetOptions;
  ansi: ToAnsiOptions;
}

/** The values given for each flag. A switch has the empty string. */
type Given = Map<string, string[]>;

function readArguments(args: string[]): [Given, string[]] {
  const flags = new Map(
    Object.values(FLAG_GROUPS)
      .flat()
      .map(([name, value]) => [name, value]),
  );
  const options = Object.fromEntries(
    [...flags].map(([name, value]) => [
      name,
      { type: value ? "string" : "boolean", ...(SHORT_FLAGS[name] && { short: SHORT_FLAGS[name] }) } as const,
    ]),
  );
  // Not strict, so that the messages are ours, and one line each.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given: Given = new Map();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const placeholder = flags.get(name);
    if (placeholder === undefined) throw new UsageError(`unknown option ${rawName}`);
    if (!placeholder && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (placeholder && (value === undefined || (!token.inlineValue && /^--[a-z]/.test(value)))) {
      throw new UsageError(`${rawName} needs a value (${placeholder})`);
    }
    given.set(name, [...(given.get(name) ?? []), value ?? ""]);
  }
  return [given, positionals];
}

function patternOf(source: string): RegExp {
  if (source === "") throw new UsageError("--redact needs a pattern that is not empty");
  if (/\n|(?<!\\)\\n/.test(source.replace(/\[[^\]]*\]/g, "")))
    throw new UsageError("--redact goes line by line, so a pattern cannot match a line feed");
  try {
    return new RegExp(source, "gmu");
  } catch {
    // Without the u flag, needless backslashes such as that in \- are allowed.
    try {
      return new RegExp(source, "gm");
    } catch (error) {
      // The message would quote the pattern, which may be the secret itself.
      throw new UsageError(`--redact needs a regular expression: ${reasonOf(error).split(": ").at(-1)}`);
    }
  }
}

function themeOf(name: string | undefined): ThemeOption | undefined {
  if (!name?.endsWith(".json"))
    return name === undefined ? name : (checkChoice("--theme", name, ["auto", ...THEME_NAMES]) as ThemeOption);
  try {
    return JSON.parse(readFileSync(name, "utf8").replace(/^\ufeff/, "")) as ThemeOption;
  } catch (error) {
    throw new UsageError(`${name}: ${reasonOf(error)}`);
  }
}

function checkCombination(given: Given, { command, from, files }: Settings): void {
  const refuse = (name: string, applies: boolean, reason: string): void => {
    if (given.has(name) && !applies) throw new UsageError(`--${name} ${reason}`);
  };
  refuse("page", command === "html", "goes with the html command");
  for (const name of ["title", "line-numbers"]) refuse(name, given.has("page"), "goes with --page");
  refuse("strict", !given.has("lossless"), "does not go with --lossless");
  refuse(
    "follow",
    !given.has("output"),
    "does not go with -o, which writes its file only at the end; redirect with > instead",
  );
  for (const name of ["sections", "timestamps", "linkify", "unescape", "cr-newlines", "columns", "strict"]) {
    refuse(name, from === "ansi", `reads a raw log, and does not go with --from ${from}`);
  }
  if (command === "css" && files.length > 0) throw new UsageError("css reads no files");
}

export function readSettings(args: string[]): Settings {
  const [given, positionals] = readArguments(args);
  const text = (name: string): string | undefined => given.get(name)?.at(-1);
  const flag = (name: string): true | undefined => given.has(name) || undefined;
  const number = (name: string): number | undefined => {
    const value = text(name);
    if (value !== undefined && !/^\d+(?:\.\d+)?$/.test(value))
      throw new UsageError(`--${name} needs a number, not ${quote(value)}`);
    return value === undefined ? value : Number(value);
  };
  const named = COMMANDS.find((command) => command === positionals[0]);
  const files = positionals.slice(named ? 1 : 0);
  const settings: Settings = {
    command: flag("help") ? "help" : flag("version") ? "version" : (named ?? "html"),
    files,
    from: checkChoice("--from", text("from") ?? "ansi", ["ansi", "json", "html"]) as Settings["from"],
    output: text("output"),
    page: given.has("page"),
    follow: given.has("follow"),
    quiet: given.has("quiet"),
    secrets: (given.get("redact") ?? []).map(patternOf),
    parse: {
      mode: flag("lossless") ? "lossless" : flag("strict") ? "strict" : "screen",
      columns: number("columns"),
      window: number("window") ?? (flag("follow") && 1),
      encoding: text("encoding"),
      unescape: flag("unescape"),
      crNewlines: flag("cr-newlines"),
      sections: flag("sections"),
      timestamps: flag("timestamps"),
      linkify: flag("linkify"),
    },
    html: {
      title:
        text("title") ??
        (files
          .filter((file) => file !== "-")
          .map((file) => basename(file))
          .join(", ") ||
          undefined),
      lineNumbers: flag("line-numbers"),
      theme: themeOf(text("theme")),
      classes: flag("classes"),
      classPrefix: text("class-prefix"),
      selectorPrefix: text("selector-prefix"),
      minContrast: number("min-contrast"),
      boldAsBright: flag("bold-as-bright"),
      schemes: text("schemes")
        ?.split(",")
        .map((scheme) => scheme.trim()),
      allowRaw: given.has("allow-raw"),
    },
    ansi: {
      level: number("level") as ColorLevel | undefined,
      noColor: flag("no-color"),
      colon: flag("colon"),
      verbatim: flag("lossless"),
    },
  };
  if (settings.command !== "help" && settings.command !== "version") checkCombination(given, settings);
  return settings;
}
