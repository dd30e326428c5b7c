// Most lines match no rule. Trying all patterns as a few large ones tells that several times sooner than trying each.
import { type Rule, RULES } from "./rules.js";

/** The rules' patterns, joined by their flags and by whether they are tried only at the start of a line. */
function joinedPatterns(): RegExp[] {
  const patterns = RULES.flatMap(({ forms }) => forms.map(([pattern]) => pattern));
  return ["", "i"].flatMap((flags) => {
    const sources = patterns.filter((pattern) => pattern.flags === flags).map(({ source }) => source);
    const atStart = sources.filter((source) => source.startsWith("^")).map((source) => source.slice(1));
    const anywhere = sources.filter((source) => !source.startsWith("^"));
    return [new RegExp(`^(?:${atStart.join("|")})`, flags), new RegExp(anywhere.join("|"), flags)];
  });
}

let joined: readonly RegExp[] | undefined;

/** The first rule that matches a line, which has lost its indent and its prefixes. */
export function firstRuleFor(text: string): Rule | undefined {
  joined ??= joinedPatterns();
  if (!joined.some((pattern) => pattern.test(text))) return undefined;
  return RULES.find(({ forms }) => forms.some(([pattern]) => pattern.test(text)));
}
