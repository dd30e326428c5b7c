import { ByteBuffer, type LineFact, Spare } from "@tagged-string/log";

/** What a format has found out. It travels among the bytes, and applies at its place in them. */
export type Fact =
  | LineFact
  /** When the text that follows was written. It counts up to the next line feed or, if it is `lasting`, the next time. */
  | { type: "time"; time: number; lasting: boolean }
  /** A record starts, and holds output of one of the program's streams. */
  | { type: "record"; stream: number }
  /** The rest of the line is the output of one of several programs, which has its own column and style. */
  | { type: "source"; name: string }
  /** The size of the terminal that a recording was made on, from here on. */
  | { type: "size"; columns: number; rows: number }
  /**
   * The last `length` characters, all ASCII, were a marker and no output. The screen takes them back and, if the line
   * still has text, starts another.
   */
  | { type: "marker"; length: number }
  /** Text that a control string stands for, and where it leads. */
  | { type: "label"; text: string; uri: string | undefined };

export function isLineFact(fact: Fact): fact is LineFact {
  const { type } = fact;
  return (
    type !== "time" &&
    type !== "record" &&
    type !== "source" &&
    type !== "size" &&
    type !== "marker" &&
    type !== "label"
  );
}

/** A step on the way from the decoder to the tokenizer. */
export interface Stage {
  /** Takes valid UTF-8, in whole characters. It must not keep the bytes. */
  write(bytes: Uint8Array, view: DataView, start: number, end: number): void;
  /** Takes a fact. A stage that holds bytes back holds the facts among them too. */
  fact(fact: Fact): void;
  /** Ends the input, and is then ready for another. */
  end(): void;
  /** The text that it holds back until later input settles it, if a reader may want to see that. It starts a line. */
  readonly undecided?: string;
}

const textBuffer = /* @__PURE__ */ new Spare(() => new ByteBuffer(4096));

export function writeText(stage: Stage, text: string): void {
  textBuffer.use((buffer) => {
    buffer.appendText(text);
    stage.write(buffer.bytes, buffer.view, 0, buffer.length);
    buffer.clear();
  });
}
