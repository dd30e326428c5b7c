// Builds the chain of `style.bold.red`: each property gives a further style. The root and `strings` each say what
// calling a style does.
import type { Tags } from "@tagged-string/core";
import { checkInteger, kindsOf, quote, sameValue } from "@tagged-string/core/internal";
import { type Color, COLOR_NAMES, type ColorName, hexOf, rgbOf } from "./colors.js";
import { isStyleName, kindsOfPen, penOf } from "./pen.js";
import {
  ALIASES,
  CHALK_ALIASES,
  attributeNamed,
  ATTRIBUTES,
  type AttributeWord,
  COLOR_ROLES,
  type StyleTags,
} from "./vocabulary.js";
import { formatWords, parseWords, resetTags, upperFirst } from "./words.js";

/** The ways to give a colour. Each also comes with the prefix `bg` or `underline`: `bgHex`, `underlineRgb`. */
interface ColorMethods<Self> {
  /** `"#rrggbb"` or `"#rgb"`. The `#` may be left out. */
  hex(color: string): Self;
  /** Three channels from 0 to 255. */
  rgb(red: number, green: number, blue: number): Self;
  /** A palette index from 0 to 255. */
  palette(index: number): Self;
  /** The same, as chalk calls it. */
  ansi256(index: number): Self;
  /** Three steps from 0 to 5 in the palette's colour cube. */
  cube(red: number, green: number, blue: number): Self;
  /** A step from 0 to 23 in the palette's grey ramp. */
  grayscale(step: number): Self;
}

/** What chalk calls some attributes, and the bright colours. */
const CHALK_ATTRIBUTES = { dim: "faint", inverse: "reverse", hidden: "conceal", strikethrough: "strike" } as const;
type ChalkColor = `${Exclude<ColorName, `bright${string}`>}Bright` | "gray" | "grey";
type ColorWord = ColorName | ChalkColor;

function colorWords(): [word: string, color: ColorName][] {
  const words: [string, ColorName][] = COLOR_NAMES.map((name) => [name, name]);
  for (const name of COLOR_NAMES) {
    if (name.startsWith("bright")) words.push([`${name.slice("bright".length).toLowerCase()}Bright`, name]);
  }
  return [...words, ["gray", "brightBlack"], ["grey", "brightBlack"]];
}

type Prefixed<Self> = {
  [Name in keyof ColorMethods<Self> as `${"bg" | "underline"}${Capitalize<Name>}`]: ColorMethods<Self>[Name];
};
type Steps<Self> = {
  readonly [
    Word in AttributeWord | keyof typeof CHALK_ATTRIBUTES | ColorWord | `bg${Capitalize<ColorWord>}` | "reset"
  ]: Self;
};

/** A style of any kind. */
type Tagged = { (value: never): unknown; readonly tags: Readonly<Tags> };

/** The members that the styles of the root and of `strings` share. `Self` is the type of the style. */
export interface Chain<Self> extends Steps<Self>, ColorMethods<Self>, Prefixed<Self> {
  /** The tags, with colours as the parser writes them. */
  readonly tags: Readonly<Tags>;
  link(uri: string, id?: string): Self;
  /** This style with another on top: a style, tags, or words such as `"bold red on blue"`. */
  with(other: Tagged | StyleTags | string): Self;
  /** Only the named tags. */
  pick(...names: (keyof StyleTags)[]): Self;
  /** All but the named tags. */
  omit(...names: (keyof StyleTags)[]): Self;
  equals(other: Tagged): boolean;
  /** The style in words, which `with` reads back. */
  toString(): string;
}

const RECENT_COLORS = 256;

const step = (value: number, max: number): number => checkInteger("A colour's channel or step", value, 0, max);

const COLOR_METHODS: {
  [Name in keyof ColorMethods<unknown>]: (...args: Parameters<ColorMethods<unknown>[Name]>) => Color;
} = {
  hex: (color) => (color[0] === "#" ? (color as `#${string}`) : `#${color}`),
  rgb: (red, green, blue) => hexOf(rgbOf(step(red, 255), step(green, 255), step(blue, 255))),
  palette: (index) => index,
  ansi256: (index) => index,
  cube: (red, green, blue) => 16 + 36 * step(red, 5) + 6 * step(green, 5) + step(blue, 5),
  grayscale: (level) => 232 + step(level, 23),
};

