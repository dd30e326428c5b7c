// Reads the secrets that `--redact` and `--secret-env` give. No message quotes one.
import { reasonOf, UsageError } from "./errors.js";

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "A-Za-z0-9",
  alpha: "A-Za-z",
  blank: " \\t",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-\\/:-@\\[-`\\{-~",
  space: "\\s",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

/** What other engines' anchors are here, where each line is searched alone. */
const ANCHORS: Readonly<Record<string, string>> = { "\\A": "^", "\\z": "$", "\\Z": "$" };

/** An escape, a class, or any other character. */
const PIECE = /\\[^]|\[\^?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|[^]/g;
const LINE_FEED = /\n|^(?:[^\\]|\\[^])*?\\(?:n|x0[aA]|u000[aA]|u\{0*[aA]\}|cJ|012)/;
/** The end of a group such as `(?:;|\n|$)`, whose line feed is not needed, since the end of the line does as well. */
const OR_LINE_END = /(?<=[(|:=])(?:\[[^\]]*\]|(?:\\r\??)?\\n)\|\$\)/g;
/** A class that is written only to get past line feeds, which a dot does not. */
const ANYTHING = /^\[(?:\^|\\s\\S|\\S\\s|\\d\\D|\\D\\d|\\w\\W|\\W\\w)\]$/;
/** The letters that JavaScript gives a meaning after a backslash. Without the `u` flag, it takes any other as itself. */
const KNOWN_ESCAPE = /^\\(?:[^A-Za-z]|[bBdDfnrsStvwW]|c[A-Za-z]|k<|x[\da-fA-F]{2}|u[\da-fA-F]{4})/;

function refuse(reason: string): never {
  throw new UsageError(`--redact ${reason}`);
}

function translateClass(piece: string): string {
  if (/^\[:\w+:\]$/.test(piece)) refuse("needs a POSIX class in two brackets, as in [[:alnum:]]");
  return piece.replace(/\[:(\w+):\]/g, (_, name: string) =>
    Object.hasOwn(POSIX_CLASSES, name) ? POSIX_CLASSES[name] : refuse("does not know one of its POSIX classes"),
  );
}

/** A pattern in JavaScript's syntax. One that cannot do what it says is refused. */
export function patternOf(given: string): RegExp {
  if (given === "") refuse("needs a pattern that is not empty");
  const pieces = given.match(PIECE)!;
  const positive = pieces.filter((piece) => !piece.startsWith("[^")).join("");
  if (LINE_FEED.test(positive.replace(OR_LINE_END, "")) || pieces.some((piece) => ANYTHING.test(piece))) {
    refuse(
      "goes line by line, so a pattern cannot match a line feed; give a secret of several lines with --secrets-file",
    );
  }
  if (pieces.includes("\\K")) refuse("does not know \\K; put what is to stay in a look-behind, as in (?<=token=)\\w+");
  const source = pieces.map((piece) => (piece[0] === "[" ? translateClass(piece) : (ANCHORS[piece] ?? piece))).join("");
  try {
    return new RegExp(source, "gmu");
  } catch {
    return lenientPattern(source);
  }
}

/** Without the `u` flag, needless backslashes such as that in `\-` are allowed. */
function lenientPattern(source: string): RegExp {
  for (const { 0: escape, index } of source.matchAll(/\\[^]/g)) {
    if (KNOWN_ESCAPE.test(source.slice(index))) continue;
    refuse(/[pP]/.test(escape) ? `cannot read ${escape} in this pattern` : `does not know ${escape}`);
  }
  try {
    return new RegExp(source, "gm");
  } catch (error) {
    // The message would quote the pattern, which may be the secret itself.
    return refuse(`needs a regular expression: ${reasonOf(error).split(": ").at(-1)}`);
  }
}

export function secretInEnvironment(name: string): string {
  const value = process.env[name];
  if (value?.trim()) return value.trim();
  // What is no variable's name may be its value, given by mistake.
  const variable = /^[A-Z_][A-Z\d_]*$/.test(name) && value !== undefined ? name : "the variable that it names";
  throw new UsageError(`--secret-env: ${variable} is ${value === undefined ? "not set" : "empty"}`);
}
