import { checkChoice, quote } from "@tagged-string/core/internal";
import { parseHex } from "./colors.js";

/** The colours of a page, each as `"#rrggbb"` or `"#rgb"`. */
export interface Theme {
  foreground: string;
  background: string;
  /** The palette's first 16 colours. The other 240 are xterm's in every theme. */
  palette: readonly string[];
  /** By palette index, a stand-in for text that lies directly on the background, such as for black on a dark page. */
  onBackground?: Readonly<Record<number, string>>;
}

/** The foreground, the background and the 16 colours, then pairs of an index and its stand-in. */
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

/** A copy of a built-in theme, as a start for one's own. */
export function getTheme(name: ThemeName): Theme {
  const words = THEMES[checkChoice("A theme name", name, THEME_NAMES)].split(" ");
  const [foreground, background, ...palette] = words.slice(0, 18).map((word) => `#${word}`);
  const onBackground: Record<number, string> = {};
  for (let at = 18; at < words.length; at += 2) onBackground[Number(words[at])] = `#${words[at + 1]}`;
  return { foreground, background, palette, onBackground };
}

/** A checked theme, its colours as 0xrrggbb. */
export interface Scheme {
  foreground: number;
  background: number;
  palette: number[];
  /** The palette with the stand-ins in place. */
  onBackground: number[];
}

function schemeOf(option: ThemeName | Theme): Scheme {
  const theme = typeof option === "string" ? getTheme(option) : option;
  const rgb = (color: string): number => {
    const parsed = parseHex(color);
    if (parsed !== undefined) return parsed;
    throw new RangeError(`A theme's colours must be "#rrggbb", not ${quote(color)}`);
  };
  if (theme.palette?.length !== 16)
    throw new RangeError(`A theme's palette needs 16 colours, not ${quote(theme.palette)}`);
  return {
    foreground: rgb(theme.foreground),
    background: rgb(theme.background),
    palette: theme.palette.map(rgb),
    onBackground: theme.palette.map((color, index) => rgb(theme.onBackground?.[index] ?? color)),
  };
}

/** One scheme, or the light and the dark one. */
export function schemesOf(option: ThemeOption): Scheme[] {
  if (option === "auto") return [schemeOf("light"), schemeOf("dark")];
  if (typeof option === "object" && "light" in option) return [schemeOf(option.light), schemeOf(option.dark)];
  return [schemeOf(option)];
}
