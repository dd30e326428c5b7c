// Translates a .NET regular expression as GitHub's runner compiles it, with `RegexOptions.ECMAScript` and
// `CultureInvariant`. With those, `\d`, `\s`, `\w` and `\b` know only ASCII, and an unknown escape is its character.
// Like .NET, the result reads UTF-16 code units. It departs from .NET in these ways:
// - A group inside a repetition has what it captured in the last round that matched any text, and is empty if that
//   round did not use it. .NET keeps the latest capture of any round.
// - Which letters differ only in case is decided by JavaScript, and `\w` lacks U+0130.
// - Some mistakes that .NET refuses, such as `\xZ` and `[a-\d]`, are read as JavaScript reads them.

export interface Translation {
  regexp: RegExp;
  /** For each of .NET's group numbers, the groups of `regexp` that have it. Groups with one name share a number. */
  groups: number[][];
}

/** A group that is still open: the text that closes it, the options outside it, and whether it reads backwards. */
type OpenGroup = { close: string; options: string; isBackward: boolean };

const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const SHORTHANDS: Record<string, string> = { s: "\\t-\\r ", S: "\\x00-\\x08\\x0e-\\x1f!-\\uffff" };
const ANCHORS: Record<string, string> = { "\\A": "^", "\\z": "$", "\\Z": "(?=\\n?$)", $: "(?=\\n?$)" };
const LINE_ANCHORS: Record<string, string> = { "^": "(?<![^\\n])", $: "(?![^\\n])" };
const REFUSED: readonly [name: string, start: RegExp][] = [
  ["the balancing group", /\(\?[<'][\p{L}\w]*-[\p{L}\w]+[>']/uy],
  ["the conditional", /\(\?\([^)]*\)?/y],
  ["the anchor", /\\G/y],
];

const escaped = (unit: number): string => `\\u${unit.toString(16).padStart(4, "0")}`;
let allUnits: string | undefined;

/** Spells out the code units that a set matches under a flag, as the inside of a class that needs no flag. */
function spellOut(set: string, flag: "i" | "u"): string {
  allUnits ??= Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).join("");
  const runs = [...allUnits.matchAll(new RegExp(`${set}+`, `g${flag}`))];
  return runs.map(({ index, 0: run }) => `${escaped(index)}-${escaped(index + run.length - 1)}`).join("");
}

function refuse(construct: string): never {
  throw new SyntaxError(`${construct} is not supported`);
}

/** One reading of a pattern. A backreference may precede its group, so it needs the groups from an earlier reading. */
class Translator {
  /** The .NET number of each group's name. A group without a name has its number as its name. */
  readonly numbers = new Map<string, number>();
  readonly groups: number[][] = [[0]];
  readonly source: string = "";
  /** Only the flag `i` makes a backreference ignore case, and that flag holds for the whole pattern. */
  needsFlag = false;
  heedsCase = false;
  readonly #pattern: string;
  readonly #earlier: Translator | undefined;
  /** The name of each group of the translation. It is empty for the whole match and for an atomic group. */
  readonly #names = [""];
  readonly #open: OpenGroup[] = [];
  #unnamedCount = 0;
  #options = "";
  #at = 0;

