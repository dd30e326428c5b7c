// The outputs of the command, and the writer that a job's input goes to.
import { TaggedString } from "@tagged-string/core";
import { JsonRenderer } from "@tagged-string/core/internal";
import { toHtml } from "@tagged-string/html";
import { FragmentWriter, markupFor, PageWriter } from "@tagged-string/html/internal";
import {
  asLines,
  BatchingWriter,
  type Output,
  type Renderer,
  rendering,
  type TextPieceWriter,
  TextWriter,
  type Writer,
} from "@tagged-string/log";
import type { Warn } from "@tagged-string/parser/internal";
import { Digester, finderFactory } from "@tagged-string/problems/internal";
import { toSvg } from "@tagged-string/svg";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";
import type { Job } from "./job.js";
import { commentOf, markdownDigestOf, markdownWriter } from "./markdown.js";
import { problemsWriter } from "./problems.js";

/**
 * How one kind of output is made: by a renderer of tagged text, by a writer of lines, or by either, depending on the
 * input.
 */
interface OutputKind {
  renderer?(job: Job, warn: Warn): Renderer;
  writer?(job: Job, output: Output, warn: Warn): Writer;
  /** Writes a digest, if that takes more than writing its text. */
  digest?(digester: Digester, job: Job): string;
}

/** A picture is tried once its text has this many code units, so that an endless input is refused early. */
const PICTURE_TRIAL = 2 ** 20;

/**
 * Adapts a renderer that needs the whole text. It is also called once when the text reaches some length, so that it can
 * refuse an endless input early.
 */
function whole(render: (s: TaggedString) => string, trialLength: number = Infinity): Renderer {
  let text = TaggedString.of();
  return {
    render(s) {
      text = text.concat(s);
      if (text.length > trialLength) render(text);
      return "";
    },
    end: () => render(text),
  };
}

const OUTPUTS: Readonly<Record<Job["to"], OutputKind>> = {
  fragment: {
    renderer({ html }) {
      markupFor(html); // Throws for a bad option now, not at the first piece.
      return { render: (s) => toHtml(s, html), end: () => "" };
    },
    writer: ({ html }, output) => new FragmentWriter(html, output),
  },
  page: {
    writer: ({ html, findsProblems, matchers, follow }, output) =>
      new PageWriter(
        html,
        output,
        findsProblems ? { createFinder: finderFactory(matchers), marksLines: !follow } : undefined,
      ),
  },
  ansi: { renderer: ({ ansi }) => createAnsiRenderer(ansi) },
  text: {
    // Stored text can hold control characters, which a terminal must not be handed.
    renderer: ({ from }) => (from === "log" ? { render: String, end: () => "" } : createAnsiRenderer({ level: 0 })),
    writer: (_, output) => new TextWriter(output),
  },
  json: { renderer: () => new JsonRenderer() },
  svg: {
    renderer({ svg }) {
      toSvg("", svg); // Throws for a bad option now, not at the end.
      return whole((s) => toSvg(s, svg), PICTURE_TRIAL);
    },
  },
  markdown: {
    renderer: (job, warn) => whole((s) => commentOf(s, job, warn)),
    writer: markdownWriter,
    digest: markdownDigestOf,
  },
  problems: { writer: problemsWriter },
};

function textWriterOf(kind: OutputKind, job: Job, output: Output, warn: Warn): TextPieceWriter {
  return kind.renderer ? rendering(kind.renderer(job, warn), output) : asLines(kind.writer!(job, output, warn));
}

/** Takes all lines, and writes only their digest. */
function digestWriterOf(kind: OutputKind, job: Job, output: Output, warn: Warn): Writer {
  const digester = new Digester({ ...job.digest, matchers: job.matchers });
  const text = textWriterOf(kind, job, output, warn);
  return {
    line: (line, newline) => digester.line(line, newline),
    startInput: (name) => digester.startInput(name),
    end() {
      if (kind.digest) return output.write(kind.digest(digester, job));
      text.write(digester.digest());
      text.end();
    },
  };
}

/** The writer for a job whose input is a log. */
export function logWriterFor(job: Job, output: Output, warn: Warn): Writer {
  const kind = OUTPUTS[job.to];
  if (job.digest) return digestWriterOf(kind, job, output, warn);
  // JSON shows where its pieces end, so that must not depend on where the input's chunks end.
  const isEager = job.to !== "json" || job.follow;
  return kind.writer?.(job, output, warn) ?? new BatchingWriter(textWriterOf(kind, job, output, warn), isEager);
}

/** The writer for a job whose input is stored JSON or a document. */
export function textWriterFor(job: Job, output: Output, warn: Warn): TextPieceWriter {
  const kind = OUTPUTS[job.to];
  return job.digest ? asLines(digestWriterOf(kind, job, output, warn)) : textWriterOf(kind, job, output, warn);
}
