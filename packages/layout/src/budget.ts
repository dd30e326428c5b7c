// A document of a few megabytes can need a thousand times its size, and a full heap ends the process without an error
// that anyone could catch. So whoever builds something for each part of a document adds its bytes to a budget. They are
// estimates for 64-bit V8. `npm run bench -- FOLDER documents` checks them.

/** The share of the heap that one call may hold. The collector needs the rest. */
const HEAP_SHARE = 0.75;
/** A heap counts as this large if it is smaller, or if its size is not known, as in a browser. */
const USUAL_HEAP = 2 ** 30;
/** The bytes that one tag takes in a table. */
export const TAG_BYTES = 24;

const BEYOND_LATIN_1 = /[^\0-\xff]/;

/** V8 stores a string in one byte a code unit if each fits, and otherwise in two. */
export function bytesOf(text: string): number {
  return BEYOND_LATIN_1.test(text) ? 2 * text.length : text.length;
}

interface NodeProcess {
  getBuiltinModule?(name: "node:v8"): { getHeapStatistics(): { heap_size_limit: number } };
}

/** The most bytes that one call may hold. In Node, that grows with `--max-old-space-size`. */
function mostBytes(): number {
  const v8 = (globalThis as { process?: NodeProcess }).process?.getBuiltinModule?.("node:v8");
  const gibibytes = Math.floor((v8?.getHeapStatistics().heap_size_limit ?? 0) / USUAL_HEAP);
  return HEAP_SHARE * USUAL_HEAP * Math.max(1, gibibytes);
}

/** The memory that one call holds. Each method throws if that goes over the `documentSize` limit. */
export class Budget {
  #kept = 0;
  #borrowed = 0;
  #most = HEAP_SHARE * USUAL_HEAP;

  /** A budget that starts with what this one holds now. */
  copy(): Budget {
    const copy = new Budget();
    copy.keep(this.#kept + this.#borrowed);
    return copy;
  }

  /** Adds bytes that are held until the call ends, or until a negative number gives them back. */
  keep(bytes: number): void {
    this.#kept += bytes;
    this.check(0);
  }

  /** Adds bytes that are held only for the present part of a document. A negative number gives some back. */
  borrow(bytes: number): void {
    this.#borrowed += bytes;
    this.check(0);
  }

  /** Does some work, and then gives back all that it has borrowed. */
  during<Result>(work: () => Result): Result {
    const borrowed = this.#borrowed;
    const result = work();
    this.#borrowed = borrowed;
    return result;
  }

  /** Throws unless some more bytes would fit. They are not added. */
  check(bytes: number): void {
    const needed = this.#kept + this.#borrowed + bytes;
    // The real heap is looked up only for a document that is too large for the usual one.
    if (needed <= this.#most || needed <= (this.#most = mostBytes())) return;
    throw new RangeError(
      `The document exceeds the documentSize limit: it needs over ${this.#most / 2 ** 20} MiB of memory`,
    );
  }
}
