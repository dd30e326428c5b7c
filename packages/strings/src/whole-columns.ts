import { quote } from "@tagged-string/core/internal";

/**
 * Makes a usable width of what programs pass. A fraction rounds down, and a width below `least` becomes that.
 * `undefined`, which `stdout.columns` is in a pipe, and NaN both mean no limit.
 */
export function wholeColumns(columns: number | undefined, least: number): number {
  const given = columns ?? NaN;
  if (typeof given !== "number") throw new TypeError(`A width must be a number, not ${quote(given)}`);
  return Number.isNaN(given) ? Infinity : Math.max(least, Math.floor(given));
}
