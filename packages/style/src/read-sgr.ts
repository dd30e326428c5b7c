import { DEFAULT_COLOR, rgbOf, TRUE_COLOR } from "./colors.js";
import { Pen, type PenState } from "./pen.js";
import { attributeNamed, ATTRIBUTES, type Link } from "./vocabulary.js";

/** A sequence's parameters beyond this many are ignored. */
export const MAX_PARAMETERS = 256;
/** A larger parameter counts as this. */
export const MAX_PARAMETER = 99_999_999;
/** Added to a parameter that follows a colon. */
export const SUB = 1 << 28;

/** No attribute has a greater SGR code. */
const LAST_CODE = 255;
/** For each SGR code, the flags that it clears, and after them those that it sets. */
const EFFECTS = new Int32Array(2 * (LAST_CODE + 1));
for (const { on, off, mask, shift } of ATTRIBUTES) {
  if (off) EFFECTS[2 * Number(off)] |= mask;
  on.forEach((code, index) => {
    if (code && !code.includes(":")) EFFECTS.set([mask, (index + 1) << shift], 2 * Number(code));
  });
}
const UNDERLINE = attributeNamed("underline")!;

function setColor(state: PenState, code: number, color: number): void {
  if (code < 40) state.fg = color;
  else if (code < 50) state.bg = color;
  else state.underlineColor = color;
}

/** Reads the colour of the 38, 48 or 58 at `at`, and returns where it ends. Missing numbers are 0, as in xterm.js. */
function readColor(state: PenState, parameters: ArrayLike<number>, at: number, count: number): number {
  if (at + 1 >= count) return count;
  const mode = parameters[at + 1] & ~SUB;
  let from = at + 2;
  let end = Math.min(count, from + (mode === 5 ? 1 : mode === 2 ? 3 : 4));
  if (parameters[at + 1] >= SUB || (from < count && parameters[from] >= SUB)) {
    for (end = from; end < count && parameters[end] >= SUB;) end++;
    // ITU T.416 puts a colour space before the three channels. Many programs leave the slot out.
    if (mode === 2 && end - from > 3) from++;
  }
  const first = from < end ? parameters[from] & 255 : 0;
  if (mode === 5) setColor(state, parameters[at], first);
  if (mode === 2) {
    const green = from + 1 < end ? parameters[from + 1] & 255 : 0;
    const blue = from + 2 < end ? parameters[from + 2] & 255 : 0;
    setColor(state, parameters[at], TRUE_COLOR + rgbOf(first, green, blue));
  }
  return end;
}

/** Applies the parameters of one SGR sequence. Unknown codes are ignored. */
export function applySgr(state: PenState, parameters: ArrayLike<number>, count: number): void {
  for (let at = 0; at < count; at++) {
    const code = parameters[at];
    if (code === 0) state.restyle(Pen.plain);
    else if (code >= 30 && code <= 37) state.fg = code - 30;
    else if (code === 38 || code === 48 || code === 58) at = readColor(state, parameters, at, count) - 1;
    else if (code === 39 || code === 49 || code === 59) setColor(state, code, DEFAULT_COLOR);
    else if (code >= 40 && code <= 47) state.bg = code - 40;
    else if (code >= 90 && code <= 97) state.fg = code - 82;
    else if (code >= 100 && code <= 107) state.bg = code - 92;
    else if (code === 4 && at + 1 < count && parameters[at + 1] >= SUB) {
      const shape = parameters[at + 1] - SUB;
      state.flags = (state.flags & ~UNDERLINE.mask) | ((shape > 5 ? 1 : shape) << UNDERLINE.shift);
    } else if (code <= LAST_CODE) state.flags = (state.flags & ~EFFECTS[2 * code]) | EFFECTS[2 * code + 1];
  }
}

/** Applies the payload of an OSC string if it is a link, `8;parameters;URI`, and says whether it was. */
export function applyLink(state: PenState, payload: string, keepsParameters: boolean = false): boolean {
  const match = /^8;([^;]*);(.*)$/s.exec(payload);
  if (!match) return false;
  const [, parameters, uri] = match;
  const id = /(?:^|:)id=([^:]+)/.exec(parameters)?.[1];
  const link: Link = id ? { uri, id } : { uri };
  if (keepsParameters && parameters !== (id ? `id=${id}` : "")) link.parameters = parameters;
  state.link = uri === "" ? undefined : Object.freeze(link);
  return true;
}

function parametersOf(spelling: string): number[] {
  const parameters = [0];
  let value = 0;
  for (let at = 0; at < spelling.length; at++) {
    const digit = spelling.charCodeAt(at) - 48;
    if (digit <= 9) {
      const last = parameters.length - 1;
      value = Math.min(value * 10 + digit, MAX_PARAMETER);
      parameters[last] = (parameters[last] & SUB) + value;
    } else {
      value = 0;
      parameters.push(spelling[at] === ":" ? SUB : 0);
    }
  }
  return parameters;
}

/* eslint-disable no-control-regex -- these patterns are about control characters */
const IGNORED = /[\0-\x06\x08-\x1a\x1c-\x1f\x7f]/g;
const SGR = /^(?:\x1b\[|\x9b)([\d;:]*)m$/;
const OSC = /^(?:\x1b\]|\x9d)(.*)(?:\x07|\x1b\\|\x9c)$/s;
/* eslint-enable no-control-regex */
const FULL_RESET = "\x1bc";
const SOFT_RESET = "\x1b[!p";

/** Whether a sequence that is no SGR ends all styles and the link. */
export function endsStyles(spelling: string): boolean {
  return spelling === FULL_RESET || spelling === SOFT_RESET;
}

/** Whether a tag name is one of those under which the lossless parser keeps a sequence. */
export function isKeptName(name: string): boolean {
  return name === "escape" || name === "partialEscape";
}

/**
 * Applies one whole sequence, as the tokenizer cut it, and says whether it was SGR or OSC 8. The lossless parser
 * and the verbatim renderer both read kept sequences with this, so they cannot disagree about one.
 */
export function applySpelling(state: PenState, spelling: string, keepsParameters: boolean = false): boolean {
  const sgr = SGR.exec(spelling) ?? SGR.exec(spelling.replace(IGNORED, ""));
  if (sgr) {
    const parameters = parametersOf(sgr[1]);
    applySgr(state, parameters, Math.min(parameters.length, MAX_PARAMETERS));
    return true;
  }
  if (endsStyles(spelling)) state.reset();
  const osc = OSC.exec(spelling.replace(IGNORED, ""));
  return osc !== null && applyLink(state, osc[1], keepsParameters);
}
