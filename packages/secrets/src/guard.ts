import { TaggedString } from "@tagged-string/core";
import { isRegExp, WholeLines } from "@tagged-string/core/internal";
import { decodeUtf8, encodeUtf8, type Writer } from "@tagged-string/log";
import { Pipeline, type PipelineOptions, type Stage } from "@tagged-string/parser/internal";
import { declarationsIn, DeclarationStage, type Declared } from "./declarations.js";
import { MASK, MaskingStage } from "./masking-stage.js";
import { RedactingWriter } from "./redacting-writer.js";
import { keptIn, Redactor } from "./redactor.js";
import { SecretFinder } from "./secret-finder.js";
import { LEFTOVER, LeakCheck } from "./leak-check.js";

/** A secret could not be removed. The message names options as a warning does. */
export class LeftoverSecret extends Error {}

/**
 * Takes one input. The call that hands over the last piece of a secret that cannot be removed throws a
 * `LeftoverSecret`.
 */
export interface Guarded<Piece> {
  write(piece: Piece): void;
  end(): void;
}

export interface GuardedCopy extends Guarded<Uint8Array> {
  /** The input has paused. What waits only for its encoding to show is sent. */
  pause(): void;
}

function demandClean(leakCheck: LeakCheck | undefined, hasEnded: boolean): void {
  const reason = leakCheck?.check(hasEnded);
  if (reason) throw new LeftoverSecret(reason);
}

/** A stage that also gives the bytes that pass it to the check for leaks, once there is one. */
function tee(activeCheck: () => LeakCheck | undefined, side: "original" | "masked", next: Stage): Stage {
  return {
    write(bytes, view, start, end) {
      next.write(bytes, view, start, end);
      activeCheck()?.[side](bytes.subarray(start, end));
    },
    fact: (fact) => next.fact(fact),
    end: () => next.end(),
  };
}

