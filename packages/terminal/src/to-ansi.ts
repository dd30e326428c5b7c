import { TaggedString, type TextLike } from "@tagged-string/core";
import {
  checkChoice,
  CONTROLS,
  coverOf,
  pictureOf,
  shownTableOf,
  Sweep,
  type TagKind,
  TextJoiner,
} from "@tagged-string/core/internal";
import { isStyleName, Pen, penOf, withLinksAsText } from "@tagged-string/style/internal";
import { type AnsiOptions, Painter } from "./painter.js";
import { VerbatimRenderer } from "./verbatim.js";

export interface ToAnsiOptions extends AnsiOptions {
  /** Replays the sequences that `parseAnsi` kept in lossless mode. Use it only on a log that you would `cat`. */
  verbatim?: boolean;
  /** With `"text"`, a link's target is written after its label, in brackets. The default is `"osc8"`. */
  links?: "osc8" | "text";
}

const STYLES_ONLY = { only: isStyleName };

/** Paints a string over some tags that lie underneath its own. The last style is left open. */
export function paintString(painter: Painter, s: TaggedString, underneath: readonly TagKind[] = []): string {
  const { text } = s;
  const output = new TextJoiner();
  const mustGuard = painter.mustGuard(text);
  let painted = 0;
  for (const run = new Sweep(shownTableOf(s), 0, text.length, STYLES_ONLY); run.next();) {
    // A CRLF stays in one piece, or its CR would be taken for a stray one.
    const end = text[run.end - 1] === "\r" && text[run.end] === "\n" ? run.end - 1 : run.end;
    const pen = penOf(underneath.length > 0 ? [...underneath, ...run.winners] : run.winners);
    const piece = text.slice(painted, end);
    output.add(painter.paint(mustGuard ? piece.replace(CONTROLS, pictureOf) : piece, pen));
    painted = end;
  }
  return output.toString();
}

/** Renders a text that comes in pieces which end at line ends. */
export interface AnsiRenderer {
  render(s: TaggedString): string;
  end(): string;
}

export function createAnsiRenderer(options: ToAnsiOptions): AnsiRenderer {
  if (options.links !== undefined && checkChoice("links", options.links, ["osc8", "text"]) === "text") {
    const inner = createAnsiRenderer({ ...options, links: undefined });
    return { render: (s) => inner.render(withLinksAsText(s)), end: () => inner.end() };
  }
  if (options.verbatim && options.level !== 0) return new VerbatimRenderer(options);
  const painter = new Painter(options);
  return { render: (s) => paintString(painter, s), end: () => painter.switchTo(Pen.plain) };
}

const ANY_CONTROL = /\p{Cc}/u;
/** A cache of the sequences before and after a line in one style, under the default options. */
const aroundCover = new WeakMap<readonly TagKind[], [open: string, close: string]>();

/** Renders a plain line that has one style all through. That is by far the commonest call, and needs no runs. */
function paintCover(text: string, kinds: readonly TagKind[]): string {
  let around = aroundCover.get(kinds);
  if (!around) {
    const painter = new Painter({});
    around = [painter.switchTo(penOf(kinds)), painter.switchTo(Pen.plain)];
    aroundCover.set(kinds, around);
  }
  return around[0] + text + around[1];
}

/** As the callback of `map`, it has no options. */
export function toAnsi(text: TextLike, index: number, texts: readonly TextLike[]): string;
/**
 * Renders text for a terminal, without reading the environment. It writes the shortest change between runs, and
 * closes styles and links at each line end. Control characters other than tab and line ends are made visible.
 *
 * @example
 * toAnsi(style.red("no"), { level: 1 }); // => "\x1b[31mno\x1b[0m"
 */
export function toAnsi(text: TextLike, options?: ToAnsiOptions): string;
export function toAnsi(text: TextLike, options?: ToAnsiOptions | number): string {
  const s = TaggedString.of(text);
  const given = typeof options === "object" ? options : undefined;
  const cover = given ? undefined : coverOf(s);
  if (cover && s.length > 0 && !ANY_CONTROL.test(s.text)) return paintCover(s.text, cover);
  const renderer = createAnsiRenderer(given ?? {});
  return renderer.render(s) + renderer.end();
}
