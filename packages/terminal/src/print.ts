import { tagged, TaggedString, type TagsLike, type TextLike } from "@tagged-string/core";
import { asText, kindsOf, quote, type TagKind, withPictures } from "@tagged-string/core/internal";
import type { Link } from "@tagged-string/style";
import { Pen, penOf, withLinksAsText } from "@tagged-string/style/internal";
import { detectColor, host, type OutputStream } from "./detect.js";
import { type AnsiOptions, Painter } from "./painter.js";
import { paintString, toAnsi, type ToAnsiOptions } from "./to-ansi.js";

type PrintOptions = Omit<ToAnsiOptions, "verbatim">;

function standardOutput(): OutputStream {
  const { stdout } = host();
  if (!stdout) throw new TypeError("There is no standard output here: pass a stream");
  return stdout;
}

function optionsFor(stream: OutputStream, options: PrintOptions): PrintOptions {
  if (typeof stream?.write !== "function") {
    throw new TypeError(`Expected a stream to write to, not ${quote(stream)}. To print several texts, join them first`);
  }
  const { level, noColor, links } = detectColor(stream);
  return {
    ...options,
    level: options.level ?? level,
    noColor: options.noColor ?? noColor,
    links: options.links ?? links,
  };
}

/** Writes text to a stream, by default standard output, at the colour level detected for it. */
export function print(text: TextLike, stream: OutputStream = standardOutput(), options?: PrintOptions): void {
  options ??= {};
  const output = toAnsi(text, optionsFor(stream, options));
  stream.write(output);
}

/** Prints text and a line feed. */
export function printLine(text: TextLike = "", stream?: OutputStream, options?: PrintOptions): void {
  print(TaggedString.of(text).concat("\n"), stream, options);
}

/**
 * A template tag that gives a string for `console.log` and other libraries, at the colour level detected for standard
 * output. It nests in their strings. Control characters in its values are made visible, so an earlier result is not to
 * be put into it. Those in its literal parts are written as they are.
 */
export function ansi(strings: TemplateStringsArray, ...values: unknown[]): string {
  const s = tagged(strings, ...values.map((value) => withPictures(asText(value))));
  return toAnsi(s, { ...detectColor(), embedded: true, allowControls: true });
}

/**
 * Writes styled text to a stream. A change of style is sent only when text follows, and several changes are sent as
 * one.
 */
export class AnsiWriter {
  readonly #stream: OutputStream;
  readonly #painter: Painter;
  readonly #hasLinks: boolean;
  #tags: readonly TagKind[] = [];
  #pushed: (readonly TagKind[])[] = [];

  /** The stream defaults to standard output, and the colour level to the one detected for the stream. */
  constructor(stream: OutputStream = standardOutput(), options?: AnsiOptions) {
    options ??= {};
    this.#stream = stream;
    const detected = optionsFor(stream, options);
    this.#painter = new Painter(detected);
    this.#hasLinks = detected.links !== "text";
  }

  /** Puts a style on top of the current one. */
  set(style: TagsLike): this {
    const added = kindsOf(style);
    penOf(added); // Throws for a bad value now, not at some later write.
    this.#tags = [...this.#tags.filter(({ name }) => !added.some((kind) => kind.name === name)), ...added];
    return this;
  }

  /** Sets a style, and remembers the current one for `pop`. */
  push(style: TagsLike): this {
    const before = this.#tags;
    this.set(style);
    this.#pushed.push(before);
    return this;
  }

  /** Returns to the style before the latest open `push`. Throws if there is none. */
  pop(): this {
    const tags = this.#pushed.pop();
    if (!tags) throw new RangeError("pop() has no push() to undo");
    this.#tags = tags;
    return this;
  }

  /** Writes text in the current style. The text's own tags win over it. */
  write(text: TextLike): this {
    const link = this.#hasLinks ? undefined : this.#tags.find(({ name }) => name === "link");
    const s = TaggedString.of(text, link && { link: link.value as Link });
    return this.#send(paintString(this.#painter, this.#hasLinks ? s : withLinksAsText(s), this.#shownTags));
  }

  /** Brings the terminal to the current style now, before something else writes to it. */
  flush(): this {
    return this.#send(this.#painter.switchTo(penOf(this.#shownTags)));
  }

  /** Drops all styles, also the pushed ones, and leaves the terminal plain. The stream stays open. */
  reset(): this {
    this.#tags = [];
    this.#pushed = [];
    return this.#send(this.#painter.switchTo(Pen.plain));
  }

  get #shownTags(): readonly TagKind[] {
    return this.#hasLinks ? this.#tags : this.#tags.filter(({ name }) => name !== "link");
  }

  #send(output: string): this {
    if (output !== "") this.#stream.write(output);
    return this;
  }
}
