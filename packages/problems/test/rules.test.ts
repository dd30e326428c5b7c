import { firstRuleFor, regExpOf } from "../src/rules/rule-search.js";
import { RULES } from "../src/rules/rules.js";

const FORMS = RULES.flatMap(({ name, forms }) => forms.map(([pattern, sample]) => [name, sample, regExpOf(pattern)]));

test.each(FORMS)("%s: %s", (name, sample, pattern) => {
  expect([pattern.test(sample), firstRuleFor(sample)?.name]).toEqual([true, name]);
});

test("each rule has a name of its own", () => {
  expect(new Set(RULES.map(({ name }) => name)).size).toBe(RULES.length);
});

// The patterns are joined into larger ones, for which a `^` must hold for the whole pattern.
test.each(FORMS)("the pattern for %s can be joined with others: %s", (_, __, { source, flags }) => {
  let outermost = source.replace(/\\.|\[(?:\\.|[^\]])*\]/g, "x");
  while (outermost.includes("(")) outermost = outermost.replace(/\([^()]*\)/g, "x");
  expect([flags, outermost]).toEqual([expect.stringMatching(/^i?$/), expect.stringMatching(/^\^[^|]*$|^[^^]*$/)]);
});
