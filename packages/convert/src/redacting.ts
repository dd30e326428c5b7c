import { ByteBuffer, Pipeline, type Utf8Sink } from "@tagged-string/parser/internal";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";
import type { Redactor } from "./redact.js";
import { RenderedTarget, type Renderer } from "./targets.js";

export function redactingRenderer(redactor: Redactor, renderer: Renderer): Renderer {
  return { render: (s) => renderer.render(redactor.redact(s)), end: () => renderer.end() };
}

/** A stage that redacts a raw log line by line, before the screen can write over a part of a secret. */
export function redactingStage(redactor: Redactor, next: Utf8Sink): Utf8Sink {
  const buffer = new ByteBuffer(64 * 1024);
  const target = new RenderedTarget(redactingRenderer(redactor, createAnsiRenderer({ verbatim: true })), (text) => {
    buffer.clear();
    buffer.appendText(text);
    next.write(buffer.bytes, buffer.view, 0, buffer.length);
  });
  const pipeline = new Pipeline({ mode: "lossless" }, target);
  return {
    write(bytes, _view, start, end) {
      pipeline.write(bytes.subarray(start, end));
      target.flush();
    },
    end() {
      pipeline.end();
      target.end();
      next.end();
    },
  };
}
