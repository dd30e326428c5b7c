import { tagged, type TaggedString, type Tags } from "@tagged-string/core";
import { asText, covered, kindsOf, type TagKind } from "@tagged-string/core/internal";
import { type Chain, createChain, isTemplate, offCodesOf } from "./chain.js";
import { Pen, penOf } from "./pen.js";
import { changeCodes, linkSequence, sgr } from "./write-sgr.js";

/** An immutable set of style tags. Each step of the chain gives a new one, and calling one applies it. */
export interface Style extends Chain<Style> {
  /** Styles a template. Styled values in it keep their own styles, and this one resumes after them. */
  (strings: TemplateStringsArray, ...values: unknown[]): TaggedString;
  /** Styles one value. Further arguments are ignored, so a style can be the callback of `map` or `replace`. */
  (value: unknown): TaggedString;
  /** The sequence that turns this style on, in true colour. */
  readonly open: string;
  /** The sequence that turns off just what `open` turned on. */
  readonly close: string;
}

function openingOf(tags: Tags): string {
  const pen = penOf(kindsOf(tags));
  const codes = [...offCodesOf(tags), ...changeCodes(Pen.plain, pen, false)];
  return sgr(codes) + ("link" in tags ? linkSequence(pen.link) : "");
}

function closingOf(tags: Tags): string {
  const pen = penOf(kindsOf(tags));
  return (pen.link ? linkSequence(undefined) : "") + sgr(changeCodes(pen, Pen.plain, false));
}

function applying(tags: Tags): (first?: unknown, ...values: unknown[]) => TaggedString {
  let kinds: TagKind[] | undefined;
  return (first = "", ...values) => {
    kinds ??= kindsOf(tags);
    return covered(isTemplate(first) ? tagged(first, ...values) : asText(first), kinds);
  };
}

/**
 * The empty style, where every chain starts: `style.bold.red.bgBlue("text")`.
 *
 * @example
 * style.bold.red("no").tagsAt(0); // => { bold: true, fg: 1 }
 */
export const style: Style = /* @__PURE__ */ createChain<Style>(applying, {
  open: ({ tags }) => openingOf(tags),
  close: ({ tags }) => closingOf(tags),
});
