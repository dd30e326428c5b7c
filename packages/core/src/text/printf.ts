import type { TextRange } from "../types.js";
import { quote } from "../values.js";

/** A placeholder and what fills it: `text` between two paddings, in the tags that `argument` has. */
export interface Field extends TextRange {
  before: string;
  text: string;
  after: string;
  argument: unknown;
  /** Whether `text` is the start of the argument's own text, so that its tags fit offset for offset. */
  verbatim: boolean;
}

const PLACEHOLDER = /%(?:([1-9]\d*)\$)?([-+ 0#]*)(\*|\d+)?(?:\.(\*|\d*))?(.?)/gs;
const RADIXES: Record<string, [radix: number, prefix: string]> = {
  d: [10, ""],
  i: [10, ""],
  u: [10, ""],
  x: [16, "0x"],
  o: [8, "0"],
  b: [2, "0b"],
};

function exponential(size: number, precision: number): string {
  return size.toExponential(precision).replace(/(e[+-])(\d)$/, "$10$2");
}

function fixed(size: number, precision: number): string {
  return size < 1e21 ? size.toFixed(precision) : BigInt(size) + (0).toFixed(precision).slice(1);
}

/** With the `#` flag, which is `alternate`, the point and any zeros after it stay. */
function floatDigits(size: number, type: string, alternate: boolean, precision: number = 6): string {
  let digits = type === "f" ? fixed(size, precision) : exponential(size, precision);
  if (type === "g") {
    const significant = precision || 1;
    const exponent = Number(size.toExponential(significant - 1).split("e")[1]);
    const plain = exponent >= -4 && exponent < significant;
    digits = plain ? fixed(size, significant - 1 - exponent) : exponential(size, significant - 1);
    if (!alternate) return digits.replace(/(?:\.0*|(\.\d*?[1-9])0*)(e|$)/, "$1$2");
  }
  return alternate && !digits.includes(".") ? digits.replace(/(?=e|$)/, ".") : digits;
}

/** A number as its sign and radix prefix, and its digits. */
function numberParts(argument: unknown, type: string, flags: string, precision?: number): [string, string] {
  const value =
    typeof argument === "bigint" ? argument : Number(typeof argument === "object" ? String(argument) : argument);
  if (Number.isNaN(value) && typeof argument !== "number") {
    throw new TypeError(`%${type} needs a number, not ${quote(String(argument))}`);
  }
  const size = value < 0 ? -value : value;
  const negative = type in RADIXES ? value <= -1 : value < 0 || Object.is(value, -0);
  const plus = "uxob".includes(type) ? "" : (["+", " "].find((flag) => flags.includes(flag)) ?? "");
  const sign = negative ? "-" : plus;
  const alternate = flags.includes("#");
  if (typeof size === "number" && !Number.isFinite(size)) return [sign, String(size)];
  if (!(type in RADIXES)) return [sign, floatDigits(Number(size), type, alternate, precision)];
  const [radix, prefix] = RADIXES[type];
  const whole = typeof size === "bigint" ? size : BigInt(Math.trunc(size));
  const digits = (whole === 0n ? "" : whole.toString(radix)).padStart(precision ?? 1, "0");
  if (type === "o") return [sign, alternate && !digits.startsWith("0") ? prefix + digits : digits];
  return [sign + (alternate && whole ? prefix : ""), digits];
}

/** Fills the placeholders of a printf-style format. */
export function fillFields(format: string, args: readonly unknown[]): Field[] {
  let next = 0;
  return Array.from(format.matchAll(PLACEHOLDER), (match): Field => {
    const [spelling, position, flags, widthSpelling, precisionSpelling, type] = match;
    const range = { start: match.index, end: match.index + spelling.length };
    if (spelling === "%%") return { ...range, before: "", text: "%", after: "", argument: "%", verbatim: true };
    if (!/[scdiuxXobfeEgG]/.test(type))
      throw new SyntaxError(`Unknown placeholder ${quote(spelling)} at offset ${range.start}`);
    const take = (index: number = next++): unknown => {
      if (index < args.length) return args[index];
      throw new RangeError(`No argument for ${quote(spelling)} at offset ${range.start}`);
    };
    const width = Number(widthSpelling === "*" ? take() : (widthSpelling ?? 0));
    const asked = Number(precisionSpelling === "*" ? take() : (precisionSpelling ?? -1));
    const precision = asked < 0 ? undefined : asked;
    const argument = position ? take(Number(position) - 1) : take();
    const leftAligned = flags.includes("-") || width < 0;

    let text: string;
    if (type === "s") {
      text = String(argument).slice(0, precision);
      if (precision !== undefined) text = text.replace(/[\ud800-\udbff]$/, "");
    } else if (type === "c") {
      text = String.fromCodePoint(Number(argument));
    } else {
      const [sign, digits] = numberParts(argument, type.toLowerCase(), flags, precision);
      const hasLeastDigits = precision !== undefined && type.toLowerCase() in RADIXES;
      const zeros = flags.includes("0") && !leftAligned && !hasLeastDigits && /^[\da-f]/.test(digits);
      text = sign + (zeros ? digits.padStart(Math.abs(width) - sign.length, "0") : digits);
      if (type < "a") text = text.toUpperCase();
    }
    const padding = "".padEnd(Math.abs(width) - text.length);
    const [before, after] = leftAligned ? ["", padding] : [padding, ""];
    return { ...range, before, text, after, argument, verbatim: type === "s" };
  });
}
