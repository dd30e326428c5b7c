// Short forms of what a format makes of a log.
import { TaggedString } from "@tagged-string/core";
import { AnsiParser, parseAnsi } from "@tagged-string/parser";

export function byteByByte(bytes, options) {
  const parser = new AnsiParser(options);
  const lines = Array.from(bytes, (byte) => parser.write(Uint8Array.of(byte))).flat();
  return TaggedString.join([...lines, ...parser.end()]);
}

const lineAt = (s, offset) => s.text.slice(0, offset).split("\n").length - 1;

/** Each message's first line and value. */
export function messagesOf(s) {
  return [...s.tags({ names: ["logMessage"] })].map(({ start, value }) => [lineAt(s, start), value]);
}

/** Each section's name, state and text. */
export function sectionsOf(s) {
  return [...s.tags({ names: ["logSection"] })].map(({ value, start, end }) => [
    `${"  ".repeat(value.depth)}${value.collapsed ? "▸" : "▾"} ${value.name}`,
    s.text.slice(start, end),
  ]);
}

/** Each section's duration, by its heading's line. */
export function durationsOf(s) {
  return [...s.tags({ names: ["logDuration"] })].map(({ value }) => [value.line, value.milliseconds]);
}

/** The time of each line, in seconds after another. */
export function timesOf(s, after = 0) {
  return s.lines().map((line) => line.tagAt(0, "timestamp") && (line.tagAt(0, "timestamp") - after) / 1000);
}

export function warningsOf(input, options) {
  const warnings = [];
  parseAnsi(input, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}