/** Checks tags, and gives each value the one spelling that makes equal styles equal. */
function canonical(tags: StyleTags): Tags {
  const entries = kindsOf({ ...tags }).map((kind) => {
    if (!isStyleName(kind.name)) throw new RangeError(`Unknown style tag ${quote(kind.name)}`);
    const name = ALIASES.get(kind.name) ?? CHALK_ALIASES.get(kind.name) ?? kind.name;
    const pen = penOf([kind]);
    const off = name === "link" || attributeNamed(name) ? false : "default";
    return [name, (pen.link && Object.freeze({ ...pen.link })) ?? kindsOfPen(pen)[0]?.value ?? off];
  });
  return Object.fromEntries(entries) as Tags;
}

/** The SGR parameters for the styles that some tags turn off with `false` or `"default"`. */
export function offCodesOf(tags: Tags): string[] {
  if (Object.keys(resetTags()).every((name) => name in tags)) return ["0"];
  const offs = [
    ...ATTRIBUTES.filter(({ name, off }) => off && tags[name] === false).map(({ off }) => off),
    ...COLOR_ROLES.filter(({ name }) => tags[name] === "default").map(({ code }) => String(code + 1)),
  ];
  return [...new Set(offs)];
}

export function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && "raw" in value;
}

/**
 * Makes the empty style of a chain. `applying` gets a style's tags, and returns the function that applies them.
 * `constants` has a function for each further property, which computes it from the style.
 */
export function createChain<Style extends Chain<Style>>(
  applying: (tags: Readonly<Tags>) => (...values: never[]) => unknown,
  constants: Readonly<Record<string, (style: Style) => unknown>>,
): Style {
  const prototype = Object.create(Function.prototype) as object;
  const createStyle = (tags: Tags): Style => {
    const apply: unknown = Object.setPrototypeOf(applying(tags), prototype);
    return Object.defineProperty(apply, "tags", { value: Object.freeze(tags), enumerable: true }) as Style;
  };
  const method = (name: string, value: (this: Style, ...args: never[]) => unknown): void => {
    Object.defineProperty(prototype, name, { value });
  };
  // A step is worked out once for each style, and is then a plain property of it.
  const lazy = (name: string, compute: (style: Style) => unknown): void => {
    Object.defineProperty(prototype, name, {
      get(this: Style): unknown {
        const value = compute(this);
        Reflect.defineProperty(this, name, { value });
        return value;
      },
    });
  };
  const filtered = ({ tags }: Style, keep: (name: string) => boolean): Style =>
    createStyle(Object.fromEntries(Object.entries(tags).filter(([name]) => keep(name))));

  for (const { name, values, words } of ATTRIBUTES) {
    values.forEach((value, index) => lazy(words[index], (style) => style.with({ [name]: value })));
  }
  for (const [word, name] of Object.entries(CHALK_ATTRIBUTES)) lazy(word, (style) => style[name]);
  for (const [word, color] of colorWords()) {
    lazy(word, (style) => style.with({ fg: color }));
    lazy(`bg${upperFirst(word)}`, (style) => style.with({ bg: color }));
  }
  for (const [way, colorOf] of Object.entries<(...args: never[]) => Color>(COLOR_METHODS)) {
    for (const { name } of COLOR_ROLES) {
      // Programs name a colour again at each call, and making a style takes far longer than applying one.
      const recent = new WeakMap<Style, Map<Color, Style>>();
      method(name === "fg" ? way : name.replace("Color", "") + upperFirst(way), function (...args) {
        const color = colorOf(...args);
        if ((recent.get(this)?.size ?? RECENT_COLORS) === RECENT_COLORS) recent.set(this, new Map());
        const known = recent.get(this)!;
        if (!known.has(color)) known.set(color, this.with({ [name]: color }));
        return known.get(color);
      });
    }
  }
  lazy("reset", (style) => style.with(resetTags()));
  for (const [name, compute] of Object.entries(constants)) lazy(name, compute);
  method("with", function (other: Tagged | StyleTags | string) {
    const tags = typeof other === "function" ? other.tags : typeof other === "string" ? parseWords(other) : other;
    return createStyle({ ...this.tags, ...canonical(tags) });
  });
  method("link", function (uri: string, id?: string) {
    return this.with({ link: { uri, id } });
  });
  method("pick", function (...names: string[]) {
    return filtered(this, (name) => names.includes(name));
  });
  method("omit", function (...names: string[]) {
    return filtered(this, (name) => !names.includes(name));
  });
  method("equals", function (other: Tagged) {
    return sameValue(this.tags, other.tags);
  });
  method("toString", function () {
    return formatWords(this.tags);
  });
  return createStyle({});
}
