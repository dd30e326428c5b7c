import type { HtmlOptions, PageOptions } from "@tagged-string/html";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { Output, Pipeline, TextWriter, type Writer } from "@tagged-string/parser/internal";
import type { ToAnsiOptions } from "@tagged-string/terminal";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";
import { htmlWriter } from "./html/html-writer.js";
import { htmlRenderer, RenderingWriter, type Renderer } from "./writers.js";

function transformer(options: ParseOptions, createWriter: (output: Output) => Writer): Transformer<Input, Uint8Array> {
  let controller: TransformStreamDefaultController<Uint8Array>;
  const output = new Output((bytes, length) => controller.enqueue(bytes.slice(0, length)));
  const writer = createWriter(output);
  const pipeline = new Pipeline(options, writer);
  return {
    transform(chunk, given) {
      controller = given;
      pipeline.write(chunk);
      writer.flush?.();
      output.flush();
    },
    flush(given) {
      controller = given;
      pipeline.end();
      writer.end?.();
      output.flush();
    },
  };
}

function rendered(renderer: Renderer): (output: Output) => Writer {
  return (output) => new RenderingWriter(renderer, (text) => output.write(text));
}

export interface AnsiToHtmlStreamOptions
  extends ParseOptions, Omit<HtmlOptions, "tags" | "allowRaw">, Pick<PageOptions, "title" | "lineNumbers"> {
  /** Writes a whole page, as `toHtmlPage` does. */
  page?: boolean;
}

/** Converts chunks of a log, as text or bytes, to HTML in UTF-8. A line comes out once it has left the `window`. */
export class AnsiToHtmlStream extends TransformStream<Input, Uint8Array> {
  constructor(options: AnsiToHtmlStreamOptions = {}) {
    super(
      transformer(
        options,
        options.page ? rendered(htmlRenderer(options, true)) : (output) => htmlWriter(options, output),
      ),
    );
  }
}

/** Converts chunks of a log to the text of `stripAnsi`, in UTF-8. */
export class AnsiToTextStream extends TransformStream<Input, Uint8Array> {
  constructor(options: ParseOptions = {}) {
    super(transformer(options, (output) => new TextWriter(output)));
  }
}

/** Converts chunks of a log to what `toAnsi` gives for it, in UTF-8. */
export class AnsiToAnsiStream extends TransformStream<Input, Uint8Array> {
  constructor(options: ParseOptions & ToAnsiOptions = {}) {
    super(transformer(options, rendered(createAnsiRenderer(options))));
  }
}
