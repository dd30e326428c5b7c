// Most lines match no rule. Searching for the last parts of all patterns at once tells that far sooner than trying each.
import type { Pattern, Rule } from "./rule.js";
import { RULES } from "./rules.js";

interface Search {
  /** A line that matches none of these matches no rule. */
  hints: readonly RegExp[];
  patterns: readonly { pattern: RegExp; rule: Rule }[];
}

/** The one regular expression that a pattern stands for. */
export function regExpOf(pattern: Pattern): RegExp {
  const parts = [pattern].flat();
  return new RegExp(parts.map(({ source }) => source).join(""), parts.at(-1)!.flags);
}

/** Some patterns joined into four: by their flags, and by whether they are tried only at the start of a line. */
function joined(patterns: readonly RegExp[]): RegExp[] {
  return ["", "i"].flatMap((flags) => {
    const sources = patterns.filter((pattern) => pattern.flags === flags).map(({ source }) => source);
    const atStart = sources.filter((source) => source.startsWith("^")).map((source) => source.slice(1));
    const anywhere = sources.filter((source) => !source.startsWith("^"));
    return [new RegExp(`^(?:${atStart.join("|")})`, flags), new RegExp(anywhere.join("|"), flags)];
  });
}

function createSearch(): Search {
  const forms = RULES.flatMap((rule) => rule.forms.map(([pattern]) => ({ pattern, rule })));
  return {
    hints: joined(forms.map(({ pattern }) => [pattern].flat().at(-1)!)),
    patterns: forms.map(({ pattern, rule }) => ({ pattern: regExpOf(pattern), rule })),
  };
}

let search: Search | undefined;

/** The first rule that matches a line, which has lost its indent and its prefixes. */
export function firstRuleFor(text: string): Rule | undefined {
  const { hints, patterns } = (search ??= createSearch());
  for (const hint of hints) if (hint.test(text)) return patterns.find(({ pattern }) => pattern.test(text))?.rule;
  return undefined;
}
