import { parseArgs } from "node:util";
import { UsageError } from "./errors.js";
import { FLAG_GROUPS, SHORT_FLAGS } from "./flags.js";
import { suggestion } from "./suggest.js";

/** The values given for each flag. A switch has the empty string. */
export type Given = Map<string, string[]>;

/** The flags, and the other arguments. */
export function readArguments(args: string[]): [Given, string[]] {
  const flags = new Map(
    Object.values(FLAG_GROUPS)
      .flat()
      .map(([name, value]) => [name, value]),
  );
  const options = Object.fromEntries(
    [...flags].map(([name, value]) => [
      name,
      { type: value ? "string" : "boolean", ...(SHORT_FLAGS[name] && { short: SHORT_FLAGS[name] }) } as const,
    ]),
  );
  // Not strict, so that the messages are ours, and one line each.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given: Given = new Map();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const placeholder = flags.get(name);
    if (placeholder === undefined)
      throw new UsageError(
        `unknown option ${rawName}${rawName.startsWith("--") ? suggestion(name, [...flags.keys()], "--") : ""}`,
      );
    if (!placeholder && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (placeholder && (value === undefined || (!token.inlineValue && /^--[a-z]/.test(value)))) {
      throw new UsageError(`${rawName} needs a value (${placeholder})`);
    }
    given.set(name, [...(given.get(name) ?? []), value ?? ""]);
  }
  return [given, positionals];
}
