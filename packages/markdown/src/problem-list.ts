// A fenced block cannot mark a line, so a log's errors and warnings are also listed above it.
import type { Tag, TaggedString } from "@tagged-string/core";
import { codeSpan } from "./escape.js";

const LEVELS = [
  ["error", "Error"],
  ["warning", "Warning"],
] as const;
const MOST_LISTED = 20;
const LONGEST_TEXT = 200;

/** A message's place, title and first line of text. It is code, in which GitHub makes no mention or link of anything. */
function describe(text: string, { start, end, value }: Tag): string {
  const { file, line, title } = value as Record<string, unknown>;
  const place = typeof file === "string" && typeof line === "number" ? `${file}:${line}` : file;
  const [first] = text
    .slice(start, end)
    .trimStart()
    .slice(0, LONGEST_TEXT + 1)
    .split("\n", 1);
  const whole = [place, title, first.trim()].filter((part) => typeof part === "string" && part !== "").join(": ");
  const cut = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT).toWellFormed()}…` : whole;
  return codeSpan(cut.replace(/\p{Cc}/gu, " ")) ?? "";
}

/** The list as a block, or no block if there is nothing to list. */
export function problemList(s: TaggedString): string[] {
  const items = LEVELS.flatMap(([level, label]) => {
    const listed: string[] = [];
    let rest = 0;
    for (const tag of s.tags({ names: ["logMessage"] })) {
      if (Object(tag.value).level !== level) continue;
      if (listed.length === MOST_LISTED) rest++;
      else listed.push(`- **${label}:** ${describe(s.text, tag)}`.trimEnd());
    }
    return rest > 0 ? [...listed, `- ${rest} more ${level}${rest > 1 ? "s" : ""}`] : listed;
  });
  return items.length > 0 ? [items.join("\n")] : [];
}
