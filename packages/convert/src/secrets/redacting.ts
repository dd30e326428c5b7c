import { TaggedString } from "@tagged-string/core";
import { piecesOf } from "@tagged-string/core/internal";
import { width } from "@tagged-string/layout";
import { ByteBuffer, Pipeline, type Stage } from "@tagged-string/parser/internal";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";
import { Redactor, replaceSecrets } from "./redact.js";
import { SecretFinder } from "./secret-finder.js";
import { RenderingWriter, type Renderer } from "../writers.js";

/** Stands for one column of a secret on its way through the screen. Unicode reserves it for such internal use. */
const MASK = "\ufdd0";

/** A redactor that goes line by line, and that also replaces what is left of masks. */
export function lineRedactor(secrets: readonly RegExp[]): Redactor {
  return new Redactor(new SecretFinder([...secrets, new RegExp(`${MASK}+`)], true));
}

/** Redacts what a renderer is given. A line that one piece leaves unfinished waits for the next. */
export function redactingRenderer(redactor: Redactor, renderer: Renderer): Renderer {
  let unfinished = TaggedString.of();
  return {
    render(s) {
      const cut = s.lastIndexOf("\n") + 1;
      if (cut === 0) {
        unfinished = unfinished.concat(s);
        return "";
      }
      const [head, tail] = piecesOf(s, [
        { start: 0, end: cut },
        { start: cut, end: s.length },
      ]);
      const lines = unfinished.concat(head);
      unfinished = tail;
      return renderer.render(redactor.redact(lines));
    },
    end: () => renderer.render(redactor.redact(unfinished)) + renderer.end(),
  };
}

/**
 * A stage that masks the secrets in a raw log, before the screen can write over a part of one. A mask is as wide as
 * its secret, so that it covers what the secret covered, and later cursor moves land where they did.
 */
export function maskingStage(secrets: readonly RegExp[], next: Stage): Stage {
  const finder = new SecretFinder(secrets, true);
  const verbatim = createAnsiRenderer({ verbatim: true });
  const mask = (piece: string): string => piece.replace(/\P{Cc}+/gu, (text) => MASK.repeat(width(text)));
  const renderer: Renderer = {
    render: (s) => verbatim.render(replaceSecrets(s, finder, mask)),
    end: () => verbatim.end(),
  };
  const buffer = new ByteBuffer(64 * 1024);
  const target = new RenderingWriter(renderer, (text) => {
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
    fact: (fact) => next.fact(fact),
    end() {
      pipeline.end();
      target.end();
      next.end();
    },
  };
}
