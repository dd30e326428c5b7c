import { translateRegex } from "../src/matchers/dotnet-regex.js";

/** The value of each of .NET's groups, from the whole match on, joined by commas. */
function groupsOf(pattern: string, text: string): string | undefined {
  const { regexp, groups } = translateRegex(pattern);
  const found = regexp.exec(text);
  return found ? groups.map((indexes) => indexes.map((index) => found[index]).join("")).join() : undefined;
}

const r = String.raw;

// Each result is that of .NET 10 with `RegexOptions.ECMAScript | RegexOptions.CultureInvariant`.
const CASES: [pattern: string, text: string, groups: string | undefined][] = [
  [r`^(.+?):(\d{1,3}): (a|b)*$`, "x.c:12: ab", "x.c:12: ab,x.c,12,b"],
  [r`\p{L}+`, "1 größe 2", "größe"],
  [r`[\p{Lu}\d]+`, "aÉ1b", "É1"],
  [r`[^\P{Ll}a]+`, "Aaéb", "éb"],
  [r`\p{Cs}{2}`, "a😀", "😀"],
  [r`\w+\d`, "éa1٣", "a1"],
  [r`\S+\s`, "a\u00a0b c", "a\u00a0b "],
  [r`\ba\B`, "ba éab", "a"],
  [r`\Aa\z`, "a", "a"],
  [r`\Aa\z`, "Aaz", undefined],
  [r`a\z`, "a\n", undefined],
  [r`a\Z`, "a\n", "a"],
  ["a$", "a\n", "a"],
  ["(?m)^b$", "a\nb\nc", "b"],
  [".+", "a\r\u2028\nb", "a\r\u2028"],
  ["(?s).+", "a\nb", "a\nb"],
  ["(?i)érror", "ÉRROR", "ÉRROR"],
  ["^a(?i)b", "aB", "aB"],
  ["^a(?i)b", "AB", undefined],
  ["(?i:[a-c]+)d", "ABD aBd", "aBd"],
  ["(?i)[^a]", "Aab", "b"],
  ["(?i)a(?-i)b", "AB Ab", "Ab"],
  ["(a(?i)b|c)d", "CD Cd", "Cd,C"],
  [r`(?i)(a)\1`, "aA", "aA,a"],
  ["(?x) a + [ ] \\  b # a (comment", "aa  b", "aa  b"],
  ["(?ix-s: a ) b", "A b", "A b"],
  ["(?n)(a)(?<x>b)", "ab", "ab,b"],
  ["a(?#a (comment)+", "aa", "aa"],
  ["(?<x>a)(b)(?'y'c)(d)", "abcd", "abcd,b,d,a,c"],
  ["(?<x>a)|(?<x>b)", "b", "b,b"],
  ["(?<x>a)(?<2>b)(c)", "abc", "abc,c,b,a"],
  [r`(?<x>a)(b)\1\2`, "abba", "abba,b,a"],
  [r`(?<x>a)\k<x>\k'x'\<x>\k<1>0`, "aaaaa0", "aaaaa0,a"],
  [r`(a)?\1b`, "b", "b,"],
  [r`\1(a)`, "a\x01a", "\x01a,a"],
  [r`[\--9]+`, ".-9", "-9"],
  ["(?>a+)a", "aaa", undefined],
  ["(?>(a+))(b)", "aab", "aab,aa,b"],
  ["(?<=a)b(?!c)(?=d)?", "abc abe", "b"],
  [r`\e\a\t\cA\x41\u0042\103\0[\b]`, "\x1b\x07\t\x01ABC\0\b", "\x1b\x07\t\x01ABC\0\b"],
  [r`\:\_\-\ \"\y\<\>`, ':_- "y<>', ':_- "y<>'],
  ["{a}b{,2}]", "{a}b{,2}]", "{a}b{,2}]"],
  ["[]a]+", "b]a", "]a"],
  ["[^]", "]", "]"],
  [r`[\w-.]+`, "a-b.c/", "a-b.c"],
  ["[a-]+[-b]", "a--", "a--"],
  ["[a-z-[aeiou]]+", "abcde", "bcd"],
  [r`[\w-[a-z-[b]]]+`, "a1bc", "1b"],
  ["(?i)[a-z-[b]]+", "BACb", "AC"],
];

test.each(CASES)("%s reads %j as .NET does", (pattern, text, groups) => expect(groupsOf(pattern, text)).toBe(groups));

test.each([
  [r`\xZ\u1\c1`, "xZu1c1"],
  [r`[a-\d]+`, "a-1"],
  [r`\<a>`, "<a>"],
])("%s, which .NET refuses, is read as JavaScript reads it", (pattern, text) =>
  expect(groupsOf(pattern, text)).toBe(text),
);

test.each([
  ["(?<a>x)(?<b-a>y)", "the balancing group (?<b-a>"],
  ["(?<a>x)(?'-a'y)", "the balancing group (?'-a'"],
  ["(a)?(?(1)b|c)", "the conditional (?(1)"],
  [r`\Ga`, r`the anchor \G`],
  [r`\p{IsGreek}`, r`\p{IsGreek}, which is no general category`],
  [r`\pL`, r`\p, which is no general category`],
  ["(?<=(?>a))", "the atomic group (?> inside a lookbehind"],
  [r`(?<a>x)|(?<a>y)\k<a>`, r`the backreference \k<a> to several groups`],
  [r`(a)(?i)\1`, "a backreference that ignores case"],
  ["(?P<a>x)", "the group (?P"],
  [r`\k<a>`, r`\k<a> refers to no group`],
  ["(a", "a group is not closed"],
  ["a)", "a ) closes no group"],
  ["[a", "it ends inside a class"],
  ["a\\", "or an escape"],
  ["[a-[b]c]", "a subtraction is not the last part"],
  ["a++", /^nothing to repeat$/],
])("%s is refused with %s", (pattern, message) => expect(() => translateRegex(pattern)).toThrow(message));
