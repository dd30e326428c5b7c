import { TaggedString, type TextLike } from "@tagged-string/core";
import { sweep, tableOf, type TagKind, TextJoiner } from "@tagged-string/core/internal";
import { Pen, penOf } from "@tagged-string/style/internal";
import { type AnsiOptions, Painter } from "./painter.js";
import { VerbatimRenderer } from "./verbatim.js";

export interface ToAnsiOptions extends AnsiOptions {
  /** Replays the sequences that `parseAnsi` kept in lossless mode. Use it only on a log that you would `cat`. */
  verbatim?: boolean;
}

/** Paints a string over some tags that lie underneath its own. The last style is left open. */
export function paintString(painter: Painter, s: TaggedString, underneath: readonly TagKind[] = []): string {
  const { text } = s;
  const output = new TextJoiner();
  const safe = painter.guardFor(text);
  let painted = 0;
  sweep(tableOf(s), text.length, (_, runEnd, winners) => {
    // A CRLF stays in one piece, or its CR would be taken for a stray one.
    const end = text.charCodeAt(runEnd - 1) === 13 && text[runEnd] === "\n" ? runEnd - 1 : runEnd;
    const pen = penOf(underneath.length > 0 ? [...underneath, ...winners] : winners);
    output.add(painter.paint(safe(text.slice(painted, end)), pen));
    painted = end;
  });
  return output.toString();
}

/** Renders a text that comes in pieces which end at line ends. */
export interface AnsiRenderer {
  render(s: TaggedString): string;
  end(): string;
}

export function createAnsiRenderer(options: ToAnsiOptions): AnsiRenderer {
  if (options.verbatim && options.level !== 0) return new VerbatimRenderer(options);
  const painter = new Painter(options);
  return { render: (s) => paintString(painter, s), end: () => painter.switchTo(Pen.plain) };
}

/**
 * Renders text for a terminal, without reading the environment. It writes the shortest change between runs, and
 * closes styles and links at each line end. Control characters other than tab and line ends are made visible.
 */
export function toAnsi(text: TextLike, options: ToAnsiOptions = {}): string {
  const renderer = createAnsiRenderer(options);
  return renderer.render(TaggedString.of(text)) + renderer.end();
}
