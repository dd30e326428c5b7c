import { TaggedString } from "@tagged-string/core";
import { MarkdownParser, parseMarkdown, toMarkdown } from "@tagged-string/markdown";
import fc from "fast-check";
import { taggedOf } from "#support/arbitraries";
import { show } from "#support/notation";

const r = String.raw;

/** The text of a source, which must be the same when it arrives character by character. */
function read(source) {
  const whole = parseMarkdown(source);
  const parser = new MarkdownParser();
  const lines = [...source].flatMap((character) => parser.write(character));
  expect(show(TaggedString.join([...lines, ...parser.pending()]).chomp())).toBe(show(whole));
  expect(show(TaggedString.join([...lines, ...parser.end()]).chomp())).toBe(show(whole));
  return whole;
}

const FORMULAS = [
  "$a*b*c$",
  r`$$\{x\} \\ y$$`,
  r`$\mathbf{a}_1 + \mathbf{b}_{2}$`,
  "$2*a*b$",
  "$x**2 + y**2$",
  "$a<b>c &lt; d$",
  "$[a,b](x)$",
  r`$5\% \$ \_$`,
  r`$ \alpha*b*c $`,
  "$`a*b*c`$",
  "$a  ~b~ c$",
  "$P(A|B)$",
  r`$\|x\|$`,
  "$$ a*b*c $$",
  r`\(a*b*c\)`,
  r`\(x\)`,
  r`\( n \)`,
  r`\(f(x)\)`,
  r`\(\sin(x)\)`,
  r`\[x_1 + x_2\]`,
  r`\[E = mc^2\]`,
  r`\[\frac{a}{b} \\[2pt] c\]`,
];

describe.each(["%", "so %, then.", "设%为", "- a %\n- b", "> %", "## % a", "**a %**", "[%](/u)", "![%](/u)"])(
  "in %j",
  (frame) => {
    const framed = (text) => frame.replace("%", () => text);
    test.each(FORMULAS.filter((formula) => !frame.startsWith("!") || !formula.includes("  ")))(
      "%s is kept",
      (formula) =>
        expect(show(read(framed(formula)))).toBe(show(parseMarkdown(framed("Q")).replace("Q", () => formula))),
    );
  },
);

test.each(FORMULAS)("%s is kept in a table, with the cell after it", (formula) => {
  const lines = read(`| ${formula} | h |\n|---|---|\n| ${formula} | z |`).text.split("\n");
  expect([lines[1], lines[3]]).toEqual([`│ ${formula} │ h │`, `│ ${formula} │ z │`]);
});

test("dollar signs in two cells are no formula, and a table in code stays as it is", () => {
  expect(read("|a|b|\n|-|-|\n|$a|b$|").text).toContain("│ $a │ b$ │");
  expect(read("```\na|b\n-|-\n$c|d$|e\n```").text).toContain("$c|d$|e");
});

test.each([
  "$$\na*b*c \\\\\n  - d\n+ e\n=\n> f\n# g\n$$",
  "\\[\na\n-\nb\n\\]",
  "$$\\begin{matrix} a \\\\\n1. b \\end{matrix}$$",
  "So:\n$$\na_1 *b*\n---\n$$\nand then",
  "So $$\nx = a\n- b\n$$\nand then",
  "$$a$$\n$$b$$",
  "$$\n\na = *b*\n\n\\{c\\} \\\\\n\n$$",
  "so $a*b +\nc*d$ it is",
  "$$\n\\{a*b*c\\} \\\\",
  r`H$_2$O and 2$\times*a*$3, the $a*b*c$th`,
])("%j keeps its lines", (source) => expect(read(source).text).toBe(source));

test.each([
  ["- a\n  $$\n  b\n  - c\n  $$\n- d", "• a\n  $$\n  b\n  - c\n  $$\n• d"],
  ["1. $$\n   b\n   + c\n   $$", "1. $$\n   b\n   + c\n   $$"],
  ["> $$\n> a\n> - b\n> $$", "│ $$\n│ a\n│ - b\n│ $$"],
  ["$$\na\n$$\n- b", "$$\na\n$$\n\n• b"],
  ["$$\na\n\n- b", "$$\na\n\n• b"],
  ["So $$\na\n$$\n- b", "So $$\na\n$$\n\n• b"],
  ["> \\[\n> a\n>\n> - b^2\n> \\]", "│ \\[\n│ a\n│\n│ - b^2\n│ \\]"],
  ["- $$\n  a\n\n  - b^2\n  $$\n- c", "• $$\n  a\n\n  - b^2\n  $$\n• c"],
  ["$$\na\n\n*so* $b^2$", "$$\na\n\nso $b^2$"],
  ["- $$\n- b", "• $$\n• b"],
  ["Price: $$\n- b", "Price: $$\n\n• b"],
])("the formula in %j ends with its block", (source, expected) => expect(read(source).text).toBe(expected));

