// GitHub Actions. The runner stamps each line, and a job marks lines with workflow commands, in either of the
// spellings that the runner reads: `::name key=value,key=value::text` and `##[name key=value;key=value]text`.
// `gh run view --log` puts the job and the step before each stamp, in columns that end with tabs.
import { TAB } from "../ascii.js";
import { decodeUtf8 } from "../byte-buffer.js";
import { type LineFact, type LogMessage, type Stage, writeText } from "../facts.js";
import { type Format, lastOf, type Mark, type Reading, startsLike } from "./format.js";
import { type LineEnd, type Prefix, PrefixStage, skipByteOrderMark } from "./prefixes.js";
import { StampPrefix } from "./stamps.js";
import { stampLength } from "./times.js";

const STAMPED = /^(?:[^\t]+\t[^\t]+\t\ufeff?)?\d{4}-\d\d-\d\dT[\d:]{8}\.\d{7}Z(?: |$)/;
const STORED_COMMAND = /^(?:\S+Z )?##\[(?:group|endgroup|error|warning)\]/;
const WRITTEN_COMMAND = /^(?:\S+Z )?::(?:group|endgroup|error|warning|notice)[ :]/;
const LEVELS: readonly string[] = ["error", "warning", "notice", "debug", "command"];
/** What the runner's older spelling of a command has become. */
const COMMAND_LINE = "[command]";
/** The name that `gh` gives a step whose lines it cannot tell from the job's. */
const UNKNOWN_STEP = "UNKNOWN STEP";
/** Columns are looked for in this many lines, and after them only if they were found. */
const LINES_FOR_COLUMNS = 4;

/** A workflow command. */
interface Command {
  name: string;
  properties: Map<string, string>;
  /** Where its text starts. */
  textStart: number;
  /** Whether a job wrote it. The runner has already unescaped the text of those that it writes. */
  isRaw: boolean;
}

function unescaped(text: string, escapes: RegExp): string {
  return text.replace(escapes, (escape) => decodeURIComponent(escape));
}

/** Reads `key=value` pairs, with the keys in lower case. */
export function propertiesOf(list: string, separator: string): Map<string, string> {
  const properties = new Map<string, string>();
  for (const pair of list.split(separator)) {
    const equals = pair.indexOf("=");
    if (equals < 0) continue;
    properties.set(
      pair.slice(0, equals).trim().toLowerCase(),
      unescaped(pair.slice(equals + 1), /%(?:0A|0D|25|2C|3A|3B|5D)/g),
    );
  }
  return properties;
}

function commandOf(text: string): Command | undefined {
  const isRaw = !text.startsWith("##[");
  const opening = isRaw ? /^ *::/.exec(text)?.[0] : "##[";
  const closing = isRaw ? "::" : "]";
  const end = opening === undefined ? -1 : text.indexOf(closing, opening.length);
  if (end < 0) return undefined;
  const inside = text.slice(opening!.length, end);
  const name = /^\S*/.exec(inside)![0];
  const properties = propertiesOf(inside.slice(name.length), isRaw ? "," : ";");
  return { name, properties, textStart: end + closing.length, isRaw };
}

/** A message with those of its details that are given. */
export function messageOf(level: LogMessage["level"], file?: string, line?: string, title?: string): LineFact {
  const message: LogMessage = { level };
  if (file) message.file = file;
  if (line && /^\d{1,9}$/.test(line)) message.line = Number(line);
  if (title) message.title = title;
  return { type: "message", message };
}

