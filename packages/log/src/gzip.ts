// Unpacks gzip with pako's port of zlib. The platforms' own streams will not do: they drop the last output when they
// meet damage, a browser's refuses a second member, and Node's says nothing of most junk.
import {
  Z_BUF_ERROR,
  Z_OK,
  Z_STREAM_END,
  Z_SYNC_FLUSH,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import { concatBytes } from "./byte-buffer.js";

/** Gives the next chunk of an input, or nothing at its end. The chunk before it is no longer needed. */
export type NextChunk = () => Promise<Uint8Array | undefined>;

/** The bytes that gzip starts with. */
export const GZIP_START: readonly number[] = [0x1f, 0x8b];
/** Tells zlib to read gzip's header and trailer, with the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;
/** Small enough that a piece which is decoded to text is not one of the large objects that V8 is slow to free. */
const PIECE = 48 * 1024;

/** An input that ends early or is damaged. All that came before has been given. */
export class DamagedInput extends Error {}

/** The bytes of an input that have arrived and have not been used. */
class Unread {
  bytes: Uint8Array = new Uint8Array(0);
  readonly #next: NextChunk;

  constructor(next: NextChunk) {
    this.#next = next;
  }

  /** Waits for another chunk, and says whether there was one. */
  async more(): Promise<boolean> {
    const kept = Uint8Array.from(this.bytes);
    const chunk = await this.#next();
    this.bytes = chunk && kept.length === 0 ? chunk : concatBytes(kept, chunk ?? new Uint8Array(0));
    return chunk !== undefined;
  }

  /** Whether they start as gzip does. It waits for a second byte only if the first is gzip's. */
  async isGzip(): Promise<boolean> {
    for (const [at, byte] of GZIP_START.entries()) {
      while (this.bytes.length <= at) if (!(await this.more())) return false;
      if (this.bytes[at] !== byte) return false;
    }
    return true;
  }
}

/** The content of one member. Each byte is given before more input is waited for, and before damage is thrown. */
async function* member(input: Unread, stream: ZStream): AsyncGenerator<Uint8Array> {
  zlibInflateReset(stream);
  for (;;) {
    Object.assign(stream, {
      input: input.bytes,
      next_in: 0,
      avail_in: input.bytes.length,
      next_out: 0,
      avail_out: PIECE,
    });
    const status = zlibInflate(stream, Z_SYNC_FLUSH);
    input.bytes = input.bytes.subarray(stream.next_in);
    if (stream.next_out > 0) yield stream.output.subarray(0, stream.next_out);
    if (status === Z_STREAM_END) return;
    if (status !== Z_OK && status !== Z_BUF_ERROR) throw new DamagedInput("The gzip data is damaged");
    if (stream.avail_out > 0 && !(await input.more())) throw new DamagedInput("The gzip data is cut off");
  }
}

/**
 * The content of an input: what its members hold if it starts as gzip does, and otherwise the input itself. Each piece
 * is valid until the next is asked for. `onJunk` is called if other data follows the last member.
 */
export async function* unpacked(next: NextChunk, onJunk: () => void): AsyncGenerator<Uint8Array> {
  const input = new Unread(next);
  if (!(await input.isGzip())) {
    for (let chunk: Uint8Array | undefined = input.bytes; chunk; chunk = await next()) yield chunk;
    return;
  }
  const stream = Object.assign(new ZStream(), { output: new Uint8Array(PIECE) });
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  do yield* member(input, stream);
  while (await input.isGzip());
  // Tapes and block devices pad with zeros.
  do {
    if (input.bytes.some((byte) => byte !== 0)) return onJunk();
    input.bytes = input.bytes.subarray(0, 0);
  } while (await input.more());
}
