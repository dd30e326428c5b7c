import type { Color } from "./colors.js";

/** Where a link leads. Terminals treat pieces with one `id` as one link. */
export interface Link {
  uri: string;
  id?: string;
}

/** The tags that the parser writes and every renderer reads. `false` or `"default"` turns an outer one off. */
export interface StyleTags {
  bold?: boolean;
  faint?: boolean;
  italic?: boolean;
  strike?: boolean;
  overline?: boolean;
  reverse?: boolean;
  conceal?: boolean;
  monospace?: boolean;
  proportional?: boolean;
  fraktur?: boolean;
  underline?: boolean | "double" | "curly" | "dotted" | "dashed";
  blink?: boolean | "rapid";
  frame?: "box" | "circle" | false;
  sizepos?: "super" | "sub" | false;
  /** An alternative font, from 1 to 9. */
  altfont?: number | false;
  ideogram?: "underline" | "doubleUnderline" | "overline" | "doubleOverline" | "stress" | false;
  fg?: Color | false;
  bg?: Color | false;
  underlineColor?: Color | false;
  link?: Link | string | false;
}

declare module "@tagged-string/core" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges the vocabulary into the known names
  interface TagTypes extends StyleTags {}
}

/** A style that is not a colour or a link. In a pen's flags it is 0 for off, or 1 + its value's index. */
export interface Attribute {
  readonly name: keyof StyleTags;
  readonly values: readonly unknown[];
  /** The SGR parameter of each value. */
  readonly on: readonly string[];
  /** The SGR parameter that ends it. Some attributes share one. */
  readonly off: string;
  readonly shift: number;
  readonly mask: number;
}

type Row = [name: keyof StyleTags, on: string, off: string, values?: unknown[]];

/** The one SGR table: ECMA-48 8.3.117, with kitty's underline shapes and mintty's 73 to 75. */
const ROWS: Row[] = [
  ["bold", "1", "22"],
  ["faint", "2", "22"],
  ["italic", "3", "23"],
  ["underline", "4 21 4:3 4:4 4:5", "24", [true, "double", "curly", "dotted", "dashed"]],
  ["blink", "5 6", "25", [true, "rapid"]],
  ["reverse", "7", "27"],
  ["conceal", "8", "28"],
  ["strike", "9", "29"],
  ["altfont", "11 12 13 14 15 16 17 18 19", "10", [1, 2, 3, 4, 5, 6, 7, 8, 9]],
  ["fraktur", "20", "23"],
  ["proportional", "26", "50"],
  ["frame", "51 52", "54", ["box", "circle"]],
  ["overline", "53", "55"],
  ["ideogram", "60 61 62 63 64", "65", ["underline", "doubleUnderline", "overline", "doubleOverline", "stress"]],
  ["sizepos", "73 74", "75", ["super", "sub"]],
  // A terminal is monospaced already, so this one has no code.
  ["monospace", "", ""],
];

function layOut(rows: readonly Row[]): Attribute[] {
  let used = 0;
  return rows.map(([name, on, off, values = [true]]) => {
    const shift = used;
    used += 32 - Math.clz32(values.length);
    return { name, values, on: on ? on.split(" ") : [], off, shift, mask: (1 << used) - (1 << shift) };
  });
}

export const ATTRIBUTES: readonly Attribute[] = layOut(ROWS);

export function attributeNamed(name: string): Attribute | undefined {
  return ATTRIBUTES.find((attribute) => attribute.name === name);
}

/** The index of an attribute's value in some flags, or -1 if it is off. */
export function valueIndex({ mask, shift }: Attribute, flags: number): number {
  return ((flags & mask) >> shift) - 1;
}

/** The colour tags, each with the SGR parameter that selects an extended colour. One more is its default. */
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
