import type { Input, ParseOptions } from "@tagged-string/parser";
import type { ProblemMatchers } from "@tagged-string/problems";
import { LogModel } from "../model/log-model.js";
import { LogView, type ViewSettings } from "../model/log-view.js";
import type { Frames } from "../view/frames.js";
import { InputRate } from "./input-rate.js";
import { pacedStream } from "./paced-stream.js";
import { type Progress, progressOf } from "./progress.js";
import { Source } from "./source.js";

/** The parts of the element that its input needs. Streams are written through its methods, as a script's input is. */
interface Host extends HTMLElement {
  readonly format: ParseOptions["format"];
  readonly parseOptions: ParseOptions | undefined;
  readonly matchers: ProblemMatchers | undefined;
  write(chunk: Input): void;
  end(): void;
  clear(): void;
}

/** Takes an element's input, from `src`, a stream or a script, and holds the resulting log. */
export class LogInput {
  /** Not set before the first input. */
  log: LogView | undefined;
  /** What the reader is told of a failure, or the empty string. */
  failure: string = "";
  readonly #host: Host;
  readonly #settings: ViewSettings;
  readonly #frames: Frames;
  readonly #source: Source;
  readonly #rate = new InputRate(() => this.#frames.request());

  constructor(host: Host, settings: ViewSettings, frames: Frames) {
    this.#host = host;
    this.#settings = settings;
    this.#frames = frames;
    this.#source = new Source(
      host,
      () => this.#restart(),
      (error) => this.#fail(error),
    );
  }

  get progress(): Progress | undefined {
    return progressOf(this.#source.download, this.#rate, this.log);
  }

  openStream(): WritableStream<Input> {
    const log = this.#openLog();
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
      abort: (reason) => whileShown(() => this.#fail(reason)),
    });
  }

  write(chunk: Input): void {
    const log = this.#openLog();
    log.model.write(chunk);
    log.invalidate();
    this.#rate.note(0);
    if (this.#rate.isBulk) this.#frames.requestLater();
    else this.#frames.request();
  }

  end(): void {
    this.log?.model.end();
    this.log?.invalidate();
    this.#rate.stop();
    this.#frames.request();
  }

  clear(): void {
    this.#source.stop();
    this.#rate.stop();
    this.log = undefined;
    this.failure = "";
  }

  /** The element has entered or left a document. */
  updateSource(): void {
    this.#source.update();
  }

  /** The old log goes at once, so that a line which is asked for next is one of the new. */
  changeSource(old: string | null, url: string | null): void {
    if (url && url !== old && this.log) {
      this.#host.clear();
      this.#source.forget();
    }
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
      this.#settings,
    );
    return this.log;
  }

  #restart(): WritableStream<Input> {
    this.#host.clear();
    return this.openStream();
  }

  #fail(error: unknown): void {
    this.end();
    const message = error instanceof Error ? error.message : String(error);
    this.failure = `The log could not be read to its end: ${message}`;
    this.#host.dispatchEvent(new ErrorEvent("error", { error, message }));
  }
}
