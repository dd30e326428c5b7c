import { quote } from "@tagged-string/core/internal";

/**
 * A width as programs come by one. A fraction rounds down, and too small a one counts as the least. None, as
 * `stdout.columns` is in a pipe, is no limit, and neither is the NaN that arithmetic makes of it.
 */
export function wholeColumns(columns: number | undefined, least: number): number {
  const given = columns ?? NaN;
  if (typeof given !== "number") throw new TypeError(`A width must be a number, not ${quote(given)}`);
  return Number.isNaN(given) ? Infinity : Math.max(least, Math.floor(given));
}
