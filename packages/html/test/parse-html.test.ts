import { parseHtml, toHtml, toHtmlPage } from "@tagged-string/html";
import { parseAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { STYLES, taggedOf } from "#support/arbitraries";
import { show } from "#support/notation";

test.each([
  [
    "<strong>a<em>b</em></strong><u>c</u><s>d</s><code>e</code><sub>f</sub><sup>g</sup>",
    "{bold}a{bold italic}b{underline}c{strike}d{monospace}e{sizepos=sub}f{sizepos=super}g",
  ],
  ['<a href="/x?a&amp;b">a</a><a href="javascript:x">b</a>', '{link={"uri":"/x?a&b"}}a{}b'],
  ["This <i>isn't</i> &quot;fun&quot;&hellip;", 'This {italic}isn\'t{} "fun"…'],
  [
    '<span style="COLOR: Red; background: rgb(0 0 100%)">a</span><font color="#0f0">b</font><span style="color:hsl(240,100%,25%)">c</span>',
    "{bg=#0000ff fg=#ff0000}a{fg=#00ff00}b{fg=#000080}c",
  ],
  ['<b>a<span style="font-weight: 400; text-decoration: underline wavy">b</span></b>', "{bold}a{underline=curly}b"],
  ["<h1> A </h1>\n<p>b\n  <b>c </b> d <br>\n e</p><ul><li>f<li>g</ul>", "{bold}A{}\nb {bold}c {}d\ne\nf\ng"],
  ["<p>a</p><pre> b\n\n c</pre>d", "a\n b\n\n c\nd"],
  ["<table><tr><td>a</td> <td>b</td></tr><tr><td>c</td></tr></table>", "a\tb\nc"],
  ["<!doctype html><title>t</title><style>x</style>a<script>y</script><!-- c --><span hidden>z</span>\n", "a"],
  ["<table><tr><td></td><td>b</td></tr><tr><td>c</td><td></td><td> d</td></tr></table>", "\tb\nc\t\td"],
  ["  a\n <b>b</b>", "  a\n {bold}b"],
])("%j reads as %j", (html, expected) => expect(show(parseHtml(html))).toBe(expected));

test("deep nesting does not overflow the stack", () => {
  expect(parseHtml(`${"<span>".repeat(20_000)}a`).text).toBe("a");
});

const TEXT = ["a", " ", "\n", "<&", "\t"];
const styles = STYLES.filter(([, value]) => !value.id);
const withoutMarkers = (s) => s.filterTags(({ start, end }) => start < end);

test("class output reads back with all its styles", () => {
  fc.assert(
    fc.property(
      taggedOf(
        TEXT,
        styles.filter(([name]) => name !== "conceal"),
      ),
      (s) => {
        expect(show(parseHtml(toHtml(s, { classes: true })))).toBe(show(withoutMarkers(s)));
      },
    ),
  );
});

test.each(["dark", "light"])("inline output in the %s theme reads back as a string that looks the same", (theme) => {
  fc.assert(
    fc.property(taggedOf(TEXT, styles), (s) => {
      const look = (html) => html.replace(/style="(.*?)"/g, (_, css) => css.split(";").sort().join(";"));
      const html = toHtml(s, { theme });
      expect(look(toHtml(parseHtml(html, { theme }), { theme }))).toBe(look(html));
    }),
  );
});

test("inline output gives back the first 16 colours, and reverse video", () => {
  const s = parseAnsi("\x1b[1;31ma\x1b[0;7;32mb\x1b[0;2;30mc\x1b[0;97;44md");
  expect(show(parseHtml(toHtml(s)))).toBe(show(s));
});

test("a page reads back without its gutter", () => {
  const log = "\n\x1b_bk;t=5\x07--- Build\n\n  \x1b[31ma\x1b[m\n+++ Test\nb\n";
  expect(show(parseHtml(toHtmlPage(parseAnsi(log, { sections: true, timestamps: true }), { lineNumbers: true })))).toBe(
    "\nBuild\n\n  {fg=1}a{}\nTest\nb\n",
  );
});

test("a colour that happens to be a theme's default is not taken for reverse video", () => {
  expect(show(parseHtml('<span style="color:#fff;background:red">a</span>', { theme: "light" }))).toBe(
    "{bg=#ff0000 fg=#ffffff}a",
  );
  expect(show(parseHtml(toHtml(parseAnsi("\x1b[30;43ma"), { theme: "xterm" }), { theme: "xterm" }))).toBe(
    "{bg=3 fg=0}a",
  );
});
