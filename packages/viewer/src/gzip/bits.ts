/** Gives the next chunk of an input, or nothing at its end. */
export type NextChunk = () => Promise<Uint8Array | undefined>;

/** Zeros after the input, so that `peek` needs no test for the end. */
const PADDING = 16;

export function damaged(): Error {
  return new Error("The gzip data is damaged");
}

/**
 * Reads an input that comes in chunks bit by bit, the lowest of a byte first. What has not arrived reads as zeros, so a
 * reader goes ahead, and takes back its last step if `isOverrun`.
 */
export class Bits {
  /** Counted from the first byte that is held. `more` changes it. */
  position: number = 0;
  #bytes = new Uint8Array(PADDING);
  #end = 0;
  readonly #next: NextChunk;

  constructor(next: NextChunk) {
    this.#next = next;
  }

  get isOverrun(): boolean {
    return this.position > this.#end;
  }

  /** The whole bytes that have arrived and have not been read. */
  get bytes(): Uint8Array {
    return this.#bytes.subarray((this.position + 7) >> 3, this.#end >> 3);
  }

  /** The next 17 bits or more. */
  peek(): number {
    const bytes = this.#bytes;
    const at = this.position >> 3;
    return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (this.position & 7);
  }

  /** A number of up to 16 bits. */
  read(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.position += count;
    return value;
  }

  /** Goes to the next whole byte, and then past some bytes. */
  skipBytes(count: number): void {
    this.position = ((this.position + 7) & ~7) + 8 * count;
  }

  /** Waits for another chunk, and says whether there was one. */
  async tryMore(): Promise<boolean> {
    const chunk = await this.#next();
    if (!chunk) return false;
    const rest = this.#bytes.subarray(this.position >> 3, this.#end >> 3);
    this.#bytes = new Uint8Array(rest.length + chunk.length + PADDING);
    this.#bytes.set(rest);
    this.#bytes.set(chunk, rest.length);
    this.position &= 7;
    this.#end = 8 * (rest.length + chunk.length);
    return true;
  }

  /** Waits for another chunk, and throws if there is none. */
  async more(): Promise<void> {
    if (!(await this.tryMore())) throw new Error("The gzip data is cut off");
  }

  /** What `read` gives once all that it reads has arrived. It gives nothing for damaged data, and this then throws. */
  async whole<Value>(read: () => Value | undefined): Promise<Value> {
    for (; ; await this.more()) {
      const start = this.position;
      const value = read();
      if (this.isOverrun) this.position = start;
      else if (value === undefined) throw damaged();
      else return value;
    }
  }
}
