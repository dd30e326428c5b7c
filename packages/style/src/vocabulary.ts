import type { Color } from "./colors.js";

/** Where a link leads. Terminals treat pieces with one `id` as one link. */
export interface Link {
  uri: string;
  id?: string;
  /**
   * All its parameters as a string with escapes spelled them, if there are others than `id`. No tag has this.
   *
   * @internal
   */
  parameters?: string;
}

type Row = readonly [tag: string, value: unknown, on: string, off: string, word: string, css: string];

/**
 * The one table of attributes, which are the styles other than colours and links. A row is one value of a tag, with
 * the SGR parameters that turn it on and off, its name in `style` and as a class, and its CSS. The codes are those of
 * ECMA-48 8.3.117, with kitty's underline shapes and mintty's 73 to 75.
 */
const ROWS = [
  ["bold", true, "1", "22", "bold", "font-weight:bold"],
  // Faint, reverse and conceal have no CSS, since they act through the colours.
  ["faint", true, "2", "22", "faint", ""],
  ["italic", true, "3", "23", "italic", "font-style:italic"],
  ["underline", true, "4", "24", "underline", "text-decoration:underline"],
  ["underline", "double", "21", "24", "doubleUnderline", "text-decoration-style:double"],
  ["underline", "curly", "4:3", "24", "curlyUnderline", "text-decoration-style:wavy"],
  ["underline", "dotted", "4:4", "24", "dottedUnderline", "text-decoration-style:dotted"],
  ["underline", "dashed", "4:5", "24", "dashedUnderline", "text-decoration-style:dashed"],
  ["blink", true, "5", "25", "blink", "animation:ansi-blink 1s step-end infinite"],
  ["blink", "rapid", "6", "25", "rapidBlink", "animation:ansi-blink .4s step-end infinite"],
  ["reverse", true, "7", "27", "reverse", ""],
  ["conceal", true, "8", "28", "conceal", ""],
  ["strike", true, "9", "29", "strike", "text-decoration:line-through"],
  ["altfont", 1, "11", "10", "altfont1", "font-family:var(--ansi-font-1)"],
  ["altfont", 2, "12", "10", "altfont2", "font-family:var(--ansi-font-2)"],
  ["altfont", 3, "13", "10", "altfont3", "font-family:var(--ansi-font-3)"],
  ["altfont", 4, "14", "10", "altfont4", "font-family:var(--ansi-font-4)"],
  ["altfont", 5, "15", "10", "altfont5", "font-family:var(--ansi-font-5)"],
  ["altfont", 6, "16", "10", "altfont6", "font-family:var(--ansi-font-6)"],
  ["altfont", 7, "17", "10", "altfont7", "font-family:var(--ansi-font-7)"],
  ["altfont", 8, "18", "10", "altfont8", "font-family:var(--ansi-font-8)"],
  ["altfont", 9, "19", "10", "altfont9", "font-family:var(--ansi-font-9)"],
  ["fraktur", true, "20", "23", "fraktur", "font-family:UnifrakturMaguntia,fantasy"],
  ["proportional", true, "26", "50", "proportional", "font-family:sans-serif"],
  ["frame", "box", "51", "54", "framed", "outline:1px solid"],
  ["frame", "circle", "52", "54", "encircled", "outline:1px solid;border-radius:1em"],
  ["overline", true, "53", "55", "overline", "text-decoration:overline"],
  ["ideogram", "underline", "60", "65", "ideogramUnderline", "border-bottom:1px solid"],
  ["ideogram", "doubleUnderline", "61", "65", "ideogramDoubleUnderline", "border-bottom:3px double"],
  ["ideogram", "overline", "62", "65", "ideogramOverline", "border-top:1px solid"],
  ["ideogram", "doubleOverline", "63", "65", "ideogramDoubleOverline", "border-top:3px double"],
  ["ideogram", "stress", "64", "65", "ideogramStress", "text-emphasis:dot"],
  ["sizepos", "super", "73", "75", "superscript", "vertical-align:super;font-size:smaller"],
  ["sizepos", "sub", "74", "75", "subscript", "vertical-align:sub;font-size:smaller"],
  // A terminal is monospaced already, so this one has no code.
  ["monospace", true, "", "", "monospace", "font-family:monospace"],
] as const satisfies readonly Row[];

type AnyRow = (typeof ROWS)[number];
/** The name of each value of each attribute, such as `bold`, `curlyUnderline` or `altfont3`. */
export type AttributeWord = AnyRow[4];
type AttributeTags = { [Each in AnyRow as Each[0]]?: (Each[1] extends number ? number : Each[1]) | false };

/** The tags that the parser writes and every renderer reads. `false` or `"default"` turns an outer one off. */
export interface StyleTags extends AttributeTags {
  fg?: Color | false;
  bg?: Color | false;
  underlineColor?: Color | false;
  link?: Link | string | false;
}

declare module "@tagged-string/core" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges the vocabulary into the known names
  interface TagTypes extends StyleTags {}
}

/** The rows of one tag. In a pen's flags it is 0 for off, or 1 + its value's index. */
export interface Attribute {
  readonly name: keyof StyleTags;
  readonly values: readonly unknown[];
  /** For each value: its SGR parameter or the empty string, its name, and its CSS. */
  readonly on: readonly string[];
  readonly words: readonly string[];
  readonly css: readonly string[];
  /** The SGR parameter that ends it. Some attributes share one. */
  readonly off: string;
  readonly shift: number;
  readonly mask: number;
}

function attributesOf(table: readonly AnyRow[]): Attribute[] {
  let used = 0;
  return Array.from(new Set(table.map(([name]) => name)), (name) => {
    const rows = table.filter((row) => row[0] === name);
    const shift = used;
    used += 32 - Math.clz32(rows.length);
    return {
      name,
      values: rows.map(([, value]) => value),
      on: rows.map(([, , on]) => on),
      words: rows.map(([, , , , word]) => word),
      css: rows.map(([, , , , , css]) => css),
      off: rows[0][3],
      shift,
      mask: (1 << used) - (1 << shift),
    };
  });
}

export const ATTRIBUTES: readonly Attribute[] = /* @__PURE__ */ attributesOf(ROWS);

export function attributeNamed(name: string): Attribute | undefined {
  return ATTRIBUTES.find((attribute) => attribute.name === name);
}

/** The index of an attribute's value in some flags, or -1 if it is off. */
export function valueIndex({ mask, shift }: Attribute, flags: number): number {
  return ((flags & mask) >> shift) - 1;
}

/**
 * The colour tags, each with the SGR parameter that selects an extended colour. That parameter plus 1 selects the
 * default.
 */
export const COLOR_ROLES = [
  { name: "fg", code: 38 },
  { name: "bg", code: 48 },
  { name: "underlineColor", code: 58 },
] as const;

export type ColorRole = (typeof COLOR_ROLES)[number];

/** The names that String::Tagged::Terminal uses, and ours for them. */
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ["under", "underline"],
  ["fgindex", "fg"],
  ["bgindex", "bg"],
]);

/**
 * What chalk calls some attributes, and our names for them. Such a tag is a style only if its value is a boolean, since
 * users may have a tag of their own by that name. `hidden` is left out, since it would make their text invisible.
 */
export const CHALK_ALIASES: ReadonlyMap<string, string> = new Map([
  ["dim", "faint"],
  ["inverse", "reverse"],
  ["strikethrough", "strike"],
]);
