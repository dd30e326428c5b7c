// Lines are drawn as shapes, since browsers differ in the text decorations that they draw in a picture.
import type { ComputedStyle } from "@tagged-string/style";
import type { Looks, Paints } from "./paints.js";
import { element, rounded } from "./xml.js";

/** The pixels that a run takes. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** How far down a row each line lies, as a share of its height. */
const TOP = 0.04;
const MIDDLE = 0.52;
const UNDER = 0.88;
const BOTTOM = 0.97;
/** The distance between double lines, and a quarter of a wave's length. */
const STEP = 0.11;

const DASHES: Readonly<Record<string, string>> = { dotted: "1 2", dashed: "4 2" };
const IDEOGRAM_LINES: Readonly<Record<string, number[]>> = {
  underline: [BOTTOM],
  doubleUnderline: [BOTTOM, BOTTOM - STEP],
  overline: [TOP],
  doubleOverline: [TOP, TOP + STEP],
};

function linesAt({ x, y, width, height }: Area, shares: readonly number[]): string {
  return shares.map((share) => `M${rounded(x)} ${rounded(y + share * height)}h${rounded(width)}`).join("");
}

function wave({ x, y, width, height }: Area): string {
  const count = Math.max(1, Math.round(width / (2 * STEP * height)));
  const half = rounded(width / count);
  const first = `q${rounded(half / 2)} ${rounded(-STEP * height)} ${half} 0`;
  return `M${rounded(x)} ${rounded(y + UNDER * height)}${first}${`t${half} 0`.repeat(count - 1)}`;
}

function underlineOf(area: Area, shape: ComputedStyle["underline"]): string {
  if (shape === "curly") return wave(area);
  return linesAt(area, shape === "double" ? [BOTTOM, BOTTOM - STEP] : [UNDER]);
}

/** The lines under, through, over and around a run. */
export function decorationsOf(area: Area, columns: number, looks: Looks, paints: Paints): string {
  const { underline, strike, overline, frame, ideogram, conceal } = looks[0];
  if (conceal || !(underline || strike || overline || frame || ideogram)) return "";
  const ink = paints.paint("stroke", looks, "fg");
  const shares = [...(strike ? [MIDDLE] : []), ...(overline ? [TOP] : []), ...(IDEOGRAM_LINES[ideogram || ""] ?? [])];
  let shapes = shares.length > 0 ? element("path", { d: linesAt(area, shares), ...ink }) : "";
  if (underline) {
    const line = { d: underlineOf(area, underline), "stroke-dasharray": DASHES[String(underline)] };
    shapes += element("path", { ...line, ...paints.paint("stroke", looks, "underlineColor") });
  }
  if (ideogram === "stress") {
    const cell = area.width / columns;
    const dots = { "stroke-dasharray": `2 ${rounded(cell - 2)}`, "stroke-dashoffset": 1 - cell / 2, "stroke-width": 2 };
    shapes += element("path", { d: linesAt(area, [TOP]), ...dots, ...ink });
  }
  if (frame) shapes += element("rect", { ...area, rx: frame === "circle" && area.height / 2, ...ink });
  return shapes;
}