/** A group ends the one before it. */
export function readGroup(text: string): Mark | undefined {
  if (/^(?:##\[endgroup\]|::endgroup::)\s*$/.test(text)) {
    return { facts: [{ type: "endSection", group: "github" }], hides: true };
  }
  const cut = /^(?:##\[group\]|::group::)/.exec(text)?.[0].length;
  if (cut === undefined) return undefined;
  const name = text.slice(cut).trim();
  return { facts: [{ type: "startSection", group: "github", name, collapsed: true, endsPrevious: true }], cut };
}

/** Reads a line of `##[section]`, which starts and finishes each step in Azure Pipelines, and once did on GitHub. */
function readStep(text: string, cut: number): Mark {
  const [, edge, name] = /^(Starting|Finishing): (.*)/.exec(text.slice(cut)) ?? [];
  if (edge === undefined) return { facts: [], cut };
  const step = { group: "step", name: name.trim() };
  if (edge === "Finishing") return { facts: [{ type: "endSection", ...step, includesLine: true }], cut };
  return {
    facts: [
      { type: "endSection", group: "github" },
      { type: "startSection", ...step, collapsed: false },
    ],
    cut,
  };
}

/** The runner marks each step of a composite action, which holds that step's groups. */
function startAction(name: string): Mark {
  const action: LineFact = { type: "startSection", group: "action", name, collapsed: false };
  return { facts: [{ type: "endSection", group: "github" }, action], text: name };
}

export function readCommand(text: string): Mark | undefined {
  if (text.startsWith(COMMAND_LINE)) return { facts: [messageOf("command")], cut: COMMAND_LINE.length };
  const command = commandOf(text);
  if (!command) return undefined;
  const { name, properties, textStart: cut, isRaw } = command;
  if (name === "section") return readStep(text, cut);
  if (name === "start-action" && !isRaw) return startAction(properties.get("display") ?? "");
  if (name === "end-action" && !isRaw) return { facts: [{ type: "endSection", group: "action" }], hides: true };
  if (!LEVELS.includes(name)) {
    const indent = text.length - text.trimStart().length;
    const group = readGroup(text.slice(indent));
    return group && { ...group, cut };
  }
  const level = name as LogMessage["level"];
  const facts = [messageOf(level, properties.get("file"), properties.get("line"), properties.get("title"))];
  const written = text.slice(cut);
  const meant = isRaw ? unescaped(written, /%(?:0A|0D|25)/g) : written;
  return { facts, cut, text: meant === written ? undefined : meant };
}

/** Where the stamp starts after the columns of `gh`, or `start` if the line has none. */
function afterColumns(bytes: Uint8Array, start: number, end: number): number {
  let tabs = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === TAB && ++tabs === 2) return skipByteOrderMark(bytes, at + 1, end);
  }
  return start;
}

function prefixLength(bytes: Uint8Array, start: number, end: number): number {
  const plain = stampLength(bytes, start, end);
  if (plain > 0) return plain;
  const stampStart = afterColumns(bytes, start, end);
  const stamp = stampLength(bytes, stampStart, end);
  return stamp > 0 ? stampStart + stamp - start : 0;
}

class GithubPrefix implements Prefix {
  readonly longest: number = 1024;
  readonly #stamp = new StampPrefix();
  readonly #keepsBytes: boolean;
  #lineCount = 0;
  /** The job and the step of the last line that had columns. */
  #columns: string[] = [];

  constructor({ keepsBytes }: Reading) {
    this.#keepsBytes = keepsBytes;
  }

  isUndecided(start: string): boolean {
    return this.#mayHaveColumns || this.#stamp.isUndecided(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const plain = this.#stamp.measure(bytes, start, end);
    if (plain > 0 || !this.#mayHaveColumns) return plain;
    const stampStart = afterColumns(bytes, start, end);
    const stamp = this.#stamp.measure(bytes, stampStart, end);
    if (stamp > 0) return stampStart + stamp - start;
    // The further lines of a message have the columns, and no stamp.
    const columns = decodeUtf8(bytes, start, stampStart).split("\t", 2);
    return this.#columns.length > 0 && columns.join() === this.#columns.join() ? stampStart - start : 0;
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    const stampStart = this.#mayHaveColumns ? afterColumns(bytes, start, end) : start;
    this.#lineCount++;
    if (stampStart > start) {
      const columns = decodeUtf8(bytes, start, stampStart).split("\t", 2);
      this.#enter(columns, () => this.#readStamp(bytes, stampStart, end, next), next);
    }
    this.#readStamp(bytes, stampStart, end, next);
    return "kept";
  }

  readBare(): LineEnd {
    this.#lineCount++;
    return "kept";
  }

  #readStamp(bytes: Uint8Array, start: number, end: number, next: Stage): void {
    if (start < end) this.#stamp.read(bytes, start, end, next);
  }

  get #mayHaveColumns(): boolean {
    return this.#lineCount < LINES_FOR_COLUMNS || this.#columns.length > 0;
  }

  /** Starts a section for each column that has changed. Its name becomes a heading. */
  #enter(columns: string[], stamp: () => void, next: Stage): void {
    const changed = columns.findIndex((name, index) => name !== this.#columns[index]);
    this.#columns = columns;
    if (changed < 0) return;
    for (const [index, group] of ["job", "step"].entries()) {
      const name = columns[index];
      if (index < changed) continue;
      next.fact({ type: "endSection", group });
      if (name === UNKNOWN_STEP) continue;
      next.fact({ type: "startSection", group, name, collapsed: false });
      if (this.#keepsBytes) continue;
      stamp();
      writeText(next, `${name}\n`);
    }
  }
}

export const github: Format = {
  recognises: (lines) =>
    startsLike(lines, STAMPED) || STORED_COMMAND.test(lastOf(lines)) || WRITTEN_COMMAND.test(lastOf(lines)),
  open: (next, reading) => new PrefixStage(new GithubPrefix(reading), next, reading),
  prefixLength,
  marks: { starts: "#:[ ", read: readCommand, continuesMessages: true },
};
