import type { HtmlOptions, PageOptions } from "@tagged-string/html";
import type { Input, ParseOptions } from "@tagged-string/parser";
import { Output, Pipeline } from "@tagged-string/parser/internal";
import type { ToAnsiOptions } from "@tagged-string/terminal";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";
import { htmlWriter } from "./html/html-writer.js";
import { htmlRenderer, RenderingWriter, type Renderer, type Target, textTarget } from "./writers.js";

type Controller = TransformStreamDefaultController<Uint8Array>;

function transformer(
  options: ParseOptions,
  createTarget: (output: Output) => Target,
): { transform(chunk: Input, controller: Controller): void; flush(controller: Controller): void } {
  const output = new Output(false);
  const target = createTarget(output);
  const pipeline = new Pipeline(options, target);
  const send = (controller: Controller): void => {
    if (output.length > 0) controller.enqueue(output.bytes.slice(0, output.length));
    output.clear();
  };
  return {
    transform(chunk, controller) {
      pipeline.write(chunk);
      target.flush();
      send(controller);
    },
    flush(controller) {
      pipeline.end();
      target.end();
      send(controller);
    },
  };
}

function rendered(renderer: Renderer): (output: Output) => Target {
  return (output) => new RenderingWriter(renderer, (text) => output.appendText(text));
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
    super(transformer(options, textTarget));
  }
}

/** Converts chunks of a log to what `toAnsi` gives for it, in UTF-8. */
export class AnsiToAnsiStream extends TransformStream<Input, Uint8Array> {
  constructor(options: ParseOptions & ToAnsiOptions = {}) {
    super(transformer(options, rendered(createAnsiRenderer(options))));
  }
}