/** Empties the events of a recording that hold what was typed. They show nothing, and have a password key by key. */
function withoutKeys(lines: Uint8Array): Uint8Array {
  const text = decodeUtf8(lines, 0, lines.length);
  return encodeUtf8(text.replace(/^([ \t]*\[[ \t]*[\d.e+-]+[ \t]*,[ \t]*"i"[ \t]*,)[^\r\n]*/gm, '$1""]'));
}

/** Rebuilds the log that a text was parsed from: its text, with any sequences that lossless mode kept. */
function logOf(s: TaggedString): Uint8Array {
  let copied = 0;
  const parts = keptIn(s).map(({ at, spelling }) => {
    const part = s.text.slice(copied, at) + spelling;
    copied = at;
    return part;
  });
  return encodeUtf8(parts.join("") + s.text.slice(copied));
}

/**
 * Removes secrets from the inputs of one run of the command: those that it was given, and those that a log declares. It
 * throws where it cannot. It goes line by line, so the result does not depend on how the input is cut into chunks.
 */
export class Guard {
  readonly #finder: SecretFinder;
  readonly #redactor: Redactor;
  /** Redacts text that is not part of the input. Its matches are left out of `hasMatched`. */
  readonly #aside: Redactor;
  #hasSecrets: boolean;

  constructor(secrets: readonly (string | RegExp)[]) {
    this.#finder = new SecretFinder([...secrets, new RegExp(`${MASK}+`)], true);
    this.#redactor = new Redactor(this.#finder);
    this.#aside = new Redactor(this.#finder.uncounted(secrets.filter(isRegExp)));
    this.#hasSecrets = secrets.length > 0;
  }

  /** Whether any were given, or have been declared so far. */
  get hasSecrets(): boolean {
    return this.#hasSecrets;
  }

  hasMatched(pattern: RegExp): boolean {
    return this.#finder.hasMatched(pattern);
  }

  /** Redacts a text that is no part of the input, such as a file's name. */
  redactAside(text: string): string {
    return this.#hasSecrets ? this.#aside.redact(TaggedString.of(text)).text : text;
  }

  /** Redacts a text before it is laid out, since that can break a secret in two. */
  redact(s: TaggedString): TaggedString {
    return this.#hasSecrets ? this.#redactor.redact(s) : s;
  }

  /**
   * Masks the literal secrets in a document's source, since a secret can contain characters that are markup. Patterns
   * are not applied here, since they could match real markup. `redact` later replaces the masks, which mean nothing in
   * any syntax.
   */
  mask(source: string): string {
    if (!this.#hasSecrets) return source;
    return new Redactor(this.#finder.uncounted([]), { replacement: MASK }).redact(TaggedString.of(source)).text;
  }

  /** Starts a log, whose lines go to a writer. */
  openLog(options: PipelineOptions, writer: Writer): Guarded<Uint8Array> {
    const isScreen = (options.mode ?? "screen") === "screen";
    const isActive = (): boolean => this.#hasSecrets;
    let leakCheck: LeakCheck | undefined;
    const activeCheck = (): LeakCheck | undefined => {
      if (isActive()) leakCheck ??= new LeakCheck(this.#aside, options, () => (isScreen ? pipeline.format : undefined));
      return leakCheck;
    };
    const pipeline: Pipeline = new Pipeline(
      // A frame's length would not fit a redacted payload.
      { ...options, unframes: isActive() },
      new RedactingWriter(this.#redactor, isScreen, isActive, writer),
      {
        decoded: (next) => tee(activeCheck, "original", next),
        unpacked: (next) => {
          const masking = new MaskingStage(this.#redactor, isScreen, isActive, tee(activeCheck, "masked", next));
          return new DeclarationStage((declared) => {
            pipeline.flush();
            this.#learn(declared);
          }, masking);
        },
      },
    );
    return {
      write(chunk) {
        pipeline.write(chunk);
        demandClean(leakCheck, false);
      },
      end() {
        pipeline.end();
        demandClean(leakCheck, true);
      },
    };
  }

  /**
   * Starts a log that something else is to parse. `send` gets it in UTF-8, with its sequences and its envelope. Until
   * there are secrets, that includes a line that has not ended.
   */
  openCopy(options: PipelineOptions, send: (bytes: Uint8Array) => void): GuardedCopy {
    const { encoding, unescape, crNewlines, onWarning } = options;
    const isActive = (): boolean => this.#hasSecrets;
    const withheld: Uint8Array[] = [];
    let leakCheck: LeakCheck | undefined;
    const activeCheck = (): LeakCheck | undefined => {
      if (isActive()) leakCheck ??= new LeakCheck(this.#aside, { ...options, mode: "lossless" });
      return leakCheck;
    };
    const collect: Stage = {
      write(bytes, _view, start, end) {
        const lines = bytes.subarray(start, end);
        const copy = isActive() ? withoutKeys(lines) : new Uint8Array(lines);
        withheld.push(copy);
        activeCheck()?.masked(copy);
      },
      fact() {},
      end() {},
    };
    const masking = new MaskingStage(this.#redactor, false, isActive, collect);
    const taps = {
      decoded: (next: Stage) => tee(activeCheck, "original", next),
      unpacked: () => new DeclarationStage(this.#learn, masking),
    };
    // Nothing reaches its screen. That mode is asked for because it also guesses UTF-16.
    const pipeline = new Pipeline({ encoding, unescape, crNewlines, onWarning, unframes: true }, { line() {} }, taps);
    const handOn = (hasEnded: boolean): void => {
      demandClean(leakCheck, hasEnded);
      for (const bytes of withheld.splice(0)) send(bytes);
    };
    return {
      write(chunk) {
        pipeline.write(chunk);
        handOn(false);
      },
      pause() {
        pipeline.settle();
        handOn(false);
      },
      end() {
        pipeline.end();
        handOn(true);
      },
    };
  }

  /** Starts an input that comes as pieces of tagged text. One that `isLog` can declare secrets. */
  openText(emit: (s: TaggedString) => void, isLog: boolean): Guarded<TaggedString> {
    const leakCheck = new LeakCheck(this.#aside, { mode: "lossless" });
    const pieces = new WholeLines();
    const take = (s: TaggedString, hasEnded: boolean): void => {
      const redacted = this.#redactor.redact(s);
      leakCheck.original(logOf(s));
      leakCheck.masked(logOf(redacted));
      demandClean(leakCheck, hasEnded);
      emit(redacted);
    };
    return {
      write: (s) => {
        if (isLog) declarationsIn(s).forEach(this.#learn);
        if (!this.#hasSecrets) return emit(s);
        const lines = pieces.add(s);
        if (lines) take(lines, false);
      },
      end: () => (this.#hasSecrets ? take(pieces.rest, true) : undefined),
    };
  }

  readonly #learn = ({ value, isWhole }: Declared): void => {
    if (!isWhole) throw new LeftoverSecret(LEFTOVER);
    this.#finder.learn(value);
    this.#hasSecrets = true;
  };
}
