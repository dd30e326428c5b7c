// The styles that a caller chooses for the parts of a document.
import type { Tags, TagsLike } from "@tagged-string/core";
import { checkChoice, kindsOf, quote, recordOf } from "@tagged-string/core/internal";
import { layered } from "../read/inline-styles.js";

export interface DocumentStyles {
  /** Code within a line. The default is cyan, since a terminal shows all text monospaced. */
  code?: TagsLike;
  /** A block of code. The colours of `highlight` win over it. */
  codeBlock?: TagsLike;
  /** All headings, or in a list each level from the first. A level that the list lacks keeps its default. */
  heading?: TagsLike | readonly (TagsLike | undefined)[];
  /** The text of a quote, without its bar. */
  quote?: TagsLike;
  link?: TagsLike;
}

export interface Looks extends Record<"code" | "codeBlock" | "quote" | "link", Tags> {
  headings: readonly (Tags | undefined)[];
}

const PARTS = ["code", "codeBlock", "heading", "quote", "link"];
const HEADING_LEVELS = 6;
const CYAN = { fg: 6 };

function tagsOf(style: TagsLike | undefined): Tags {
  return recordOf(kindsOf(style ?? {}));
}

/** Checks the option `styles`, and fills in its defaults. */
export function looksOf(styles: DocumentStyles | undefined): Looks {
  styles ??= {};
  if (typeof styles !== "object") throw new TypeError(`styles must be an object, not ${quote(styles)}`);
  for (const part of Object.keys(styles)) checkChoice("A key of styles", part, PARTS);
  const { heading } = styles;
  const levels = Array.isArray(heading) ? heading : new Array(HEADING_LEVELS).fill(heading);
  return {
    code: tagsOf(styles.code ?? CYAN),
    codeBlock: tagsOf(styles.codeBlock),
    headings: (levels as (TagsLike | undefined)[]).map((style) => style && tagsOf(style)),
    quote: tagsOf(styles.quote),
    link: tagsOf(styles.link),
  };
}

/** A document's own tags, and those of a look that they leave room for. */
export function withLook(tags: Tags, look: Tags): Tags {
  return Object.keys(look).length === 0 ? tags : layered(look, tags);
}
