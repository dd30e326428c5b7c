import { TaggedString } from "@tagged-string/core";
import { width } from "@tagged-string/layout";
import { MarkdownParser, parseMarkdown } from "@tagged-string/markdown";
import { toAnsi } from "@tagged-string/terminal";
import fc from "fast-check";
import { textOf } from "#support/arbitraries";
import { show } from "#support/notation";

test.each([
  ["a <script>q</script>\n\n<STYLE>\n*x*", "a\n<script>q</script>\n\n    {monospace}<STYLE>{}\n    {monospace}*x*"],
  ["**a** *b* ~~c~~ `d` [e](/f)\ng", '{bold}a{} {italic}b{} {strike}c{} {fg=6 monospace}d{} {link={"uri":"/f"}}e{} g'],
  ["# A\n## B", "{bold underline}A{}\n\n{bold}B"],
  ["- one two three four\n  - b\n\n9. a\n10. b", "• one two three\n  four\n  ◦ b\n\n 9. a\n10. b"],
  ["> a\n>\n> b", "{faint}│{} a\n{faint}│{}\n{faint}│{} b"],
  ["```js\na\n\n\tb\n```", "    {monospace}a{}\n\n    {monospace}        b"],
  ["<ins>a</ins> List<T><br>b<!-- c --> ![d](javascript:x)", "{underline}a{} List<T>\nb\n![d](javascript:x)"],
  ['<p align="center">\n <img alt="logo" src="l.png">\n</p>', '{link={"uri":"l.png"}}[logo]'],
])("%j is read as %j", (markdown, expected) => expect(show(parseMarkdown(markdown, { width: 18 }))).toBe(expected));

test("a table is laid out, and narrowed", () => {
  expect(parseMarkdown("| a | b |\n|---|--:|\n| one two | 3 |", { width: 12 }).lines().map(String)).toEqual([
    "┌──────┬───┐",
    "│ a    │ b │",
    "├──────┼───┤",
    "│ one  │ 3 │",
    "│ two  │   │",
    "└──────┴───┘",
  ]);
});

test("no line is wider than asked", () => {
  const documents = textOf(["word ", "山", "\n", "\n\n", "\n- ", "\n> ", "\n# ", "**", "`", "\n---\n"], 30);
  fc.assert(fc.property(documents, (markdown) => width(parseMarkdown(markdown, { width: 16 })) <= 16));
});

test("nesting too deep to be read is refused by name", () => {
  expect(() => parseMarkdown(`${">".repeat(150)} a`)).toThrow("markdownNesting limit");
  expect(() => parseMarkdown(`${"- ".repeat(60)}a`)).toThrow("markdownNesting limit");
  expect(parseMarkdown(`${">".repeat(90)} a`).text).toMatch(/a$/);
});

const RULE = "─".repeat(40);

test.each([
  ["Put it in a <script> tag, then reload.", "Put it in a <script> tag, then reload."],
  ["A <textarea>, a <title> or <?php x ?> stays", "A <textarea>, a <title> or <?php x ?> stays"],
  ['<img alt="node >= 18">', "[node >= 18]"],
  ["![](a.png) ![`b` *c*](d.png)", "[image] [b c]"],
  ["2<sup>10</sup> H<sub>2</sub>O x<sup>-1</sup>", "2¹⁰ H₂O x⁻¹"],
  ["e<sup>x</sup> a<sub>i+1</sub> 2<sup>3<sup>4</sup></sup> a<sup>b</sup>c", "e^x a_(i+1) 2^(3^4) a^(b)c"],
  ["A<sup>®</sup> <sub>small print</sub>", "A® small print"],
  ["a  b `c  d`", "a  b c  d"],
  ["a[^1]\n\n[^1]: Ibid.", `a[1]\n\n${RULE}\n\n1. Ibid.`],
  ["[^b]: B[^c]\n[^u]: U\n[^c]: C\n\nx[^B] y[^b] z[^none]", `x[1] y[1] z[^none]\n\n${RULE}\n\n1. B[2]\n2. C\n3. U`],
  ["<p>a <!-- b --> <!-- c", "a <!-- c"],
  ["1<sup>st</sup> A<sup>TM</sup>", "1st A™"],
  ["cp <input> <time> <rp> a", "cp <input> <time> a"],
  ["[call](tel:+1555) [+1 555](tel:+1555)", "call (tel:+1555) +1 555"],
  ["a|\n-|\n|<td>\n|</table>", "┌──────────┐\n│ a        │\n├──────────┤\n│ <td>     │\n│ </table> │\n└──────────┘"],
  ["2^[10]", "2^[10]"],
  ["- [ ] a\n- [x] b\n- [y] c\n\n1. [X] d", "☐ a\n☑ b\n• [y] c\n\n1. ☑ d"],
  ["> [!TIP]\n> a\n\n> [!note]\n>\n> b\n\n> [!TIP] c", "│ Tip\n│ a\n\n│ Note\n│ b\n\n│ [!TIP] c"],
  ["---\na: b\nc:\n- d\n---\ne", "┌───┬─────┐\n│ a │ b   │\n│ c │ - d │\n└───┴─────┘\n\ne"],
  ["---\nNo front matter\n\n---", `${RULE}\n\nNo front matter\n\n${RULE}`],
  [
    "<table><tr><th>a<th>b<tr><td>\n\n- c\n\n<td>d</table>",
    "┌─────┬───┐\n│ a   │ b │\n├─────┼───┤\n│ • c │ d │\n└─────┴───┘",
  ],
  ["<details><summary>a</summary>\n\nb\n\n</details>", "a\n\nb"],
  ['<p style="display:none">a</p>', "a"],
  ["- a\n\n- b\n  ```\n  c\n  ```", "• a\n\n• b\n\n      c"],
  ["```\n\na\n```", "\n    a"],
])("%j shows as %j", (markdown, expected) => expect(parseMarkdown(markdown).text).toBe(expected));

