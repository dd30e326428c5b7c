import type { TaggedString } from "@tagged-string/core";
import { linksIn } from "@tagged-string/style/internal";
import { isAllowedUrl } from "../elements/element.js";
import { escapeAttribute } from "../elements/escape.js";
import { renderInside } from "../fragment/to-html.js";
import type { PageOptions } from "../options.js";

/**
 * The HTML of a section's heading. A `<summary>` is a button, and a screen reader finds no link within one. So the
 * links are taken out, and go under it as generated content, which a copy leaves out.
 */
export function headingOf(line: TaggedString, options: PageOptions): { content: string; links: string } {
  let links = "";
  for (const { start, end, uri } of linksIn(line)) {
    if (!isAllowedUrl(uri, options.schemes)) continue;
    const label = escapeAttribute(line.text.slice(start, end).trim() || uri);
    links += `<a href="${escapeAttribute(uri)}" aria-label="${label}" data-text="${label}"></a>`;
  }
  const content = renderInside(links ? line.filterTags(({ name }) => name !== "link") : line, options, ["pre"]);
  return { content, links };
}
