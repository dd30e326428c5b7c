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

/** A fact about the line that the cursor is on. It stays with that line until the line is finished. */
export type LineFact =
  | { type: "startSection"; name: string; collapsed: boolean; time?: number }
  | { type: "endSection"; name: string; time?: number };

/** What a format has found out. It travels among the bytes, and applies at its place in them. */
export type Fact =
  | LineFact
  /** When the text that follows was written. It counts up to the next line feed or, if it is `lasting`, the next time. */
  | { type: "time"; time: number; lasting: boolean }
  /** The size of the terminal that a recording was made on, from here on. */
  | { type: "size"; columns: number; rows: number }
  /**
   * The last `length` characters, all ASCII, were a marker and no output. The screen takes them back and, if the line
   * still has text, starts another.
   */
  | { type: "marker"; length: number }
  /** Text that a control string stands for, and where it leads. */
  | { type: "label"; text: string; uri: string | undefined };

/** A step on the way from the decoder to the tokenizer. */
export interface Stage {
  /** Takes valid UTF-8, in whole characters. It must not keep the bytes. */
  write(bytes: Uint8Array, view: DataView, start: number, end: number): void;
  /** Takes a fact. A stage that holds bytes back holds the facts among them too. */
  fact(fact: Fact): void;
  /** Ends the input, and is then ready for another. */
  end(): void;
}
