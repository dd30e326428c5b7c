import { constants, crc32, gzipSync } from "node:zlib";
import fc from "fast-check";
import { unpacked } from "../src/gzip.js";

/** What comes of an input that is cut into chunks of some sizes in turn, and the error if there is one. */
async function read(input, sizes = [input.length]) {
  let [at, turn] = [0, 0];
  const next = async () => (at < input.length ? input.subarray(at, (at += sizes[turn++ % sizes.length])) : undefined);
  const parts = [];
  let error;
  try {
    for await (const bytes of unpacked(next, () => (error = "junk"))) parts.push(Buffer.from(bytes));
  } catch ({ message }) {
    error = message;
  }
  return [Buffer.concat(parts).toString("latin1"), error];
}

const gzip = (text, options) => gzipSync(Buffer.from(text, "latin1"), options);
const LOG = Array.from(
  { length: 40_000 },
  (_, index) => `step ${(index * 7919) % 10_007} ${"=".repeat(index % 9)}\n`,
).join("");

const chunkSizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
const content = fc
  .array(fc.tuple(fc.uint8Array({ maxLength: 200 }), fc.nat(40)))
  .map((parts) => parts.map(([bytes, count]) => Buffer.from(bytes).toString("latin1").repeat(count)).join(""));
const packing = fc.record({ level: fc.nat(9), strategy: fc.nat(4), memLevel: fc.integer({ min: 1, max: 9 }) });

test("unpacks any members that zlib writes, however they are cut", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(content, packing), { minLength: 1, maxLength: 3 }),
      chunkSizes,
      async (members, sizes) => {
        const input = Buffer.concat(members.map(([text, options]) => gzip(text, options)));
        expect(await read(input, sizes)).toEqual([members.map(([text]) => text).join(""), undefined]);
      },
    ),
  ));

test.each([0, 1, 9])("unpacks far more than its window at level %i", async (level) => {
  const text = LOG + "x".repeat(300_000) + LOG;
  const [result, error] = await read(gzip(text, { level }), [65_536, 1]);
  expect([result === text, error]).toEqual([true, undefined]);
});

test.each(["", "\x1f", "\x1fa", "a\x1f\x8b"])("hands on %j as it is", async (text) => {
  expect(await read(Buffer.from(text, "latin1"), [1])).toEqual([text, undefined]);
});

test("skips the optional fields of a header, and zeros at the end", async () => {
  const plain = gzip("a\n");
  const header = Buffer.concat([plain.subarray(0, 10), Buffer.from("\x03\0abcname\0comment\0", "latin1")]);
  header[3] = 2 | 4 | 8 | 16;
  const checksum = Uint8Array.of(crc32(header), crc32(header) >> 8);
  const input = Buffer.concat([header, checksum, plain.subarray(10), Buffer.alloc(20)]);
  for (const size of [1, 100]) expect(await read(input, [size])).toEqual(["a\n", undefined]);
});

test("gives all that has been flushed before it asks for more", async () => {
  const input = gzip(LOG, { finishFlush: constants.Z_SYNC_FLUSH });
  const [text, error] = await read(input, [4096]);
  expect([text === LOG, error]).toEqual([true, "The gzip data is cut off"]);
});

test("says that data is cut off wherever that is, and gives what came before", async () => {
  const text = LOG.slice(0, 600);
  const input = gzip(text);
  for (let length = 2; length < input.length; length++) {
    const [start, error] = await read(input.subarray(0, length));
    expect([text.startsWith(start), error]).toEqual([true, "The gzip data is cut off"]);
  }
});

test.each([
  ["checksum", 8],
  ["size", 4],
])("gives the whole content before it reports a wrong %s", async (_, fromEnd) => {
  const input = gzip("a\n");
  input[input.length - fromEnd] ^= 1;
  expect(await read(input)).toEqual(["a\n", "The gzip data is damaged"]);
});

test("reports other data after the last member", async () => {
  expect(await read(Buffer.concat([gzip("a\n"), Buffer.from("\0b")]))).toEqual(["a\n", "junk"]);
});

test("a flipped bit never gives wrong content in silence", async () => {
  const text = LOG.slice(0, 300);
  for (let bit = 16; bit < 8 * gzip(text).length; bit++) {
    const input = gzip(text);
    input[bit >> 3] ^= 1 << (bit & 7);
    const [result, error] = await read(input);
    expect(error ?? result).toMatch(error ? /gzip data/ : text);
  }
});
