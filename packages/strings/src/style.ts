import type { Tags } from "@tagged-string/core";
import { checkChoice, kindsOf } from "@tagged-string/core/internal";
import type { ColorLevel } from "@tagged-string/style";
import {
  type Chain,
  createChain,
  downgradePen,
  isTemplate,
  LEVELS,
  offCodesOf,
  Pen,
  penOf,
  sgr,
  targetAfter,
} from "@tagged-string/style/internal";
import { detectColorWithFlags, detectLinks, Painter } from "@tagged-string/terminal/internal";
import { Output, sequenceAt } from "./output.js";
import { overlay } from "./overlay.js";
import { asString, Scanner, strip } from "./scanner.js";
import { rewriteSimple } from "./simple-line.js";
import { Transitions } from "./transitions.js";

/** A style that gives strings, as chalk's do. Each step of the chain gives a new one, and calling one applies it. */
export interface StringStyle extends Chain<StringStyle> {
  /** Styles a template, or values joined by spaces. Styles in them stay, and this one resumes after them. */
  (...values: unknown[]): string;
  /** The sequences that turn this style on, and those that turn just that off again. Both are empty at level 0. */
  readonly open: string;
  readonly close: string;
  /** The same style, which gives the empty string at level 0. */
  readonly visible: StringStyle;
  /** All styles of one chain share it. Setting it also overrides `NO_COLOR`. */
  level: ColorLevel;
}

export interface CreateStyleOptions {
  /** 0 writes no styles, 1 sixteen colours, 2 the palette's 256, and 3 true colour. By default it is detected. */
  level?: ColorLevel;
  /** Drops colours, and keeps other styles. Without `level`, the default is whether `NO_COLOR` is set. */
  noColor?: boolean;
  /** With `"text"`, a link's target follows its label, in brackets. The default is `"osc8"`, unless `FORCE_HYPERLINK` is 0. */
  links?: "osc8" | "text";
  /** The stream to detect the level for. The default is standard output. */
  stream?: { isTTY?: boolean; fd?: unknown };
}

export type Support = Readonly<{ level: ColorLevel; noColor: boolean; links?: CreateStyleOptions["links"] }>;

/** The sequences of one style, for what a terminal can show. */
interface Look {
  support: Support;
  pen: Pen;
  /** The sequences for the styles that it turns off with `false` or `"default"`. */
  offs: string;
  open: string;
  close: string;
  /** The target of its link, if that is to be written as text. */
  target: string | undefined;
  /** Made when it is first put around other styles. */
  table: Transitions | undefined;
}

/** The key under which a style holds the colour level of its chain. */
export const SUPPORT = Symbol();

/** V8 copies the parts of a shorter string when it joins them. */
const SHORTEST_JOINED = 13;
/** More columns than a string can have. Infinity would make the count a float. */
const NO_LIMIT = 2 ** 30 - 1;

// eslint-disable-next-line no-control-regex -- it is about control characters
const NEEDS_SCAN = /[\n\x1b\x80-\x9f]/;

/** Styles open in the order of the chain and close in the opposite one, as chalk's do. */
function lookOf(tags: Tags, support: Support): Look {
  const given = kindsOf(tags);
  const target = support.links === "text" ? penOf(given).link?.uri : undefined;
  const kinds = given.filter(({ name }) => name !== "link" || target === undefined);
  const pens = kinds.map((kind) => downgradePen(penOf([kind]), support));
  const painter = new Painter({ embedded: true });
  const sides = pens.map((pen) => ({ open: painter.switchTo(pen), close: painter.switchTo(Pen.plain) }));
  const offs = support.level === 0 ? "" : offCodesOf(tags).reduce((all, code) => all + sgr([code]), "");
  return {
    support,
    pen: downgradePen(penOf(kinds), support),
    offs,
    open: sides.reduce((all, { open }) => all + open, offs),
    close: sides.reduceRight((all, { close }) => all + close, ""),
    target,
    table: undefined,
  };
}

