// Finds the values in a file of secrets, whatever its syntax: dotenv, a shell script, YAML, TOML, INI, JSON with or
// without comments, .npmrc, .netrc or XML. No parser of one syntax would do, since a file with one stray comma must
// still be read. So each line is searched by itself, and where a value can be read in several ways, all are kept.

/** A value in a file. */
export interface Value {
  /** The name that it is given, or "". */
  name: string;
  /** The number of its line, from 1. */
  line: number;
  /** The texts that a program may take it for, the likeliest first. */
  readings: string[];
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|\x60[^\x60]*\x60`;
const NAME = String.raw`[\p{L}\d_.-]{1,200}`;
/** The last word of a name that says that its value is secret. */
const SECRET_WORD = "(?:key|secret|token|pass(?:word|wd|phrase)?|pwd|credentials?|auth(?:orization)?)s?";
const SECRET_NAME = new RegExp(`${SECRET_WORD}$|(?:^|_)pin$`, "i");

/** A name, a separator and the rest of the line. The separator is `=`, or `:` before a blank or a quotation mark. */
const PAIR = new RegExp(
  String.raw`(?<name>${NAME})["'\]]{0,2}\s{0,80}(?:=>|[:?+]?=|:(?=[\s"']|$))\s*(?<value>.*)`,
  "u",
);
/** Pairs that are written in other ways. Each has the groups `name` and `value`. */
const OTHER_PAIRS: readonly RegExp[] = [
  // The variables of fish and csh, and Docker's older form: `set -gx TOKEN abc`.
  String.raw`^(?:set(?: -\w+)*|setenv|setx|ENV) (?<name>${NAME}) +(?<value>[^=].*)`,
  // One of several assignments: `export A=abc B=def`.
  String.raw`(?<=\s|^)(?<name>${NAME})=(?<value>[^\s"';]+)(?=;?\s+(?:export )?${NAME}=)`,
  String.raw`(?<==\S{0,2000}\s+(?:export )?)(?<name>${NAME})=(?<value>[^\s"';]+)`,
  // A member of an object on one line, without quotation marks: `{ pin: 123456, … }`.
  String.raw`[{,]\s*["']?(?<name>${NAME})["']?\s*[:=]\s*(?<value>[^\s"'{}[\],][^{}[\],]*)(?=[,}])`,
  // A part of a query or of a connection string: `Server=db;Password=abc`.
  String.raw`[;?&](?<name>\w{0,80}${SECRET_WORD})=(?<value>[^\s"';&]+)`,
  // A password in a URL.
  String.raw`://(?<name>)[^\s:/@]*:(?<value>[^\s/"']+)@`,
  // .netrc, and the header `Authorization`.
  String.raw`(?<name>password)(?<=^(?:(?:machine|default|login) .*\s)?password)\s+(?<value>[^\s=:]\S*)`,
  String.raw`\b(?<name>bearer|basic)\s+(?<value>[\w.~+/=-]{8,})(?=["',\s]*$)`,
  // XML.
  String.raw`<(?<name>${NAME})(?: [^<>]*)?>(?:<!\[CDATA\[)?(?<value>(?<=\[).+?(?=\]\]>)|[^<]+(?=</))`,
  // `user:password`, and the last field of .pgpass.
  String.raw`^(?:[^\s:=]+:)*(?<name>[^\s:=]+):(?!//)(?<value>[^\s:]+)$`,
  // An item of a list in YAML.
  String.raw`^- +(?<name>)(?<value>(?!${NAME}(?:=|:\s|:$)).+)`,
].map((source) => new RegExp(source, "giu"));
/** A string between quotation marks, with the separator that follows if it is a name. Or a name without them. */
const STRING_OR_NAME = new RegExp(
  String.raw`(?<=^|[\s=:,([{>])(?<string>${QUOTED})(?<separator>\s*[:=])?|(?<bare>${NAME})\s*[:=]`,
  "gu",
);
const STARTS_QUOTED = new RegExp(String.raw`^(?:${QUOTED})(?=$|[\s,;)\]}])`, "u");
/** What stands after a name whose value follows on later lines, or is a list or an object. */
const NO_VALUE = /^(?:[|>][+-]?\d?|=*|[{[]\s*(?:["'{[\]}].*|[\w.-]+\s*[:=].*)?)$/;

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const REFERENCES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

function withoutBackslashes(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );
}

/** What a string between quotation marks holds: with its escapes undone, and as it is written. */
function readingsOfQuoted(quoted: string): string[] {
  const inside = quoted.slice(1, -1);
  return [quoted[0] === "'" ? inside.replaceAll("''", "'") : withoutBackslashes(inside), inside];
}

/** One word of a shell, whose parts may be quoted in different ways, as in `'it'\''s'`. */
function shellWord(text: string): string {
  const word = /^(?:'[^']*'|"[^"]*"|\\.|[^\s;])*/.exec(text)![0];
  return word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3");
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The ways to read the text of a value, which may go on with a comment. */
function readingsOf(text: string): string[] {
  const quoted = STARTS_QUOTED.exec(text)?.[0];
  if (quoted) return readingsOfQuoted(quoted);
  const value = text.split(/\s(?:#|;|\/\/|\/\*)/, 1)[0].replace(/[,;]$/, "");
  const readings = [value, text, percentDecoded(value)];
  readings.push(value.replace(/&(amp|lt|gt|quot|apos);/g, (_, name: string) => REFERENCES[name]));
  // For dotenv, a comment needs no blank before it.
  if (value.includes("#")) readings.push(value.split("#", 1)[0]);
  if (/['"\\]/.test(value)) readings.push(shellWord(text));
  return readings;
}

/** The values in the lines of a file, in order. A name without a value gives one that has no readings. */
export function valuesIn(lines: readonly string[]): Value[] {
  const values: Value[] = [];
  /** The latest name, which is also that of the items in a list after it. */
  let latestName = "";
  lines.forEach((text, index) => {
    const add = (name: string, readings: string[]): void => {
      const trimmed = new Set(readings.map((reading) => reading.trim()).filter(Boolean));
      values.push({ name, line: index + 1, readings: [...trimmed] });
    };
    const pair = /^[{[]/.test(text) ? undefined : PAIR.exec(text)?.groups;
    if (pair) add(pair.name, NO_VALUE.test(pair.value) ? [] : readingsOf(pair.value));
    for (const { groups } of text.matchAll(STRING_OR_NAME)) {
      const { string, separator, bare } = groups!;
      if (bare || separator) latestName = bare ?? string.slice(1, -1);
      else add(latestName, readingsOfQuoted(string));
    }
    for (const pattern of OTHER_PAIRS) {
      for (const { groups } of text.matchAll(pattern)) add(groups!.name || latestName, readingsOf(groups!.value));
    }
  });
  return values;
}
