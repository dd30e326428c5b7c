import { TaggedString, type TextLike } from "@tagged-string/core";
import { findAll, isPlainObject, piecesOf, sameValue, tableOf } from "@tagged-string/core/internal";
import { contrast, schemesOf } from "@tagged-string/style/internal";
import { escapeText } from "./escape.js";
import type { HtmlOptions } from "./options.js";
import { classPrefixOf } from "./styler.js";
import { stylesheet } from "./stylesheet.js";
import { renderInside } from "./to-html.js";

export interface PageOptions extends Omit<HtmlOptions, "element" | "attributes"> {
  /** The default is `"Log"`. */
  title?: string;
  /** Numbers the lines, and gives each an anchor such as `#L12`. */
  lineNumbers?: boolean;
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";
const MAX_SECTION_DEPTH = 64;

// The gutter's text is generated content, so that it is never copied.
const PAGE_CSS = `html{background:var(--ansi-bg)}
body{margin:0}
main{padding:1em;font:13px/1.45 ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace;overflow-wrap:anywhere}
main:has(details){padding-left:2em}
pre{margin:0;font:inherit;white-space:inherit}
.line{display:block;position:relative;padding-left:calc(var(--number,0ch) + var(--time,0ch))}
.numbered{--number:8ch}
.timed{--time:10ch}
.line:target{background:color-mix(in srgb,var(--ansi-3) 25%,transparent);scroll-margin:5em}
.number,.time{position:absolute;color:color-mix(in srgb,var(--ansi-fg) 65%,transparent);user-select:none;white-space:pre}
.number{left:0;width:6ch;text-align:right;text-decoration:none}
.number:hover{text-decoration:underline}
.time{left:var(--number,0)}
.number::before,.time::before{content:attr(data-text)}
summary{display:block;position:relative;cursor:pointer;background:color-mix(in srgb,var(--ansi-fg) 7%,transparent)}
summary::before{content:"▸"/"";position:absolute;left:-1.2em}
[open]>summary::before{content:"▾"/""}
`;

/** The hours, minutes and seconds of a `timestamp` tag in UTC, and all of it. Nothing if it is not a time. */
export function clockOf(timestamp: unknown): [clock: string, full: string] | undefined {
  const full = typeof timestamp === "number" ? (new Date(timestamp).toJSON() as string | null) : null;
  return full === null ? undefined : [full.slice(-13, -5), full];
}

/** Writes a page piece by piece. `logSection` tags become folds, and `timestamp` tags a column. */
export class PageRenderer {
  readonly #options: PageOptions;
  /** What has to be written before anything else. */
  #head: string;
  /** The values of the open sections. */
  readonly #sections: unknown[] = [];
  #inPre = false;
  #lineNumber = 0;
  #timed = false;
  #unfinished = TaggedString.of();

  constructor(options: PageOptions) {
    const { title = "Log", theme = "auto", classes = true } = options;
    this.#options = { ...options, theme, classes, element: undefined } as PageOptions;
    const [{ background }, other] = schemesOf(theme);
    const scheme = other ? "light dark" : contrast(background, 0) > contrast(background, 0xffffff) ? "light" : "dark";
    this.#head = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${scheme}">
<title>${escapeText(title)}</title>
<style>
${stylesheet({ ...this.#options, selectorPrefix: "" })}${PAGE_CSS}</style>
</head>
<body><main class="${classPrefixOf(options)}log">`;
  }

  render(s: TaggedString): string {
    const text = this.#unfinished.concat(s);
    const byLine = this.#needsLines(text);
    const ends = byLine ? findAll(text.text, "\n").map(({ end }) => end) : [text.lastIndexOf("\n") + 1].filter(Boolean);
    const lines = piecesOf(
      text,
      [...ends, text.length].map((end, index) => ({ start: ends[index - 1] ?? 0, end })),
    );
    this.#unfinished = lines.pop()!;
    let html = this.#head;
    this.#head = "";
    for (const line of lines) html += this.#line(line);
    return html;
  }

  end(): string {
    const last = this.#unfinished.length > 0 ? this.#line(this.#unfinished) : "";
    return `${this.#head}${last}${this.#setPre(false)}${"</details>".repeat(this.#sections.length)}</main></body></html>\n`;
  }

  /** Whether lines have to be rendered one by one, and not all at once. */
  #needsLines(s: TaggedString): boolean {
    const { lineNumbers, wrapPlain } = this.#options;
    if (lineNumbers || wrapPlain || this.#timed) return true;
    return tableOf(s).kinds.some(({ name }) => name === "logSection" || name === "timestamp");
  }

  #line(line: TaggedString): string {
    const open = this.#sections;
    const tags = [...line.tags({ start: 0, end: 1, names: ["logSection"] })];
    const sections = tags
      .map(({ value }) => value)
      .filter(isPlainObject)
      .slice(0, MAX_SECTION_DEPTH);
    let html = "";
    while (open.length > 0 && !sameValue(open.at(-1), sections[open.length - 1])) {
      html += `${this.#setPre(false)}</details>`;
      open.pop();
    }
    if (open.length === sections.length) return html + this.#setPre(true) + this.#content(line, "pre");
    // Sections that start on one line share it: it heads the innermost, and the others go by their names.
    for (const section of sections.slice(open.length)) {
      const heading =
        open.push(section) < sections.length ? escapeText(String(section.name)) : this.#content(line, "summary");
      html += `${this.#setPre(false)}<details${section.collapsed ? "" : " open"}><summary>${heading}</summary>`;
    }
    return html;
  }

  #content(line: TaggedString, parent: string): string {
    const number = ++this.#lineNumber;
    const clock = clockOf(line.tagAt(0, "timestamp"));
    this.#timed ||= clock !== undefined;
    const html = renderInside(line, this.#options, [parent]);
    const { lineNumbers } = this.#options;
    if (!lineNumbers && !this.#timed) return html;
    const classes = `line${lineNumbers ? " numbered" : ""}${this.#timed ? " timed" : ""}`;
    const anchor = lineNumbers ? `<a class="number" href="#L${number}" data-text="${number}" tabindex="-1"></a>` : "";
    const time = clock
      ? `<time class="time" datetime="${clock[1]}" title="${clock[1]}" data-text="${clock[0]}"></time>`
      : "";
    return `<span class="${classes}"${lineNumbers ? ` id="L${number}"` : ""}>${anchor}${time}${html}</span>`;
  }

  #setPre(wanted: boolean): string {
    if (wanted === this.#inPre) return "";
    this.#inPre = wanted;
    // A parser drops the line feed after the start tag, and so keeps one that starts the text.
    return wanted ? "<pre>\n" : "</pre>";
  }
}

/** Renders text as a whole page in one file, with a policy that forbids scripts. Sections fold, and timestamps show. */
export function toHtmlPage(text: TextLike, options: PageOptions = {}): string {
  const page = new PageRenderer(options);
  return page.render(TaggedString.of(text)) + page.end();
}
