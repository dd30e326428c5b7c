import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { DamagedInput, unpacked } from "@tagged-string/log";
import { ArchiveGuard } from "./archives.js";

/** Small enough that a chunk decoded to text is not one of the large objects that V8 is slow to free. */
const CHUNK = 48 * 1024;
/** Reading a file gives the event loop a turn after this many chunks, so that a signal gets through. */
const CHUNKS_A_TURN = 32;

export interface InputHandlers {
  /** Takes the next bytes, which are valid until it returns. */
  take(bytes: Uint8Array): void;
  /** Reports the bytes read so far, and the size of the file. */
  onRead(done: number, total: number): void;
  hint(message: string): void;
  /** Whether an archive is taken as any other bytes are. */
  takesArchives: boolean;
}

/** The chunks of a file, or of standard input. Each is valid until the next is asked for. */
async function* chunksOf(path: string, { onRead }: InputHandlers): AsyncGenerator<Uint8Array, undefined> {
  const stats = path === "-" ? fstatSync(0) : statSync(path);
  if (!stats.isFile() && !stats.isDirectory()) {
    // A pipe or a terminal may take long to open or to give anything, and must not block signals or a server meanwhile.
    yield* (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
    return;
  }
  const descriptor = path === "-" ? 0 : openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let done = 0, chunks = 1; ; chunks++) {
      const count = readSync(descriptor, buffer);
      if (count === 0) return;
      yield buffer.subarray(0, count);
      done += count;
      onRead(done, stats.size);
      if (chunks % CHUNKS_A_TURN === 0) await new Promise(setImmediate);
    }
  } finally {
    if (path !== "-") closeSync(descriptor);
  }
}

/** Reads a file, or standard input for "-", and unpacks it if it is gzip. DamagedInput comes after all that was whole. */
export async function readInput(path: string, handlers: InputHandlers): Promise<void> {
  const chunks = chunksOf(path, handlers);
  const next = async (): Promise<Uint8Array | undefined> => (await chunks.next()).value;
  const guard = handlers.takesArchives ? undefined : new ArchiveGuard(handlers.take);
  const take = (bytes: Uint8Array): void => (guard ? guard.write(bytes) : handlers.take(bytes));
  try {
    for await (const bytes of unpacked(next, () => handlers.hint("junk after the gzip data was left out"))) take(bytes);
    guard?.end();
  } catch (error) {
    if (error instanceof DamagedInput) guard?.end();
    throw error;
  } finally {
    void chunks.return(undefined);
  }
}
