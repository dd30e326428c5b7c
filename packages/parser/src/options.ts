import type { LogSection } from "./formats/sections.js";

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
}

declare module "@tagged-string/core" {
  interface TagTypes {
    logSection: LogSection;
    /** When a line was written, in milliseconds since 1970. */
    timestamp: number;
    /** A marker with the spelling of a sequence, in lossless mode. */
    escape: string;
    /** The same for a sequence that was cut off. */
    partialEscape: string;
  }
}
