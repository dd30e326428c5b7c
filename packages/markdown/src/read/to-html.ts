// Tokens as the HTML that GitHub would send to a browser. It is only ever laid out, never shown as HTML.
import { TextJoiner } from "@tagged-string/core/internal";
import type { Budget } from "@tagged-string/layout/internal";
import type { Token } from "markdown-it";
import { replaceEach } from "../replace-each.js";
import type { Definitions } from "./definitions.js";
import { syntax } from "./syntax.js";

/** The elements that a README has. What looks like a tag and is none of them, as `List<T>` or `<script>`, is text. */
const ELEMENTS =
  "a abbr article aside audio b bdo big blockquote br caption center cite code col colgroup dd del details dfn div dl " +
  "dt em figcaption figure font footer h[1-6] header hr i img ins kbd li mark nav ol p picture pre q rp rt ruby " +
  "s samp section small source span strike strong sub summary sup table tbody td tfoot th thead tr tt u ul var " +
  "video wbr";
const NO_TAG = /* @__PURE__ */ new RegExp(`<(?!!--|input\\s|/?(?:${ELEMENTS.replaceAll(" ", "|")})(?![^\\s/>]))`, "gi");
const TABLE_PART = /<(?=\/?(?:t(?:able|body|foot|head|[dhr])|caption|col(?:group)?)[\s/>])/gi;
/** What may be the `<U>` of `Vec<U>`. The elements that are left out need no end tag. */
const TYPE_ARGUMENT = /^<(?!(?:BR|HR|WBR|P|LI|T[DHR]|D[DT])>|Br>)([A-Z][A-Za-z]*)>$/;
const REFERENCES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const TASK = /^\[([ xX])\][ \t\n]/;
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*\n?/i;

/** Finds the boxes of tasks and the kinds of alerts, and takes their marks out of the text. Call it once. */
export function markTasksAndAlerts(tokens: readonly Token[]): void {
  tokens.forEach((token, at) => {
    const text = tokens[at + 2];
    if (tokens[at + 1]?.type !== "paragraph_open") return;
    const task = token.type === "list_item_open" && TASK.exec(text.content);
    const alert = token.type === "blockquote_open" && token.level === 0 && ALERT.exec(text.content);
    if (task) {
      text.content = `<input type=checkbox${task[1] === " " ? "" : " checked"}> ${text.content.slice(task[0].length)}`;
    } else if (alert && (alert[0].endsWith("\n") || alert[0] === text.content)) {
      token.attrSet("data-alert", alert[1].toLowerCase());
      text.content = text.content.slice(alert[0].length);
    }
  });
}

/** Escapes each `<` of some HTML that starts neither an allowed element nor a complete comment. */
function filtered(html: string): string {
  const closed = html.lastIndexOf("-->") + 1;
  const rest = replaceEach(html.slice(closed), /<!--/g, () => "&lt;!--");
  return replaceEach(html.slice(0, closed) + rest, NO_TAG, () => "&lt;");
}

function escapeHtml(text: string): string {
  return replaceEach(text, /[&<>"]/g, (character) => REFERENCES[character]);
}

/** Makes text of the tags that follow a word, start with a capital and are never closed, as in `Promise<Table>`. */
function withTypeArguments(tokens: readonly Token[]): readonly Token[] {
  let tags: Set<string> | undefined;
  tokens.forEach((token, at) => {
    const name = token.type === "html_inline" && TYPE_ARGUMENT.exec(token.content)?.[1];
    if (!name || tokens[at - 1]?.type !== "text" || !/\w/.test(tokens[at - 1].content.slice(-1))) return;
    tags ??= new Set(tokens.filter(({ type }) => type === "html_inline").map(({ content }) => content.toLowerCase()));
    if (!tags.has(`</${name.toLowerCase()}>`)) token.type = "text";
  });
  return tokens;
}

/** Writes the HTML of one document. */
export class HtmlOfMarkdown {
  readonly #definitions: Definitions;
  readonly #budget: Budget;
  readonly #breaks: boolean;
  readonly #onAddress: (length: number) => void;

  /** With `breaks`, a line feed is a line break. `onAddress` is told the length of each address that is written. */
  constructor(definitions: Definitions, budget: Budget, breaks: boolean, onAddress: (length: number) => void) {
    this.#budget = budget;
    this.#breaks = breaks;
    this.#definitions = definitions;
    this.#onAddress = onAddress;
  }

  /** The HTML of some blocks. The text in each is read only when it is reached, so that its tokens are not all held. */
  of(tokens: readonly Token[], read: (inline: Token) => Token[]): string {
    const html = new TextJoiner();
    tokens.forEach((token, at) => {
      if (token.type !== "inline") return html.add(this.#token(token));
      const isCell = /^t[dh]_open$/.test(tokens[at - 1]?.type);
      // A part of a table in a cell, such as `<td>`, would break the table around it.
      const isLoose = isCell && !/<table[\s>]/i.test(token.content.slice(0, token.content.search(/<\/table/i) + 1));
      this.#budget.during(() => {
        for (const child of withTypeArguments(read(token))) {
          html.add(isLoose ? this.#token(child).replace(TABLE_PART, "&lt;") : this.#token(child));
          this.#budget.check(html.length);
        }
      });
    });
    return html.toString();
  }

  #token(token: Token): string {
    const { unescapeAll } = syntax().utils;
    const { content, children } = token;
    switch (token.type) {
      case "text":
        return /\s\s|[\t\n\r]/.test(content)
          ? `<span data-keeps-spaces>${escapeHtml(content)}</span>`
          : escapeHtml(content);
      case "code_inline":
        return `<code data-keeps-spaces>${escapeHtml(content)}</code>`;
      case "code_block":
        return `<pre>\n${escapeHtml(content)}</pre>`;
      case "fence":
        return `<pre lang="${escapeHtml(/^[^\s,{]*/.exec(unescapeAll(token.info).trim())![0])}">\n${escapeHtml(content)}</pre>`;
      case "softbreak":
        return this.#breaks ? "<br>" : "\n";
      case "html_block":
        // These go on over empty lines, and would run into one paragraph.
        return /^\s*<(?:script|style|textarea)[\s>]/i.test(content)
          ? `<pre>\n${escapeHtml(content)}</pre>`
          : filtered(content);
      case "html_inline":
        return filtered(content);
      case "written_html":
        return content;
      case "note_mark":
        return `<sup>[${this.#definitions.numberOf(content)}]</sup>`;
      case "image":
        token.attrSet("alt", syntax().renderer.renderInlineAsText(children!, syntax().options, {}) || "image");
    }
    return token.hidden ? "\n" : this.#tag(token);
  }

  /** A title is left out, since only a pointer would show it. */
  #tag({ tag, nesting, attrs }: Token): string {
    let html = nesting < 0 ? `</${tag}` : `<${tag}`;
    for (const [name, given] of attrs ?? []) {
      const value = String(given);
      if (name === "href" || name === "src") this.#onAddress(value.length);
      // The style is a column's alignment, and no CSS is read from Markdown.
      if (name === "style") html += ` align=${value.replace("text-align:", "")}`;
      else if (name !== "title") html += ` ${name}="${escapeHtml(value)}"`;
    }
    return `${html}>`;
  }
}
