import { type TagInit, TaggedString, type TagsLike, type TextLike } from "@tagged-string/core";
import { asText, getOwn, kindsOf, quote, required, type TagKind } from "@tagged-string/core/internal";
import { style } from "./style.js";

export interface ParseMarkupOptions {
  /** What each `{name}` stands for. A value is never read as markup, and keeps its own tags. */
  values?: Readonly<Record<string, unknown>>;
  /** Further words for a tag, each with a style, any tags, or the words of a style. They go before the built-in ones. */
  styles?: Readonly<Record<string, TagsLike | string>>;
  /** Throws a SyntaxError with the position at a `<` or `{` that starts nothing known, and at a tag that is left open. */
  strict?: boolean;
}

/** Backslashes before a bracket, a tag, a value, or a bracket that starts neither. */
const TOKEN = /(?<!\\)(\\+)(?=[<{])|<(\/?)([^<>\n]{0,4096})>|\{([^{}<>\s]{1,256})\}|[<{]/g;

/** A tag that has been opened. Its rows get their end when it closes. */
interface Open {
  source: string;
  at: number;
  rows: TagInit[];
  isClosed: boolean;
}

function builtIn(words: string): TagKind[] | undefined {
  try {
    return kindsOf(style.with(words));
  } catch {
    return undefined;
  }
}

/** The tags that the inside of a start tag stands for, or nothing if any word is unknown. */
function kindsFor(source: string, styles: NonNullable<ParseMarkupOptions["styles"]>): TagKind[] | undefined {
  // A number alone is a palette index in a style, but in a message it is far more likely a number.
  if (/^\s|\s$|^[\d\s,]*$/.test(source)) return undefined;
  const kinds: TagKind[] = [];
  let words: string[] = [];
  for (const word of [...source.split(/\s+/), undefined]) {
    const isArgument = /^(?:on|under|not|link\S*)$/i.test(words.at(-1) ?? "");
    const own = word === undefined || isArgument ? undefined : getOwn(styles, word);
    if (word !== undefined && own === undefined) {
      words.push(word);
      continue;
    }
    const known = builtIn(words.join(" "));
    if (!known) return undefined;
    kinds.push(...known, ...kindsOf(typeof own === "string" ? style.with(own) : (own ?? {})));
    words = [];
  }
  return kinds.length > 0 || Object.hasOwn(styles, source) ? kinds : undefined;
}

class MarkupReader {
  readonly #options: ParseMarkupOptions;
  readonly #source: string;
  #text = "";
  readonly #tags: TagInit[] = [];
  /** All tags that may be open, and those that each end tag's name can close. The latest is last. */
  readonly #open: Open[] = [];
  readonly #openByName = new Map<string, Open[]>();

  constructor(source: string, options: ParseMarkupOptions) {
    this.#source = source;
    this.#options = options;
  }

  read(): TaggedString {
    const source = this.#source;
    const tokens = new RegExp(TOKEN);
    let copied = 0;
    for (let match = tokens.exec(source); match; match = tokens.exec(source)) {
      const { 0: token, 1: backslashes, index } = match;
      this.#text += source.slice(copied, index);
      if (backslashes) {
        this.#text += "\\".repeat(backslashes.length >> 1);
        tokens.lastIndex += backslashes.length % 2;
        this.#text += source.slice(index + token.length, tokens.lastIndex);
      } else if (!this.#apply(match)) {
        this.#complain(`Unknown markup ${quote(token)}`, index);
        this.#text += token[0];
        tokens.lastIndex = index + 1;
      }
      copied = tokens.lastIndex;
    }
    this.#text += source.slice(copied);
    for (const open of this.#open.filter(({ isClosed }) => !isClosed)) {
      this.#complain(`The tag ${quote(`<${open.source}>`)} is never closed`, open.at);
      this.#end(open);
    }
    return TaggedString.from(
      this.#text,
      this.#tags.filter((tag) => !this.#emptied.has(tag)),
    );
  }

  /** The rows of tags that closed without holding any text. They are dropped, and do not become markers. */
  readonly #emptied = new Set<TagInit>();

  #apply({ 2: slash, 3: inside, 4: name, index }: RegExpExecArray): boolean {
    if (name !== undefined) return this.#insert(name);
    if (inside === undefined) return false;
    return slash ? this.#close(inside) : this.#start(inside, index);
  }

  #insert(name: string): boolean {
    const value = this.#valueOf(name);
    if (value === undefined) return false;
    const shift = this.#text.length;
    for (const tag of TaggedString.of(value).tags()) {
      this.#tags.push({ ...tag, start: tag.start + shift, end: tag.end + shift });
    }
    this.#text += String(value);
    return true;
  }

  #valueOf(name: string): TextLike | undefined {
    const value = getOwn(this.#options.values ?? {}, name);
    return value === undefined ? undefined : asText(value);
  }

  #start(source: string, at: number): boolean {
    const kinds = kindsFor(source, this.#options.styles ?? {});
    if (!kinds) return false;
    const start = this.#text.length;
    const rows = kinds.map(({ name, value }) => ({ name, value: this.#filled(name, value), start, end: start }));
    const open = { source, at, rows, isClosed: false };
    this.#tags.push(...rows);
    this.#open.push(open);
    for (const name of new Set([source, source.split(/\s/)[0]])) {
      if (!this.#openByName.has(name)) this.#openByName.set(name, []);
      this.#openByName.get(name)!.push(open);
    }
    return true;
  }

  /**
   * Fills in the `{name}` values in a link's URI. That happens after the tag's words are parsed, so that a value cannot
   * add words.
   */
  #filled(name: string, value: unknown): unknown {
    const { uri } = Object(value) as { uri?: unknown };
    if (name !== "link" || typeof uri !== "string") return value;
    const filled = uri.replace(/\{([^{}]+)\}/g, (whole, key: string) => String(this.#valueOf(key) ?? whole));
    return { ...(value as object), uri: filled };
  }

  #close(name: string): boolean {
    const candidates = (name === "" ? this.#open : this.#openByName.get(name)) ?? [];
    while (candidates.at(-1)?.isClosed) candidates.pop();
    const open = candidates.pop();
    if (open) this.#end(open);
    return open !== undefined;
  }

  #end(open: Open): void {
    open.isClosed = true;
    for (const row of open.rows) {
      row.end = this.#text.length;
      if (row.start === row.end) this.#emptied.add(row);
    }
  }

  #complain(problem: string, at: number): void {
    if (!this.#options.strict) return;
    const lines = this.#source.slice(0, at).split("\n");
    throw new SyntaxError(`${problem} at offset ${at} (line ${lines.length}, column ${lines.at(-1)!.length + 1})`);
  }
}

/**
 * Reads a message such as `"<bold red>{count}</> files"`. `</>` closes the latest open tag, and `</bold>` the latest
 * that starts with that word, so tags can overlap. Whatever is not known is text, and a backslash makes a bracket so.
 */
export function parseMarkup(source: string, options?: ParseMarkupOptions): TaggedString {
  options ??= {};
  if (typeof source !== "string") throw new TypeError(`Markup must be a string, not ${quote(source)}`);
  return new MarkupReader(source, options).read();
}

/** Markup that reads as exactly this text, also when more markup follows it. */
export function escapeMarkup(text: string): string {
  const escaped = required("a text to escape", text).replace(/(?<!\\)(\\*)([<{])/g, "$1$1\\$2");
  // Final backslashes would escape a bracket that follows, so an empty tag goes after them.
  return text.endsWith("\\") ? escaped.replace(/(?<!\\)\\+$/, "$&$&<bold></>") : escaped;
}
