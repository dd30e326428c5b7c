import type { TaggedString } from "@tagged-string/core";
import { Output, type Send, type TextPieceWriter, type Writer } from "@tagged-string/log";
import type { ParseWarning } from "@tagged-string/parser";
import { Decoder, Pipeline, Warnings } from "@tagged-string/parser/internal";
import { declarationsIn, DeclarationStage, Guard } from "@tagged-string/secrets/internal";
import { htmlReader, jsonReader, markdownReader } from "./documents.js";
import type { Job, Reader } from "./job.js";
import { logWriterFor, textWriterFor } from "./outputs.js";
import { TimeWriter } from "./time-writer.js";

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
  /**
   * Removes or detects secrets. Input reaches the output through it, except in a byte-for-byte copy and in lossless
   * JSON, which `#keeping` warns of.
   */
  readonly guard: Guard;
  readonly #job: Job;
  readonly #send: Send;
  readonly #output: Output;
  /** With secrets, the output for a chunk waits here until the guard has checked that chunk. */
  readonly #withheld: Uint8Array[] = [];
  readonly #onWarning: ((warning: ParseWarning) => void) | undefined;
  readonly #warnings: Warnings;
  /** One of these is set: the first if the inputs are logs, and otherwise the second. */
  readonly #lines: Writer | undefined;
  readonly #text: TextPieceWriter | undefined;

  constructor(given: Job, send: Send, onWarning?: (warning: ParseWarning) => void) {
    const guard = new Guard(given.secrets);
    this.guard = guard;
    this.#send = send;
    this.#output = new Output((bytes, length) => {
      if (guard.hasSecrets) this.#withheld.push(bytes.slice(0, length));
      else send(bytes, length);
    });
    this.#onWarning = onWarning;
    this.#warnings = new Warnings(onWarning);
    const { html, svg } = given;
    const job = {
      ...given,
      html: { ...html, title: html.title && guard.redactAside(html.title) },
      svg: { ...svg, title: svg.title && guard.redactAside(svg.title) },
    };
    this.#job = job;

    const { warn } = this.#warnings;
    if (job.from === "log") {
      const writer = logWriterFor(job, this.#output, warn);
      this.#lines = job.showsTimes ? new TimeWriter(writer) : writer;
    } else {
      this.#text = textWriterFor(job, this.#output, warn);
    }
    new Pipeline(job.parse, { line() {} }); // Throws for a bad option now, before any input is opened.
  }

  /** Starts an input. With `more`, another follows, which starts on a line of its own. */
  open(more: boolean, name?: string): Reader {
    this.#warnings.reset();
    (this.#lines ?? this.#text)?.startInput?.(name);
    const { from } = this.#job;
    const reader = from === "log" ? this.#logReader(more) : this.#documentReader(from);
    return {
      write: (chunk) => {
        reader.write(chunk);
        this.#lines?.flush?.();
        this.#flush();
      },
      end: () => {
        reader.end();
        this.#flush();
      },
    };
  }

  end(): void {
    (this.#lines ?? this.#text)?.end?.();
    this.#flush();
  }

  #flush(): void {
    this.#output.flush();
    for (const bytes of this.#withheld.splice(0)) this.#send(bytes, bytes.length);
  }

  #logReader(more: boolean): Reader {
    const job = this.#job;
    const writer = this.#lines!;
    const options = { ...job.parse, keepsStamps: job.showsTimes, onWarning: this.#onWarning };
    if (isCopy(job)) return this.#keeping({ write: (chunk) => this.#send(chunk, chunk.length), end() {} });
    const isStoredWhole = job.to === "json" && options.mode === "lossless" && !this.guard.hasSecrets;
    if (isStoredWhole) return this.#keeping(new Pipeline(options, writer));
    const closing: Writer = {
      line: (line, newline) => writer.line(line, newline || line.text.length > 0),
      takesJoinedLines: writer.takesJoinedLines,
    };
    return this.guard.openLog(options, options.mode === "screen" && more ? closing : writer);
  }

  /**
   * Wraps the reader of a log that is written back byte for byte. Secrets that the log itself declares then stay in the
   * output, so the user gets a warning.
   */
  #keeping(reader: Reader): Reader {
    const warn = (): void => this.#warnOfKeptSecret();
    const search = new Decoder(new DeclarationStage(warn, { write() {}, fact() {}, end() {} }), undefined, false);
    return {
      write(chunk) {
        search.write(chunk);
        reader.write(chunk);
      },
      end() {
        search.end();
        reader.end();
      },
    };
  }

  #warnOfKeptSecret(): void {
    this.#warnings.warn(
      "declaredSecret",
      "it declares a secret, which stays, since this output keeps a log byte for byte",
    );
  }

  #documentReader(from: Exclude<Job["from"], "log">): Reader {
    const job = this.#job;
    const { warn } = this.#warnings;
    const isKept =
      from === "json" &&
      !job.digest &&
      !this.guard.hasSecrets &&
      (job.to === "json" || (job.to === "ansi" && job.ansi.verbatim));
    const emit = (s: TaggedString): void => {
      if (isKept && declarationsIn(s).length > 0) this.#warnOfKeptSecret();
      this.#text!.write(s);
    };
    const guarded = this.guard.openText(emit, from === "json" && !isKept);
    const open = { json: jsonReader, html: htmlReader, markdown: markdownReader }[from];
    const reader = open(job, warn, guarded.write, this.guard);
    return {
      write: (chunk) => reader.write(chunk),
      end() {
        reader.end();
        guarded.end();
      },
    };
  }
}
