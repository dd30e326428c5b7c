import { box, table, width } from "@tagged-string/layout";
import fc from "fast-check";
import { STYLES, taggedOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

const picture = (...lines) => lines.join("\n");
const ROWS = [["name", "n"], ["山\nb", 10], [null]];

test("a table has a header, alignment, and cells of several lines", () => {
  const s = table(ROWS, { header: true, align: ["left", "right"] });
  expect(s.text).toBe(
    picture(
      "┌──────┬────┐",
      "│ name │  n │",
      "├──────┼────┤",
      "│ 山   │ 10 │",
      "│ b    │    │",
      "│      │    │",
      "└──────┴────┘",
    ),
  );
  expect(show(s.lines()[1])).toBe("│ {bold}name{} │  {bold}n{} │");
  expect(table(ROWS.slice(1), { header: ROWS[0], align: ["left", "right"] })).toEqual(s);
});

test("the widest column gives way first", () => {
  expect(table([["short", "a rather long cell"]], { width: 20, border: "ascii" }).text).toBe(
    picture(
      "+-------+----------+",
      "| short | a rather |",
      "|       | long     |",
      "|       | cell     |",
      "+-------+----------+",
    ),
  );
});

test("without a border, no line ends in padding", () => {
  expect(
    table(
      [
        ["a", "b"],
        ["ccc", ""],
      ],
      { border: "none" },
    ).text,
  ).toBe("a    b\nccc");
});

test.each([
  ["hi", {}, picture("┌────┐", "│ hi │", "└────┘")],
  ["hi", { title: "Note", border: "rounded" }, picture("╭─ Note ─╮", "│ hi     │", "╰────────╯")],
  [
    "a b",
    { width: 5, padding: [1, 1], border: "ascii" },
    picture("+---+", "|   |", "| a |", "| b |", "|   |", "+---+"),
  ],
  ["a", { title: "A long title", width: 10, align: "right" }, picture("┌─ A l… ─┐", "│      a │", "└────────┘")],
  ["a\tb\x1b", { padding: 0, border: "double" }, picture("╔══════════╗", "║a       b␛║", "╚══════════╝")],
])("a box of %j with %j", (text, options, expected) => expect(box(text, options).text).toBe(expected));

test("a border can have a style", () => {
  expect(show(box(t("{x}a"), { borderStyle: { faint: true } }).lines()[1])).toBe("{faint}│{} {x}a{} {faint}│");
});

test("all lines have one width that fits, no text is lost, and no tag reaches a border", () => {
  const cell = taggedOf(["a", "bcd", " ", "山", "👩‍🚀", "\n", "\t", "e\u0301"], STYLES);
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  const ink = (text) => [...text.replace(/[\s\u2500-\u257f]/g, "")].sort().join("");
  fc.assert(
    fc.property(rows, fc.integer({ min: 16, max: 40 }), fc.boolean(), (cells, limit, header) => {
      const drawn = [
        [table(cells, { width: limit, header }), cells.flat()],
        [box(cells[0][0], { width: limit }), [cells[0][0]]],
      ];
      for (const [s, content] of drawn) {
        expect(new Set(s.lines().map((line) => width(line))).size).toBe(1);
        expect(width(s)).toBeLessThanOrEqual(limit);
        expect(ink(s.text)).toBe(ink(content.join("")));
        for (const { index } of s.text.matchAll(/[\n\u2500-\u257f]/g)) expect(s.tagsAt(index)).toEqual({});
      }
    }),
  );
});

test("bad rows and borders throw, and no rows are no text", () => {
  expect(() => table(["ab"])).toThrow('not "ab"');
  expect(() => box("a", { border: "wavy" })).toThrow('"wavy"');
  expect(table([]).text).toBe("");
});
