import { runInNewContext } from "node:vm";
import { box, table, width } from "@tagged-string/layout";
import * as strings from "@tagged-string/strings";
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

const SPANS = [
  [
    { text: "a\nb\nc\nd", rowSpan: 2 },
    { text: "a wide cell", colSpan: 2 },
  ],
  ["x", { text: "y", rowSpan: 2, align: "right", verticalAlign: "bottom" }],
  [{ text: "z", colSpan: 2, align: "center" }],
];

test.each([
  ["a span", [[{ text: "wide", colSpan: 2 }], ["a", "b"]], {}, ["┌───────┐", "│ wide  │", "│ a │ b │", "└───┴───┘"]],
  [
    "spans through rules",
    SPANS,
    { rowRules: true },
    [
      "┌───┬─────────────┐",
      "│ a │ a wide cell │",
      "│ b │             │",
      "│ c ├──────┬──────┤",
      "│ d │ x    │      │",
      "├───┴──────┤      │",
      "│    z     │    y │",
      "└──────────┴──────┘",
    ],
  ],
  [
    "a header that takes in the rows that it spans",
    [[{ text: "n", rowSpan: 2 }, "a"], ["b"], [1, 2]],
    { header: true, border: "ascii", verticalAlign: "bottom" },
    ["+---+---+", "|   | a |", "| n | b |", "+---+---+", "| 1 | 2 |", "+---+---+"],
  ],
  ["rules without a border", [["a", "b"], ["c"]], { rowRules: true, border: "none" }, ["a  b", "", "c"]],
  [
    "fixed columns",
    [["a b c", "d", "e"]],
    { columnWidths: [3, null, 2], cellPadding: 0 },
    ["┌───┬─┬──┐", "│a b│d│e │", "│c  │ │  │", "└───┴─┴──┘"],
  ],
  [
    "a fixed column that gives way last",
    [["abcd", "efgh"]],
    { columnWidths: [4], width: 8, border: "none" },
    ["abcd  ef", "      gh"],
  ],
  [
    "a fixed column that must give way",
    [["abcd", "e"]],
    { columnWidths: [9], width: 5, border: "none" },
    ["ab  e", "cd"],
  ],
  ["truncated cells", [["a b c d", "e"]], { columnWidths: [4], truncate: true, border: "none" }, ["a b…  e"]],
  [
    "a filled width",
    [["a", "b"]],
    { width: 14, fill: true, columnWidths: [2] },
    ["┌────┬───────┐", "│ a  │ b     │", "└────┴───────┘"],
  ],
  ["a fill without a width", [["a"]], { fill: true, float: "right" }, ["┌───┐", "│ a │", "└───┘"]],
  ["margins", [["a b"]], { margin: [1, 2], width: 9 }, ["", "  ┌───┐", "  │ a │", "  │ b │", "  └───┘", ""]],
  ["whole words", [["a b c d e", "unbreakable"]], { width: 16, border: "none" }, ["a b  unbreakable", "c d", "e"]],
  ["separators", [["a\u2028b\u2029", "c\rd"]], {}, ["┌───┬─────┐", "│ a │ c␍d │", "│ b │     │", "└───┴─────┘"]],
])("a table with %s", (_, rows, options, lines) => expect(table(rows, options).text.split("\n")).toEqual(lines));

test.each([
  [{ title: "T", titleAlign: "right", width: 10, fill: true }, ["┌──── T ─┐", "│ a      │", "└────────┘"]],
  [{ title: "T\u2028U", titleAlign: "center", width: 11, fill: true }, ["┌── T U ──┐", "│ a       │", "└─────────┘"]],
  [{ padding: { top: 1, left: 2 }, margin: { left: 1, bottom: 1 } }, [" ┌───┐", " │   │", " │  a│", " └───┘", ""]],
  [{ height: 5, verticalAlign: "middle" }, ["┌───┐", "│   │", "│ a │", "│   │", "└───┘"]],
  [{ height: 1, float: "center", width: 9 }, ["  ┌───┐", "  │ a │", "  └───┘"]],
  [{ float: "right", width: 9, margin: 1 }, ["   ┌───┐", "   │ a │", "   └───┘"]],
])("a box with %j", (options, lines) => expect(box("a", options).text.split("\n")).toEqual(lines));

