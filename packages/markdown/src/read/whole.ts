import type { TaggedString } from "@tagged-string/core";
import { checkDocumentOptions } from "@tagged-string/html/internal";
import { Budget, bytesOf, LineJoiner, type TakeLine, Tally } from "@tagged-string/layout/internal";
import { Document } from "./document.js";
import type { MarkdownReading } from "./options.js";
import { Parts } from "./parts.js";
import { eachBlock, normalized } from "./syntax.js";

/** The source, the result in pieces, and the result as one string. */
const COPIES_OF_TEXT = 3;

/** Like `parseMarkdown`, with a function that may change each paragraph before it is laid out. */
export function readMarkdown(given: string, reading: MarkdownReading): TaggedString {
  if (typeof given !== "string") throw new TypeError(`Markdown must be a string, not ${typeof given}`);
  checkDocumentOptions(reading);
  const budget = new Budget();
  budget.check(COPIES_OF_TEXT * bytesOf(given));
  const source = normalized(given.replace(/^\ufeff/, ""));
  budget.keep(bytesOf(given) + (source.length === given.length ? 0 : bytesOf(source)));
  const document = new Document({ ...reading, tally: new Tally() }, budget);
  document.grow(source.length);
  // A definition counts wherever it stands. Reading twice costs less memory than holding all blocks.
  if (source.includes("]:"))
    eachBlock(source, true, budget, (block, references) => void document.define(block, references));

  const lines = new LineJoiner(budget);
  const take: TakeLine = (line) => lines.add(line);
  const parts = new Parts(budget);
  eachBlock(source, true, budget, (block, references) => {
    const part = parts.add(document.define(block, references));
    if (part) document.layOut(part, false, take);
  });
  document.layOut(parts.rest(), false, take);
  document.layOutNotes(true, take);
  return lines.build();
}
