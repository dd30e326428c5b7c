// A recording can hold the keys that were pressed, one or a few in each record. A password is then in the file even
// though the terminal never showed it. To find it, the keys are applied to a line as a prompt would apply them.

/** The sequence of a special key, a run of text, or one control character. */
// eslint-disable-next-line no-control-regex -- it is about control characters
const KEY = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O[A-Z]|\x7f)|\P{Cc}+|[^]/gu;
const CONTROL = /^\p{Cc}/u;
/** Of a longer line, only this many code units before the cursor are kept. */
const LONGEST_LINE = 8192;

/** A line, as the text before the cursor and the text after it. */
type Halves = readonly [before: string, after: string];

const lastOf = (text: string): string => Array.from(text.slice(-2)).at(-1) ?? "";
const firstOf = (text: string): string => Array.from(text.slice(0, 2))[0] ?? "";
const withoutLast = (text: string): string => text.slice(0, text.length - lastOf(text).length);

function withoutLastWord(text: string): string {
  return text.slice(0, text.trimEnd().lastIndexOf(" ") + 1);
}

/** The editing keys of a terminal's line discipline and of readline. Any other special key changes nothing. */
const EDITS: readonly (readonly [keys: readonly string[], edit: (line: Halves) => Halves])[] = [
  // Backspace, Delete, Ctrl+W, Ctrl+U and Ctrl+K
  [["\x7f", "\b"], ([before, after]) => [withoutLast(before), after]],
  [["\x1b[3~", "\x04"], ([before, after]) => [before, after.slice(firstOf(after).length)]],
  [["\x17", "\x1b\x7f"], ([before, after]) => [withoutLastWord(before), after]],
  [["\x15"], ([, after]) => ["", after]],
  [["\v"], ([before]) => [before, ""]],
  // Left, Right, Home and End
  [["\x1b[D", "\x1bOD", "\x02"], ([before, after]) => [withoutLast(before), lastOf(before) + after]],
  [["\x1b[C", "\x1bOC", "\x06"], ([before, after]) => [before + firstOf(after), after.slice(firstOf(after).length)]],
  [["\x1b[H", "\x1bOH", "\x1b[1~", "\x01"], ([before, after]) => ["", before + after]],
  [["\x1b[F", "\x1bOF", "\x1b[4~", "\x05"], ([before, after]) => [before + after, ""]],
  // Enter and Ctrl+C
  [["\r", "\n", "\x03"], () => ["", ""]],
];

/** Follows the line that is being typed, and reports each state of it that a later key could destroy. */
export class TypedLine {
  readonly #onLine: (line: string) => void;
  #line: Halves = ["", ""];
  #isReported = true;

  constructor(onLine: (line: string) => void) {
    this.#onLine = onLine;
  }

  /** Applies some keys, spelled as a terminal sends them. */
  press(keys: string): void {
    for (const [key] of keys.matchAll(KEY)) {
      if (CONTROL.test(key)) this.#edit(key);
      else this.#insert(key);
    }
  }

  /** Reports the line as it is now, unless that has been done. */
  report(): void {
    if (!this.#isReported) this.#onLine(this.#line.join(""));
    this.#isReported = true;
  }

  #insert(text: string): void {
    this.#line = [this.#line[0] + text, this.#line[1]];
    this.#isReported = false;
  }

  #edit(key: string): void {
    const edit = EDITS.find(([keys]) => keys.includes(key))?.[1];
    if (!edit) return;
    this.report();
    const [before, after] = this.#line;
    this.#line = edit([before.slice(-LONGEST_LINE), after.slice(0, LONGEST_LINE)]);
    // Deleting from the middle joins two pieces, which can make a secret.
    this.#isReported = this.#line[1] === "" || this.#line.join("") === before + after;
  }
}
