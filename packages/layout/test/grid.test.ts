import { TaggedString } from "@tagged-string/core";
import { width } from "@tagged-string/layout";
import fc from "fast-check";
import { Budget } from "../src/budget.js";
import { Grid } from "../src/grid.js";
import { cellRowsOf } from "../src/placement.js";
import { TextContent } from "../src/text-content.js";

const gridFrom = (rows, options) => new Grid(cellRowsOf(rows), options);
const linesOf = (grid, columns) => Array.from(grid.draw(columns, new Budget()).lines, (parts) => parts.join(""));
const cell = (text, rest = {}) => ({ content: new TextContent(text), ...rest });
const drawn = (rows, options = {}, columns = Infinity) => linesOf(gridFrom(rows, options), columns);

test("a grid can be the content of a cell", () => {
  const inner = gridFrom([[cell("a b"), cell("c")]], { border: "ascii" });
  const content = Object.assign(inner, { linesFor: (columns) => linesOf(inner, columns) });
  const outer = gridFrom([[{ content }]], {});
  expect([outer.natural, outer.wordWidth(), outer.leastWidth()]).toEqual([15, 13, 13]);
  expect(linesOf(outer, 13)).toEqual([
    "┌───────────┐",
    "│ +---+---+ │",
    "│ | a | c | │",
    "│ | b |   | │",
    "│ +---+---+ │",
    "└───────────┘",
  ]);
});

test("a span is cut at the last row and before a cell from above, and unused columns take no room", () => {
  expect(drawn([[cell("a", { colSpan: 1000, rowSpan: Infinity }), cell("b")]])).toEqual(
    drawn([[cell("a"), cell("b")]]),
  );
  const above = [cell("a"), cell("b", { rowSpan: 2 })];
  expect(drawn([above, [cell("c", { colSpan: 2 })]])).toEqual(drawn([above, [cell("c")]]));
});

test("a row has a line even if no cell has, and a grid without cells has none", () => {
  const content = { natural: 0, wordWidth: () => 0, leastWidth: () => 0, linesFor: () => [] };
  expect(drawn([[{ content }], []])).toEqual(["┌──┐", "│  │", "│  │", "└──┘"]);
  expect(drawn([[], []])).toEqual([]);
});

const BORDERS = {
  single: "─│┌┬┐├┼┤└┴┘",
  rounded: "─│╭┬╮├┼┤╰┴╯",
  double: "═║╔╦╗╠╬╣╚╩╝",
  heavy: "━┃┏┳┓┣╋┫┗┻┛",
};
/** Where each of a border's characters has an arm: up, down, left and right. */
const ARMS = ["lr", "ud", "dr", "dlr", "dl", "udr", "udlr", "udl", "ur", "ulr", "ul"];

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const specs = fc.array(
  fc.array(
    fc.record({
      text: fc.array(fc.constantFrom("a", "bcd", "efghij", " ", " ", "\n"), { maxLength: 6 }).map((s) => s.join("")),
      colSpan: sometimes(fc.integer({ min: 1, max: 3 })),
      rowSpan: sometimes(fc.integer({ min: 1, max: 3 })),
      align: sometimes(fc.constantFrom("left", "center", "right")),
      verticalAlign: sometimes(fc.constantFrom("top", "middle", "bottom")),
    }),
    { maxLength: 4 },
  ),
  { minLength: 1, maxLength: 4 },
);
const settings = fc.record({
  border: fc.constantFrom(...Object.keys(BORDERS)),
  headerRows: fc.nat(2),
  rowRules: fc.boolean(),
  fill: fc.boolean(),
  cellPadding: fc.nat(2),
  columnWidths: sometimes(fc.array(sometimes(fc.nat(9)), { maxLength: 4 })),
});
const gridOf = (rows, options) =>
  gridFrom(
    rows.map((row) => row.map(({ text, ...rest }) => cell(text, rest))),
    options,
  );
const letters = (text) => [...text.replace(/[^a-z]/g, "")].sort().join("");

test("lines have one width that fits, no text is lost, and each arm of a border meets another", () => {
  fc.assert(
    fc.property(specs, settings, fc.integer({ min: 1, max: 60 }), (rows, options, columns) => {
      fc.pre(rows.flat().length > 0);
      const grid = gridOf(rows, options);
      const lines = linesOf(grid, columns);
      expect(new Set(lines.map((line) => width(line))).size).toBe(1);
      if (columns >= grid.leastWidth()) {
        expect(width(lines[0])).toBe(options.fill ? columns : Math.min(columns, grid.natural));
      }
      expect(letters(lines.join(""))).toBe(letters(rows.flatMap((row) => row.map(({ text }) => text)).join("")));
      const characters = BORDERS[options.border];
      const has = (y, x, arm) => ARMS[characters.indexOf(lines[y]?.[x] ?? " ")]?.includes(arm) ?? false;
      const loose = [];
      for (let y = -1; y < lines.length; y++) {
        for (let x = -1; x < lines[0].length; x++) {
          // Without a rule between two rows, a bar of one may end at a span in the other.
          const isRuled = options.rowRules || has(y, 0, "r") || has(y + 1, 0, "r");
          const mayEnd = !isRuled && [y, y + 1].some((at) => ARMS[characters.indexOf(lines[at]?.[x])] === "ud");
          if (has(y, x, "r") !== has(y, x + 1, "l")) loose.push([y, x]);
          if (has(y, x, "d") !== has(y + 1, x, "u") && !mayEnd) loose.push([y, x]);
        }
      }
      expect(loose).toEqual([]);
    }),
  );
});

test("no word is broken in wordWidth columns or more", () => {
  fc.assert(
    fc.property(specs, settings, fc.nat(5), (rows, options, more) => {
      const grid = gridOf(rows, { ...options, columnWidths: undefined });
      const words = (lines) => (lines.join(" ").match(/[a-z]+/g) ?? []).sort();
      expect(words(linesOf(grid, grid.wordWidth() + more))).toEqual(words(rows.flat().map(({ text }) => text)));
    }),
  );
});

test("each cell is asked for its lines once, and for each measure once", () => {
  const content = {
    natural: 9,
    wordWidth: jest.fn(() => 5),
    leastWidth: jest.fn(() => 1),
    linesFor: jest.fn(() => [TaggedString.of("a")]),
  };
  const grid = gridFrom([[{ content, rowSpan: 2 }], []], { rowRules: true });
  expect([grid.wordWidth(), grid.leastWidth(), linesOf(grid, 7).length]).toEqual([9, 5, 5]);
  expect([content.wordWidth, content.leastWidth, content.linesFor].map((f) => f.mock.calls)).toEqual([
    [[]],
    [[]],
    [[3, expect.any(Budget)]],
  ]);
});
