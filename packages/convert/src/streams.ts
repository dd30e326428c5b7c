import type { HtmlOptions, PageOptions } from "@tagged-string/html";
import { FragmentWriter, PageWriter } from "@tagged-string/html/internal";
import { BatchingWriter, Output, rendering, TextWriter, type Writer } from "@tagged-string/log";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { Pipeline, type WithExactFormat } from "@tagged-string/parser/internal";
import type { ToAnsiOptions } from "@tagged-string/terminal";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";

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

export interface AnsiToHtmlStreamOptions
  extends
    ParseOptions,
    Omit<HtmlOptions, "tags" | "allowRaw" | "stack" | "unsplit" | "elements">,
    Pick<PageOptions, "title" | "lineNumbers"> {
  /** Writes a whole page, as `toHtmlPage` does. */
  page?: boolean;
}

/** Converts chunks of a log, as text or bytes, to HTML in UTF-8. A line comes out once it has left the `window`. */
export class AnsiToHtmlStream extends TransformStream<Input, Uint8Array> {
  constructor(options?: WithExactFormat<AnsiToHtmlStreamOptions>) {
    options ??= {};
    super(transformer(options, (output) => new (options.page ? PageWriter : FragmentWriter)(options, output)));
  }
}

/** Converts chunks of a log to the text of `stripAnsi`, in UTF-8. */
export class AnsiToTextStream extends TransformStream<Input, Uint8Array> {
  constructor(options?: WithExactFormat<ParseOptions>) {
    options ??= {};
    super(transformer(options, (output) => new TextWriter(output)));
  }
}

/** Converts chunks of a log to what `toAnsi` gives for it, in UTF-8. */
export class AnsiToAnsiStream extends TransformStream<Input, Uint8Array> {
  constructor(options?: WithExactFormat<ParseOptions & ToAnsiOptions>) {
    options ??= {};
    super(transformer(options, (output) => new BatchingWriter(rendering(createAnsiRenderer(options), output))));
  }
}
