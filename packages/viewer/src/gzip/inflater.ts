import { type Bits, damaged } from "./bits.js";
import { type BlockCodes, FIXED_CODES, readCodes, readSymbol } from "./codes.js";

/** How far back a copy can reach. */
const WINDOW = 32 * 1024;
const FULL = 3 * WINDOW;
const LONGEST_COPY = 258;
const END_OF_BLOCK = 256;
const LAST_LENGTH = 285;
const LAST_DISTANCE = 29;

/** A block has either codes, or some bytes that are stored as they are. */
interface Block {
  isLast: boolean;
  codes?: BlockCodes;
  storedBytes: number;
}

/** Why the unpacking of a block has stopped. */
type Stop = "ended" | "full" | "hungry" | "damaged";

function readBlock(bits: Bits): Block | undefined {
  const [isLast, type] = [bits.read(1) === 1, bits.read(2)];
  if (type === 0) {
    bits.skipBytes(0);
    const storedBytes = bits.read(16);
    return (storedBytes ^ bits.read(16)) === 0xffff ? { isLast, storedBytes } : undefined;
  }
  const codes = type === 1 ? FIXED_CODES : type === 2 ? readCodes(bits) : undefined;
  return codes && { isLast, codes, storedBytes: 0 };
}

/** Lengths and distances come in groups of symbols, and each group has one more extra bit than the one before. */
function readGrouped(bits: Bits, index: number, groupBits: number): number {
  const extra = (index >> groupBits) - 1;
  return extra <= 0 ? index : ((index - (extra << groupBits)) << extra) + bits.read(extra);
}

/** Unpacks DEFLATE, as RFC 1951 has it. */
export class Inflater {
  readonly #bits: Bits;
  readonly #output = new Uint8Array(FULL + LONGEST_COPY);
  #length = 0;

  constructor(bits: Bits) {
    this.#bits = bits;
  }

  /** The content of one stream. Each byte is given before more input is waited for, and before damage is thrown. */
  async *read(): AsyncGenerator<Uint8Array> {
    const bits = this.#bits;
    this.#length = 0;
    for (let isLast = false; !isLast;) {
      const block = await bits.whole(() => readBlock(bits));
      isLast = block.isLast;
      for (let stop: Stop | undefined; stop !== "ended";) {
        const start = this.#length;
        stop = block.codes ? this.#decode(block.codes) : this.#copyStored(block);
        if (this.#length > start) yield this.#output.slice(start, this.#length);
        if (stop === "damaged") throw damaged();
        if (stop === "hungry") await bits.more();
        if (stop === "full") this.#keepWindow();
      }
    }
  }

  #keepWindow(): void {
    this.#output.copyWithin(0, this.#length - WINDOW, this.#length);
    this.#length = WINDOW;
  }

  #copyStored(block: Block): Stop {
    if (this.#length >= FULL) return "full";
    const bytes = this.#bits.bytes.subarray(0, Math.min(block.storedBytes, FULL - this.#length));
    this.#output.set(bytes, this.#length);
    this.#bits.skipBytes(bytes.length);
    this.#length += bytes.length;
    block.storedBytes -= bytes.length;
    return block.storedBytes === 0 ? "ended" : this.#length >= FULL ? "full" : "hungry";
  }

  #decode({ literals, distances }: BlockCodes): Stop {
    const bits = this.#bits;
    const output = this.#output;
    while (this.#length < FULL) {
      const start = bits.position;
      const symbol = readSymbol(bits, literals);
      let count = 0;
      let distance = Infinity;
      if (symbol > END_OF_BLOCK && symbol <= LAST_LENGTH) {
        count = symbol === LAST_LENGTH ? LONGEST_COPY : 3 + readGrouped(bits, symbol - END_OF_BLOCK - 1, 2);
        const index = readSymbol(bits, distances);
        if (index <= LAST_DISTANCE) distance = 1 + readGrouped(bits, index, 1);
      }
      if (bits.isOverrun) {
        bits.position = start;
        return "hungry";
      }
      if (symbol < END_OF_BLOCK) output[this.#length++] = symbol;
      else if (symbol === END_OF_BLOCK) return "ended";
      else if (distance > this.#length) return "damaged";
      else this.#repeat(distance, count);
    }
    return "full";
  }

  /** Byte by byte, since a copy may take in what it has just written. */
  #repeat(distance: number, count: number): void {
    const output = this.#output;
    const end = this.#length + count;
    for (let at = this.#length; at < end; at++) output[at] = output[at - distance];
    this.#length = end;
  }
}
