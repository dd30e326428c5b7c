import { ByteBuffer, ESC, lineTooLong, MAX_LINE_LENGTH } from "@tagged-string/log";

/** Receives each sequence as it was spelled, the controls inside it included. */
export interface SpellingHandler {
  /** Takes one sequence. It is `whole` unless it was cut off, so that text after it could be read as part of it. */
  spelling(text: string, whole: boolean): void;
}

/** Collects the bytes of each sequence for the tokenizer, across chunks. */
export class Speller {
  readonly #handler: SpellingHandler;
  readonly #spelled = new ByteBuffer(256);
  /** Where the sequence's bytes that have not been kept yet start in the chunk. */
  #from = 0;

  constructor(handler: SpellingHandler) {
    this.#handler = handler;
  }

  skipTo(offset: number): void {
    this.#from = offset;
  }

  keep(view: DataView, to: number): this {
    if (this.#spelled.length + to - this.#from > MAX_LINE_LENGTH) throw lineTooLong();
    this.#spelled.append(view, this.#from, to);
    this.#from = to;
    return this;
  }

  emit(whole: boolean): void {
    this.#handler.spelling(this.#spelled.takeText(), whole);
  }

  /** Ends the sequence before its last byte, an ESC that starts the next. That may have come in an earlier chunk. */
  cutBeforeEscape(view: DataView, to: number): void {
    this.keep(view, to);
    this.#spelled.length--;
    this.emit(false);
    this.#spelled.push(ESC);
  }
}
