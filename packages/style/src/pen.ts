import { quote, type TagKind } from "@tagged-string/core/internal";
import { DEFAULT_COLOR, packColor, unpackColor } from "./colors.js";
import {
  ALIASES,
  CHALK_ALIASES,
  type Attribute,
  ATTRIBUTES,
  COLOR_ROLES,
  type Link,
  valueIndex,
} from "./vocabulary.js";

/** The intern table and every PenCache have this many slots, so a flood of distinct styles cannot grow them. */
const SLOTS = 4096;
const interned = new Array<Pen | undefined>(SLOTS).fill(undefined);

function slotOf(flags: number, fg: number, bg: number, underlineColor: number): number {
  const hash = Math.imul(flags, 0x9e3779b1) + Math.imul(fg, 0x85ebca6b) + Math.imul(bg, 0xc2b2ae35);
  return (hash + Math.imul(underlineColor, 0x27d4eb2f)) >>> 20;
}

export function sameLink(a: Link | undefined, b: Link | undefined): boolean {
  return (
    a === b || (a !== undefined && b !== undefined && a.uri === b.uri && a.id === b.id && a.parameters === b.parameters)
  );
}

/** A whole style, packed. Equal pens are usually one object, but only `equals` can tell. */
export class Pen {
  /** This pen without its link. */
  readonly unlinked: Pen;

  private constructor(
    readonly flags: number,
    readonly fg: number,
    readonly bg: number,
    readonly underlineColor: number,
    readonly slot: number,
    readonly link: Link | undefined,
    unlinked: Pen | undefined,
  ) {
    this.unlinked = unlinked ?? this;
  }

  static readonly plain: Pen = new Pen(0, DEFAULT_COLOR, DEFAULT_COLOR, DEFAULT_COLOR, 0, undefined, undefined);

  static of(flags: number, fg: number, bg: number, underlineColor: number): Pen {
    if (flags === 0 && (fg & bg & underlineColor) < 0) return Pen.plain;
    const slot = slotOf(flags, fg, bg, underlineColor);
    const pen = interned[slot];
    if (
      pen !== undefined &&
      pen.fg === fg &&
      pen.flags === flags &&
      pen.bg === bg &&
      pen.underlineColor === underlineColor
    ) {
      return pen;
    }
    const created = new Pen(flags, fg, bg, underlineColor, slot, undefined, undefined);
    interned[slot] = created;
    return created;
  }

  withLink(link: Link | undefined): Pen {
    if (link === undefined) return this.unlinked;
    return new Pen(this.flags, this.fg, this.bg, this.underlineColor, this.slot, link, this.unlinked);
  }

  equals(other: Pen): boolean {
    return (
      this === other ||
      (this.fg === other.fg &&
        this.flags === other.flags &&
        this.bg === other.bg &&
        this.underlineColor === other.underlineColor &&
        sameLink(this.link, other.link))
    );
  }
}

/** Remembers one result for each recent pen, whatever its link. */
export class PenCache<T> {
  readonly #pens = new Array<Pen | undefined>(SLOTS).fill(undefined);
  readonly #results = new Array<T | undefined>(SLOTS).fill(undefined);
  readonly #compute: (pen: Pen) => T;

  constructor(compute: (pen: Pen) => T) {
    this.#compute = compute;
  }

  get({ unlinked, slot }: Pen): T {
    if (this.#pens[slot] !== unlinked) {
      this.#results[slot] = this.#compute(unlinked);
      this.#pens[slot] = unlinked;
    }
    return this.#results[slot] as T;
  }
}

/** A style that is being changed. */
export class PenState {
  flags: number = 0;
  fg: number = DEFAULT_COLOR;
  bg: number = DEFAULT_COLOR;
  underlineColor: number = DEFAULT_COLOR;
  link: Link | undefined = undefined;

  /** Takes on a pen's style, but not its link. */
  restyle(pen: Pen): this {
    this.flags = pen.flags;
    this.fg = pen.fg;
    this.bg = pen.bg;
    this.underlineColor = pen.underlineColor;
    return this;
  }

  /** Ends all styles and the link. */
  reset(): void {
    this.restyle(Pen.plain);
    this.link = undefined;
  }

  pen(): Pen {
    const pen = Pen.of(this.flags, this.fg, this.bg, this.underlineColor);
    return this.link === undefined ? pen : pen.withLink(this.link);
  }
}

type Setter = (state: PenState, value: unknown) => void;

function isOff(value: unknown): boolean {
  return !value || value === "default";
}

function attributeSetter({ name, values, mask, shift }: Attribute): Setter {
  return (state, value) => {
    // Perl writes true as 1.
    const index = values.indexOf(value === 1 && values[0] === true ? true : value);
    if (index < 0 && !isOff(value)) {
      throw new RangeError(`The ${name} tag must be ${values.map(quote).join(", ")} or false, not ${quote(value)}`);
    }
    state.flags = (state.flags & ~mask) | ((index + 1) << shift);
  };
}

function setLink(state: PenState, value: unknown): void {
  const link = (isOff(value) ? { uri: "" } : typeof value === "string" ? { uri: value } : value) as Link;
  if (typeof link.uri !== "string" || typeof (link.id ?? "") !== "string") {
    throw new RangeError(`The link tag must be a URI or { uri, id }, not ${quote(value)}`);
  }
  state.link = link.uri === "" ? undefined : link.id ? link : { uri: link.uri };
}

function makeSetters(): Map<string, Setter> {
  const setters = new Map<string, Setter>(ATTRIBUTES.map((each) => [each.name, attributeSetter(each)]));
  for (const { name } of COLOR_ROLES) {
    setters.set(name, (state, value) => {
      state[name] = packColor(value);
    });
  }
  for (const [alias, name] of ALIASES) setters.set(alias, setters.get(name)!);
  for (const [alias, name] of CHALK_ALIASES) {
    const set = setters.get(name)!;
    setters.set(alias, (state, value) => (typeof value === "boolean" ? set(state, value) : undefined));
  }
  return setters.set("link", setLink);
}

const SETTERS = /* @__PURE__ */ makeSetters();

export function isStyleName(name: string): boolean {
  return SETTERS.has(name);
}

/** The pen for some tags, lowest precedence first. Other names are passed over, and bad values throw. */
export function penOf(tags: readonly Pick<TagKind, "name" | "value">[]): Pen {
  if (tags.length === 0) return Pen.plain;
  const state = new PenState();
  for (const { name, value } of tags) SETTERS.get(name)?.(state, value);
  return state.pen();
}

/** The tags for a pen, without its link. */
export function kindsOfPen(pen: Pen): TagKind[] {
  const kinds: TagKind[] = [];
  for (const attribute of ATTRIBUTES) {
    const index = valueIndex(attribute, pen.flags);
    if (index >= 0) kinds.push({ name: attribute.name, value: attribute.values[index], grow: undefined });
  }
  for (const { name } of COLOR_ROLES) {
    if (pen[name] !== DEFAULT_COLOR) kinds.push({ name, value: unpackColor(pen[name]), grow: undefined });
  }
  return kinds;
}
