import { TextJoiner } from "@tagged-string/core/internal";

/** Up to this length, it does not matter that `replace` holds all matches at once. */
const SHORT_TEXT = 2 ** 16;

/** Replaces the matches of a global pattern, as `replace` does, but with no memory for each match. */
export function replaceEach(text: string, pattern: RegExp, replace: (match: string) => string): string {
  if (text.length <= SHORT_TEXT) return text.replace(pattern, replace);
  const result = new TextJoiner();
  let end = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    result.add(text.slice(end, index) + replace(match));
    end = index + match.length;
  }
  return result.toString() + text.slice(end);
}
