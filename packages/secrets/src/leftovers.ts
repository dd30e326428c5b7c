import { decodeUtf8, Pipeline } from "@tagged-string/parser/internal";
import type { SecretFinder } from "./secret-finder.js";

export const LEFTOVER =
  "a secret still shows once its records are unpacked or its text is overwritten; only screen mode can take that out";

/**
 * Makes a pipeline that plays a raw log which has been redacted, and calls `onFound` for each line that still shows a
 * secret. A recording or a container's log can have one in pieces, none of which matches alone.
 */
export function leftoverCheck(finder: SecretFinder, replacement: string, onFound: () => void): Pipeline {
  // A pattern such as (?<=token=)\S+ also matches the replacement.
  const isReplacement = (match: string): boolean =>
    replacement !== "" && (match.includes(replacement) || replacement.includes(match));
  return new Pipeline(
    { format: "auto" },
    {
      line({ text: { bytes, length } }) {
        const text = decodeUtf8(bytes, 0, length);
        const matches = finder.isIn(text) ? finder.find(text).map(({ start, end }) => text.slice(start, end)) : [];
        if (!matches.every(isReplacement)) onFound();
      },
    },
  );
}
