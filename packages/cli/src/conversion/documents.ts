// Readers for the inputs that are no logs.
import { type Tag, TaggedString, type TagInit } from "@tagged-string/core";
import { JsonReader, WholeLines } from "@tagged-string/core/internal";
import { parseHtml } from "@tagged-string/html";
import { type DocumentOptions, type Finish, inertMarkup, readHtml } from "@tagged-string/html/internal";
import { decodeUtf8 } from "@tagged-string/log";
import { MarkdownStream, readMarkdown } from "@tagged-string/markdown/internal";
import { Decoder, transcoderFor, type Warn } from "@tagged-string/parser/internal";
import type { Guard } from "@tagged-string/secrets/internal";
import type { Job, Reader } from "./job.js";

type Emit = (s: TaggedString) => void;

/** A document states its encoding within this many bytes. */
const HEAD_LENGTH = 8192;
const CYAN = 6;
const BLUE = 4;

/** A reader that decodes an input as the parser would, without its byte order mark. */
function decoding(encoding: string | undefined, warn: Warn, take: (text: string) => void, end: () => void): Reader {
  let isFirst = true;
  const write = (bytes: Uint8Array, _view: DataView, start: number, stop: number): void => {
    const text = decodeUtf8(bytes, start, stop);
    take(isFirst ? text.replace(/^\ufeff/, "") : text);
    isFirst &&= text === "";
  };
  return new Decoder({ write, end }, encoding, true, warn);
}

/** A reader that hands on an input's whole text. `encodingOf` may choose an encoding by the first bytes. */
function wholeText(encodingOf: (head: string) => string | undefined, warn: Warn, take: (text: string) => void): Reader {
  const chunks: Uint8Array[] = [];
  let head = "";
  return {
    write(chunk) {
      chunks.push(Uint8Array.from(chunk));
      head += String.fromCharCode(...chunk.subarray(0, Math.max(0, HEAD_LENGTH - head.length)));
    },
    end() {
      const parts: string[] = [];
      const reader = decoding(
        encodingOf(head),
        warn,
        (text) => parts.push(text),
        () => take(parts.join("")),
      );
      for (const chunk of chunks.splice(0)) reader.write(chunk);
      reader.end();
    },
  };
}

/** The encoding that a `<meta>` names, as in a browser. */
function statedEncoding(head: string, warn: Warn): string | undefined {
  // A byte order mark wins over a `<meta>`. The decoder would follow the mark too, but would warn about an `encoding`
  // option that the user never gave.
  if (/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(head)) return undefined;
  const markup = head.replace(/<!--[^]*?(?:-->|$)/g, "");
  const label = /<meta\s[^<>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i.exec(markup)?.[1];
  // A `<meta>` that could be read as ASCII cannot be in UTF-16, whatever it says.
  if (label === undefined || /^utf-?(?:8|16|32)/i.test(label)) return undefined;
  try {
    transcoderFor(label);
    return label;
  } catch {
    warn("encoding", "its <meta> names an unknown encoding; name the right one with `encoding`");
    return undefined;
  }
}

function withFinalNewline(s: TaggedString): TaggedString {
  return s.length === 0 || s.endsWith("\n") ? s : s.concat("\n");
}

/** A terminal shows no difference for code, nor for a link until the pointer is on it. */
function colorsFor(tag: Tag): TagInit[] {
  if (tag.name === "monospace") return [{ ...tag, name: "fg", value: CYAN }];
  if (tag.name !== "link") return [];
  return [
    { ...tag, name: "fg", value: BLUE },
    { ...tag, name: "underline", value: true },
  ];
}

export function jsonReader({ parse, html, to }: Job, warn: Warn, emit: Emit): Reader {
  const reader = new JsonReader();
  const isFiltered = !html.allowRaw && (to === "fragment" || to === "page");
  const onDrop = (): void =>
    warn("activeMarkup", "stored tags that are more than text markup were left out; `allowRaw` trusts them");
  const take = (text: string): void => {
    for (const part of reader.write(text)) emit(isFiltered ? inertMarkup(part, onDrop) : part);
  };
  return decoding(parse.encoding, warn, take, () => reader.end());
}

/** Lines that have been laid out, as the command shows them. */
function shown(s: TaggedString, { to }: Job): TaggedString {
  if (to === "json") return withFinalNewline(s);
  // The document's own colours win, such as those of a button.
  return withFinalNewline(TaggedString.from(s.text, s.tagList.flatMap(colorsFor).concat(s.tagList)));
}

/** Secrets are removed from each block before it is laid out, since wrapping can break one in two. */
function layoutOf({ layout }: Job, guard: Guard): DocumentOptions & { finish: Finish } {
  // `shown` colours code, for the outputs that are not stored.
  return { ...layout, styles: { code: {} }, finish: (block) => guard.redact(block) };
}

export function htmlReader(job: Job, warn: Warn, emit: Emit, guard: Guard): Reader {
  const { parse, html, layout } = job;
  const encodingOf = (head: string): string | undefined => parse.encoding ?? statedEncoding(head, warn);
  return wholeText(encodingOf, warn, (source) => {
    if (!layout) return emit(withFinalNewline(parseHtml(source, html)));
    const { finish, ...options } = layoutOf(job, guard);
    emit(shown(readHtml(source, { ...html, ...options, layout: true }, finish), job));
  });
}

/** Secrets are also removed from the source, since a secret can contain characters that Markdown reads as markup. */
export function markdownReader(job: Job, warn: Warn, emit: Emit, guard: Guard): Reader {
  const reading = layoutOf(job, guard);
  if (!job.follow) {
    const take = (source: string): void => emit(shown(readMarkdown(guard.mask(source), reading), job));
    return wholeText(() => job.parse.encoding, warn, take);
  }
  const stream = new MarkdownStream(reading);
  const source = new WholeLines();
  const send = (lines: TaggedString[]): void => emit(shown(TaggedString.join(lines), job));
  const write = (lines: TaggedString | undefined): void => lines && send(stream.write(guard.mask(lines.text)));
  const end = (): void => {
    write(source.rest);
    send(stream.end());
  };
  return decoding(job.parse.encoding, warn, (text) => write(source.add(TaggedString.of(text))), end);
}
