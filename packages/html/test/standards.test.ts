import { TaggedString } from "@tagged-string/core";
import { escapeHtml, parseHtml, toHast, toHtml, toHtmlPage } from "@tagged-string/html";
import { show, t } from "#support/notation";

test("each stacked tag is an element of its own", () => {
  const s = TaggedString.of("abcd")
    .withTag(0, 3, "comment", 1)
    .withTag(2, 4, "comment", 2)
    .withTag(0, 1, "mark")
    .withTag(1, 2, "mark");
  const options = {
    stack: ["comment", "mark"],
    tags: { comment: (id) => ({ element: "span", attributes: { title: id } }) },
  };
  expect(toHtml(s, options)).toBe(
    '<span title="1"><mark>a</mark><mark>b</mark><span title="2">c</span></span><span title="2">d</span>',
  );
  expect(toHast(s, options).children.map(({ children }) => children.length)).toEqual([3, 1]);
});

test("no C1 control reaches the HTML", () => {
  const s = TaggedString.of("a\x9b", { abbr: { title: "\x90" } });
  expect(toHtml(s)).toBe('<abbr title="␛P">a␛[</abbr>');
  const outputs = [
    toHtmlPage(s, { title: "\x9d" }),
    JSON.stringify(toHast(s)),
    escapeHtml("\x85"),
    toHtml("\x9b".repeat(300)),
  ];
  expect(outputs.join()).not.toMatch(/[\x80-\x9f]/);
});

test.each(["//host/a", "\\\\host\\a", "/\\host", " \t/\n/host"])("%j is no relative URL", (link) => {
  const html = (schemes) => toHtml(TaggedString.of("a", { link }), { schemes });
  expect([html(["relative"]), html(["relative", "https"])]).toEqual(["a", expect.stringContaining("<a href")]);
});

test("a boolean attribute is true in hast, however it is spelled", () => {
  const s = TaggedString.of("a", { a: { download: "", hidden: "hidden", autofocus: "", title: true } });
  expect(toHast(s).children[0].properties).toEqual({ download: true, hidden: true, autoFocus: true, title: "" });
});

test.each([
  ['<b><span style="font-weight:inherit;font-style:inherit">a</span></b>', "{bold}a"],
  ['<b style="font-weight:inherit">a</b><b style="font-weight:revert">b</b>', "a{bold}b"],
  ['<i style="color:#123456"><span style="font-style:initial;color:initial">a</span></i>', "a"],
  ['<pre><span style="white-space:inherit">a  b</span></pre>', "a  b"],
  ['<u style="text-decoration:none">a</u>', "a"],
  [
    '<span style="color:hsl(.5turn 100% 50%)">a</span><span style="color:hsl(200grad,100%,50%)">b</span>',
    "{fg=#00ffff}ab",
  ],
])("%s reads as %j", (html, expected) => expect(show(parseHtml(html))).toBe(expected));

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

test.each([
  ["unclosed fonts", times(3000, (n) => `<p><font color="#${n}">line</p>`), "htmlNesting"],
  ["nested blocks", "<div>".repeat(20_000), "htmlNesting"],
  ["stray end tags", `${"<span>".repeat(9000)}${"</x>".repeat(9000)}`, "htmlNesting"],
  ["attributes", `<b${times(30_000, (n) => ` a${n}`)}>`, "htmlAttributes"],
])("a flood of %s is refused by name", (_, html, limit) => expect(() => parseHtml(html)).toThrow(`${limit} limit`));

test("large ordinary HTML is within those limits", () => {
  const html = `${"<div>".repeat(200)}<table>${"<tr><td><b>a</b><td><br>".repeat(20_000)}</table>${"<p>b".repeat(50_000)}`;
  expect(parseHtml(html).text.match(/[ab]/g)).toHaveLength(70_000);
});

test("on the grid, words and pictures get boxes, and a fill becomes a bar", () => {
  const html = toHtml(t("é 山川│😀😀──{@lineFill=1}"), { grid: true, classes: true, classPrefix: "" });
  expect(html.replaceAll(/<span class="([^"]*)">(.*?)<\/span>/g, "[$1:$2]")).toBe(
    "é [cell w4 spaced:山川][cell w1:│][cell w2:😀][cell w2:😀][cell w2:──][fill fg-1 bg-1:]",
  );
  expect(toHtml(t("山{@lineFill=1}"))).toBe("山");
});

test("a page under many long tags shows the one in effect on each line", () => {
  const tags = Array.from({ length: 100 }, (_, at) => ({ name: "fg", value: at, start: 2 * at, end: 200 }));
  const page = toHtmlPage(TaggedString.from("a\n".repeat(100), tags), { lineNumbers: true });
  expect(Array.from(page.matchAll(/"ansi-fg-(\d+)[^"]*">a/g), ([, color]) => Number(color))).toEqual(
    tags.map(({ value }) => value),
  );
});

test("a page reads back without its list and its durations", () => {
  const section = { name: "a", collapsed: false, depth: 0, line: 0 };
  const s = TaggedString.of("a\nb\n", { logSection: section })
    .withTag(2, 4, "logMessage", { level: "error" })
    .withTag(4, 4, "logDuration", { line: 0, depth: 0, milliseconds: 3_720_000 });
  expect([toHtmlPage(s).includes(">1h 2m<"), parseHtml(toHtmlPage(s)).text]).toEqual([true, "a\nb\n"]);
});

test("a lineFill that is no marker or no colour shows nothing", () =>
  expect(toHtml(t("{lineFill}a{@lineFill}"), { grid: true })).toBe("a"));
