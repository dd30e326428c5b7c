import {
  htmlRenderer,
  htmlWriter,
  JsonReader,
  JsonRenderer,
  lineRedactor,
  maskingStage,
  redactingRenderer,
  RenderingWriter,
  type Renderer,
} from "@tagged-string/convert/internal";
import { TaggedString } from "@tagged-string/core";
import type { parseHtml } from "@tagged-string/html";
import { markupFor } from "@tagged-string/html/internal";
import { Decoder, decodeUtf8, type Writer, Output, Pipeline, TextWriter } from "@tagged-string/parser/internal";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";
import type { Settings } from "./settings.js";

type ParseHtml = typeof parseHtml;

/** Reads one file. */
export interface Reader {
  write(chunk: Uint8Array): void;
  /** Ends the file, and returns a hint for the user if there is one. */
  end(): string | void;
}

function rendererFor({ command, from, page, html, ansi }: Settings): Renderer {
  if (command === "html") return htmlRenderer(html, page);
  if (command === "ansi") return createAnsiRenderer(ansi);
  if (command === "json") return new JsonRenderer();
  // Stored text can hold control characters, which a terminal must not be handed.
  return from === "ansi" ? { render: String, end: () => "" } : createAnsiRenderer({ level: 0 });
}

/** Converts any number of files to one output. Bad options throw when it is made. */
export class Conversion {
  /** What is ready to be written. The caller empties it. */
  readonly output = new Output((bytes, length) => this.send(bytes, length));
  send!: (bytes: Uint8Array, length: number) => void;
  readonly #settings: Settings;
  readonly #renderer: Renderer;
  readonly #target: Writer;

  readonly #parseHtml: ParseHtml | undefined;

  /** `parseHtml` is given for --from html. */
  constructor(settings: Settings, parseHtml: ParseHtml | undefined) {
    this.#parseHtml = parseHtml;
    const { command, from, page, follow, secrets } = settings;
    const redactor = secrets.length > 0 ? lineRedactor(secrets) : undefined;
    const title =
      settings.html.title && (redactor?.redact(TaggedString.of(settings.html.title)).text ?? settings.html.title);
    this.#settings = { ...settings, html: { ...settings.html, title } };
    const renderer = rendererFor(this.#settings);
    this.#renderer = redactor ? redactingRenderer(redactor, renderer) : renderer;
    const direct = from === "ansi" && !redactor && !page;
    if (direct && command === "html") this.#target = htmlWriter(settings.html, this.output);
    else if (direct && command === "text") this.#target = new TextWriter(this.output);
    else
      this.#target = new RenderingWriter(
        this.#renderer,
        (text) => this.output.write(text),
        command !== "json" || follow,
      );
    // These check their options, which should fail before any file is opened.
    if (command === "html") markupFor(settings.html);
    new Pipeline(settings.parse, this.#target);
  }

  /** With `more`, another file follows, which starts on a line of its own. */
  open(more: boolean): Reader {
    if (this.#parseHtml) return this.#openHtml(this.#parseHtml);
    return this.#settings.from === "json" ? this.#openJson() : this.#openLog(more);
  }

  end(): void {
    this.#target.end?.();
  }

  #openLog(more: boolean): Reader {
    const { parse, secrets } = this.#settings;
    const target = this.#target;
    const screen = parse.mode === "screen";
    const closing: Writer = { line: (line, newline) => target.line(line, newline || line.text.length > 0) };
    let hint: string | undefined;
    const onWarning = ({ message }: { message: string }): void => {
      hint ??= message.replace(/`(\w+)`/g, (_, name: string) => `--${name.replace("crN", "cr-n")}`);
    };
    const pipeline = new Pipeline({ ...parse, onWarning }, screen && more ? closing : target, (next) =>
      screen && secrets.length > 0 ? maskingStage(secrets, next) : next,
    );
    return {
      write: (chunk) => {
        pipeline.write(chunk);
        this.#target.flush?.();
      },
      end: () => {
        pipeline.end();
        return hint;
      },
    };
  }

  #openJson(): Reader {
    const reader = new JsonReader();
    const { allowRaw } = this.#settings.html;
    const take = (text: string): void => {
      for (const part of reader.write(text)) this.#emit(allowRaw ? part : part.withoutTag(0, part.length, "raw"));
    };
    return this.#openText(take, () => reader.end());
  }

  #openHtml(parse: ParseHtml): Reader {
    let source = "";
    return this.#openText(
      (text) => (source += text),
      () => {
        const parsed = parse(source, this.#settings.html);
        // The bundled command has a TaggedString class of its own.
        const s = TaggedString.from(parsed.text, parsed.tags());
        this.#emit(s.length === 0 || s.endsWith("\n") ? s : s.concat("\n"));
      },
    );
  }

  /** A reader that decodes a file as the parser would, without its byte order mark. */
  #openText(take: (text: string) => void, finish: () => void): Reader {
    let first = true;
    const write = (bytes: Uint8Array, _view: DataView, start: number, end: number): void => {
      const text = decodeUtf8(bytes, start, end);
      take(first ? text.replace(/^\ufeff/, "") : text);
      first &&= text === "";
    };
    const decoder = new Decoder({ write, end: () => {} }, this.#settings.parse.encoding, true);
    return {
      write: (chunk) => decoder.write(chunk),
      end: () => {
        decoder.end();
        finish();
      },
    };
  }

  #emit(s: TaggedString): void {
    this.output.write(this.#renderer.render(s));
  }
}
