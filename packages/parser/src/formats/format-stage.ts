import type { Fact, Stage } from "../facts.js";
import { leadingMarkRule } from "../input/byte-order-marks.js";
import { RewritingStage } from "../input/rewriting.js";
import { crNewlinesRule, unescapeRule } from "../input/spellings.js";
import type { Annotation } from "../lines/annotator.js";
import type { PipelineOptions } from "../options.js";
import { describedFormat } from "./description.js";
import type { Format, Reading } from "./format.js";
import { Recognition, WAITING_LINES } from "./recognition.js";
import { scriptSize } from "./script.js";
import { type KnownFormat, FORMATS } from "./table.js";
import { unnamedFormat } from "./unnamed.js";

/** What `format: "recording"` reads: the formats whose files are of no use as they are. */
const RECORDINGS: Partial<Record<KnownFormat, Format>> = {
  asciicast: FORMATS.asciicast,
  docker: FORMATS.docker,
  script: scriptSize,
};

/** A stage that hands on all but the end. */
function withoutEnd(next: Stage): Stage {
  return {
    write: (bytes, view, start, end) => next.write(bytes, view, start, end),
    fact: (fact) => next.fact(fact),
    end() {},
  };
}

function adviceFor(name: KnownFormat): string {
  const gain = FORMATS[name].yields ? "prefixes" : "sections, times and messages";
  return `it looks like ${/^a/.test(name) ? "an" : "a"} ${name} log; \`format: "${name}"\` reads its ${gain}`;
}

/** Reads each input in its format: the named one, the one that it shows, or none. */
export class FormatStage implements Stage {
  readonly #options: PipelineOptions;
  readonly #reading: Reading;
  readonly #next: Stage;
  readonly #annotate: (annotation: Annotation) => void;
  /** The stages of the present input. They are made when it starts. */
  #first: Stage | undefined;
  #recognition: Recognition | undefined;
  /** Those of them that hold text back. */
  #holding: Stage[] = [];
  /** The format that the latest input is read in, null for none, or nothing until that is known. */
  format: Format | null | undefined = undefined;

  /** `annotate` is told how an input's lines are to be annotated, before any is finished and when that changes. */
  constructor(
    options: PipelineOptions,
    reading: Omit<Reading, "hold">,
    next: Stage,
    annotate: (annotation: Annotation) => void,
  ) {
    this.#options = options;
    const hold = (stage: Stage): Stage => {
      this.#holding.push(stage);
      return stage;
    };
    this.#reading = { ...reading, hold };
    this.#next = next;
    this.#annotate = annotate;
  }

  /** The text that waits until the format is known, or until later records have come. */
  get undecided(): string {
    return [...this.#holding, this.#recognition].map((stage) => stage?.undecided ?? "").join("");
  }

  write(bytes: Uint8Array, view: DataView, start: number, end: number): void {
    this.#started().write(bytes, view, start, end);
  }

  fact(fact: Fact): void {
    this.#started().fact(fact);
  }

  end(): void {
    this.#started().end();
    this.#first = undefined;
    this.#recognition = undefined;
    this.#holding = [];
  }

  /** Reads the rest of the input in a format. No more than a line has come before. */
  switchTo(format: Format): void {
    const stage = this.#openNamed(format);
    this.#recognition?.choose(stage);
    this.#first = stage;
  }

  #started(): Stage {
    this.#first ??= this.#open();
    return this.#first;
  }

  #open(): Stage {
    const { format = "plain", window = WAITING_LINES } = this.#options;
    this.format = undefined;
    if (format === "plain") {
      this.format = null;
      return this.#openUnnamed(this.#next);
    }
    if (typeof format === "object") return this.#openNamed(describedFormat(format));
    if (format !== "auto" && format !== "recording") return this.#openNamed(FORMATS[format as KnownFormat]);
    const unrecognised = this.#openUnnamed(withoutEnd(this.#next));
    const open = (name: KnownFormat | undefined): Stage => {
      unrecognised.end();
      const found = name && (format === "auto" ? FORMATS[name] : RECORDINGS[name]);
      if (found) return this.#openNamed(found);
      this.format = null;
      if (name) this.#reading.warn("otherFormat", adviceFor(name));
      return this.#openUnnamed(this.#next);
    };
    this.#recognition = new Recognition({ unrecognised, open }, Math.min(window, WAITING_LINES));
    return this.#recognition;
  }

  #openNamed(format: Format): Stage {
    const { sections = true, timestamps = true } = this.#options;
    this.format = format;
    this.#annotate({ format, isNamed: true, sections, timestamps, reading: this.#reading });
    if (format.quoted) return format.open!(this.#rewriting(this.#next), this.#reading);
    const stage = this.#rewriting(format.open?.(this.#next, this.#reading) ?? this.#next);
    return this.#reading.keepsBytes ? stage : new RewritingStage(leadingMarkRule(), stage);
  }

  #openUnnamed(next: Stage): Stage {
    const { sections = false, timestamps = false } = this.#options;
    const format = unnamedFormat(sections, timestamps);
    this.#annotate({ format, isNamed: false, sections, timestamps, reading: this.#reading });
    return this.#rewriting(sections || timestamps ? format.open!(next, this.#reading) : next);
  }

  #rewriting(next: Stage): Stage {
    const unescaping = this.#options.unescape ? new RewritingStage(unescapeRule(), next) : next;
    return this.#options.crNewlines ? new RewritingStage(crNewlinesRule(), unescaping) : unescaping;
  }
}
