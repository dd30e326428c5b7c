/** A sign that the result may not be what the log's author saw: text was dropped, a guess was made or a limit was met. */
export interface ParseWarning {
  /** Names the kind of warning, and stays the same from release to release. docs/logs.md lists them. */
  code: string;
  /** One sentence that never quotes the input. An option that would settle it is named in backticks. */
  message: string;
}

/** Reports a warning. Of those with one code, only the first in an input reaches the user. */
export type Warn = (code: string, message: string) => void;

/** Hands warnings to a caller's function, each code once for an input. */
export class Warnings {
  readonly #given = new Set<string>();
  readonly #onWarning: ((warning: ParseWarning) => void) | undefined;

  constructor(onWarning: ((warning: ParseWarning) => void) | undefined) {
    this.#onWarning = onWarning;
  }

  readonly warn: Warn = (code, message) => {
    if (!this.#onWarning || this.#given.has(code)) return;
    this.#given.add(code);
    this.#onWarning({ code, message });
  };

  /** Starts another input. */
  reset(): void {
    if (this.#given.size > 0) this.#given.clear();
  }
}
