// A tree of HTML as lines for a terminal. `parseHtml` with `layout` and `parseMarkdown` both come through here.
import { type Budget, type TakeLine, Tally } from "@tagged-string/layout/internal";
import type { Link } from "@tagged-string/style";
import type { DomParent } from "../read/dom.js";
import { checkDocumentOptions, type Reading } from "./options.js";
import { readBlocks } from "./read-blocks.js";

/** Shorter addresses cannot make an output much larger than its input, and are not counted. */
const LONG_ADDRESS = 256;

/** Gives a tree's lines one at a time. The parts of one document share a `tally`. */
export function layOutDocument(
  root: DomParent,
  reading: Reading,
  budget: Budget,
  take: TakeLine,
  tally: Tally = new Tally(),
): void {
  checkDocumentOptions(reading);
  const { block, longestAddress } = readBlocks(root, reading, tally, budget);
  block.layOut({ columns: reading.width ?? Infinity, isFirm: false, budget }, (line) => {
    for (const part of longestAddress > LONG_ADDRESS ? line : []) {
      const links = typeof part === "string" ? [] : part.tags({ names: ["link"] });
      for (const { value } of links) tally.add("layoutLinks", (value as Link).uri?.length ?? 0);
    }
    take(line);
  });
}
