import type { TaggedString } from "@tagged-string/core";
import { TextJoiner } from "@tagged-string/core/internal";
import { type Element, type ElementHandler, ElementRuns } from "./element-events.js";
import { codeSpan, endsInUrl, escapeDestination, escapeText, withoutFormulas } from "./escape.js";
import { OutputSize } from "./output-size.js";

const DELIMITERS: Readonly<Record<string, string>> = { strong: "**", em: "*" };

/** An element or a paragraph, and the Markdown of its content so far. */
interface Container {
  element: Element | undefined;
  content: TextJoiner;
  /** The last character of the content, or what stands for the container's edge while there is none. */
  last: string;
  childCount: number;
  /** The last child, if that is a text, as it is before it is escaped. */
  text?: string;
  /** The last child, if that is an element. It is written only once the character after it is known. */
  waiting?: Container;
  /** The content of the last child that has been written, if that is an `<em>`. */
  emphasized?: string;
}

/** Made when it is first needed, since that is slow. */
let letter: RegExp | undefined;

/** Whether a delimiter between an inner and an outer character is sure to be read as one, by the rules on flanking. */
function flanks(inner: string, outer: string): boolean {
  letter ??= new RegExp("[\\p{L}\\p{N}]", "u");
  if (/[\s*]/.test(inner) || outer === "*") return false;
  return letter.test(inner) || /^$|[ \n!-/:-@[-`{-~]/.test(outer);
}

function delimited(marks: string, content: string, before: string, after: string): string | undefined {
  const isRead = flanks(content[0], before) && flanks(content.at(-1)!, after) && !endsInUrl(content);
  return isRead ? marks + content + marks : undefined;
}

/** An element in Markdown's own syntax, if that would read back as it between two characters. */
function native(closed: Container, content: string, before: string, after: string): string | undefined {
  const { name, uri } = closed.element!;
  const { text, emphasized } = closed.childCount === 1 ? closed : ({} as Partial<Container>);
  if (name === "a") return `[${content}](${escapeDestination(uri!)})`;
  if (name === "code") {
    // After a link's bracket, "]:" would make the line a definition. Some readers end a line at the other two.
    return text !== undefined && before !== "`" && !/\]:|[\u2028\u2029]/.test(text) ? codeSpan(text) : undefined;
  }
  if (name === "strong" && emphasized !== undefined) return delimited("***", emphasized, before, after);
  return name in DELIMITERS ? delimited(DELIMITERS[name], content, before, after) : undefined;
}

/** What stands for the punctuation of an element when the rules on flanking are applied. */
const ELEMENT_EDGE = "<";

/** Writes one paragraph. It holds only the elements that are open, and the Markdown within them. */
class ParagraphWriter implements ElementHandler {
  readonly #open: Container[];
  readonly #inkEnd: number;

  /** The paragraph is `[start, end)` of a source, and is added to `output`. */
  constructor(
    readonly source: string,
    readonly start: number,
    end: number,
    readonly mentions: boolean,
    output: TextJoiner,
    readonly size: OutputSize,
  ) {
    this.#open = [{ element: undefined, content: output, last: "", childCount: 0 }];
    while (end > start && source[end - 1] === "\n") end--;
    this.#inkEnd = end;
  }

  open(element: Element): void {
    this.#startChild(ELEMENT_EDGE);
    this.size.add("<></>".length + 2 * element.name.length + (element.uri?.length ?? 0));
    this.#open.push({ element, content: new TextJoiner(), last: ELEMENT_EDGE, childCount: 0 });
  }

  close(): void {
    this.#writeWaiting(ELEMENT_EDGE);
    const closed = this.#open.pop()!;
    this.#open.at(-1)!.waiting = closed;
  }

  text(start: number, end: number, precedesElement: boolean): void {
    const text = this.source.slice(start, end);
    const startsLine = start === this.start || this.source[start - 1] === "\n";
    const place = { startsLine, endsParagraph: end >= this.#inkEnd, precedesElement };
    const markdown = escapeText(text, place, this.mentions, this.size);
    const container = this.#startChild(markdown[0]);
    container.text = text;
    container.content.add(markdown);
    container.last = markdown.at(-1)!;
  }

  end(): void {
    this.#writeWaiting("");
  }

  #startChild(firstCharacter: string): Container {
    this.#writeWaiting(firstCharacter);
    const container = this.#open.at(-1)!;
    container.childCount++;
    return container;
  }

  #writeWaiting(after: string): void {
    const container = this.#open.at(-1)!;
    const { waiting } = container;
    if (!waiting) return;
    const { name } = waiting.element!;
    const content = waiting.content.toString();
    const markdown = native(waiting, content, container.last, after) ?? `<${name}>${content}</${name}>`;
    container.waiting = undefined;
    container.emphasized = name === "em" ? content : undefined;
    container.content.add(markdown);
    container.last = markdown.at(-1)!;
  }
}

/** Writes text as paragraphs. An empty line parts two, and any other line feed is a hard break. */
export function writeProse(s: TaggedString, mentions: boolean): string {
  const size = new OutputSize(s);
  const runs = new ElementRuns(s);
  const output = new TextJoiner();
  const write = (start: number, end: number): void => {
    const paragraph = new TextJoiner();
    const writer = new ParagraphWriter(s.text, start, end, mentions, paragraph, size);
    runs.walk(start, end, writer);
    writer.end();
    output.add(withoutFormulas(paragraph.toString(), size));
  };
  let start = 0;
  for (const { index } of s.text.trimEnd().matchAll(/(?<=[^\n])\n\n/g)) {
    write(start, index);
    output.add("\n\n");
    start = index + "\n\n".length;
  }
  write(start, s.length);
  return output.toString();
}
