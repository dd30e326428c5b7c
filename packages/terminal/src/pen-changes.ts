import { changeCodes, Pen, sgr } from "@tagged-string/style/internal";

/** The shorter of the two SGR sequences that turn one pen into another: the difference, or a reset and the rest. */
export function shortestChange(from: Pen, to: Pen, colon: boolean): string {
  const difference = sgr(changeCodes(from, to, colon));
  const afresh = sgr(["0", ...changeCodes(Pen.plain, to, colon)]);
  return afresh.length < difference.length ? afresh : difference;
}

/**
 * The same without a reset, and with a sequence for each parameter. Libraries that put one string into another look
 * for just these, to know where their own style must resume.
 */
export function separateChange(from: Pen, to: Pen, colon: boolean): string {
  return changeCodes(from, to, colon).reduce((all, code) => all + sgr([code]), "");
}
