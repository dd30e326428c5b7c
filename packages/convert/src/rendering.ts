import type { TaggedString } from "@tagged-string/core";
import { type Line, type Output, TagWriter, type Writer } from "@tagged-string/log";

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
  readonly #output: Output;
  readonly #eager: boolean;

  /** A renderer whose output shows where batches end is not `eager`, so that chunks have no say in where they do. */
  constructor(renderer: Renderer, output: Output, eager: boolean = true) {
    this.#renderer = renderer;
    this.#output = output;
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
    this.#output.write(this.#renderer.end());
  }

  #render(): void {
    if (this.#batch.length > 0 || this.#batch.tagCount > 0)
      this.#output.write(this.#renderer.render(this.#batch.take()));
  }
}