test("a box's content style covers its padding, and not its border", () => {
  expect(show(box(t("{x}a"), { contentStyle: { y: true } }).lines()[1])).toBe("│{y} {x y}a{y} {}│");
});

test("a value with a text of its own shows it", () => {
  const own = { text: "no", toString: () => "own" };
  const values = [1n, true, new Date(0), new URL("https://a.org/"), new Error("no"), [1, [2, own]], own, /a/];
  for (const value of [...values, Uint8Array.of(1, 2), { [Symbol.toPrimitive]: () => "primitive" }]) {
    expect(table([[value], [{ text: value }]], { border: "none" }).text).toBe(`${String(value)}\n${String(value)}`);
  }
  expect(table([[structuredClone(t("{x}a"))]])).toEqual(table([[t("{x}a")]]));
});

test.each([
  [{ id: 1 }, "[object Object]"],
  [{}, "[object Object]"],
  [new Map(), "[object Map]"],
  [Promise.resolve(), "[object Promise]"],
  [runInNewContext("({ id: 1 })"), "[object Object]"],
  [runInNewContext("[{ id: 1 }]"), "[object Object]"],
  [[1, [{ id: 1 }, null]], "1,[object Object],"],
  [{ content: "a", colSpan: 2 }, "[object Object]"],
  [{ text: "a", href: "/b" }, "[object Object]"],
  [Symbol("a"), "Symbol(a)"],
  [Math.max, "function max() { [native code] }"],
])("the value %p shows as %j in a cell, a heading, a box and a title", (value, text) => {
  const drawings = (each) => [
    table([[each], [{ text: each }]], { header: [each] }),
    box(each, { title: each }),
    strings.table([[each]], { header: [each] }),
    strings.box(each, { title: each }),
  ];
  expect(drawings(value)).toEqual(drawings(text));
});

test("a box does not take an object with a text for a cell", () =>
  expect(box({ text: "a" })).toEqual(box("[object Object]")));

test.each([
  [Object.create(null), "{} has no toString"],
  [{ text: "a", hAlign: "right" }, 'Write "align" in place of "hAlign"'],
  [{ text: "a", colspan: 2 }, 'Write "colSpan" in place of "colspan"'],
  [{ text: "a", rowSpan: 0 }, "rowSpan must be a whole number"],
  [{ text: "a", verticalAlign: "center" }, '"middle"'],
])("the cell %j throws", (cell, message) => {
  expect(() => table([[cell]])).toThrow(message);
  expect(() => table([], { header: [cell] })).toThrow(message);
});

test.each([
  ["A side of margin", () => box("a", { margin: { botom: 1 } })],
  ["padding must be", () => box("a", { padding: [1, 2, 3, 4] })],
  ["columnWidths", () => table([["a"]], { columnWidths: 3 })],
  ["columnWidths", () => table([["a"]], { columnWidths: [-1] })],
  ["tableSpan limit", () => table([[{ text: "a", colSpan: 1e9 }]])],
  ["tableSpan limit", () => table([[{ text: "a", rowSpan: 1e9 }]])],
  ["tableCells limit", () => table([Array(5000).fill(""), ...Array(5000).fill([])])],
  ["tableCells limit", () => table([["\n".repeat(5000), ...Array(5000).fill("")]])],
  ["tableCells limit", () => box("a", { height: 1e9 })],
  ["frameSize limit", () => table([["a".repeat(20_000)], ...Array(20_000).fill([])])],
  ["frameSize limit", () => table([["a"]], { columnWidths: [1e10], width: 9 })],
  ["frameSize limit", () => table([["a"]], { cellPadding: 1e9 })],
  ["frameSize limit", () => table([["a"]], { width: 1e9, fill: true })],
  ["frameSize limit", () => box("a", { width: 1e9, fill: true })],
  ["frameSize limit", () => box("a", { margin: [1e9, 0] })],
])("a bad size or option says %j", (message, draw) => expect(draw).toThrow(message));

test("a row can have more cells than a call has arguments", () => {
  expect(table([Array(200_000).fill("a b")], { width: 800_001 }).lines().length).toBe(4);
});

test("a column that lies only under spans keeps the width that it is given", () =>
  expect(table([[{ text: "a", colSpan: 2 }, "b"]], { columnWidths: [2, 3, 1] }).text).toContain("│ a        │ b │"));
