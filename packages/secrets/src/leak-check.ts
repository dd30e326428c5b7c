// Checks that no secret is left in a log after it has been redacted. Secrets are removed from the log as the user's
// options read it. If those options do not match the log's format, a secret can survive: split over several records, or
// in the format's own escaping. So the log is parsed again in its own format, whatever the options, in two forms:
//
// - The original, for a secret that is split over records. The masked form may have damaged records.
// - The masked form, for any secret that is left, also in the keys that a recording holds.
import { decodeUtf8, type Line } from "@tagged-string/log";
import { type Format, Pipeline, type PipelineOptions, type Stage } from "@tagged-string/parser/internal";
import { RecordSearch, type FoundSecret } from "./record-search.js";
import { MASK } from "./masking-stage.js";
import type { Redactor } from "./redactor.js";
import { TypedLine } from "./typed-line.js";

export const LEFTOVER =
  'a secret still shows once its records are unpacked or its text is overwritten; `format: "auto"` takes that out, unless the log is kept lossless';
const TYPED =
  'a secret was typed in this recording, and its keys are still there; `format: "auto"` leaves them out, unless the log is kept lossless';
const INTERRUPTED = "a secret still shows, in pieces that another stream's output has come between";

/** The format whose lines were joined and played before their secrets were removed, if there is one. */
export type PlayedFormat = () => Format | null | undefined;

/** A second parse of the log, with other options than the main one. */
interface Reparse {
  readonly pipeline: Pipeline;
  readonly search: RecordSearch;
  /** Whether it can still find a secret that the main parse has missed. */
  isNeeded(): boolean;
  /** Searches the lines that are not final too, and gives a reason if a secret is left. */
  verdict(): string | undefined;
}

/** Tells whether a secret is left in one log after it has been redacted. */
export class LeakCheck {
  readonly #redactor: Redactor;
  readonly #played: PlayedFormat;
  readonly #ofOriginal: Reparse[];
  readonly #ofMasked: Reparse[];

  /** `options` are those of the main parse. */
  constructor(redactor: Redactor, options: PipelineOptions, played: PlayedFormat = () => undefined) {
    const { format = "plain", mode = "screen", unescape, crNewlines, window, columns } = options;
    const named = format === "plain" || format === "auto" || format === "recording" ? [] : [format];
    const isScreen = mode === "screen";
    this.#redactor = redactor;
    this.#played = played;
    // Rewriting holds text back, which would then be seen late and in the next record. So the log is read without it too.
    const rewritings = unescape || crNewlines ? [{}, { unescape, crNewlines }] : [{}];
    this.#ofOriginal = ["auto" as const, ...named].flatMap((each) =>
      rewritings.map((rewriting) => this.#forPieces({ ...rewriting, format: each })),
    );
    // In screen mode, a named format's envelope is off before the secrets are masked.
    const formats = ["auto" as const, ...(isScreen ? [] : named)];
    // What the cursor puts together depends on the size of the screen that the log is later played on.
    const sizes = isScreen || (window ?? columns) === undefined ? [{}] : [{}, { window, columns, unwrap: true }];
    this.#ofMasked = formats.flatMap((each) =>
      sizes.map((size) => this.#forLeftovers({ ...size, format: each }, isScreen)),
    );
  }

  /** Takes the log as it came, in UTF-8. */
  original(bytes: Uint8Array): void {
    for (const reparse of this.#ofOriginal) if (reparse.isNeeded()) reparse.pipeline.write(bytes);
  }

  /** Takes the log once it is masked. */
  masked(bytes: Uint8Array): void {
    for (const reparse of this.#ofMasked) if (reparse.isNeeded()) reparse.pipeline.write(bytes);
  }

  /** Says why a secret is left in the log so far, if one is. */
  check(hasEnded: boolean): string | undefined {
    for (const reparse of [...this.#ofMasked, ...this.#ofOriginal]) {
      if (hasEnded && reparse.isNeeded()) reparse.pipeline.end();
      reparse.search.catchUp();
      const reason = reparse.verdict();
      if (reason) return reason;
    }
    return undefined;
  }

  #forPieces(options: PipelineOptions): Reparse {
    let [isSplit, isInterrupted] = [false, false];
    const search = new RecordSearch(this.#redactor.finder, true, ({ joins }) => {
      isSplit ||= joins.length > 0;
      isInterrupted ||= joins.some((join) => join.isInterrupted);
    });
    const pipeline = new Pipeline({ ...options, keepsRecords: true }, { line() {} }, { unpacked: () => search });
    const isPlayed = (): boolean => pipeline.format === this.#played();
    const isInOrder = (): boolean => pipeline.format?.joins === "inOrder";
    return {
      pipeline,
      search,
      isNeeded: () => pipeline.format === undefined || isInOrder() || (Boolean(pipeline.format?.joins) && !isPlayed()),
      verdict() {
        if (isInterrupted && isInOrder()) return INTERRUPTED;
        return isSplit && !isPlayed() ? LEFTOVER : undefined;
      },
    };
  }

  #forLeftovers(options: PipelineOptions, isScreen: boolean): Reparse {
    const { finder } = this.#redactor;
    let isLeft = false;
    // A log without a format has already been played on the main screen, whose lines are redacted. So has one whose
    // format is recognised a second time, which happens if its prefixes stay in the text.
    const isPlayed = (): boolean =>
      pipeline.format === null || (pipeline.format?.yields === true && pipeline.format === this.#played());
    const isNews = (): boolean => !isScreen || (pipeline.format !== undefined && !isPlayed());
    const note = (found: Omit<FoundSecret, "joins">): void => {
      isLeft ||= !this.#isReplacement(found) && isNews();
    };
    const search = new RecordSearch(finder, false, note);
    const writer = {
      line({ text }: Line): void {
        const line = isNews() ? decodeUtf8(text.bytes, 0, text.length) : "";
        if (finder.isIn(line)) for (const range of finder.find(line)) note({ line, ...range });
      },
    };
    const unpacked = (next: Stage): Stage => ({
      write(bytes, view, start, end) {
        if (pipeline.format) search.write(bytes, view, start, end);
        next.write(bytes, view, start, end);
      },
      fact: (fact) => next.fact(fact),
      end: () => next.end(),
    });
    let wasTyped = false;
    const typed = new TypedLine((line) => {
      wasTyped ||= finder.isIn(line) && finder.find(line).some((range) => !this.#isReplacement({ line, ...range }));
    });
    const pipeline: Pipeline = new Pipeline({ ...options, onKeys: (keys) => typed.press(keys) }, writer, { unpacked });
    return {
      pipeline,
      search,
      isNeeded: () => !isScreen || !isPlayed(),
      verdict() {
        if (isNews()) pipeline.preview(writer);
        typed.report();
        if (wasTyped) return TYPED;
        return isLeft ? LEFTOVER : undefined;
      },
    };
  }

  /** A pattern such as `(?<=token=)\S+` also matches what stands in a secret's place, or the word after that. */
  #isReplacement({ line, start, end }: Omit<FoundSecret, "joins">): boolean {
    const { replacement } = this.#redactor;
    const match = line.slice(start, end);
    const touches = (mark: string): boolean =>
      match.includes(mark) || mark.includes(match) || line.endsWith(mark, start);
    return (
      !this.#redactor.finder.hasLiteralIn(match) && (touches(MASK) || (replacement !== "" && touches(replacement)))
    );
  }
}