  constructor(pattern: string, earlier?: Translator) {
    this.#pattern = pattern;
    this.#earlier = earlier;
    while (this.#at < pattern.length) this.source += this.#token();
    if (this.#open.length > 0) throw new SyntaxError("a group is not closed");
    // Names take the numbers that are still free after the groups without a name.
    let next = 1;
    for (const name of this.#names) if (/^\d+$/.test(name)) this.groups[Number(name)] = [];
    for (const [index, name] of this.#names.entries()) {
      if (!name) continue;
      while (this.groups[next]) next++;
      const number = this.numbers.get(name) ?? (/^\d+$/.test(name) ? Number(name) : next);
      this.numbers.set(name, number).set(String(number), number);
      (this.groups[number] ??= []).push(index);
    }
  }

  #take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#at;
    const found = sticky.exec(this.#pattern);
    if (found) this.#at = sticky.lastIndex;
    return found;
  }

  #token(): string {
    const has = (option: string): boolean => this.#options.includes(option);
    let found: RegExpExecArray | null;
    for (const [name, start] of REFUSED) if ((found = this.#take(start))) refuse(`${name} ${found[0]}`);
    if (this.#take(/\(\?#[^)]*\)/y) || (has("x") && this.#take(/[\t\n\f\r ]+|#[^\n]*/y))) return "";
    if ((found = this.#take(/[|*+?]|\{\d+(?:,\d*)?\}/y))) return found[0];
    // JavaScript lets a quantifier follow an anchor only if that is in a group.
    if ((found = this.#take(/[$^]|\\[AZzBb]/y)))
      return `(?:${(has("m") && LINE_ANCHORS[found[0]]) || ANCHORS[found[0]] || found[0]})`;
    if (this.#take(/\./y)) return has("s") ? "[^]" : "[^\\n]";
    if (this.#take(/\(/y)) return this.#group();
    if (this.#take(/\)/y)) {
      const group = this.#open.pop();
      if (!group) throw new SyntaxError("a ) closes no group");
      this.#options = group.options;
      return group.close;
    }
    const reference = this.#backreference();
    if (reference) return reference;
    const set = this.#take(/\[/y) ? this.#class() : `[${this.#shorthand() ?? this.#character()}]`;
    this.heedsCase ||= !has("i");
    return has("i") ? `[${spellOut(set, "i")}]` : set;
  }

  /** Reads what follows a `(`. */
  #group(): string {
    const [options, isInLookbehind] = [this.#options, this.#open.at(-1)?.isBackward ?? false];
    const open = (start: string, close = ")", isBackward = isInLookbehind): string => {
      this.#open.push({ close, options, isBackward });
      return start;
    };
    let found: RegExpExecArray | null;
    if ((found = this.#take(/\?([-+imnsx]*)([:)])/iy))) {
      for (const [, sign, letters] of found[1].toLowerCase().matchAll(/([-+]?)(\w+)/g))
        this.#options = sign === "-" ? this.#options.replace(RegExp(`[${letters}]`, "g"), "") : this.#options + letters;
      return found[2] === ":" ? open("(?:") : "";
    }
    if ((found = this.#take(/\?(<?)[=!]/y))) return open(`(?:(${found[0]}`, "))", found[1] === "<");
    if (this.#take(/\?>/y)) {
      if (isInLookbehind) refuse("the atomic group (?> inside a lookbehind");
      // A lookahead never gives back what it has matched.
      return open("(?:(?=(", `))\\${this.#names.push("") - 1})`);
    }
    const name = this.#take(/\?(?:<[\p{L}\w$]+>|'[\p{L}\w]+')/uy)?.[0].slice(2, -1);
    if (!name && (found = this.#take(/\?.?/y))) refuse(`the group (${found[0]}`);
    if (!name && options.includes("n")) return open("(?:");
    this.#names.push(name ?? String(++this.#unnamedCount));
    return open("(");
  }

  #backreference(): string | undefined {
    const start = this.#at;
    const found = this.#take(/\\(?:k?<([\p{L}\w$]+)>|k?'([\p{L}\w]+)'|([1-9]\d*))/uy);
    if (!found) return undefined;
    if (!this.#earlier) return "(?:)";
    const number = this.#earlier.numbers.get(found[1] ?? found[2] ?? found[3]);
    const [index, other] = this.#earlier.groups[number ?? -1] ?? [];
    // Bare digits are an octal escape unless their group has already started.
    if (index === undefined || (found[3] && index >= this.#names.length)) {
      if (found[0][1] === "k") throw new SyntaxError(`${found[0]} refers to no group`);
      this.#at = start;
      return undefined;
    }
    if (other) refuse(`the backreference ${found[0]} to several groups`);
    this[this.#options.includes("i") ? "needsFlag" : "heedsCase"] = true;
    return `(?:\\${index})`;
  }

  /** Reads what follows a `[`. A `]` that comes first is a member, except in `[^]`. */
  #class(): string {
    const start = this.#take(/\^/y) ? "[^" : "[";
    let members = "";
    while ((start === "[" && !members) || !this.#take(/\]/y)) {
      if (members && this.#take(/-\[/y)) {
        const subtracted = this.#class();
        if (!this.#take(/\]/y)) throw new SyntaxError("a subtraction is not the last part of its class");
        return `(?:(?!${subtracted})${start}${members}])`;
      }
      const shorthand = this.#shorthand();
      members += shorthand ?? this.#character();
      if (!shorthand && this.#take(/-(?![[\]]|\\[dswp])/iy)) members += `-${this.#character()}`;
    }
    return `${start}${members}]`;
  }

  /** Reads an escape that cannot start a range, such as `\d` or `\-`, and gives it as the inside of a class. */
  #shorthand(): string | undefined {
    const found = this.#take(/\\(?:([-dsw])|p(?:\{[^}]*\})?)/iy);
    if (!found) return undefined;
    if (found[1]) return SHORTHANDS[found[1]] ?? found[0];
    if (!/^..\{[CLMNPSZ][a-z]?\}$/.test(found[0])) refuse(`${found[0]}, which is no general category of Unicode,`);
    return spellOut(found[0], "u");
  }

  /** Reads one character, plain or escaped, and gives it in a form that has no other meaning. */
  #character(): string {
    const found = this.#take(
      /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|([0-3][0-7]{0,2}|[4-7][0-7]?)|c([@-_a-z])|(.))|[^\\]/sy,
    );
    if (!found) throw new SyntaxError("it ends inside a class or an escape");
    const [whole, byte, unit, octal, control, other = whole] = found;
    if (byte ?? unit) return escaped(parseInt(byte ?? unit, 16));
    if (octal) return escaped(parseInt(octal, 8));
    if (control) return escaped(control.charCodeAt(0) % 32);
    return escaped((other !== whole && CONTROLS[other]) || other.charCodeAt(0));
  }
}

/** Translates a pattern. Throws a `SyntaxError` that names the construct if it is malformed or has no translation. */
export function translateRegex(pattern: string): Translation {
  const { source, groups, needsFlag, heedsCase } = new Translator(pattern, new Translator(pattern));
  if (needsFlag && heedsCase) refuse("a backreference that ignores case, in a pattern that does so only in part,");
  try {
    return { regexp: new RegExp(source, needsFlag ? "i" : ""), groups };
  } catch (error) {
    // The engine's message quotes the translation, which the pattern's author has never seen.
    throw new SyntaxError((error as Error).message.replace(/^.*: /s, "").toLowerCase(), { cause: error });
  }
}
