import { TaggedString, type TextLike } from "@tagged-string/core";
import { checkDocumentOptions } from "@tagged-string/html/internal";
import { Tally } from "@tagged-string/layout/internal";
import { Document } from "./document.js";
import type { MarkdownReading } from "./options.js";
import { Parts } from "./parts.js";
import { eachBlock, normalized } from "./syntax.js";

/** `parseMarkdown`, with a say in each paragraph before that is laid out. */
export function readMarkdown(given: string, reading: MarkdownReading): TaggedString {
  if (typeof given !== "string") throw new TypeError(`Markdown must be a string, not ${typeof given}`);
  checkDocumentOptions(reading);
  const source = normalized(given.replace(/^\ufeff/, ""));
  const document = new Document({ ...reading, tally: new Tally() });
  document.grow(source.length);
  // A definition counts wherever it stands. Reading twice costs less memory than holding all blocks.
  if (source.includes("]:")) eachBlock(source, true, (block, references) => void document.define(block, references));

  const pieces: TextLike[] = [];
  const add = (lines: readonly TextLike[]): void => {
    if (lines.length > 0) pieces.push(TaggedString.join(lines, "\n"));
  };
  const parts = new Parts();
  eachBlock(source, true, (block, references) => {
    const part = parts.add(document.define(block, references));
    if (part) add(document.linesOf(document.read(part)));
  });
  add(document.linesOf(document.read(parts.rest())));
  add(document.lastLines(true));
  return TaggedString.join(pieces, "\n");
}
