import { TaggedString } from "@tagged-string/core";
import { parseHtml } from "@tagged-string/html";
import { width } from "@tagged-string/layout";
import { MarkdownParser, parseMarkdown } from "@tagged-string/markdown";
import { style } from "@tagged-string/style";
import { toAnsi } from "@tagged-string/terminal";
import { show } from "#support/notation";

/** The result for a source, which a MarkdownParser must give too. */
function read(source, options) {
  const whole = parseMarkdown(source, options);
  const parser = new MarkdownParser(options);
  expect(show(TaggedString.join([...parser.write(source), ...parser.end()]).chomp())).toBe(show(whole));
  return whole;
}

test("code within a line differs from prose in a terminal, and keeps a document's own colour", () => {
  expect(toAnsi(read("run `ls` now"))).toBe("run \x1b[36mls\x1b[0m now");
  expect(show(parseHtml('<kbd>a</kbd> <code style="color:#f00">b</code><pre><code>c', { layout: true }))).toBe(
    "{fg=6 monospace}a{} {fg=#ff0000 monospace}b{}\n\n    {monospace}c",
  );
});

test.each([
  ["`a`", { code: {} }, "{monospace}a"],
  ["`a`\n\n    b", { code: style.bold }, "{bold monospace}a{}\n\n    {monospace}b"],
  ["```\na\n```", { codeBlock: style.gray }, "    {fg=8 monospace}a"],
  ["# a\n### **b**", { heading: style.red }, "{fg=1}a{}\n\n{bold fg=1}b"],
  ["# a\n## b", { heading: [style.red.bold] }, "{bold fg=1}a{}\n\n{bold}b"],
  ["> a `b`", { quote: style.gray.italic }, "{faint}│{} {fg=8 italic}a {fg=6 italic monospace}b"],
  ["[a](/u) ![b](/u)", { link: { fg: 4 } }, '{fg=4 link={"uri":"/u"}}a{} {fg=4 link={"uri":"/u"}}[b]'],
])("styles set the look of %j", (source, styles, expected) => expect(show(read(source, { styles }))).toBe(expected));

test("a highlighter's colours win over the style of a block of code", () => {
  const highlight = (code) => TaggedString.of(code).highlight("a", style.red);
  expect(show(read("```\nab\n```", { highlight, styles: { codeBlock: style.green } }))).toBe(
    "    {fg=1 monospace}a{fg=2 monospace}b",
  );
});

test.each([
  [{ styles: { headings: {} } }, '"headings"'],
  [{ styles: { code: "red" } }, '"red"'],
  [{ styles: style.red }, "styles must be an object"],
  [{ narrowTables: "rows" }, "narrowTables"],
])("%j is refused", (options, message) => {
  expect(() => parseMarkdown("", options)).toThrow(message);
  expect(() => new MarkdownParser(options)).toThrow(message);
});

test.each([
  ["a\nb\n\nc", "a\nb\n\nc"],
  ["a  \nb\\\n**c\nd**", "a\nb\nc\nd"],
  ["- a\n  b\n\n> c\n> d", "• a\n  b\n\n│ c\n│ d"],
  ["a\n$$\nb\n$$\nc", "a\n$$\nb\n$$\nc"],
  ["`a\nb`", "a b"],
])("with breaks, %j shows as %j", (source, expected) => expect(read(source, { breaks: true }).text).toBe(expected));

describe("narrowTables", () => {
  const TABLE = "|Name|Description|Size|\n|-|-|-:|\n|*parser*|reads everything it gets|12|\n|writer||3|";
  const records = (source, columns) => read(source, { width: columns, narrowTables: "records" });

  test("shows each row of a table that is too narrow as a record", () => {
    expect(show(records(TABLE, 26)).split("\n")).toEqual([
      "{bold}Name{}: {italic}parser{}",
      "{bold}Description{}: reads",
      "             everything it",
      "             gets",
      "{bold}Size{}: 12",
      "",
      "{bold}Name{}: writer",
      "{bold}Description{}:",
      "{bold}Size{}: 3",
    ]);
    expect(records(TABLE, 16).text).toContain("Description:\n  reads\n  everything it\n  gets\n");
  });

  test.each([31, 80, undefined])("leaves a table whose words fit in %s columns", (columns) =>
    expect(records(TABLE, columns).text).toBe(parseMarkdown(TABLE, { width: columns }).text),
  );

  test("keeps to any width, and loses no character", () => {
    for (let columns = 3; columns < 31; columns++) {
      const s = records(TABLE.replace(/^/gm, "> "), columns);
      expect([width(s) <= columns, s.text.replace(/[\s│]/g, "")]).toEqual([
        true,
        "Name:parserDescription:readseverythingitgetsSize:12Name:writerDescription:Size:3",
      ]);
    }
  });

  test.each([
    ["|名称|说明|\n|-|-|\n|解析器|读取内容|", "名称: 解析器\n说明: 读取内容"],
    ["||Second|\n|-|-|\n|something|b|", "something\nSecond: b"],
    ["|Something|Second|\n|-|-|", "Something\nSecond"],
    [
      "<table><tr><th rowspan=2>A<th colspan=2>B<tr><th>C<th>D<tr><td rowspan=2>something<td>1<td>2<tr><td colspan=2>3</table>",
      "A: something\nB / C: 1\nB / D: 2\n\nA: something\nB / C / D: 3",
    ],
  ])("shows %j", (source, expected) => expect(records(source, 16).text).toBe(expected));
});
