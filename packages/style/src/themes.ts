import { checkChoice, quote } from "@tagged-string/core/internal";
import { contrast, DEFAULT_COLOR, parseHex, rgbIn } from "./colors.js";

/** The colours of a page, each as `"#rrggbb"` or `"#rgb"`. */
export interface Theme {
  foreground: string;
  background: string;
  /** The palette's first 16 colours. The other 240 are xterm's in every theme. */
  palette: readonly string[];
  /**
   * By palette index, the colour to use instead for text that lies directly on the page's background, such as for black
   * on a dark page.
   */
  onBackground?: Readonly<Record<number, string>>;
  /**
   * The least contrast of default, white and black text on a coloured background, under the `grid` option. Text that
   * has less takes the theme's black or bright white. The default is 1, which changes nothing.
   */
  onColorContrast?: number;
}

/** Each theme as words: its foreground, its background and its 16 colours, and then the pairs of its `onBackground`. */
const THEMES = {
  dark: "d8dee6 14171c 0b0d10 f4736b 57c26b d9b13b 6aa9f7 c98ff0 45c3cc c3cad3 8a94a1 ff9c94 7fe08f f2d264 96c5ff e0b3ff 74e2e8 f8fafc 0 7f8895",
  light:
    "1c2026 ffffff 020305 d42a2a 1a8436 8a6800 1f6fe0 a845cc 0a7f8c d5d9de 656d78 b81c1c 126b2a 7a5c00 1557b8 8a2fb0 066873 fbfcfd 7 676e77 15 4a515a",
  xterm: "e5e5e5 000 000 cd0000 00cd00 cdcd00 00e cd00cd 00cdcd e5e5e5 7f7f7f f00 0f0 ff0 5c5cff f0f 0ff fff",
  vga: "aaa 000 000 a00 0a0 a50 00a a0a 0aa aaa 555 f55 5f5 ff5 55f f5f 5ff fff",
  solarizedDark:
    "839496 002b36 073642 dc322f 859900 b58900 268bd2 d33682 2aa198 eee8d5 002b36 cb4b16 586e75 657b83 839496 6c71c4 93a1a1 fdf6e3 0 586e75 8 586e75",
  solarizedLight:
    "657b83 fdf6e3 073642 dc322f 859900 b58900 268bd2 d33682 2aa198 eee8d5 002b36 cb4b16 586e75 657b83 839496 6c71c4 93a1a1 fdf6e3 7 839496 15 839496",
  dracula:
    "f8f8f2 282a36 21222c ff5555 50fa7b f1fa8c bd93f9 ff79c6 8be9fd f8f8f2 6272a4 ff6e6e 69ff94 ffffa5 d6acff ff92df a4ffff ffffff 0 6272a4",
};

export type ThemeName = keyof typeof THEMES;

/** A theme, or a pair that follows the reader's colour scheme. `"auto"` is the pair of `"light"` and `"dark"`. */
export type ThemeOption = ThemeName | "auto" | Theme | { light: ThemeName | Theme; dark: ThemeName | Theme };

export const THEME_NAMES = Object.keys(THEMES) as ThemeName[];

const READABLE = 4.5;
const BLACK = 0;
const WHITE = 7;
const BRIGHT_WHITE = 15;

/** The text colours that `onColorContrast` applies to: the default, black and white. */
const NEUTRAL_INKS: readonly number[] = [DEFAULT_COLOR, BLACK, WHITE, BRIGHT_WHITE];

/** A copy of a built-in theme, as a start for one's own. */
export function getTheme(name: ThemeName): Theme {
  const words = THEMES[checkChoice("A theme name", name, THEME_NAMES)].split(" ");
  const [foreground, background, ...palette] = words.slice(0, 18).map((word) => `#${word}`);
  const onBackground: Record<number, string> = {};
  for (let at = 18; at < words.length; at += 2) onBackground[Number(words[at])] = `#${words[at + 1]}`;
  const theme: Theme = { foreground, background, palette, onBackground };
  if (name === "dark" || name === "light") theme.onColorContrast = READABLE;
  return theme;
}

/** A checked theme, its colours as 0xrrggbb. */
export interface Scheme {
  foreground: number;
  background: number;
  palette: number[];
  /** The palette for text that lies directly on the page's background. */
  onBackground: number[];
  /**
   * The palette index of the text colour to use instead, if a packed text colour has too little contrast with a packed
   * background.
   */
  onColor(ink: number, paper: number, reversed: boolean): number | undefined;
}

const namedSchemes = new Map<ThemeName, Scheme>();

function schemeOf(option: ThemeName | Theme): Scheme {
  if (typeof option !== "string") return checkedScheme(option);
  if (!namedSchemes.has(option)) namedSchemes.set(option, checkedScheme(getTheme(option)));
  return namedSchemes.get(option)!;
}

function checkedScheme(theme: Theme): Scheme {
  const rgb = (color: string): number => {
    const parsed = parseHex(color);
    if (parsed !== undefined) return parsed;
    throw new RangeError(`A theme's colours must be "#rrggbb", not ${quote(color)}`);
  };
  if (theme.palette?.length !== 16)
    throw new RangeError(`A theme's palette needs 16 colours, not ${quote(theme.palette)}`);
  const [foreground, background] = [theme.foreground, theme.background].map(rgb);
  const palette = theme.palette.map(rgb);
  const { onColorContrast = 1 } = theme;
  return {
    foreground,
    background,
    palette,
    onBackground: theme.palette.map((color, index) => rgb(theme.onBackground?.[index] ?? color)),
    onColor(ink, paper, reversed) {
      // Text in the colour of its background is meant to be hidden, or to be a block.
      if (paper === DEFAULT_COLOR || ink === paper || !NEUTRAL_INKS.includes(ink)) return undefined;
      const against = (color: number): number => contrast(color, rgbIn(palette, paper));
      if (against(palette[ink] ?? (reversed ? background : foreground)) >= onColorContrast) return undefined;
      return against(palette[BLACK]) > against(palette[BRIGHT_WHITE]) ? BLACK : BRIGHT_WHITE;
    },
  };
}

/** One scheme, or the light and the dark one. */
export function schemesOf(option: ThemeOption): Scheme[] {
  if (option === "auto") return [schemeOf("light"), schemeOf("dark")];
  if (typeof option === "object" && "light" in option) return [schemeOf(option.light), schemeOf(option.dark)];
  return [schemeOf(option)];
}
