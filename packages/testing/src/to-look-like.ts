import { showDiff } from "@tagged-string/changes";
import { TaggedString, type TextLike } from "@tagged-string/core";
import { quote, show } from "@tagged-string/core/internal";
import { parseAnsi } from "@tagged-string/parser";
import { looksLike } from "@tagged-string/style";

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Jest and Vitest both take matchers' types from here
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type -- must equal theirs
    interface Matchers<R, T = {}> {
      /** Passes if a reader would see no difference. A string is read for escapes. */
      toLookLike(expected: TextLike): R;
    }
  }
}

/** How many differences a failure names. */
const MOST_NAMED = 5;

/** A string with escapes is read as a terminal shows it. */
function read(role: string, value: unknown): TaggedString {
  if (value instanceof TaggedString) return value;
  if (typeof value === "string") return value.includes("\x1b") ? parseAnsi(value) : TaggedString.of(value);
  throw new TypeError(`The ${role} value must be a string or a TaggedString, not ${quote(value)}`);
}

function differencesOf(expected: TaggedString, received: TaggedString): string[] {
  const runs = [...showDiff(expected, received).runs({ names: ["diffChange"] })].filter(({ tags }) => tags.diffChange);
  const named = runs.slice(0, MOST_NAMED).map(({ text, tags }) => `  ${tags.diffChange}: ${quote(text)}`);
  return runs.length > MOST_NAMED ? [...named, `  and ${runs.length - MOST_NAMED} more`] : named;
}

/**
 * A matcher for Jest and Vitest that compares with `looksLike`. Each side is a TaggedString or a string with escapes.
 *
 * @example
 * expect.extend({ toLookLike });
 * expect("\x1b[31mfailed\x1b[m").toLookLike(style.red("failed"));
 */
export function toLookLike(received: unknown, expected: TextLike): { pass: boolean; message(): string } {
  const [actual, wanted] = [read("received", received), read("expected", expected)];
  const pass = looksLike(actual, wanted);
  const message = (): string =>
    [
      pass ? "The texts look alike, but should not." : "The texts look different:",
      ...differencesOf(wanted, actual),
      "",
      `Expected: ${JSON.stringify(show(wanted))}`,
      `Received: ${JSON.stringify(show(actual))}`,
    ].join("\n");
  return { pass, message };
}
