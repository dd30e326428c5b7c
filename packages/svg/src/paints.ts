import type { Tags } from "@tagged-string/core";
import { type ComputedStyle, computeStyle, type Theme, type ThemeName, type ThemeOption } from "@tagged-string/style";
import type { XmlAttributes } from "./xml.js";

/**
 * The class of a picture's root. Each CSS rule starts with it, since the style sheet of an inlined picture applies to
 * the whole page.
 */
export const SCOPE = "tagged-string-picture";

/** How a run looks in each colour scheme. There is one scheme, or the light and the dark one. */
export type Looks = readonly ComputedStyle[];

function themesOf(theme: ThemeOption): (ThemeName | Theme)[] {
  if (theme === "auto") return ["light", "dark"];
  return typeof theme === "object" && "light" in theme ? [theme.light, theme.dark] : [theme];
}

/** Gives shapes their colours. Those of a dark scheme go in a style sheet, which an `<img>` obeys too. */
export class Paints {
  readonly #themes: (ThemeName | Theme)[];
  readonly #boldAsBright: boolean | undefined;
  readonly #known = new Map<string, Looks>();
  readonly #darkRules = new Set<string>();
  #blinks = false;

  constructor(theme: ThemeOption, boldAsBright: boolean | undefined) {
    this.#themes = themesOf(theme);
    this.#boldAsBright = boldAsBright;
  }

  looksOf(tags: Tags): Looks {
    const key = JSON.stringify({ ...tags, link: undefined });
    if (!this.#known.has(key)) {
      const boldAsBright = this.#boldAsBright;
      this.#known.set(
        key,
        this.#themes.map((theme) => computeStyle(tags, { theme, boldAsBright, grid: true })),
      );
    }
    return this.#known.get(key)!;
  }

  /** The attributes that fill or stroke a shape in one of a run's colours, and make it blink. */
  paint(property: "fill" | "stroke", looks: Looks, role: "fg" | "bg" | "underlineColor"): XmlAttributes {
    const [first, dark = first] = looks.map((look) => look[role] ?? look.fg);
    // A class is named for its colour, so that pictures in one page cannot disagree about it.
    const names = dark === first ? [] : [`dark-${property}-${dark.slice(1)}`];
    if (dark !== first) this.#darkRules.add(`.${SCOPE} .${names[0]}{${property}:${dark}}`);
    const blink = role !== "bg" && looks[0].blink;
    if (blink) names.push(blink === "rapid" ? "rapid-blink" : "slow-blink");
    this.#blinks ||= Boolean(blink);
    return { [property]: first, class: names.join(" ") || undefined };
  }

  get css(): string {
    const dark = this.#darkRules.size > 0 ? `@media (prefers-color-scheme:dark){${[...this.#darkRules].join("")}}` : "";
    return dark + (this.#blinks ? BLINK_CSS : "");
  }
}

const BLINK_CSS =
  `@media (prefers-reduced-motion:no-preference){@keyframes ${SCOPE}-blink{50%{visibility:hidden}}` +
  `.${SCOPE} .slow-blink{animation:${SCOPE}-blink 1s step-end infinite}` +
  `.${SCOPE} .rapid-blink{animation:${SCOPE}-blink .4s step-end infinite}}`;
