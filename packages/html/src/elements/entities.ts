import { checkChoice, required } from "@tagged-string/core/internal";
import he from "he";
import { escapeAttribute } from "./escape.js";

/**
 * `"minimal"` escapes only what HTML needs. `"ascii"` also writes all else outside ASCII as numbers, and `"named"`
 * by name where there is one. `"keepEntities"` is `"ascii"`, but leaves the entities in the text as they are.
 */
export type EscapeMode = "minimal" | "ascii" | "named" | "keepEntities" | ((text: string) => string);

const minimal = (text: string): string => escapeAttribute(text).replaceAll("'", "&#39;");

function encodeRest(text: string, useNamedReferences: boolean): string {
  return minimal(text).replace(/\P{ASCII}+/gu, (rest) => he.encode(rest, { useNamedReferences, decimal: true }));
}

/** Whether a text is one whole character reference. */
export function isEntity(text: string): boolean {
  // `he` also decodes the known start of an unknown name, as in "&notes;", and leaves the rest.
  return /^&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]*);$/i.test(text) && !/.;$/.test(he.decode(text));
}

/** Escapes text for use in an element or in a quoted attribute. */
export function escapeHtml(text: string, mode: EscapeMode = "minimal"): string {
  if (typeof mode === "function") return mode(text);
  required("a text to escape", text);
  if (checkChoice("The escaping mode", mode, ["minimal", "ascii", "named", "keepEntities"]) === "minimal")
    return minimal(text);
  if (mode !== "keepEntities") return encodeRest(text, mode === "named");
  return text.replace(/&#?\w+;|[^&]+|&/g, (part) => (isEntity(part) ? part : encodeRest(part, false)));
}

/** Turns character references back into text. Elements stay: `parseHtml` removes those. */
export function unescapeHtml(html: string): string {
  return he.decode(required("HTML", html));
}
