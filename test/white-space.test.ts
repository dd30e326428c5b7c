// HTML for mail and for pasting, by each way of making it.
import fc from "fast-check";
import { ansiToHtml, createLineConverter, parseAnsi, rawHtml, TaggedString, toHast, toHtml } from "tagged-string";
import * as strings from "tagged-string/strings";
import { textOf } from "#support/arbitraries";

const options = { whitespace: "markup", classes: true };
const bold = (html) => `<span class="ansi-bold">${html}</span>`;

test.each([
  ["a b\nc\r\n\nd\n", "a b<br>c<br><br>d<br>"],
  ["a   b", "a&nbsp;&nbsp; b"],
  [" a \n  b", "&nbsp;a&nbsp;<br>&nbsp; b"],
  ["山\tb", `山${"&nbsp;".repeat(5)} b`],
  ["a \x1b[1mb\x1b[m <", `a ${bold("b")} &lt;`],
  ["a \x1b[1m b \x1b[m\n", `a&nbsp;${bold(" b&nbsp;")}<br>`],
  ["\x1b[1ma\x1b[m\tb", `${bold("a")}${"&nbsp;".repeat(6)} b`],
])("%j gives %s", (log, html) => {
  const ways = [toHtml(parseAnsi(log), options), ansiToHtml(log, options), createLineConverter(options)(log)];
  expect([...ways, strings.toHtml(log, options)]).toEqual([html, html, html, html]);
});

test("all ways agree, and leave no white space that HTML would drop", () => {
  const logs = textOf(["a", " ", " ", "\t", "\n", "\x1b[1m", "\x1b[m", "\x1b]8;;/u\x07", "\x1b]8;;\x07"]);
  fc.assert(
    fc.property(logs, fc.constantFrom(undefined, "div", "pre", "a"), (log, element) => {
      const given = { ...options, element };
      const html = toHtml(parseAnsi(log), given);
      expect([ansiToHtml(log, given), strings.toHtml(log, given)]).toEqual([html, html]);
      expect(html.replaceAll("<br>", "|").replace(/<[^>]*>/g, "")).not.toMatch(/[\t\n]|(?:^|[ |]) | (?:$|\|)/);
    }),
  );
});

test("raw HTML stays as it is, and a line end within an element or a CRLF across two is one break", () => {
  expect(toHtml(rawHtml("<p>\n  a</p>"), options)).toBe("<p>\n  a</p>");
  expect(toHtml(TaggedString.of("a\nb\r", { em: true }).concat("\nc"), options)).toBe("<em>a<br>b</em><br>c");
});

test("a tree has the breaks as elements", () => {
  expect(toHast(" a\n", options).children).toMatchObject([{ value: "\xa0a" }, { tagName: "br" }]);
});

test("another value throws", () => {
  expect(() => toHtml("a", { whitespace: "br" })).toThrow(/whitespace/);
});
