import { fromHast, parseHtml, toHast } from "@tagged-string/html";
import { width } from "@tagged-string/layout";
import { style } from "@tagged-string/style";
import fc from "fast-check";
import { STYLES, taggedOf, textOf } from "#support/arbitraries";
import { show } from "#support/notation";

const laidOut = (html, options) => parseHtml(html, { layout: true, width: 20, ...options });

test.each([
  ["<p>a</p><div>b</div><div>c</div><h2>d</h2>", "a\n\nb\nc\n\nd"],
  ["<p hidden>a</p><p hidden style=display:block>b", "b"],
  ["<select><optgroup label=A><option label=b><option label=c>c</select>", "A\nb\nc"],
  ["<input type=submit><input type=reset>", "[Submit] [Reset]"],
  ["<math><msup><mn>2</mn><mn>10</mn></msup></math>", "2 ^ 10"],
  ["<math><mfrac><mn>1</mn><msqrt><mi>x</mi></msqrt></mfrac></math>", "1 / (√( x ))"],
  ["10<sup>3 </sup>m", "10³ m"],
  ["a<br><br>b<div><br></div><div>c<br></div>d", "a\n\nb\n\nc\nd"],
  ["<ol start=9><li>a<ul><li>b<ul><li>c</ul></ul><li>d</ol>", " 9. a\n    ◦ b\n      ▪ c\n10. d"],
  ["<ol reversed><li>a<li value=7>b<li>c</ol>", "3. a\n7. b\n6. c"],
  ["<ol type=I start=4><li>a</ol><ol style='list-style:lower-alpha' start=27><li>b</ol>", "IV. a\n\naa. b"],
  ["<ul><li>a</li><ul><li>b</ul><li></ul><li>c", "• a\n  ◦ b\n•\n\n• c"],
  ["<ul><li><p>a<li><p>one two three four five</ul>", "• a\n\n• one two three four\n  five"],
  ["<blockquote>a<blockquote>b</blockquote></blockquote>", "│ a\n│\n│ │ b"],
  ['<pre wrap="">one two three four  five</pre>', "one two three four\nfive"],
  [
    'a<div style="border:none;border-left:solid blue 1.5pt"><div style="border-top:1pt solid">b',
    "a\n\n│ ──────────────────\n│ b",
  ],
  ['<blockquote style="border:none">a</blockquote><p style="margin-left:.5in">b', "    a\n\n    b"],
  ['<ul><li aria-checked=true><img alt="checked"><p>a</ul>', "☑ a"],
  ['<div style="display:inline">a</div><div style="display:inline">b</div>', "ab"],
  [
    '<table border=0><tr><td style="border:solid 1pt">a<td style="border:solid 1pt">b',
    "┌───┬───┐\n│ a │ b │\n└───┴───┘",
  ],
  [
    "<table border=0><tr><td>January<td>February<td>March<tr><td>1<td><td>3",
    "Januar  Febru  March\ny       ary\n1              3",
  ],
  ["<dl><dt>a<dd>b</dl>", "a\n    b"],
  ["<pre>a line that is too long\n\tb</pre>", "    a line that is too long\n            b"],
  ['<img alt=""><img width=1 src=t.gif><img src=a.png><a href=/b><img alt=""></a>', "[image][image]"],
  ["<q>a</q><button>b</button><input value=c><input type=hidden value=d><ruby>e<rt>f</ruby>", "“a” b [c] e(f)"],
  ["<svg><title>a</title><text>b</text><text>c</text></svg><xmp><d></xmp>", "b c\n\n    <d>"],
  ['<div style="max-height:0;overflow:hidden">a</div><span style="display:block">b</span>c', "b\nc"],
  ["<p class=MsoNormal>a<p class=MsoNormal>b<p class=MsoNormal><o:p>&nbsp;</o:p><p class=MsoNormal>c", "a\nb\n\nc"],
])("%j is laid out as %j", (html, expected) => expect(laidOut(html).text).toBe(expected));

test("Word's lists, which are paragraphs, get their markers and levels", () => {
  const item = (level, marker, text) =>
    `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='mso-list:Ignore'>${marker}<span>&nbsp;&nbsp; </span></span><![endif]>${text}</p>`;
  expect(laidOut(item(1, "1.", "one two three four five") + item(2, "o", "b")).text).toBe(
    "1. one two three\n   four five\n  ◦ b",
  );
});

test("a table keeps its columns, spans and paragraphs", () => {
  const html = `<table border=1><caption>T</caption><tfoot><tr><td>e<td><p align=right>9</tfoot>
    <tr><td colspan=2><p class=MsoNormal>wide</p>
    <tr><td rowspan=0><p class=MsoNormal>a</p><p class=MsoNormal>b</p><td>one two three four<tr><td>d</table>`;
  expect(laidOut(html).text.split("\n")).toEqual([
    "T",
    "┌──────────────────┐",
    "│ wide             │",
    "├───┬──────────────┤",
    "│ a │ one two      │",
    "│ b │ three four   │",
    "│   ├──────────────┤",
    "│   │ d            │",
    "├───┼──────────────┤",
    "│ e │            9 │",
    "└───┴──────────────┘",
  ]);
});

