// MathML says by position what its parts mean. In one line, `2 10` would not show a power.
import { getOwn } from "@tagged-string/core/internal";
import type { DomElement } from "../read/dom.js";

/** What goes before each part. */
const SIGNS: Readonly<Record<string, readonly string[]>> = {
  msup: ["", "^"],
  msub: ["", "_"],
  msubsup: ["", "_", "^"],
  mfrac: ["", "/"],
  mroot: ["", "^ 1/"],
};
const TOKEN = /^m(?:[ino]|text)$/;

/** An element whose children are the parts of a formula. */
export class Formula {
  readonly #signs: readonly string[];
  #part = 0;

  constructor(signs: readonly string[]) {
    this.#signs = signs;
  }

  static of({ tagName }: DomElement): Formula | undefined {
    const signs = getOwn(SIGNS, tagName);
    return signs && new Formula(signs);
  }

  /** What goes before and after its next part. */
  marksAround({ tagName }: DomElement): [before: string, after: string] {
    const sign = this.#signs[this.#part++] ?? "";
    return TOKEN.test(tagName) ? [sign, ""] : [`${sign} (`, ")"];
  }
}