function joinValues(values: unknown[]): string {
  const [first, ...rest] = values;
  if (!isTemplate(first))
    return values.map((value) => (values.length > 1 ? asString(value ?? "") : asString(value))).join(" ");
  // A part with an invalid escape, such as the `\u` in a Windows path, has only its raw spelling.
  return first.raw
    .map((raw, index) => (first[index] ?? raw) + (index < rest.length ? asString(rest[index]) : ""))
    .join("");
}

/** Without a limit, it only matters whether a code unit is sure to be text. */
function oneIfText(unit: number): number {
  return Number(unit > 0x9f && unit !== 0xfeff);
}

/** Applies a style to a string that has several lines or styles of its own, which win over it. */
function restyle(text: string, look: Look): string {
  const { pen, offs } = look;
  const quick = pen.link ? undefined : rewriteSimple(text, (look.table ??= new Transitions(pen)), NO_LIMIT, oneIfText);
  if (quick !== undefined) return offs + quick;
  const output = new Output();
  for (const scanner = new Scanner(text); scanner.next();) {
    const { start, end, isText, plainEnd } = scanner;
    const both = overlay(pen, scanner.pen);
    if (!isText) output.sequence(sequenceAt(scanner, text), both);
    else if (plainEnd === end) output.text(text.slice(start, end), both);
    else output.lines(text.slice(start, end), both);
  }
  return offs + output.finish();
}

function apply(text: string, look: Look): string {
  if (text === "" || look.open === "") return text;
  // A text that was just joined must be flattened first, which a pattern takes four times as long for as `includes`.
  const needsScan = (text.length >= SHORTEST_JOINED && text.includes("\x1b")) || NEEDS_SCAN.test(text);
  return needsScan ? restyle(text, look) : look.open + text + look.close;
}

/** Starts a chain with a level of its own. What is not given is detected at the first use. */
export function createStyle(options?: CreateStyleOptions): StringStyle {
  options ??= {};
  const { level, noColor, links, stream } = options;
  if (links !== undefined) checkChoice("links", links, ["osc8", "text"]);
  const supportAt = (given: ColorLevel): Support => ({
    level: checkChoice("level", given, LEVELS),
    noColor: noColor ?? false,
    links: links ?? detectLinks().links,
  });
  let known = level === undefined ? undefined : supportAt(level);
  const support = (): Support => {
    if (known) return known;
    const detected = detectColorWithFlags(stream);
    return (known = { ...supportAt(detected.level), noColor: noColor ?? detected.noColor });
  };

  const applying = (tags: Tags, needsLevel: boolean): ((...values: unknown[]) => string) => {
    let look: Look | undefined;
    return (...values) => {
      const text = values.length === 1 && typeof values[0] === "string" ? values[0] : joinValues(values);
      if (look === undefined || look.support !== known) look = lookOf(tags, support());
      if (needsLevel && look.support.level === 0) return "";
      if (look.target === undefined || text === "") return apply(text, look);
      const label = text.trimEnd();
      return apply(label, look) + targetAfter(strip(label), look.target) + apply(text.slice(label.length), look);
    };
  };

  let visible: StringStyle | undefined;
  const chain = (needsLevel: boolean): StringStyle => {
    const empty = createChain<StringStyle>((tags) => applying(tags, needsLevel), {
      visible({ tags }) {
        visible ??= chain(true);
        return visible.with(tags);
      },
    });
    const side = (name: "open" | "close"): PropertyDescriptor => ({
      get(this: StringStyle): string {
        const look = lookOf(this.tags, support());
        return look[name] + (name === "close" && look.target ? targetAfter("", look.target) : "");
      },
    });
    Object.defineProperties(Object.getPrototypeOf(empty), {
      open: side("open"),
      close: side("close"),
      level: {
        get: () => support().level,
        set(given: ColorLevel) {
          known = supportAt(given);
        },
      },
      [SUPPORT]: { get: support },
    });
    return empty;
  };
  return chain(false);
}

/** The empty style, at the level detected for standard output: `style.bold.red("text")`. */
export const style: StringStyle = /* @__PURE__ */ createStyle();
