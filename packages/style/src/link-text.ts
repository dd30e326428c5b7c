// A link as text, for where there is nothing to click.
import type { Edit, TaggedString, TextRange } from "@tagged-string/core";
import type { Link } from "./vocabulary.js";

/** The start and the end of an address that a label can leave out and still count as spelling it. */
const IMPLIED = /^(?:https?:\/\/|mailto:)|\/$/gi;
/** The text between two pieces of a link that was wrapped: a line end, with any bars of a quote or a box. */
const LINE_BREAK = /^[ \t│]*\r?\n[ \t│]*$/;

function decoded(uri: string): string {
  try {
    return decodeURI(uri);
  } catch {
    return uri;
  }
}

function spellsOut(label: string, uri: string): boolean {
  const bare = (text: string): string => decoded(text.replace(/[\s│]+/g, "")).replace(IMPLIED, "");
  return bare(label) === bare(uri);
}

/** What follows a label in place of its link: the target in brackets, or nothing if the label spells that. */
export function targetAfter(label: string, uri: string): string {
  return spellsOut(label, uri) ? "" : ` (${uri.replace(/[\s\p{Cc}]/gu, encodeURIComponent)})`;
}

/** The links that show. The pieces of one that was wrapped count as one. */
export function linksIn(s: TaggedString): (TextRange & { uri: string })[] {
  const links: (TextRange & { uri: string })[] = [];
  for (const { start, end, tags } of s.runs({ names: ["link"] })) {
    const link = tags.link as Link | string | false | undefined;
    const uri = typeof link === "object" ? link?.uri : link;
    if (!uri || uri === "default") continue;
    const last = links.at(-1);
    if (last?.uri === uri && (last.end === start || LINE_BREAK.test(s.text.slice(last.end, start)))) last.end = end;
    else links.push({ start, end, uri });
  }
  return links;
}

/**
 * Replaces each link by its label and its target in brackets, or by its label alone if that spells the target. With
 * `continues`, a link at the very start gets no target, since it goes on from the piece before.
 */
export function withLinksAsText(s: TaggedString, continues: boolean = false): TaggedString {
  const links = linksIn(s);
  if (links.length === 0) return s;
  const edits = links.slice(continues ? 1 : 0).flatMap(({ start, end, uri }): Edit[] => {
    const label = s.text.slice(start, end).trimEnd();
    const text = targetAfter(label, uri);
    const at = start + label.length;
    return text === "" ? [] : [{ start: at, end: at, text }];
  });
  return s.filterTags(({ name }) => name !== "link").edit(edits);
}
