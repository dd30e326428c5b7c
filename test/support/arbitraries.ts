import { TaggedString } from "@tagged-string/core";
import fc from "fast-check";

export const textOf = (pieces, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** Strings made of some pieces of text, with tags from a list of `[name, value]` that start and end between pieces. */
export function taggedOf(pieces, kinds, maxTags = 6) {
  const tag = fc.tuple(fc.constantFrom(...kinds), fc.nat(12), fc.nat(12));
  return fc
    .tuple(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), fc.array(tag, { maxLength: maxTags }))
    .map(([parts, tags]) => {
      const offset = (index) => parts.slice(0, index % (parts.length + 1)).join("").length;
      return TaggedString.from(
        parts.join(""),
        tags.map(([[name, value], a, b]) => ({
          name,
          value,
          start: Math.min(offset(a), offset(b)),
          end: Math.max(offset(a), offset(b)),
        })),
      );
    });
}

/** Every style that a terminal has, with values as the parser writes them. */
export const STYLES = [
  ..."bold faint italic strike overline reverse conceal proportional fraktur underline blink"
    .split(" ")
    .map((name) => [name, true]),
  ...["double", "curly", "dotted", "dashed"].map((shape) => ["underline", shape]),
  ...["underline", "doubleUnderline", "overline", "doubleOverline", "stress"].map((value) => ["ideogram", value]),
  ...["fg", "bg", "underlineColor"].flatMap((name) => [0, 1, 7, 12, 208, "#102030"].map((color) => [name, color])),
  ["blink", "rapid"],
  ["frame", "box"],
  ["frame", "circle"],
  ["sizepos", "super"],
  ["sizepos", "sub"],
  ["altfont", 1],
  ["altfont", 9],
  ["link", { uri: "https://example.org/a" }],
  ["link", { uri: "https://example.org/b?c&d", id: "7" }],
];

const SOUP = [
  ...[
    "a",
    "word ",
    "<&>",
    "é",
    "山",
    "😀",
    "e\u0301",
    "_",
    "\t",
    "\n",
    "\n",
    "\r",
    "\r\n",
    "\b",
    "\x07",
    "\0",
    "\x0e",
    "\x0f",
    "\x18",
    "\x7f",
    "\ufeff",
  ],
  ...[
    "\x1b",
    "\x1b[",
    "\x1b]",
    "\x1b\\",
    "\x1bP",
    "\x1b_",
    "\x1b(0",
    "\x1b7",
    "\x1b8",
    "\x1bM",
    "\x1bc",
    "\x9b",
    "\x9c",
    "\x9d",
    "\x85",
  ],
  ...["1", "31", ";", ":", "?", " ", "m", "K", "8;;"],
  ..."1m 0m 31m 44m 38;5;9m 38:2::1:2:3m 4:3m 7m K 1K 2K A 2B 3C D 5G H J 2J P @ L M 3b 2X 4h ?1049h ?1049l 1;3r S"
    .split(" ")
    .map((rest) => `\x1b[${rest}`),
  ...[
    "\x1b]8;;https://example.org/?a&b\x07",
    "\x1b]8;id=1;javascript:x\x1b\\",
    "\x1b]8;;\x07",
    "\x1b]0;title\x07",
    "\x1b_bk;t=1000\x07",
  ],
  ...[
    "##[group]g\n",
    "##[endgroup]\n",
    "--- k\n",
    "section_start:1:s\r\x1b[0K",
    "section_end:2:s\r\x1b[0K",
    "http://example.org/x",
    "\n2024-01-02T03:04:05.6Z ",
  ],
  ...["\\x1b[1m", "^[[0m", "^M", "\\e]8;;u\\a", "\\"],
  ...["\x1b[8;3;6t", "\x1b[2;3r", "\x1b[?6h", "\x1b[?7l", "\x1b[!p", "\x1b[30;2H", "\x1bk", "\x1b]52;c;", "\x8d"],
];

/** Text, controls, and whole and broken sequences in any order. */
export const soup = textOf(SOUP, 30);

export const parseOptions = fc.record(
  {
    mode: fc.constantFrom("screen", "lossless"),
    columns: fc.integer({ min: 1, max: 9 }),
    window: fc.integer({ min: 1, max: 4 }),
    unescape: fc.boolean(),
    crNewlines: fc.boolean(),
    sections: fc.boolean(),
    timestamps: fc.boolean(),
    linkify: fc.boolean(),
    unwrap: fc.boolean(),
    grid: fc.boolean(),
  },
  { requiredKeys: [] },
);

export const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });

/** Cuts text or bytes into chunks of some sizes, over and over. */
export function chunked(input, sizes) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length)
    chunks.push(input.slice(at, at + sizes[chunks.length % sizes.length]));
  return chunks;
}
