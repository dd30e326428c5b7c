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

describe.each([false, true])("with layout: %s", (layout) => {
  const wordsOf = (html) => parseHtml(html, { layout, links: "text" }).text.match(/[^\s•]+/g);
  const LIST = '<h2>1 error</h2><ul><li class="error"><a href="#L2" data-text="2">no</a></ul>';

  test.each([
    ['<p data-outcome="x">kept</p>', "kept"],
    ["<span data-outcome>kept</span>", "kept"],
    ['<span class="outcome" data-outcome>5s</span>', "5s"],
    ['<main class="blog"><span class="outcome" data-outcome>kept</span></main>', "kept"],
    ['<main class="ansi-log"><span data-outcome="x">5s</span><div class="links"><a>kept</a></div>', "kept"],
    ['<main class="ansi-log"></main><nav aria-label="Errors and warnings">kept</nav>', "kept"],
    [`<nav aria-label="Errors and warnings">${LIST}</nav>`, "error"],
    ['<main class="log"></main><header slot="top">kept</header>', "kept"],
    ['<time class="time">a</time> <a class="number" data-text="1">kept</a>', "kept"],
  ])("%j is no part of a page, and keeps its text", (html, word) => expect(wordsOf(html)).toContain(word));

  test.each([{}, { lineNumbers: true, classPrefix: "x", schemes: ["app"] }])(
    "a page with %j reads as its log alone",
    (options) => {
      const lines = ["##[group]\x1b]8;;app:a\x07Build\x1b]8;;\x07", "##[error]no", "##[endgroup]", "##[warning]end"];
      const log = lines.map((line, at) => `2025-01-01T10:0${at}:00.0000000Z ${line}\n`).join("");
      const s = parseAnsi(log, { format: "github" });
      const page = toHtmlPage(s, options);
      expect(page).toMatch(/data-outcome>2m 0s.*<nav/s);
      expect(wordsOf(page)).toEqual(s.text.match(/\S+/g));
    },
  );

  test("a page reads without its verdict", () => {
    const page = toHtmlPage(parseAnsi("Job succeeded\n"), { lineNumbers: true });
    expect([page.includes("The job passed"), wordsOf(page)]).toEqual([true, ["Job", "succeeded"]]);
  });

  test("a page of the second release reads as its log alone", () => {
    const section = '<details open><summary>Build</summary><pre>\nno\n</pre></details><span class="outcome error"';
    const main = `<main class="ansi-log"><div class="section">${section} data-outcome>0s</span></div></main>`;
    expect(wordsOf(`${main}<nav aria-label="Errors and warnings">${LIST}</nav>`)).toEqual(["Build", "no"]);
  });
});
