import { closeSync, createReadStream, fstatSync, openSync, readSync } from "node:fs";

/** Small enough that a chunk decoded to text is not one of the large objects that V8 is slow to free. */
const CHUNK = 48 * 1024;
/** Reading a file gives the event loop a turn after this many chunks, so that a signal gets through. */
const CHUNKS_A_TURN = 64;

/** Reports the bytes read so far, and the size of the file. */
export type OnRead = (done: number, total: number) => void;

/** The chunks of a file, or of standard input. Each is valid until the next is asked for. */
async function* rawChunks(path: string, onRead: OnRead): AsyncGenerator<Uint8Array> {
  const descriptor = path === "-" ? 0 : openSync(path, "r");
  const stats = fstatSync(descriptor);
  if (!stats.isFile() && !stats.isDirectory()) {
    // A pipe or a terminal may have nothing to give for a long time, and must not block signals meanwhile.
    yield* (path === "-" ? process.stdin : createReadStream(path, { fd: descriptor })) as AsyncIterable<Buffer>;
    return;
  }
  try {
    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let done = 0, chunks = 1, count; (count = readSync(descriptor, buffer)) > 0; chunks++) {
      yield buffer.subarray(0, count);
      onRead((done += count), stats.size);
      if (chunks % CHUNKS_A_TURN === 0) await new Promise(setImmediate);
    }
  } finally {
    if (path !== "-") closeSync(descriptor);
  }
}

async function* gunzipped(first: Uint8Array, rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  async function* copies(): AsyncGenerator<Uint8Array> {
    yield Buffer.from(first);
    for await (const chunk of rest) yield Buffer.from(chunk);
  }
  // An error also reaches the loop that reads the stream.
  yield* pipeline(copies(), createGunzip({ chunkSize: CHUNK }), () => {}) as AsyncIterable<Buffer>;
}

/** The chunks of a file, or of standard input for "-", unpacked if they are gzip. */
export async function* readChunks(path: string, onRead: OnRead): AsyncGenerator<Uint8Array> {
  const chunks = rawChunks(path, onRead);
  try {
    let first: Uint8Array = (await chunks.next()).value ?? new Uint8Array(0);
    if (first.length === 1 && first[0] === 0x1f)
      first = Buffer.concat([Buffer.from(first), (await chunks.next()).value ?? Buffer.alloc(0)]);
    if (first[0] === 0x1f && first[1] === 0x8b) return yield* gunzipped(first, chunks);
    yield first;
    yield* chunks;
  } finally {
    void chunks.return(undefined);
  }
}
