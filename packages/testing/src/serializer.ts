import { TaggedString } from "@tagged-string/core";
import { show } from "@tagged-string/core/internal";
import { parseAnsi } from "@tagged-string/parser";

/** What follows the ESC of a sequence that only sets a style or a link. The tags say the same. */
const SETS_STYLE = /^(?:\[[\d;:]*m$|\]8;)/;

/** A string with escapes, with its styles as tags. Other sequences and controls stay, so that a snapshot loses none. */
function read(text: string): TaggedString {
  return parseAnsi(text, { mode: "lossless" }).filterTags(
    ({ name, value }) => name !== "escape" || !SETS_STYLE.test(String(value).slice(1)),
  );
}

/**
 * A snapshot serializer for Jest and Vitest. It writes a TaggedString, or a string that has escapes, in the notation
 * that `console.log` uses for a TaggedString.
 *
 * @example
 * expect.addSnapshotSerializer(serializer);
 * expect(style.bold("a")).toMatchInlineSnapshot(`"{bold}a"`);
 */
export const serializer: { test(value: unknown): boolean; serialize(value: unknown): string } = {
  test: (value) => value instanceof TaggedString || (typeof value === "string" && value.includes("\x1b")),
  serialize: (value) => `"${show(value instanceof TaggedString ? value : read(value as string))}"`,
};
