import { TaggedString, type TextLike } from "@tagged-string/core";
import { writeLog } from "./write-log.js";
import { writeProse } from "./write-prose.js";

export interface ToMarkdownOptions {
  /**
   * Writes the text as a log: in fenced blocks, without styles, and with each section as `<details>`. The default is
   * true if it has sections, times or messages.
   */
  fenced?: boolean;
  /** Lets `@name` and `#12` notify people and link issues on GitHub. By default they are written so that they do not. */
  mentions?: boolean;
}

/** Whether a text has sections, times or messages. */
export function isLog(s: TaggedString): boolean {
  return !s.tags({ names: ["logSection", "logMessage", "timestamp"] }).next().done;
}

/**
 * Writes text as CommonMark, with its bold, italic, struck, underlined, raised, lowered and monospaced parts and its
 * links. Markdown has no colours or other styles. Whatever the text holds, it reads back as text.
 *
 * @example
 * toMarkdown(style.bold("a")); // => "**a**"
 */
export function toMarkdown(text: TextLike, options?: ToMarkdownOptions): string {
  options ??= {};
  const s = TaggedString.of(text);
  const write = (options.fenced ?? isLog(s)) ? writeLog : writeProse;
  return write(s, Boolean(options.mentions));
}
