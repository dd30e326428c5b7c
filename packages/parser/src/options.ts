import type { LogDuration, LogMessage, LogSection } from "@tagged-string/log";
import type { Color } from "@tagged-string/style";
import type { FormatDescription } from "./formats/description.js";
import type { FormatName, KnownFormat } from "./formats/table.js";
import type { ParseWarning } from "./warnings.js";

type FormatOption = KnownFormat | FormatName | "auto" | "plain" | FormatDescription;

/** Some options as a function takes them: with the exact type of `format`. */
export type WithExactFormat<Options extends ParseOptions> = Omit<Options, "format"> & { format?: FormatOption };

export interface ParseOptions {
  /**
   * `"screen"`, the default, gives what a terminal would have shown. `"lossless"` applies and drops nothing, and
   * keeps each sequence as a marker. `"strict"` reads SGR and OSC 8, and throws at any other sequence.
   */
  mode?: "screen" | "lossless" | "strict";
  /**
   * The system that stored the log. Its envelope is taken off, and its sections, times and messages become tags.
   * `"auto"` recognises it from the start of the input. The default is `"plain"`, which is none.
   * A description gives the patterns of any other system.
   *
   * It is `any` here, so that programs can both read it as a string and set it to a `FormatDescription`. A function
   * that takes these options still checks its type.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- no other type lets every release's programs compile
  format?: any;
  /** Wraps lines at this width, in screen mode. By default they do not wrap. */
  columns?: number;
  /** How many of the last lines the cursor can reach, in screen mode. Older ones are final. The default is 100. */
  window?: number;
  /** The encoding of bytes, as a WHATWG label, `"cp437"`, `"cp850"` or `"utf-32"`. By default the UTFs and Windows-1252 are told apart. */
  encoding?: string;
  /** Reads an ESC that is spelled out, as in `\x1b[1m` or `^[[1m`. */
  unescape?: boolean;
  /** Reads a carriage return as a line end, for files that have no other. */
  crNewlines?: boolean;
  /** Tags the sections of GitHub Actions, GitLab, Travis and Buildkite as `logSection`. A `format` does so unless this is false. */
  sections?: boolean;
  /** Tags each line that has a time of GitHub, GitLab or Buildkite as `timestamp`. A `format` does so unless this is false. */
  timestamps?: boolean;
  /** Tags bare URLs as `link`. */
  linkify?: boolean;
  /** Makes one line again of the rows that the margin broke. It is on by default only if the log states its size. */
  unwrap?: boolean;
  /** Keeps a background that was erased to the end of a line, as a `lineFill` marker there. */
  grid?: boolean;
  /** Is told where text was dropped, a guess was made or a limit was met: once for each `code` in an input. */
  onWarning?: (warning: ParseWarning) => void;
}

/** The options that only the other packages can pass. */
export interface PipelineOptions extends Omit<ParseOptions, "format"> {
  /** `"recording"` recognises only the formats that are unreadable as plain text, and warns of the others. */
  format?: FormatOption | "recording";
  /** Ends each line at its line feed, even if a format's next record would go on with it. */
  lineByLine?: boolean;
  /** Hands each record's output on as it comes, after a fact that names its stream, and joins no lines. */
  keepsRecords?: boolean;
  /** Reports how a stamp spelled its time, in the format whose whole envelope is that stamp. */
  keepsStamps?: boolean;
  /** Is given the keyboard input that a recording holds. That is no part of its output. */
  onKeys?: (keys: string) => void;
  /** Takes Docker's frames off, whatever the mode and the format. */
  unframes?: boolean;
  /** Whether even a very long link stays on all its lines. By default that is so in lossless mode, which must replay it. */
  keepsLinks?: boolean;
}

declare module "@tagged-string/core" {
  interface TagTypes {
    logSection: LogSection;
    logDuration: LogDuration;
    logMessage: LogMessage;
    /** A marker at the end of a line whose background goes on to the right edge, in this colour. */
    lineFill: Color;
    /** When a line was written, in milliseconds since 1970. */
    timestamp: number;
    /** A marker with the spelling of a sequence, in lossless mode. */
    escape: string;
    /** The same for a sequence that was cut off. */
    partialEscape: string;
  }
}
