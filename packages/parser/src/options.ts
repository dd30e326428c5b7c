import type { Color } from "@tagged-string/style";
import type { LogDuration, LogMessage, LogSection } from "./facts.js";
import type { ParseWarning } from "./warnings.js";

export interface ParseOptions {
  /**
   * `"screen"`, the default, gives what a terminal would have shown. `"lossless"` applies and drops nothing, and
   * keeps each sequence as a marker. `"strict"` reads SGR and OSC 8, and throws at any other sequence.
   */
  mode?: "screen" | "lossless" | "strict";
  /** Wraps lines at this width, in screen mode. By default they do not wrap. */
  columns?: number;
  /** How many of the last lines the cursor can reach, in screen mode. Older ones are final. The default is 100. */
  window?: number;
  /** The encoding of bytes, as a WHATWG label. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  encoding?: string;
  /** Reads an ESC that is spelled out, as in `\x1b[1m` or `^[[1m`. */
  unescape?: boolean;
  /** Reads a carriage return as a line end, for files that have no other. */
  crNewlines?: boolean;
  /** Tags the sections of GitHub Actions, GitLab, Travis and Buildkite as `logSection`. */
  sections?: boolean;
  /** Tags each line that has a Buildkite or GitHub timestamp as `timestamp`. */
  timestamps?: boolean;
  /** Tags bare URLs as `link`. */
  linkify?: boolean;
  /** Makes one line again of the rows that the margin broke. The default is true for a recording, and false otherwise. */
  unwrap?: boolean;
  /** Keeps a background that was erased to the end of a line, as a `lineFill` marker there. */
  grid?: boolean;
  /** Is told where text was dropped, a guess was made or a limit was met: once for each `code` in an input. */
  onWarning?: (warning: ParseWarning) => void;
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
