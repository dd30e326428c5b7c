// The Huffman codes of DEFLATE, as section 3.2 of RFC 1951 has them.
import type { Bits } from "./bits.js";

/** For each value of the next bits, the symbol that they start with times 16, plus its length. 0 is no symbol. */
export type Code = Uint16Array;

export interface BlockCodes {
  literals: Code;
  distances: Code;
}

/** What `readSymbol` gives for bits that are no symbol. It is greater than any. */
const NO_SYMBOL = 512;
const LONGEST = 15;
const ORDER_OF_LENGTHS = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** The code whose symbols have some lengths, or nothing if there are too many of a length. */
function codeOf(lengths: readonly number[]): Code | undefined {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, word = 0; length <= longest; length++, word <<= 1) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), word++) {
      if (word >> length) return undefined;
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((word >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length) table[at] = (symbol << 4) | length;
    }
  }
  return table;
}

export function readSymbol(bits: Bits, code: Code): number {
  const entry = code[bits.peek() & (code.length - 1)];
  // Bits that are no symbol may only be the zeros after the input, which shows as an overrun.
  bits.position += entry & 15 || LONGEST;
  return entry === 0 ? NO_SYMBOL : entry >> 4;
}

function copies(count: number, length: number): number[] {
  return new Array<number>(count).fill(length);
}

export const FIXED_CODES: BlockCodes = {
  literals: codeOf([...copies(144, 8), ...copies(112, 9), ...copies(24, 7), ...copies(8, 8)])!,
  distances: codeOf(copies(30, 5))!,
};

/** Reads the codes that a block brings with it. It gives nothing if they are damaged. */
export function readCodes(bits: Bits): BlockCodes | undefined {
  const [literalCount, distanceCount, lengthCount] = [bits.read(5) + 257, bits.read(5) + 1, bits.read(4) + 4];
  const ownLengths = copies(ORDER_OF_LENGTHS.length, 0);
  for (const symbol of ORDER_OF_LENGTHS.slice(0, lengthCount)) ownLengths[symbol] = bits.read(3);
  const code = codeOf(ownLengths);
  if (!code) return undefined;

  const lengths: number[] = [];
  while (lengths.length < literalCount + distanceCount) {
    const symbol = readSymbol(bits, code);
    if (symbol < 16) lengths.push(symbol);
    else if (symbol === 16 && lengths.length > 0) lengths.push(...copies(3 + bits.read(2), lengths.at(-1)!));
    else if (symbol === 17) lengths.push(...copies(3 + bits.read(3), 0));
    else if (symbol === 18) lengths.push(...copies(11 + bits.read(7), 0));
    else return undefined;
  }
  if (lengths.length > literalCount + distanceCount) return undefined;
  const [literals, distances] = [codeOf(lengths.slice(0, literalCount)), codeOf(lengths.slice(literalCount))];
  return literals && distances && { literals, distances };
}
