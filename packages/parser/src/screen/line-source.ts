import type { Writer } from "@tagged-string/log";

/** What turns tokens into lines: the `Screen`, or the `Tape` of the modes that move no cursor. */
export interface LineSource {
  /** Shows a writer the lines that ending now would give, and changes nothing. */
  preview(writer: Writer): void;
  /** Hands on the final lines that it has gathered to hand on together. */
  flush?(): void;
  /** Hands on the remaining lines, and is then ready for another input. */
  end(): void;
}