test.each([
  ["**$5** or **$50**", "{bold}$5{} or {bold}$50"],
  ["**$5** or **10$**", "{bold}$5{} or {bold}10$"],
  ["$5 *and* $10", "$5 {italic}and{} $10"],
  ["$5-*a*-$10", "$5-{italic}a{}-$10"],
  ["US$5 *or* CA$", "US$5 {italic}or{} CA$"],
  ["5$ *or* 10$", "5$ {italic}or{} 10$"],
  ["$5 for *one*, or 10$", "$5 for {italic}one{}, or 10$"],
  ["价格$5，**好**，或10$", "价格$5，{bold}好{}，或10$"],
  ["Price ($), *cost* ($)", "Price ($), {italic}cost{} ($)"],
  ["$$ or **$$** or *$$$*", "$$ or {bold}$${} or {italic}$$$"],
  ["$HOME/*a*/$USER", "$HOME/{italic}a{}/$USER"],
  ["**$HOME**/**${USER}**", "{bold}$HOME{}/{bold}${USER}"],
  ["$a `b$`", "$a {fg=6 monospace}b$"],
  ["[$a](/u) b$", '{link={"uri":"/u"}}$a{} b$'],
  ["$5 and $a*b*c$", "$5 and $a*b*c$"],
  [r`\$a*b*c\$`, "$a{italic}b{}c$"],
  [r`\[1\] \[x\] \[^1\] \[y/n\] \[a\_b\] \[1, 2\]`, "[1] [x] [^1] [y/n] [a_b] [1, 2]"],
  [r`\(see *above*\) file\(s\) \(2024\)`, "(see {italic}above{}) file(s) (2024)"],
  [r`\[[1](/u?a=b)\]`, '[{link={"uri":"/u?a=b"}}1{}]'],
])("%j is prose", (source, expected) => expect(show(read(source))).toBe(expected));

test.each([
  ["so $a*b*c", "so $a*b*c"],
  [r`so $\{a \\ [b <c _d`, r`so $\{a \\ [b <c _d`],
  [r`so \(a*b*c ` + "\\", r`so \(a*b*c ` + "\\"],
  ["**so $a*b", "{bold}so $a*b"],
  ["$$\na *b \\", "$$\na *b \\"],
  ["$[0,1)$ and **a", "$[0,1)$ and {bold}a"],
  ["$HOME is **a", "$HOME is {bold}a"],
  ["$5 or **a", "$5 or {bold}a"],
  ["`a $b*c", "{fg=6 monospace}a $b*c"],
  ["`a $b$ c", "{fg=6 monospace}a $b$ c"],
])("%j is pending as %j", (source, expected) => {
  const parser = new MarkdownParser();
  parser.write(source);
  expect(show(TaggedString.join(parser.pending()).chomp())).toBe(expected);
});

test("what toMarkdown writes has no formula, no single tilde and no other emphasis than its own", () => {
  const pieces = [..."[]()$~\\*`=a漢：", "x^2", " = ", " ", "\n", "\n\n", " www.a.org/", "~b", " https://a.org/"];
  const names = ["bold", "italic", "monospace", "strike"];
  const inkOf = (s) =>
    [...s.text].flatMap((character, at) =>
      /\s/.test(character) ? [] : [character, names.filter((n) => s.tagsAt(at)[n])],
    );
  const kinds = names.map((name) => [name, true]);
  fc.assert(
    fc.property(taggedOf(pieces, kinds, 2), (s) => expect(inkOf(parseMarkdown(toMarkdown(s)))).toEqual(inkOf(s))),
    { numRuns: Number(process.env.RUNS ?? 2000) },
  );
  expect(["[1]", "[x = 1]"].map((text) => toMarkdown(text))).toEqual([r`\[1\]`, r`&#91;x = 1\]`]);
});
