import type { Input, ParseOptions } from "@tagged-string/parser";
import type { ProblemMatchers } from "@tagged-string/problems";
import { LogModel } from "../model/log-model.js";
import { LogView } from "../model/log-view.js";
import type { Reader } from "../model/reader.js";
import type { Frames } from "../view/frames.js";
import { InputRate } from "./input-rate.js";
import { pacedStream } from "./paced-stream.js";
import { type Progress, progressOf } from "./progress.js";
import { nameOf, Source } from "./source.js";

/** The parts of the element that its input needs. Streams are written through its methods, as a script's input is. */
interface Host extends HTMLElement {
  readonly format: ParseOptions["format"];
  readonly parseOptions: ParseOptions | undefined;
  readonly matchers: ProblemMatchers | undefined;
  write(chunk: Input): void;
  end(): void;
  clear(): void;
}

/** `lost` is for a connection that has broken, and `unreadable` for any other failure. */
export type InputState = "running" | "ended" | "lost" | "unreadable";

/** Takes an element's input, from `src`, a stream or a script, and holds the resulting log. */
export class LogInput {
  /** Not set before the first input. */
  log: LogView | undefined;
  state: InputState | undefined;
  /** What the reader is told of a failure, or the empty string. */
  failure: string = "";
  readonly #host: Host;
  readonly #reader: Reader;
  readonly #frames: Frames;
  readonly #source: Source;
  /** The log that is being read anew, until the new reading starts. */
  #earlier: LogView | undefined;
  readonly #rate = new InputRate(() => this.#frames.request());

  constructor(host: Host, reader: Reader, frames: Frames) {
    this.#host = host;
    this.#reader = reader;
    this.#frames = frames;
    this.#source = new Source(
      host,
      () => this.#restart(),
      (error, url) => this.#fail(error, nameOf(url)),
    );
  }

  get progress(): Progress | undefined {
    return progressOf(this.#source.download, this.#rate, this.log);
  }

  openStream(): WritableStream<Input> {
    const log = this.#openLog();
    this.state = "running";
    // After `clear`, a stream that is still open fails, which cancels its source.
    const whileShown = (step: () => void): void => {
      if (log !== this.log) throw new DOMException("The log was cleared", "AbortError");
      step();
    };
    return pacedStream({
      write: (piece) => {
        whileShown(() => this.#host.write(piece));
        this.#rate.note(piece.length);
      },
      close: () => whileShown(() => this.#host.end()),
      abort: (reason) => whileShown(() => this.#fail(reason, undefined)),
    });
  }

  write(chunk: Input): void {
    const log = this.#openLog();
    this.state = "running";
    log.model.write(chunk);
    log.invalidate();
    this.#rate.note(0);
    if (this.#rate.isBulk) this.#frames.requestLater();
    else this.#frames.request();
  }

  end(): void {
    this.state = "ended";
    this.log?.model.end();
    this.log?.invalidate();
    this.#rate.stop();
    this.#frames.request();
  }

  clear(): void {
    this.#source.stop();
    this.#rate.stop();
    this.log = undefined;
    this.state = undefined;
    this.failure = "";
  }

  /** Keeps the folds and the current problem for the next log, which is another reading of this one. */
  keepChoices(): void {
    this.#earlier = this.log ?? this.#earlier;
  }

  /** The element has entered or left a document. */
  updateSource(): void {
    this.#source.update();
  }

  /** The old log goes at once, so that a line which is asked for next is one of the new. */
  changeSource(old: string | null, url: string | null): void {
    if (url && url !== old && this.log) this.#host.clear();
    if (url && !this.log) this.#source.forget();
    this.#source.update();
  }

  #openLog(): LogView {
    const [sections, timestamps, linkify] = ["sections", "timestamps", "linkify"].map((name) =>
      this.#host.hasAttribute(name) ? this.#host.getAttribute(name) !== "false" : undefined,
    );
    const options = {
      format: this.#host.format,
      sections,
      timestamps,
      linkify,
      grid: true,
      ...this.#host.parseOptions,
    };
    this.log ??= new LogView(
      new LogModel(options, this.#host.hasAttribute("no-problems") ? undefined : (this.#host.matchers ?? [])),
      this.#reader,
    );
    if (this.#earlier) this.log.adopt(this.#earlier);
    this.#earlier = undefined;
    return this.log;
  }

  #restart(): WritableStream<Input> {
    this.#host.clear();
    return this.openStream();
  }

  #fail(error: unknown, name: string | undefined): void {
    this.end();
    const message = error instanceof Error ? error.message : String(error);
    const hasLines = Boolean(this.log?.model.lineCount);
    // That is how `fetch` and its body report any failure of the network.
    this.state = hasLines && error instanceof TypeError ? "lost" : "unreadable";
    this.failure = `${name ?? "The log"} could not be read${hasLines ? " to its end" : ""}: ${this.state === "lost" ? "The connection was lost" : message}`;
    this.#host.dispatchEvent(new ErrorEvent("error", { error, message }));
  }
}
