// Reads a file for `--secrets-file`. Each line is a secret, and so is each value in a line, unless masking that value
// would only garble the log. No message quotes a secret.
import { readFileSync } from "node:fs";
import { decodeUtf8 } from "@tagged-string/log";
import { Decoder } from "@tagged-string/parser/internal";
import { reasonOf, UsageError } from "./errors.js";
import { isSecretName, type Value, valuesIn } from "./secret-values.js";

export interface SecretsFile {
  /** The texts to mask. */
  literals: string[];
  /** What the user is told: how many secrets were read, and which values are not masked. */
  hints: string[];
}

/** A line that is empty, or only holds the others of a file together. It gives nothing away, and logs are full of it. */
const STRUCTURE = /^[\s{}[\](),;:'"|>#.-]{0,4}$/;
/** A comment, or the heading of a section. It is masked, since a password can look like one, but is not counted. */
const REMARK = /^(?:#|\/\/|;|\/\*|\*)\s|^#!\/|^\[[\w .-]+\]$/;
const PEM = /-----BEGIN [^]*?-----END [A-Z ]*-----/g;

const SHORTEST_VALUE = 4;
/** The values of a switch. They are no secret even under a name such as `USE_AUTH`. */
const SWITCH = /^(?:[01]|true|false|yes|no|on|off|null|none)$/i;
/** The values of ordinary settings, which logs are full of: ports and other small numbers, and the words below. */
const SMALL_NUMBER = /^\d{1,5}$/;
const COMMON_WORDS = new Set(
  `production prod staging development develop test testing local localhost 127.0.0.1 0.0.0.0 main master latest default
  auto always never enabled disabled trace debug verbose info warn warning error http https json text utf8 utf-8 linux
  root admin user account service_account postgres mysql redis`.split(/\s+/),
);
/** A name that is made of words. What stands before the `=` in any other line may be a part of a password. */
const PLAIN_NAME = /^_?(?:[A-Z]+\d{0,2}(?:_[A-Z\d]+)*|[A-Za-z][a-z]*(?:[_.-][a-z\d]+|[A-Z][a-z]+)*)$/;

function textOfFile(path: string, encoding: string | undefined): string {
  let text = "";
  const write = (bytes: Uint8Array, _view: DataView, start: number, end: number): void => {
    text += decodeUtf8(bytes, start, end);
  };
  const decoder = new Decoder({ write, end() {} }, encoding, true);
  try {
    decoder.write(readFileSync(path));
  } catch (error) {
    throw new UsageError(`${path}: ${reasonOf(error)}`);
  }
  decoder.end();
  return text.replace(/^\ufeff/, "");
}

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/).map((line) => line.trim());
}

function isOrdinary(text: string): boolean {
  const isCommon = SWITCH.test(text) || SMALL_NUMBER.test(text) || COMMON_WORDS.has(text.toLowerCase());
  return isCommon || text.length < SHORTEST_VALUE;
}

/** The readings of a value that are masked. Under a name such as `password`, even a short or common value is. */
function maskedReadings({ name, readings }: Value): string[] {
  const isDeclared = isSecretName(name) && !SWITCH.test(readings[0]);
  return readings.filter((reading, index) => !isOrdinary(reading) || (index === 0 && isDeclared));
}

function literalsIn(text: string): string[] {
  const lines = linesOf(text);
  const values = valuesIn(lines).flatMap(maskedReadings);
  return [...lines.filter((line) => !STRUCTURE.test(line)), ...(text.match(PEM) ?? []), ...values];
}

/** How many secrets a person would count: the values that are masked, the other lines, and each block of PEM once. */
function countIn(text: string): number {
  const lines = linesOf(text.replace(PEM, "PEM"));
  const values = valuesIn(lines);
  const used = values.filter((value) => maskedReadings(value).length > 0);
  const pairs = new Set([...used, ...values.filter(({ name }) => PLAIN_NAME.test(name))].map(({ line }) => line));
  const others = lines.filter((line, index) => !pairs.has(index + 1) && !STRUCTURE.test(line) && !REMARK.test(line));
  return new Set(used.map(({ readings }) => readings[0])).size + others.length;
}

function hintsFor(text: string, literals: readonly string[]): string[] {
  const masked = new Set(literals);
  const unused = valuesIn(linesOf(text)).filter(({ readings }) => readings.length > 0 && !masked.has(readings[0]));
  const names = new Set(unused.map(({ name, line }) => (PLAIN_NAME.test(name) ? name : `the one in line ${line}`)));
  const count = countIn(text);
  const hints = [`read ${count} ${count === 1 ? "secret" : "secrets"}`];
  if (names.size > 0) hints.push(`these values are too short or too common to mask: ${[...names].join(", ")}`);
  return hints;
}

/** A file may be in any usual encoding, or in that of the input, so it is read in both. */
export function readSecretsFile(path: string, encoding: string | undefined): SecretsFile {
  const texts = Array.from(new Set([undefined, encoding]), (each) => textOfFile(path, each));
  const literals = [...new Set(texts.flatMap(literalsIn))];
  if (literals.length === 0) throw new UsageError(`${path}: it holds no secret`);
  return { literals, hints: hintsFor(texts[0], literals).map((hint) => `${path}: ${hint}`) };
}
