// A document of a few megabytes can need a thousand times its size, and a full heap ends the process without an error
// that anyone could catch. So whoever builds something for each part of a document adds its bytes to a budget. They are
// estimates for 64-bit V8, and depend only on the input. `npm run bench -- FOLDER documents` checks them.

/** This leaves the collector room in a heap of 1 GB. */
const MOST_BYTES = 768 * 2 ** 20;
/** A row of a table of tags. */
export const TAG_BYTES = 24;

const BEYOND_LATIN_1 = /[^\0-\xff]/;

/** V8 stores a string in one byte a code unit if each fits, and otherwise in two. */
export function bytesOf(text: string): number {
  return BEYOND_LATIN_1.test(text) ? 2 * text.length : text.length;
}

/** The memory that one call holds. Each method throws if that goes over the `documentSize` limit. */
export class Budget {
  #kept = 0;
  #borrowed = 0;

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

  /** Makes sure that there is room for bytes that are needed for a moment, or that will surely be needed later. */
  check(bytes: number): void {
    if (this.#kept + this.#borrowed + bytes <= MOST_BYTES) return;
    throw new RangeError(
      `The document exceeds the documentSize limit: it needs over ${MOST_BYTES / 2 ** 20} MiB of memory`,
    );
  }
}
