// Unpacks gzip, as RFC 1952 has it. A browser's own DecompressionStream refuses a second member, drops what it holds
// when it meets damage, and cannot be paused within a chunk.
import { Bits, damaged, type NextChunk } from "./bits.js";
import { Inflater } from "./inflater.js";

const MAGIC = [0x1f, 0x8b];
const FIXED_HEADER = 10;
const DEFLATE = 8;
const [HAS_CRC, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 0xff];
  return ~crc;
}

/** It waits for a second byte only if the first is gzip's. */
async function isGzip(bits: Bits): Promise<boolean> {
  for (const [at, byte] of MAGIC.entries()) {
    while (bits.bytes.length <= at) if (!(await bits.tryMore())) return false;
    if (bits.bytes[at] !== byte) return false;
  }
  return true;
}

async function skipHeader(bits: Bits): Promise<void> {
  const flags = await bits.whole(() => {
    const [, , method, flags] = bits.bytes;
    bits.skipBytes(FIXED_HEADER);
    if (flags & HAS_EXTRA) bits.skipBytes(bits.read(16));
    return method === DEFLATE ? flags : undefined;
  });
  for (const flag of [HAS_NAME, HAS_COMMENT]) {
    if (!(flags & flag)) continue;
    for (; !bits.bytes.includes(0); await bits.more()) bits.skipBytes(bits.bytes.length);
    bits.skipBytes(bits.bytes.indexOf(0) + 1);
  }
  if (flags & HAS_CRC) await bits.whole(() => bits.read(16));
}

async function* member(bits: Bits, inflater: Inflater): AsyncGenerator<Uint8Array> {
  await skipHeader(bits);
  let [checksum, size] = [0, 0];
  for await (const bytes of inflater.read()) {
    checksum = crc32(bytes, checksum);
    size = (size + bytes.length) | 0;
    yield bytes;
  }
  bits.skipBytes(0);
  for (const expected of [checksum, size]) {
    if ((await bits.whole(() => bits.read(16) | (bits.read(16) << 16))) !== expected) throw damaged();
  }
}

/**
 * The content of an input: what its members hold if it starts as gzip does, and otherwise the input itself. If gzip is
 * cut off, damaged or followed by other data, this gives all that can be unpacked, and then throws.
 */
export async function* unpacked(next: NextChunk): AsyncGenerator<Uint8Array> {
  const bits = new Bits(next);
  if (!(await isGzip(bits))) {
    for (let chunk: Uint8Array | undefined = bits.bytes; chunk; chunk = await next()) yield chunk;
    return;
  }
  const inflater = new Inflater(bits);
  do yield* member(bits, inflater);
  while (await isGzip(bits));
  // Tapes and block devices pad with zeros.
  do {
    if (bits.bytes.some((byte) => byte !== 0)) throw new Error("Other data follows the gzip data");
    bits.skipBytes(bits.bytes.length);
  } while (await bits.tryMore());
}
