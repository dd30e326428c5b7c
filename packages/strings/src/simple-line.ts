// The quick way to cut or to style one line that has no sequences but plain SGR and erases. It gives what `Scanner` and
// `Output` give, which a property test checks, and makes no object. Each function gives nothing for another string.
import { mayJoin } from "@tagged-string/core/internal";
import { codePointWidth } from "@tagged-string/layout/internal";
import { Pen, PenState } from "@tagged-string/style/internal";
import { embeddedChange } from "@tagged-string/terminal/internal";
import { overlay } from "./overlay.js";
import { readUsual } from "./scanner.js";

export const ELLIPSIS = "…";

const ESC = 0x1b;
const SPACE = 0x20;
const DEL = 0x7f;
const SGR = 0x6d;
// eslint-disable-next-line no-control-regex -- it is about control characters
const NOT_SIMPLE = /[\n\r\x80-\x9f\ufeff]/;

const state = /* @__PURE__ */ new PenState();

/** Writes a line's own styles over one without a link. An ellipsis stands for its text from the offset `cut` on. */
export function restyleSimple(source: string, under: Pen, cut: number = Infinity): string | undefined {
  if (NOT_SIMPLE.test(source)) return undefined;
  let written = "";
  let shown = Pen.plain;
  let isCut = false;
  state.restyle(Pen.plain);
  for (let at = 0, end; at < source.length; at = end) {
    const isText = source.charCodeAt(at) !== ESC;
    end = isText ? source.indexOf("\x1b", at) : readUsual(source, at, state);
    if (end < 0) end = source.length;
    if (end === 0) return undefined;
    if (isText ? isCut : source.charCodeAt(end - 1) === SGR) continue;
    // The ellipsis would have to go before this erase.
    if (!isText && at >= cut && !isCut) return undefined;
    const pen = overlay(under, state.pen());
    if (isText ? pen !== shown : pen.bg !== shown.bg) {
      written += embeddedChange(shown, pen);
      shown = pen;
    }
    isCut ||= end > cut && isText;
    written += isText && isCut ? source.slice(at, Math.max(at, cut)) + ELLIPSIS : source.slice(at, end);
  }
  return shown === Pen.plain ? written : written + embeddedChange(shown, Pen.plain);
}

/** Cuts the end off a line that is wider than some columns, if each code unit up to there is a grapheme. */
export function truncateSimple(source: string, columns: number): string | undefined {
  let cut = 0;
  let used = 0;
  for (let at = 0; at < source.length && used <= columns;) {
    const unit = source.charCodeAt(at);
    if (unit === ESC) {
      at = readUsual(source, at, undefined);
      if (at === 0) return undefined;
      continue;
    }
    const width = unit >= SPACE && unit < DEL ? 1 : mayJoin(unit) ? 0 : codePointWidth(unit);
    if (width === 0) return undefined;
    used += width;
    at++;
    if (used < columns) cut = at;
  }
  return restyleSimple(source, Pen.plain, used > columns ? cut : Infinity);
}