test("the tables that arrange a mail have no borders, and their cells go under each other if they must", () => {
  const receipt = "<table cellspacing=0><tr><td>Shipping<td>&nbsp;<td align=right>4<tr><td>Sum<td><td>14.50</table>";
  const html = `<table><tr><td></td><td><table role=presentation><tr><td>Thanks<tr><td>${receipt}</table><td></table>`;
  expect(laidOut(html).text).toBe("Thanks\n\nShipping      4\nSum       14.50");
  expect(laidOut(html, { width: 9 }).text).toBe("Thanks\n\nShipping\n4\nSum\n14.50");
});

test("a linked image has its description and its link", () => {
  const html = '<a href="/shop"><img src="/a.png" alt="Sale"></a>';
  expect(show(laidOut(html))).toBe('{link={"uri":"/shop"}}[Sale]');
  expect(show(laidOut(html, { links: "text" }))).toBe("[Sale] (/shop)");
});

test("a link around several blocks gives its target once", () =>
  expect(laidOut("<a href=/a><p>b<p>c</p></a><p><a href=/a>d</a>", { links: "text" }).text).toBe(
    "b (/a)\n\nc\n\nd (/a)",
  ));

test("colours that need the page's background are left out", () => {
  const html = `<div style="color:#333;background:#fff">a<b style="color:#c00">b</b><span style="background:#00f;color:#fff">c</span></div><span style="background:#ff0">d`;
  expect(show(laidOut(html, { theme: "light" }))).toBe(
    "a{bold fg=#cc0000}b{bg=#0000ff fg=#ffffff}c{}\n{bg=#ffff00 fg=#000000}d",
  );
});

test("a drawn table is a rectangle, whatever its cells hold", () => {
  const cells = ["<td>", "<td colspan=2>", "<td rowspan=2>", "<tr>", "<table><tr><td>", "<table border=1><tr><td>"];
  const pieces = [
    ...cells,
    "word ",
    "山",
    "\t",
    "\x1b",
    "\u2028",
    "<br>",
    "<li>",
    "<hr>",
    "<pre>",
    "<blockquote>",
    "<a href=/address>",
  ];
  fc.assert(
    fc.property(textOf(pieces, 20), fc.integer({ min: 1, max: 40 }), (html, columns) => {
      const s = laidOut(`<table border=1><tr><td><table border=1><tr><td>${html}`, { width: columns, links: "text" });
      const drawn = s.split("\n").filter(({ text }) => /^[┌│├└]/.test(text));
      fc.pre(s.startsWith("┌") && s.endsWith("┘") && drawn.length === s.split("\n").length);
      expect(new Set(drawn.map((line) => width(line))).size).toBe(1);
    }),
  );
});

test("nesting too deep to lay out is refused by name, and that of other elements is not", () => {
  expect(() => laidOut(`${"<blockquote>".repeat(300)}a`)).toThrow("layoutNesting limit");
  expect(laidOut(`${"<span>".repeat(20_000)}a`).text).toBe("a");
});

test.each([
  ["tableCells", `<table border=1>${"<tr><td rowspan=0>a".repeat(1000)}</table>`.repeat(17)],
  ["layoutLinks", `<a href="/${"x".repeat(1e5)}">${"<p>a</p>".repeat(2000)}`],
  ["htmlNesting", `<p><a href="/${"x".repeat(1e5)}">${"<p>a".repeat(5000)}`],
])("a little HTML that asks for a huge result is refused at %s", (limit, html) => {
  expect(() => laidOut(html)).toThrow(`${limit} limit`);
});

describe("fromHast", () => {
  const element = (tagName, properties, ...children) => ({
    type: "element",
    tagName,
    properties,
    children: children.map((child) => (typeof child === "string" ? { type: "text", value: child } : child)),
  });

  test("it reads back what toHast writes", () => {
    const styles = STYLES.filter(([name, value]) => !value.id && name !== "conceal");
    fc.assert(
      fc.property(taggedOf(["a", " ", "\n", "<&"], styles), (s) => {
        expect(show(fromHast(toHast(s, { classes: true })))).toBe(show(s.filterTags(({ start, end }) => start < end)));
      }),
    );
  });

  test("it colours lowlight's classes, unless it is told otherwise", () => {
    const tree = element(
      "span",
      { className: ["hljs-string"] },
      " a",
      element("span", { className: ["hljs-subst"] }, "b"),
    );
    expect(show(fromHast(tree))).toBe("{fg=2} a{}b");
    expect(show(fromHast(tree, { classStyles: { "hljs-string": style.bold } }))).toBe("{bold} ab");
  });

  test("it leaves out the background of Shiki's block", () => {
    const tree = element("pre", { style: "background-color:#123456;color:#abcdef" }, "a\n b");
    expect(show(fromHast({ type: "root", children: [tree, { type: "comment", value: "c" }] }))).toBe(
      "{fg=#abcdef}a\n b",
    );
  });
});
