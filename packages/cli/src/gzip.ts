// Unpacks gzip, as RFC 1952 has it. Node's own Gunzip drops the last output when a checksum is wrong or junk follows,
// and says nothing of most junk, so only the inflating is left to it.
import { crc32, createInflateRaw } from "node:zlib";
import { startsAsGzip } from "./archives.js";
import { DamagedInput } from "./errors.js";

const FIXED_HEADER = 10;
const TRAILER = 8;
const DEFLATE = 8;
const [HAS_CRC, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];
const LONGEST_HEADER = 2 ** 20;
/** zlib keeps back the piece of output in which it fails. A member up to this size is then read again in tiny pieces. */
const REPLAYED = 2 ** 22;
const PIECE = 48 * 1024;
const TINY_PIECE = 64;

const cutOff = (): Error => new DamagedInput("the gzip data is cut off");
const damaged = (): Error => new DamagedInput("the gzip data is damaged");

/** The length of a member's header, or nothing if more bytes are needed. */
function headerLength(bytes: Buffer): number | undefined {
  if (bytes.length < FIXED_HEADER + 2) return undefined;
  if (bytes[2] !== DEFLATE || bytes.length > LONGEST_HEADER) throw damaged();
  const flags = bytes[3];
  let length = FIXED_HEADER + (flags & HAS_EXTRA ? 2 + bytes.readUInt16LE(FIXED_HEADER) : 0);
  for (const flag of [HAS_NAME, HAS_COMMENT]) {
    if (flags & flag) length = bytes.indexOf(0, length) + 1 || Infinity;
  }
  if (flags & HAS_CRC) length += 2;
  return length <= bytes.length ? length : undefined;
}

/** Makes a function that inflates a chunk, and says how much of it belonged to the stream. */
function inflater(chunkSize: number, take: (bytes: Buffer) => void): (chunk: Buffer) => Promise<number> {
  const stream = createInflateRaw({ chunkSize });
  let fail: (error: unknown) => void;
  stream.on("error", () => fail(damaged()));
  stream.on("data", (bytes: Buffer) => {
    try {
      take(bytes);
    } catch (error) {
      fail(error);
      stream.destroy();
    }
  });
  return (chunk) =>
    new Promise((resolve, reject) => {
      const before = stream.bytesWritten;
      fail = reject;
      stream.write(chunk, (error) => (error ? reject(damaged()) : setImmediate(resolve, stream.bytesWritten - before)));
    });
}

/** Reads one gzip file, of any number of members. */
export class Gunzip {
  readonly #next: () => Promise<Uint8Array | undefined>;
  readonly #take: (bytes: Uint8Array) => void;
  #held: Buffer;

  /** `next` gives the chunks after the first, and nothing at the end. */
  constructor(first: Uint8Array, next: () => Promise<Uint8Array | undefined>, take: (bytes: Uint8Array) => void) {
    this.#held = Buffer.from(first);
    this.#next = next;
    this.#take = take;
  }

  /** Hands on all that can be unpacked, and says whether junk followed it. Data that is cut off or damaged then throws. */
  async read(): Promise<boolean> {
    do {
      while (headerLength(this.#held) === undefined) await this.#more();
      this.#held = this.#held.subarray(headerLength(this.#held));
      const { checksum, size } = await this.#inflate();
      while (this.#held.length < TRAILER) await this.#more();
      if (this.#held.readUInt32LE(0) !== checksum || this.#held.readUInt32LE(4) !== size % 2 ** 32) throw damaged();
      this.#held = this.#held.subarray(TRAILER);
      while (this.#held.length < 2 && (await this.#tryMore()));
    } while (startsAsGzip(this.#held));
    // Tapes and block devices pad with zeros.
    while (this.#held.every((byte) => byte === 0)) {
      this.#held = Buffer.alloc(0);
      if (!(await this.#tryMore())) return false;
    }
    return true;
  }

  /** Inflates a member, and returns the checksum and the size of its content. */
  async #inflate(): Promise<{ checksum: number; size: number }> {
    let checksum = 0;
    let written = 0;
    const inflate = inflater(PIECE, (bytes) => {
      checksum = crc32(bytes, checksum);
      written += bytes.length;
      this.#take(bytes);
    });
    const seen: Buffer[] = [];
    for (let size = 0; ; await this.#more()) {
      const chunk = this.#held;
      size += chunk.length;
      if (size <= REPLAYED) seen.push(chunk);
      const used = await inflate(chunk).catch(async (error: unknown) => {
        if (error instanceof DamagedInput && size <= REPLAYED) await this.#replay(Buffer.concat(seen), written);
        throw error;
      });
      this.#held = chunk.subarray(used);
      if (this.#held.length > 0) return { checksum, size: written };
    }
  }

  async #replay(member: Buffer, written: number): Promise<void> {
    let skipped = 0;
    await inflater(TINY_PIECE, (bytes) => {
      if (skipped + bytes.length > written) this.#take(bytes.subarray(Math.max(0, written - skipped)));
      skipped += bytes.length;
    })(member);
  }

  async #tryMore(): Promise<boolean> {
    const chunk = await this.#next();
    if (chunk) this.#held = Buffer.concat([this.#held, chunk]);
    return chunk !== undefined;
  }

  async #more(): Promise<void> {
    if (!(await this.#tryMore())) throw cutOff();
  }
}
