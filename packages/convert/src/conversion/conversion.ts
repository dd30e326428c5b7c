import { TaggedString } from "@tagged-string/core";
import type { ParseWarning } from "@tagged-string/parser";
import { Output, Pipeline, type Send, type Stage, Warnings, type Writer } from "@tagged-string/parser/internal";
import { type Renderer, RenderingWriter } from "../rendering.js";
import {
  checkingRenderer,
  MASK,
  MaskingStage,
  redactingRenderer,
  RedactingWriter,
  Redactor,
  SecretFinder,
} from "@tagged-string/secrets/internal";
import { htmlReader, jsonReader, markdownReader } from "./documents.js";
import type { Job, Reader } from "./job.js";
import { OUTPUTS } from "./outputs.js";

/** Whether a job replays a log and asks for no change to it. Its bytes then need no decoding, and stay whatever they are. */
export function isCopy({ from, to, parse, ansi, secrets }: Job): boolean {
  const changes = [parse.encoding, parse.unescape, parse.crNewlines, parse.linkify, ansi.noColor, secrets[0]];
  return (
    from === "log" &&
    to === "ansi" &&
    parse.mode === "lossless" &&
    ansi.verbatim === true &&
    (ansi.level ?? 3) === 3 &&
    !changes.some(Boolean)
  );
}

/** Joins the parts that a job needs. Bad options throw when it is made. */
export class Conversion {
  readonly #job: Job;
  readonly #send: Send;
  readonly #output: Output;
  readonly #onWarning: ((warning: ParseWarning) => void) | undefined;
  readonly #warnings: Warnings;
  /** It goes line by line, and also replaces what is left of masks. */
  readonly #redactor: Redactor | undefined;
  readonly #asideRedactor: Redactor | undefined;
  /** A log's lines go to the writer. Any other input goes to the renderer. */
  readonly #writer: Writer;
  readonly #renderer: Renderer | undefined;

  constructor(given: Job, send: Send, onWarning?: (warning: ParseWarning) => void) {
    this.#send = send;
    this.#output = new Output(send);
    this.#onWarning = onWarning;
    this.#warnings = new Warnings(onWarning);
    const { secrets, html, svg } = given;
    const redactor =
      secrets.length > 0 ? new Redactor(new SecretFinder([...secrets, new RegExp(`${MASK}+`)], true)) : undefined;
    this.#redactor = redactor;
    this.#asideRedactor = redactor && new Redactor(redactor.finder.uncounted());
    const job = {
      ...given,
      html: { ...html, title: html.title && this.redactAside(html.title) },
      svg: { ...svg, title: svg.title && this.redactAside(svg.title) },
    };
    this.#job = job;

    // Lines can be redacted as they are, unless they have kept sequences.
    const redactsLines = job.from === "log" && job.parse.mode !== "lossless";
    const maker = OUTPUTS[job.to];
    let writer = job.from === "log" && (redactsLines || !redactor) ? maker.writer?.(job, this.#output) : undefined;
    if (!writer) {
      let renderer = maker.renderer(job, this.#warnings.warn);
      if (redactor && job.from === "log" && !redactsLines) renderer = checkingRenderer(redactor, renderer);
      this.#renderer = redactor && !redactsLines ? redactingRenderer(redactor, renderer) : renderer;
      writer = new RenderingWriter(this.#renderer, this.#output, job.to !== "json" || job.follow);
    }
    this.#writer =
      redactor && redactsLines ? new RedactingWriter(redactor, writer, job.parse.mode === "strict") : writer;
    new Pipeline(job.parse, this.#writer); // Throws for a bad option now, before any input is opened.
  }

  /** Takes the job's secrets out of a text that is no part of the input. A match in it does not count as one. */
  redactAside(text: string): string {
    return this.#asideRedactor?.redact(TaggedString.of(text)).text ?? text;
  }

  /** Whether a pattern among the job's secrets has matched so far. */
  hasMatched(pattern: RegExp): boolean {
    return this.#redactor!.finder.hasMatched(pattern);
  }

  /** Starts an input. With `more`, another follows, which starts on a line of its own. */
  open(more: boolean): Reader {
    if (isCopy(this.#job)) return { write: (chunk) => this.#send(chunk, chunk.length), end() {} };
    this.#warnings.reset();
    const reader = this.#job.from === "log" ? this.#logReader(more) : this.#documentReader();
    return {
      write: (chunk) => {
        reader.write(chunk);
        this.#writer.flush?.();
        this.#output.flush();
      },
      end: () => {
        reader.end();
        this.#output.flush();
      },
    };
  }

  end(): void {
    this.#writer.end?.();
    this.#output.flush();
  }

  #logReader(more: boolean): Reader {
    const { parse } = this.#job;
    const writer = this.#writer;
    const redactor = this.#redactor;
    const isScreen = parse.mode === "screen";
    const closing: Writer = { line: (line, newline) => writer.line(line, newline || line.text.length > 0) };
    const masking = isScreen && redactor ? (next: Stage): Stage => new MaskingStage(redactor.finder, next) : undefined;
    return new Pipeline({ ...parse, onWarning: this.#onWarning }, isScreen && more ? closing : writer, masking);
  }

  #documentReader(): Reader {
    const job = this.#job;
    const { warn } = this.#warnings;
    const emit = (s: TaggedString): void => this.#output.write(this.#renderer!.render(s));
    if (job.from !== "markdown") return (job.from === "json" ? jsonReader : htmlReader)(job, warn, emit);
    const masker = this.#redactor && new Redactor(this.#redactor.finder, { replacement: MASK });
    return markdownReader(job, warn, emit, (source) => masker?.redact(TaggedString.of(source)).text ?? source);
  }
}
