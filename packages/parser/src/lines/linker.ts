import { lazyPattern } from "@tagged-string/core/internal";
import { type ByteBuffer, Line, type Writer } from "@tagged-string/log";
import { findPair } from "../scan.js";

const COLON = 0x3a;
const SLASH = 0x2f;
const SCHEME = String.raw`\b(?:https?|ftp)://[\p{L}\p{N}[]`;
const ASCII_STOPS = String.raw`\s\p{Cc}<>"'\x60\\`;
const QUOTES_AND_BOXES = String.raw`“”‘’«»…\u2500-\u259f`;
/** Chinese and Japanese put no space after a URL. The few letters among their punctuation are left out. */
const FULL_WIDTH_PUNCTUATION = String.raw`\u3001-\u3004\u3008-\u3020\uff01-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff65`;

const URL_PATTERN = /* @__PURE__ */ lazyPattern(
  `${SCHEME}[^${ASCII_STOPS}${QUOTES_AND_BOXES}${FULL_WIDTH_PUNCTUATION}]*`,
  "giu",
);

const MAY_NEED_TRIMMING = /[)\]}]|[([{.,;:!?*]$/;

/** A URL without the punctuation after it, and without closing brackets that it did not open. */
function trimUrl(candidate: string): string {
  if (!MAY_NEED_TRIMMING.test(candidate)) return candidate;
  let depth = 0;
  let end = 0;
  for (let at = 0; at < candidate.length; at++) {
    const character = candidate[at];
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    if (depth < 0) break;
    if (!"([{.,;:!?*".includes(character)) end = at + 1;
  }
  return candidate.slice(0, end);
}

function hasScheme({ bytes, view, length }: ByteBuffer): boolean {
  const last = length - "//".length;
  for (let at = findPair(view, COLON, SLASH, 0, last); at < last; at = findPair(view, COLON, SLASH, at + 1, last)) {
    if (bytes[at + 2] === SLASH) return true;
  }
  return false;
}

/** Makes links of the bare URLs in finished lines. A link that the log made wins. */
export class Linker implements Writer {
  readonly #writer: Writer;
  readonly #linked = new Line();

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  line(line: Line, newline: boolean): void {
    this.#writer.line(hasScheme(line.text) ? this.#link(line) : line, newline);
  }

  #link(line: Line): Line {
    const urlPattern = URL_PATTERN();
    const linked = this.#linked;
    const text = line.read();
    linked.clearText();
    linked.copyDetails(line);
    let copied = 0;
    for (let match = urlPattern.exec(text); match; match = urlPattern.exec(text)) {
      const link = Object.freeze({ uri: trimUrl(match[0]) });
      const start = linked.text.length + line.bytesOf(text.slice(copied, match.index));
      linked.appendPart(line, linked.text.length, start);
      linked.appendPart(line, start, start + line.bytesOf(link.uri), (pen) => (pen.link ? pen : pen.withLink(link)));
      copied = match.index + link.uri.length;
    }
    linked.appendPart(line, linked.text.length);
    return linked;
  }
}
