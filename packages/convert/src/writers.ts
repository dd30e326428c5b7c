import type { TaggedString } from "@tagged-string/core";
import type { HtmlOptions, PageOptions } from "@tagged-string/html";
import { PageRenderer, toHtml } from "@tagged-string/html/internal";
import { type Line, type Output, type Writer, TagWriter } from "@tagged-string/parser/internal";
import { htmlWriter } from "./html/html-writer.js";

/** Turns a text that comes in pieces into one output. */
export interface Renderer {
  render(s: TaggedString): string;
  end(): string;
}

/** Lines are rendered in batches of about this many code units. */
const BATCH = 16 * 1024;

/** Feeds lines to a renderer in batches. */
export class RenderingWriter implements Writer {
  readonly #batch = new TagWriter();
  readonly #renderer: Renderer;
  readonly #write: (text: string) => void;
  readonly #eager: boolean;

  /** A renderer whose output shows where batches end is not `eager`, so that chunks have no say in where they do. */
  constructor(renderer: Renderer, write: (text: string) => void, eager: boolean = true) {
    this.#renderer = renderer;
    this.#write = write;
    this.#eager = eager;
  }

  line(line: Line, newline: boolean): void {
    this.#batch.line(line, newline);
    if (this.#batch.length >= BATCH || this.#batch.tagCount >= BATCH) this.#render();
  }

  flush(): void {
    if (this.#eager) this.#render();
  }

  end(): void {
    this.#render();
    this.#write(this.#renderer.end());
  }

  #render(): void {
    if (this.#batch.length > 0 || this.#batch.tagCount > 0) this.#write(this.#renderer.render(this.#batch.take()));
  }
}

export function htmlRenderer(options: PageOptions, page: boolean): Renderer {
  return page ? new PageRenderer(options) : { render: (s) => toHtml(s, options), end: () => "" };
}

/** Writes a fragment, also for options that a stream would write a page for. */
export function fragmentWriter(options: HtmlOptions, output: Output): Writer {
  return htmlWriter("page" in options ? ({ ...options, page: false } as HtmlOptions) : options, output);
}
