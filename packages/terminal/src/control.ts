// Control sequences of ECMA-48, xterm and ANSI.SYS. Rows and columns count from 1, as the terminal's do.
import { checkInteger, quote, required } from "@tagged-string/core/internal";
import { bytesOf, CSI, indexOfChoice, osc, toBase64, whole } from "./sequence-parts.js";

type Counted = (count?: number) => string;
type Switch = (on?: boolean) => string;
type ErasePart = "toEnd" | "toStart" | "all";

/** A count of 0 gives no sequence, because a terminal would read it as 1. */
function counted(final: string): Counted {
  return (count = 1) => (whole("A count", count) === 0 ? "" : CSI + count + final);
}

function mode(number: string): Switch {
  return (on = true) => CSI + number + (on ? "h" : "l");
}

function fixed(sequence: string): () => string {
  return () => sequence;
}

export const cursorUp: Counted = counted("A");
export const cursorDown: Counted = counted("B");
export const cursorForward: Counted = counted("C");
export const cursorBack: Counted = counted("D");
/** Moves down, to the start of the line. */
export const cursorNextLine: Counted = counted("E");
/** Moves up, to the start of the line. */
export const cursorPreviousLine: Counted = counted("F");
export const scrollUp: Counted = counted("S");
export const scrollDown: Counted = counted("T");
export const insertLines: Counted = counted("L");
export const deleteLines: Counted = counted("M");
export const insertCharacters: Counted = counted("@");
export const deleteCharacters: Counted = counted("P");
export const eraseCharacters: Counted = counted("X");

export const cursorVisible: Switch = mode("?25");
export const lineWrap: Switch = mode("?7");
export const alternateScreen: Switch = mode("?1049");
export const bracketedPaste: Switch = mode("?2004");
/** While on, the terminal holds back drawing. */
export const synchronizedOutput: Switch = mode("?2026");

export const saveCursor: () => string = fixed("\x1b7");
export const restoreCursor: () => string = fixed("\x1b8");
/** Asks for the reply that `parseCursorPosition` reads. */
export const queryCursorPosition: () => string = fixed(`${CSI}6n`);
export const eraseScrollback: () => string = fixed(`${CSI}3J`);
/** Erases the screen and moves to its top left. */
export const clearScreen: () => string = fixed(`${CSI}2J${CSI}H`);
export const resetTerminal: () => string = fixed("\x1bc");
export const bell: () => string = fixed("\x07");

export function cursorTo(row: number = 1, column: number = 1): string {
  return `${CSI}${whole("A row", row, 1)};${whole("A column", column, 1)}H`;
}

export function cursorToColumn(column: number = 1): string {
  return `${CSI}${whole("A column", column, 1)}G`;
}

export function cursorShape(shape: "default" | "block" | "underline" | "bar", blinking: boolean = false): string {
  const index = indexOfChoice("A cursor shape", shape, ["default", "block", "underline", "bar"]);
  return `${CSI}${index && 2 * index - Number(blinking)} q`;
}

/** The position in a terminal's reply, or `undefined` if the text holds no such reply. */
export function parseCursorPosition(reply: string): { row: number; column: number } | undefined {
  // eslint-disable-next-line no-control-regex -- a reply starts with ESC
  const match = /\x1b\[(\d+);(\d+)R/.exec(reply);
  return match ? { row: Number(match[1]), column: Number(match[2]) } : undefined;
}

function erase(part: ErasePart, final: string): string {
  return CSI + indexOfChoice("The part to erase", part, ["toEnd", "toStart", "all"]) + final;
}

export function eraseLine(part: ErasePart = "all"): string {
  return erase(part, "K");
}

export function eraseScreen(part: ErasePart = "all"): string {
  return erase(part, "J");
}

/** Confines scrolling to the rows from `top` to `bottom`. Without arguments, the whole screen scrolls again. */
export function scrollRegion(top?: number, bottom?: number): string {
  if (top === undefined && bottom === undefined) return `${CSI}r`;
  const first = whole("The top row", top ?? 1, 1);
  return `${CSI}${first};${bottom === undefined ? "" : whole("The bottom row", bottom, first + 1)}r`;
}

/** Sets or resets one of the video modes of ANSI.SYS, 0 to 19. */
export function screenMode(number: number, on: boolean = true): string {
  return mode(`=${checkInteger("A screen mode", number, 0, 19)}`)(on);
}

/** Makes a key, given as a character or as its scan codes, type a text under ANSI.SYS. Without one, it types itself. */
export function mapKey(key: string | readonly number[], text?: string): string {
  if (typeof key === "string" ? bytesOf(key).length !== 1 : required("a key", key).length === 0) {
    throw new RangeError(`A key must be one ASCII character or a list of codes, not ${quote(key)}`);
  }
  const codes =
    typeof key === "string" ? [...bytesOf(key)] : key.map((code) => checkInteger("A key code", code, 0, 255));
  // The text goes as numbers, since a quotation mark in it would end a quoted one.
  return `${CSI}${[...codes, ...(text === undefined ? codes : bytesOf(text))].join(";")}p`;
}

/** Sets the title of the window and its icon. */
export function title(text: string): string {
  return osc(`0;${text}`);
}

/** Puts text on the system's clipboard, through OSC 52. */
export function clipboard(text: string): string {
  return osc(`52;c;${toBase64(text)}`);
}

export * as iterm from "./iterm.js";
