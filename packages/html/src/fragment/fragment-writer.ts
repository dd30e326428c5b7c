import { LF, type Line, type Output, TagWriter, type Writer } from "@tagged-string/log";
import { DEFAULT_COLOR } from "@tagged-string/style/internal";
import type { Element } from "../elements/element.js";
import { dropsFirstNewline } from "../elements/element-names.js";
import type { HtmlOptions } from "../options.js";
import { LineRunWriter } from "./line-run-writer.js";
import { markupFor } from "./markup.js";
import { renderInside } from "./to-html.js";
import { marksWhiteSpace } from "./white-space.js";

/** Writes lines as a fragment, with all options of `toHtml` that apply to styles and links. After `end`, it starts another. */
export class FragmentWriter implements Writer {
  readonly takesJoinedLines: boolean;
  readonly #output: Output;
  readonly #runs: LineRunWriter;
  readonly #wrapper: Element | undefined;
  /** Whether a parser would drop a line feed that follows the wrapper's start tag. */
  readonly #dropsNewline: boolean;
  /** Set if white space becomes markup, for which each line goes through `toHtml`. */
  readonly #byTags: { tags: TagWriter; options: HtmlOptions } | undefined;
  #isStarted = false;

  constructor(options: HtmlOptions, output: Output) {
    const { runs, wrapper } = markupFor(options);
    if (marksWhiteSpace(options)) this.#byTags = { tags: new TagWriter(), options: { ...options, element: undefined } };
    this.takesJoinedLines = !options.escape && !runs.hasGrid && !this.#byTags;
    this.#output = output;
    this.#runs = new LineRunWriter(output, runs, options.escape);
    this.#wrapper = wrapper;
    this.#dropsNewline =
      wrapper !== undefined && dropsFirstNewline(wrapper.name) && !options.wrapPlain && !this.#byTags;
  }

  line(line: Line, newline: boolean): void {
    if (!this.#isStarted)
      this.#start(line.text.length > 0 ? line.text.bytes[0] === LF : newline && line.fill === DEFAULT_COLOR);
    if (!this.#byTags) return this.#runs.line(line, newline);
    const { tags, options } = this.#byTags;
    tags.line(line, newline);
    this.#output.write(renderInside(tags.take(), options, this.#wrapper && [this.#wrapper.name]));
  }

  end(): void {
    if (!this.#isStarted) this.#start(false);
    this.#isStarted = false;
    this.#runs.close();
    if (this.#wrapper) this.#output.appendText(this.#wrapper.endTag);
  }

  #start(withNewline: boolean): void {
    this.#isStarted = true;
    if (this.#wrapper) this.#output.appendText(this.#wrapper.startTag);
    if (withNewline && this.#dropsNewline) this.#output.push(LF);
  }
}
