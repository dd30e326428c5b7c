// A page streams, but which of its lines report a problem is known only at its end. So its last part is held back,
// together with the places where a line's mark would go.
import { Output, viewOf } from "@tagged-string/log";

/** The size of what is held. A problem before that is listed, and its link leads to it, but it has no mark. */
const HELD_BYTES = 8 * 2 ** 20;

/** The places in a line's markup where something can be added: among its classes, and in the `<details>` that it heads. */
export const [IN_CLASSES, IN_DETAILS] = [0, 1];
const SLOT_SIZE = 3;

interface Piece {
  bytes: Uint8Array;
  /** For each place in it: its offset, the index of its line, and its kind. Objects would burden the collector. */
  slots: number[];
}

/** Holds the last part of a page back, so that text can still be inserted in it. */
export class Draft {
  /** What the page is written to. */
  readonly output = new Output((bytes, length) => this.#hold(bytes, length));
  readonly #destination: Output;
  readonly #pieces: Piece[] = [];
  #size = 0;
  #slots: number[] = [];
  /** The memory of the last piece that was sent. Fresh memory for each would take longer than finding the problems. */
  #freed: Uint8Array | undefined;

  constructor(destination: Output) {
    this.#destination = destination;
  }

  /** Notes a place of a line, some bytes before the end of what has just been put in `output`. */
  addSlot(line: number, kind: number, bytesBack: number): void {
    this.#slots.push(this.output.length - bytesBack, line, kind);
  }

  /** Sends the rest, with the text that a function gives for each place. */
  end(insertionAt: (line: number, kind: number) => string | undefined): void {
    this.output.flush();
    for (const { bytes, slots } of this.#pieces.splice(0)) {
      let sent = 0;
      for (let slot = 0; slot < slots.length; slot += SLOT_SIZE) {
        const text = insertionAt(slots[slot + 1], slots[slot + 2]);
        if (text === undefined) continue;
        this.#send(bytes.subarray(sent, slots[slot]));
        this.#destination.appendText(text);
        sent = slots[slot];
      }
      this.#send(bytes.subarray(sent));
    }
  }

  #hold(bytes: Uint8Array, length: number): void {
    const room = this.#freed && this.#freed.length >= length ? this.#freed : new Uint8Array(length + (length >> 3));
    room.set(bytes.subarray(0, length));
    this.#pieces.push({ bytes: room.subarray(0, length), slots: this.#slots });
    this.#slots = [];
    this.#freed = undefined;
    for (this.#size += length; this.#size > HELD_BYTES;) {
      const oldest = this.#pieces.shift()!.bytes;
      this.#send(oldest);
      this.#size -= oldest.length;
      this.#freed = new Uint8Array(oldest.buffer);
    }
  }

  #send(bytes: Uint8Array): void {
    this.#destination.append(viewOf(bytes), 0, bytes.length);
    this.#destination.settle();
  }
}
