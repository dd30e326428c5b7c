// The ways in which programs and log formats spell the characters of a secret.

/** A pattern for the spelling of one character, and that character. */
export type Decoding = readonly [pattern: RegExp, decode: (spelling: string) => string];

/** One character, as one to four bytes of UTF-8. Azure Pipelines has its own spelling of the percent sign. */
const PERCENT_ENCODED =
  /%AZP25|%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;
/** As in JSON, C and shells, of which the last two spell UTF-8 byte by byte. */
const BACKSLASHED =
  /\\(?:u[\da-fA-F]{4}|x[0-7][\da-fA-F]|x[c-fC-F][\da-fA-F](?:\\x[89abAB][\da-fA-F]){1,3}|[01][0-7]{2}|3[0-7]{2}(?:\\2[0-7]{2}){1,3}|[bfnrt -/:-@[-`{-~])/g;
/** A quotation mark within quotes: as `bash -x` and Python write it for a shell, and doubled as in SQL, YAML and CSV. */
const QUOTED = /'\\''|'"'"'|''|""/g;
const REFERENCE = /&(?:amp|lt|gt|quot|apos|#\d{1,7}|#[xX][\da-fA-F]{1,6});/g;
/** TeamCity's. */
const BARRED = /\|(?:0x[\da-fA-F]{4}|['|[\]nr])/g;

const NAMED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const LETTERS: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function fromBytes(numbers: readonly string[], radix: number): string {
  return new TextDecoder().decode(Uint8Array.from(numbers, (number) => parseInt(number, radix)));
}

/** The text of one or more bytes that are each a percent sign and two digits. */
export function fromPercents(run: string): string {
  return fromBytes(run.slice(1).split("%"), 16);
}

function fromBackslashes(spelling: string): string {
  const kind = spelling[1];
  if (kind === "u") return String.fromCharCode(parseInt(spelling.slice(2), 16));
  if (kind === "x") return fromBytes(spelling.slice(2).split("\\x"), 16);
  return /\d/.test(kind) ? fromBytes(spelling.slice(1).split("\\"), 8) : (LETTERS[kind] ?? kind);
}

function fromReference(spelling: string): string {
  const name = spelling.slice(1, -1);
  return NAMED[name] ?? String.fromCodePoint(Math.min(Number(`0${name.slice(1)}`), 0x10ffff));
}

function fromBar(spelling: string): string {
  const kind = spelling[1];
  return kind === "0" ? String.fromCharCode(Number(spelling.slice(1))) : (LETTERS[kind] ?? kind);
}

/** Each spelling starts with one of these. */
export const SIGNS = `%\\'"&|`;

export const DECODINGS: readonly Decoding[] = [
  [PERCENT_ENCODED, (run: string): string => (/^%AZP/i.test(run) ? "%" : fromPercents(run))],
  [BACKSLASHED, fromBackslashes],
  [QUOTED, (spelling: string): string => spelling[0]],
  [REFERENCE, fromReference],
  [BARRED, fromBar],
];

/** For each offset of a text once it is decoded, and for its end, the offset that it came from. */
export function originsOf(text: string, [pattern, decode]: Decoding): number[] {
  const origins: number[] = [];
  let at = 0;
  for (const { 0: spelling, index } of text.matchAll(pattern)) {
    for (; at < index; at++) origins.push(at);
    origins.push(...Array<number>(decode(spelling).length).fill(index));
    at = index + spelling.length;
  }
  for (; at <= text.length; at++) origins.push(at);
  return origins;
}
