// What is written, as GitHub reads it.
import { TaggedString } from "@tagged-string/core";
import { toMarkdown } from "@tagged-string/markdown";
import { parseAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { taggedOf } from "#support/arbitraries";
import { renderGfm } from "#support/gfm";
import { t } from "#support/notation";

/** Each text in some HTML, with the names of the elements around it and its link. */
function textsOf(node, names = [], href = undefined) {
  if (node.nodeName === "#text") return [{ text: node.value, names, href }];
  const own = node.attrs?.find(({ name }) => name === "href")?.value;
  return (node.childNodes ?? []).flatMap((child) => textsOf(child, [...names, node.nodeName], own ?? href));
}

const read = (sources) => renderGfm(sources).map((html) => textsOf(parseFragment(html)));
/** GitHub looks for mentions in each text outside code and links. */
const pingsIn = (texts) =>
  texts.filter(({ text, names }) => /(?<!\w)@[a-z\d]|#\d|GH-\d/.test(text) && !/\b(?:code|a)\b/.test(names.join()));

test("any text reads back, pings nobody, and links a bare URL to just what it shows", () => {
  const pieces = [
    ..."a1 _*~&;.()/#@\\`[]<|$!\n",
    " ",
    "https://a.org",
    " https://a.org/",
    "www.a.org",
    "&amp;",
    "b@c.org",
  ];
  const kinds = ["bold", "italic", "monospace", "strike"].map((name) => [name, true]);
  const samples = fc.sample(taggedOf(pieces, kinds, 2), Number(process.env.RUNS ?? 3000));
  const inkOf = (text) => text.replace(/\s/g, "");
  read(samples.map((s) => toMarkdown(s))).forEach((texts, index) => {
    const markdown = toMarkdown(samples[index]);
    const astray = texts.filter(({ text, href }) => href && !decodeURI(href).endsWith(text));
    expect([markdown, inkOf(texts.map(({ text }) => text).join("")), pingsIn(texts), astray]).toEqual([
      markdown,
      inkOf(samples[index].text),
      [],
      [],
    ]);
  });
});

test("a bare URL stays a link, also before a line end and in a style", () => {
  const url = "https://example.com/a_b/~c?x=1&y=2";
  const sources = [url, `see (${url}).`, `${url}\nnext`, t(`{bold}${url}{}!`)].map((text) => toMarkdown(text));
  expect(sources[0]).toBe(url);
  expect(read(sources).map((texts) => texts.filter(({ href }) => href).map(({ text, href }) => [text, href]))).toEqual(
    sources.map(() => [[url, url]]),
  );
});

test("a log pings nobody from a heading or from its list of errors", () => {
  const log = "::group::@name #12\n::error title=@team::[a]: @name #12 `\n::warning::%0A %0AGH-1\n";
  const [texts] = read([toMarkdown(parseAnsi(log, { format: "github" }))]);
  const inCode = texts.filter(({ names }) => names.includes("code") && !names.includes("pre"));
  expect([pingsIn(texts), inCode.map(({ text }) => text)]).toEqual([
    [],
    ["@team: [a]: @name #12 `", "GH-1", "@name #12"],
  ]);
});

test.each(["javascript&colon;alert(1)", "javascript&#58;x", "&#106;avascript:x", "java&Tab;script:x", "data&#x3a;,x"])(
  "%s is no link",
  (link) => expect(toMarkdown(TaggedString.of("a", { link }))).toBe("a"),
);

test("a reference in a link is escaped by a reference, since cmark reads those before backslashes", () =>
  expect(toMarkdown(TaggedString.of("a", { link: "/b?c&lt;&d" }))).toBe("[a](/b?c&amp;lt;&d)"));

test("with mentions, names and issues ping from text, styles and a log's headings", () => {
  const log = parseAnsi("::group::@name #12\n", { format: "github" });
  const sources = ["cc @name #12", t("{bold}@org/team{} GH-1 a/b#2"), log].map((s) =>
    toMarkdown(s, { mentions: true }),
  );
  expect(sources.slice(0, 2)).toEqual(["cc @name #12", "**@org/team** GH-1 a/b#2"]);
  expect(read(sources).map((texts) => pingsIn(texts).length)).toEqual([1, 2, 1]);
});
