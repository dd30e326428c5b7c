import { quote } from "@tagged-string/core/internal";
import { parseArgs } from "node:util";
import { UsageError } from "./errors.js";
import { type FlagName, FLAGS } from "./flags.js";
import { suggestion } from "./suggest.js";

/** The flags that were given, and their values. */
export class Flags {
  /** A switch has the empty string. */
  readonly #values = new Map<FlagName, string[]>();

  get names(): FlagName[] {
    return [...this.#values.keys()];
  }

  add(name: FlagName, value: string): void {
    this.#values.set(name, [...this.all(name), value]);
  }

  all(name: FlagName): string[] {
    return this.#values.get(name) ?? [];
  }

  text(name: FlagName): string | undefined {
    return this.all(name).at(-1);
  }

  /** True if a switch was given. Otherwise it is `undefined`, and not false, so that a format's default applies. */
  on(name: FlagName): true | undefined {
    return this.#values.has(name) || undefined;
  }

  number(name: FlagName): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    if (!/^\d+(?:\.\d+)?$/.test(value)) throw new UsageError(`--${name} needs a number, not ${quote(value)}`);
    return Number(value);
  }

  count(name: FlagName): number | undefined {
    const value = this.text(name);
    if (value === undefined || /^[1-9]\d*$/.test(value)) return this.number(name);
    throw new UsageError(`--${name} needs a whole number of at least 1, not ${quote(value)}`);
  }

  /** The one of some choices that the value spells, in any letter case. */
  choice(name: FlagName, choices: readonly string[]): string | undefined {
    const value = this.text(name);
    const chosen = choices.find((choice) => choice.toLowerCase() === value?.toLowerCase());
    if (value === undefined || chosen) return chosen;
    const advice = suggestion(value, choices) || `; it is one of ${choices.join(", ")}`;
    throw new UsageError(`--${name} cannot be ${quote(value)}${advice}`);
  }

  /** The value, if it is the path of a JSON file. */
  jsonFile(name: FlagName): string | undefined {
    const value = this.text(name);
    return value?.toLowerCase().endsWith(".json") ? value : undefined;
  }
}

function isFlagName(name: string): name is FlagName {
  return Object.hasOwn(FLAGS, name);
}

/** The flags, and the other arguments. */
export function readArguments(args: string[]): [Flags, string[]] {
  const options = Object.fromEntries(
    Object.entries(FLAGS).map(([name, { value, short }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  // Not strict, so that the messages are ours, and one line each.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = new Flags();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (!isFlagName(name)) {
      const advice = rawName.startsWith("--") ? suggestion(name, Object.keys(FLAGS), "--") : "";
      throw new UsageError(`unknown option ${rawName}${advice}`);
    }
    const placeholder = FLAGS[name].value;
    if (!placeholder && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (placeholder && (value === undefined || (!token.inlineValue && /^--[a-z]/.test(value)))) {
      throw new UsageError(`${rawName} needs a value (${placeholder})`);
    }
    flags.add(name, value ?? "");
  }
  return [flags, positionals];
}