test("bare addresses are links, and names of files are not", () => {
  const s = parseMarkdown("https://a.org/b%20c, (www.b.org/x). me@c.org setup.py www.x //d.org `http://e.org`");
  const links = s.tagList.filter(({ name }) => name === "link");
  expect(links.map(({ start, end, value }) => [s.text.slice(start, end), value.uri])).toEqual([
    ["https://a.org/b%20c", "https://a.org/b%20c"],
    ["www.b.org/x", "http://www.b.org/x"],
    ["me@c.org", "mailto:me@c.org"],
  ]);
});

test("an element that is left open styles only its own block", () =>
  expect(show(parseMarkdown("a <b>b\n\nc"))).toBe("a {bold}b{}\n\nc"));

test("each level of heading differs in a terminal, and as text if that is asked for", () => {
  const headings = [1, 2, 3, 4, 5, 6].map((level) => `${"#".repeat(level)} A`);
  expect(new Set([...headings, "A"].map((source) => toAnsi(parseMarkdown(source)))).size).toBe(7);
  expect(headings.map((source) => parseMarkdown(source, { headings: "text" }).text)).toEqual(headings);
});

test("a target that is written as text takes part in the layout, and is broken only in a table", () => {
  const options = { links: "text", width: 12 };
  expect(show(parseMarkdown("[a b](/c) [![d](e.png)](/long/address/x) <http://f.g>", options))).toBe(
    "a b (/c) [d]\n(/long/address/x)\nhttp://f.g",
  );
  expect(
    new Set(
      parseMarkdown("a|\n-|\n[b](/long/address/x)", options)
        .split("\n")
        .map((line) => width(line)),
    ),
  ).toEqual(new Set([12]));
});

test("fenced code is highlighted, and its lines stay whole", () => {
  const calls = [];
  const highlight = (code, language) => {
    calls.push([code, language]);
    return language === "js" ? TaggedString.of(code).highlight("let", { fg: 5 }) : undefined;
  };
  const s = parseMarkdown("```js,b title=a\nlet a = b + c\n```\n\n```\nd\n```\n\n    e", { highlight, width: 8 });
  expect(calls).toEqual([
    ["let a = b + c", "js"],
    ["d", ""],
  ]);
  expect(show(s.lines()[0])).toBe("    {fg=5 monospace}let{monospace} a = b + c");
});

test("what would take too much memory is refused by name", () => {
  expect(() => parseMarkdown(`[a]: /${"x".repeat(1e5)}\n\n${"[a] ".repeat(1e4)}`)).toThrow("markdownReferences limit");
  expect(() => parseMarkdown(`a|b\n-|-\n${"c|d\n".repeat(3e5)}`)).toThrow("markdownBlock limit");
});

test.each([{ width: 0 }, { links: "none" }, { headings: true }])("%j is refused", (options) =>
  expect(() => parseMarkdown("", options)).toThrow(Object.keys(options)[0]),
);

test.each([
  ["Promise<Table> or Vec<U>, x<SUP>2</SUP><BR>y", "Promise<Table> or Vec<U>, x²\ny"],
  ["---\na: >-\n  b\n  c\nd: |\n  e\n   f\n---", "┌───┬─────┐\n│ a │ b c │\n│ d │ e   │\n│   │  f  │\n└───┴─────┘"],
])("%j reads as it is meant", (source, expected) => expect(parseMarkdown(source).text).toBe(expected));

test.each([
  ["markdownCells", `${"|a".repeat(250)}\n${"|-".repeat(250)}\n${"a\n".repeat(250)}\n`.repeat(5).replace(/^/gm, "> ")],
  ["frameSize", `|a|b|\n|-|-|\n|${"x".repeat(20_000)}|b|\n${"|a|b|\n".repeat(4000)}\n`.repeat(2)],
])("tables that are each within the limits are refused together at %s", (limit, source) => {
  expect(() => parseMarkdown(source)).toThrow(`${limit} limit`);
});

test.each([
  ["```js\n  let a = b + c\n```", "      let a \n    = b + c"],
  ["    abcdefghijk", "    abcdefgh\n    ijk"],
  ["> - ```\n>   abcdef\n>   ```", "│ •     abcd\n│       ef"],
  ["<pre>abcdefghijk</pre>", "    abcdefgh\n    ijk"],
])("wrapCode keeps %j within the width", (source, expected) => {
  const options = { width: 12, wrapCode: true };
  const parser = new MarkdownParser(options);
  const lines = [...parser.write(source), ...parser.end()];
  expect([parseMarkdown(source, options).text, lines.join("")]).toEqual([expected, `${expected}\n`]);
});
