import type { TaggedString } from "@tagged-string/core";
import type { Line, Writer } from "./line.js";
import type { Output } from "./output.js";
import { TagWriter } from "./tag-writer.js";
import { TaggedLines } from "./tagged-lines.js";

/** Turns a text that comes in pieces into one output. */
export interface Renderer {
  render(s: TaggedString): string;
  end(): string;
}

/** Takes a text in pieces, as a `Writer` takes lines. */
export interface TextPieceWriter {
  write(piece: TaggedString): void;
  startInput?(name: string | undefined): void;
  end(): void;
}

/** Sends what a renderer makes to an output. */
export function rendering(renderer: Renderer, output: Output): TextPieceWriter {
  return { write: (piece) => output.write(renderer.render(piece)), end: () => output.write(renderer.end()) };
}

/** Gives pieces of text to a writer of lines. */
export function asLines(writer: Writer): TextPieceWriter {
  const lines = new TaggedLines(writer);
  return {
    write: (piece) => lines.write(piece),
    startInput: (name) => writer.startInput?.(name),
    end() {
      lines.end();
      writer.end?.();
    },
  };
}

/** A batch ends after about this many code units or tags. */
const BATCH = 16 * 1024;

/** Gives lines to a writer of text, in batches. */
export class BatchingWriter implements Writer {
  readonly #batch = new TagWriter();
  readonly #writer: TextPieceWriter;
  readonly #isEager: boolean;

  /** If it `isEager`, `flush` ends a batch too. */
  constructor(writer: TextPieceWriter, isEager: boolean = true) {
    this.#writer = writer;
    this.#isEager = isEager;
  }

  line(line: Line, newline: boolean): void {
    this.#batch.line(line, newline);
    if (this.#batch.length >= BATCH || this.#batch.tagCount >= BATCH) this.#endBatch();
  }

  flush(): void {
    if (this.#isEager) this.#endBatch();
  }

  end(): void {
    this.#endBatch();
    this.#writer.end();
  }

  #endBatch(): void {
    if (this.#batch.length > 0 || this.#batch.tagCount > 0) this.#writer.write(this.#batch.take());
  }
}
