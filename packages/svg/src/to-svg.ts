import { TaggedString, type TextLike } from "@tagged-string/core";
import { expandTabs, truncate, width } from "@tagged-string/layout";
import type { ThemeOption } from "@tagged-string/style";
import { Grid } from "./grid.js";
import { Paints, SCOPE } from "./paints.js";
import { element, escapeXml, rounded, standInFor, UNWRITABLE } from "./xml.js";

export interface ToSvgOptions {
  /** The default is `"dark"`. `"auto"`, or another pair, follows the reader's colour scheme. */
  theme?: ThemeOption;
  /** Draws a window around the text. The default is true if there is a title. */
  frame?: boolean;
  /** Stands in the window's bar, and names the picture for a screen reader. */
  title?: string;
  /** The least width, in columns. By default the picture is as wide as its widest line. */
  minColumns?: number;
  /** In pixels. The default is 14. */
  fontSize?: number;
  /** A CSS list of fonts. None is embedded. The default lists the usual monospaced fonts. */
  fontFamily?: string;
  /** Shows bold text in the colours 0 to 7 in their bright counterparts. */
  boldAsBright?: boolean;
}

const LIMITS = { lines: 2000, columns: 1000, "code units": 2 ** 19 };
const FONTS = "ui-monospace,SFMono-Regular,Menlo,Consolas,'DejaVu Sans Mono',monospace";
const BUTTON_COLORS = ["#f4655b", "#f5bd30", "#35c649"];
/** The columns of the title bar that are not for the title: those of the buttons, and as many on the other side. */
const BAR_COLUMNS = 16;

function checkSize(unit: keyof typeof LIMITS, size: number): number {
  if (size <= LIMITS[unit]) return size;
  throw new RangeError(`The text exceeds the pictureSize limit of ${LIMITS[unit]} ${unit}`);
}

function checkNumber(name: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw new RangeError(`${name} must be a number from ${least} to ${most}, not ${String(value)}`);
}

function linesOf(text: TextLike): TaggedString[] {
  const s = TaggedString.of(text);
  checkSize("code units", s.length);
  checkSize("lines", s.chomp().text.split("\n").length);
  return s
    .mergeTags()
    .lines()
    .map((line) => {
      const writable = line.replaceAll(UNWRITABLE, (match) => (match.text === "\t" ? match : standInFor(match.text)));
      return expandTabs(writable);
    });
}

/** The buttons and the title of a window. */
function barOf(title: string, pixels: number, fontSize: number, paints: Paints): string {
  const y = 1.3 * fontSize;
  const buttons = BUTTON_COLORS.map((fill, index) =>
    element("circle", { cx: (1.4 + 1.4 * index) * fontSize, cy: y, r: 0.42 * fontSize, fill }),
  );
  const place = { x: pixels / 2, y: y + 0.35 * fontSize, "text-anchor": "middle" };
  const ink = paints.paint("fill", paints.looksOf({ faint: true }), "fg");
  return buttons.join("") + (title && element("text", { ...place, ...ink }, escapeXml(title)));
}

/**
 * Draws text as a terminal shows it, in a picture that needs nothing outside itself and so works in an `<img>`.
 * Links are drawn as their text. Text that is too large for a picture throws.
 *
 * @example
 * writeFileSync("ok.svg", toSvg(style.green("ok"), { title: "Build" }));
 */
export function toSvg(text: TextLike, options?: ToSvgOptions): string {
  options ??= {};
  const { theme = "dark", title = "", frame = title !== "", minColumns = 1, fontFamily = FONTS } = options;
  const fontSize = checkNumber("fontSize", options.fontSize ?? 14, 1, 1000);
  const lines = linesOf(text);
  const shownTitle = truncate(title.replace(UNWRITABLE, " "), LIMITS.columns - BAR_COLUMNS).text;
  const columns = Math.max(
    checkNumber("minColumns", minColumns, 0, LIMITS.columns),
    frame ? width(shownTitle) + BAR_COLUMNS : 1,
    ...lines.map((line) => checkSize("columns", width(line))),
  );

  const paints = new Paints(theme, options.boldAsBright);
  const grid = new Grid(fontSize, paints);
  lines.forEach((line, row) => grid.addLine(line, row, columns));
  const margin = Math.round(fontSize);
  const top = frame ? Math.round(2.8 * fontSize) : margin;
  const size = {
    width: Math.ceil(columns * grid.cellWidth + 2 * margin),
    height: top + Math.max(1, lines.length) * grid.cellHeight + margin,
  };
  const plain = paints.looksOf({});
  const outline = { x: 0.5, y: 0.5, width: size.width - 1, height: size.height - 1, rx: fontSize / 2 };
  const paper = frame ? { ...outline, stroke: "#888", "stroke-opacity": 0.4 } : size;
  const body = [
    element("rect", { ...paper, ...paints.paint("fill", plain, "bg") }),
    frame ? barOf(shownTitle, size.width, fontSize, paints) : "",
    element("g", { transform: `translate(${margin} ${top})` }, grid.toXml()),
  ];
  const css = `.${SCOPE} text{white-space:pre;font-variant-ligatures:none}${paints.css}`;
  const head = [title && element("title", {}, escapeXml(title)), element("style", {}, css)];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    ...size,
    class: SCOPE,
    viewBox: `0 0 ${rounded(size.width)} ${rounded(size.height)}`,
    "font-family": fontFamily,
    "font-size": fontSize,
    "xml:space": "preserve",
  };
  return `${element("svg", root, `\n${[...head, ...body].filter(Boolean).join("\n")}\n`)}\n`;
}
