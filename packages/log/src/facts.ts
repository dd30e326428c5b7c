// What a format can find out about a line.

/** The value of a `logSection` tag, which covers a section's lines. The first of them is its heading. */
export interface LogSection {
  /** GitLab's and Travis's identifier, or the heading for the other systems. */
  name: string;
  /** Whether the CI system shows it folded at first. */
  collapsed: boolean;
  /** 0 for a section that lies in no other. */
  depth: number;
  /** The index of the heading among all lines, from 0. It tells apart neighbours with one name. */
  line: number;
}

/** The value of a `logDuration` marker, which stands where its section ends. */
export interface LogDuration {
  /** The `line` and `depth` of the section. */
  line: number;
  depth: number;
  milliseconds: number;
}

/** The value of a `logMessage` tag, which covers a line that the CI system shows as a message. */
export interface LogMessage {
  level: "error" | "warning" | "notice" | "debug" | "command";
  /** The source file and the line in it that the message is about. */
  file?: string;
  line?: number;
  title?: string;
}

/** The line heads a section. */
export interface StartSection {
  type: "startSection";
  /** The kind of section in its system, such as a step or a fold. An end finds its start by this and the name. */
  group: string;
  name: string;
  collapsed: boolean;
  /** When it started, if not at the time of its line. */
  time?: number;
  /** Whether it ends an open section of its group, and does not go inside it. */
  endsPrevious?: boolean;
  /** When it is shown open after all: if an `unfold` comes within it, or also if it is the last and none is open. */
  unfolds?: "ifTold" | "ifToldOrLast";
}

/** A section ends before the line. Without a name, it is the innermost of its group. */
export interface EndSection {
  type: "endSection";
  group: string;
  name?: string;
  time?: number;
  /** Whether it ends after the line instead. */
  includesLine?: boolean;
}

/** A fact about the line that the cursor is on. It stays with that line until the line is finished. */
export type LineFact =
  | StartSection
  | EndSection
  | { type: "unfold" }
  /** The line held a command that shows nothing. It goes, unless it has other text. */
  | { type: "hidden"; command: string }
  /** A command within the open sections was started at this time, or NaN. */
  | { type: "timer"; start: number }
  /** The line starts with a prefix that stays in its text, and has this many bytes there. */
  | { type: "prefix"; length: number }
  /** The line's time, as the log spelled it. It is reported only under the option `keepsStamps`. */
  | { type: "stamp"; text: string }
  | { type: "message"; message: LogMessage };
