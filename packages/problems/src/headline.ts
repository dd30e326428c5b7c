import { copyOf } from "@tagged-string/log";
import { LONGEST_MESSAGE, messageOf, type Passage } from "./passage.js";
import { CAUSE, CHAINED, COMPARED, FAILED_CODE, NO_MESSAGE, PASSES_ON, SPECIFIC } from "./rules/patterns.js";

/** How much a line says about a problem. A line replaces the message so far only if it says more. */
const NOTHING = 0;
const SOMETHING = 1;
const WHAT_WENT_WRONG = 2;

/** A title that names no test, and a title between two lines. */
const BARE_TITLE = /^(?:\d+\)|Failure:|Error:|ERROR|)$/;
const DECORATION = /^[_-]{3,} (.*) [_-]{3,}$/;
/** The borders of a table's row, and what stands between its cells. */
const BORDER = /^│ *| ?│$/g;
const BETWEEN_CELLS = / ?│ ?/g;
/** What a compiler puts before the output of a program that it has run. */
const NOTE = /^= note: /;
/** Python's exceptions need not be called errors. */
const EXCEPTION = /^[\w.]+(?: \[\w+\])?(?::|$)/;
/** A message that ends so goes on in the next line. */
const UNFINISHED = /(?::|: Failure|: [|>]-?)$/;
/** What is no message by itself, and can finish one. */
const VALUE = /^(?:\w+: |\d+ [^|])/;

/** Gives a growing passage the message and the key line that say most. */
export class Headline {
  /** The name of the failed test or the code of the error, which stays before the message. */
  private title: string;
  private detail: string;
  private says: number;
  private isUnfinished: boolean;
  /** How many more compared values may be added to the message. */
  private valuesLeft = 2;

  constructor(private readonly passage: Passage) {
    if (passage.message.startsWith("│") && passage.message.endsWith("│")) {
      passage.message = passage.message.replace(/ +/g, " ").replace(BORDER, "").replace(BETWEEN_CELLS, ": ");
    }
    const { kind, message } = passage;
    const isTitle = kind === "test" || kind === "listed" || kind === "numbered" || kind === "opening";
    const isEmpty = kind === "trace" || (kind === "opening" && message.endsWith(":")) || BARE_TITLE.test(message);
    if (isTitle) passage.message = message.replace(DECORATION, "$1");
    this.title = isTitle && !isEmpty ? passage.message.replace(/:$/, "") : "";
    this.detail = isTitle || isEmpty ? "" : message;
    this.says = isTitle || isEmpty ? NOTHING : WHAT_WENT_WRONG;
    this.isUnfinished = kind !== "result" && UNFINISHED.test(this.detail);
  }

  fork(passage: Passage): Headline {
    return copyOf(this, { passage });
  }

  /** Whether a line has said what went wrong. */
  get isSpecific(): boolean {
    return this.says === WHAT_WENT_WRONG;
  }

  /**
   * Takes a further line, without its label. `isOuter` is whether it is indented no further than the first, and
   * `isError` whether it would be a problem by itself.
   */
  read(text: string, index: number, isOuter: boolean, isError: boolean): void {
    const { kind, message } = this.passage;
    if (kind === "result" || text === "") return;
    const chained = CHAINED.exec(text);
    const cause = kind === "opening" || !text.startsWith(">") ? CAUSE.exec(text) : null;
    if (chained) {
      if (!chained[1]) this.says = NOTHING;
    } else if (cause) {
      this.take(text.slice(cause[0].length), index, WHAT_WENT_WRONG);
    } else if (isError && PASSES_ON.test(this.detail)) {
      this.take(text.replace(NOTE, ""), index, WHAT_WENT_WRONG);
    } else if (!this.isSpecific && FAILED_CODE.test(text)) {
      this.take("", index, WHAT_WENT_WRONG);
    } else if (this.isSpecific && this.detail !== "" && COMPARED.test(text)) {
      const joint = this.isUnfinished ? " " : ", ";
      if (this.valuesLeft-- > 0) this.take(this.detail + joint + text, this.passage.key, WHAT_WENT_WRONG);
    } else if (!this.isSpecific && (SPECIFIC.test(text) || (kind === "trace" && isOuter && EXCEPTION.test(text)))) {
      this.take(text, index, WHAT_WENT_WRONG);
    } else if (NO_MESSAGE.test(text) && !(this.isUnfinished && VALUE.test(text))) {
      return;
    } else if (this.isUnfinished) {
      this.take(`${this.detail.replace(/ [|>]-?$/, "")} ${text}`, index, this.says);
    } else if (this.says === NOTHING && kind !== "trace" && BARE_TITLE.test(message) && kind !== undefined) {
      this.title = messageOf(text).replace(/:$/, "");
      this.take("", index, NOTHING);
    } else if (this.says === NOTHING && kind !== "trace" && kind !== "listed") {
      this.take(text, index, SOMETHING);
    }
  }

  private take(detail: string, index: number, says: number): void {
    this.detail = messageOf(detail.replace(/\s+/g, " "));
    this.says = says;
    this.isUnfinished = this.detail.length < LONGEST_MESSAGE && (UNFINISHED.test(this.detail) || (says > 0 && !detail));
    this.passage.message = messageOf([this.title, this.detail].filter(Boolean).join(": ")) || this.passage.message;
    this.passage.key = index;
  }
}
