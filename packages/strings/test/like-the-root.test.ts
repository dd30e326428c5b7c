// Each function looks the same as the route through parseAnsi in lossless mode.
import * as strings from "@tagged-string/strings";
import fc from "fast-check";
import * as root from "tagged-string";
import { chunked, cuts, soup, STYLES, textOf } from "#support/arbitraries";
import { show } from "#support/notation";

const parse = (text) => root.parseAnsi(text, { mode: "lossless" });
const isKept = ({ name }) => name === "escape" || name === "partialEscape";
/** The text and its styles, as a terminal gets them. */
const lookOf = (s) => show(parse(root.toAnsi(s, { allowControls: true })).filterTags((tag) => !isKept(tag)));

const styled = textOf(
  [
    ...["a", "word ", "well-known ", "  ", "山", "👩‍🚀", "e\u0301", "\xad", "\t", "\n", "\r\n", "°"],
    ...["\u2028", "\r", "\f", "ภาษาไทย"],
    ..."1m 2m 22m 31m 44m 39m 0m m 4:3m 38;5;208m 38;2;1;2;3m K ?25l".split(" ").map((rest) => `\x1b[${rest}`),
    ...["\x1b]8;;https://a.org\x07", "\x1b]8;id=1;/b\x1b\\", "\x1b]8;;\x07"],
  ],
  20,
);
const texts = fc.oneof(styled, styled, soup);
const columns = fc.integer({ min: 1, max: 12 });
const optionsOf = (own) =>
  fc.record({ tabSize: fc.integer({ min: 1, max: 4 }), ambiguousAsWide: fc.boolean(), ...own }, { requiredKeys: [] });
const parsed = (options, name) =>
  typeof options[name] === "string" ? { ...options, [name]: parse(options[name]) } : options;

const CHALK = { open: "\x1b[9m", close: "\x1b[29m" };

/** Checks that a result looks like some tagged text, and that it nests: it leaves open nothing, and closes nothing else. */
function expectLike(result, expected) {
  expect(lookOf(parse(result))).toBe(lookOf(expected));
  if (/\x1bc|\x1b\[!p/.test(result)) return;
  const nested = parse(`${CHALK.open}${result}x`);
  expect(nested.tagsAt(nested.length - 1)).toEqual({ strike: true });
}

const othersIn = (text) =>
  parse(text)
    .tagList.filter(({ name, value }) => name === "escape" && /^\x1b\[(?:K|\?25l)$/.test(value))
    .map(({ value }) => value);

test("strip and width", () => {
  fc.assert(
    fc.property(texts, optionsOf({}), (text, options) => {
      expect([strings.strip(text), strings.width(text, options)]).toEqual([
        parse(text).text,
        root.width(parse(text), options),
      ]);
    }),
  );
});

test("wrap", () => {
  const hangingIndent = fc.constantFrom(0, 1, "\x1b[35m>");
  const options = optionsOf({
    trim: fc.boolean(),
    breakWords: fc.boolean(),
    breakHyphens: fc.boolean(),
    hangingIndent,
  });
  fc.assert(
    fc.property(texts, columns, options, (text, size, each) => {
      const result = strings.wrap(text, size + 1, each);
      const fed = text.replaceAll("\x85", "\n");
      expectLike(result, root.TaggedString.join(root.wrap(parse(fed), size + 1, parsed(each, "hangingIndent")), "\n"));
      expect(othersIn(result)).toEqual(othersIn(fed));
    }),
  );
  expect(strings.wrap("\x1b[1ma\x85b", 9)).toBe("\x1b[1ma\x1b[22m\n\x1b[1mb\x1b[22m");
});

test("truncate", () => {
  const ellipsis = fc.constantFrom("", "...", "山", "\x1b[35m~\x1b[m~");
  const options = optionsOf({ position: fc.constantFrom("start", "middle", "end"), atWord: fc.boolean(), ellipsis });
  fc.assert(
    fc.property(texts, columns, options, (text, size, each) => {
      const result = strings.truncate(text, size - 1, each);
      expectLike(result, root.truncate(parse(text), size - 1, parsed(each, "ellipsis")));
      expect(othersIn(result)).toEqual(othersIn(text));
    }),
  );
});

test("slice", () => {
  const edge = fc.oneof(fc.integer({ min: -9, max: 12 }), fc.constantFrom(2.5, undefined));
  fc.assert(
    fc.property(texts, edge, edge, optionsOf({ pad: fc.boolean() }), (text, start, end, options) =>
      expectLike(strings.slice(text, start, end, options), root.sliceColumns(parse(text), start, end, options)),
    ),
  );
});

test("two slices that follow each other have each other sequence once", () => {
  fc.assert(
    fc.property(textOf(["a", "\x1b[1m", "\x1b[K", "\x1b[?25l"]), columns, (text, at) =>
      expect(othersIn(strings.slice(text, 0, at) + strings.slice(text, at))).toEqual(othersIn(text)),
    ),
  );
});

test("pad", () => {
  const options = optionsOf({
    align: fc.constantFrom("left", "center", "right"),
    fill: fc.constantFrom("山", "\x1b[35m-\x1b[m="),
  });
  fc.assert(
    fc.property(texts, columns, options, (text, size, each) => {
      const result = strings.pad(text, size, each);
      expectLike(result, root.pad(parse(text), size, parsed(each, "fill")));
      expect(othersIn(result)).toEqual(othersIn(text));
    }),
  );
});

test("table and box", () => {
  const borderStyle = strings.createStyle({ level: 3 }).faint;
  const rows = fc.array(fc.array(styled, { maxLength: 2 }), { maxLength: 2 });
  fc.assert(
    fc.property(rows, styled, styled, columns, fc.boolean(), (cells, text, title, size, header) => {
      const options = { width: 3 * size, borderStyle };
      const tagged = cells.map((row) => row.map(parse));
      expectLike(strings.table(cells, { ...options, header }), root.table(tagged, { ...options, header }));
      expectLike(strings.box(text, { ...options, title }), root.box(parse(text), { ...options, title: parse(title) }));
      expect(othersIn(strings.box(text, options))).toEqual(othersIn(text));
    }),
    { numRuns: 100 },
  );
});

test("table and box with spans and all their options", () => {
  const { faint, bgBlue } = strings.createStyle({ level: 3 });
  const span = fc.integer({ min: 1, max: 2 });
  const align = fc.constantFrom("left", "center", "right");
  const row = fc.array(fc.record({ text: styled, colSpan: span, rowSpan: span, align }), { maxLength: 2 });
  const flag = fc.boolean();
  const options = fc.record({
    ...{ width: columns.map((size) => 3 * size), fill: flag, margin: fc.nat(2), float: align, titleAlign: align },
    ...{ rowRules: flag, truncate: flag, columnWidths: fc.array(columns, { maxLength: 2 }), height: columns },
    border: fc.constantFrom("single", "ascii"),
  });
  const tagged = (cells) => cells.map((cell) => ({ ...cell, text: parse(cell.text) }));
  fc.assert(
    fc.property(row, fc.array(row, { maxLength: 2 }), styled, options, (header, rows, text, some) => {
      const all = { ...some, borderStyle: faint, contentStyle: bgBlue };
      const drawn = strings.table(rows, { ...all, header });
      expectLike(drawn, root.table(rows.map(tagged), { ...all, header: tagged(header) }));
      const given = [header, ...rows].flat().flatMap((cell) => othersIn(cell.text));
      expect(othersIn(drawn).sort()).toEqual(given.sort());
      expectLike(strings.box(text, all), root.box(parse(text), all));
    }),
    { numRuns: 100 },
  );
});

test("style", () => {
  const style = strings.createStyle({ level: 3 });
  const tags = fc.array(fc.constantFrom(...STYLES.filter(([name]) => name !== "strike")), { maxLength: 3 });
  fc.assert(
    fc.property(texts, tags.map(Object.fromEntries), (text, some) => {
      expectLike(style.with(some).italic(text), root.style.with(some).italic(parse(text)));
      expect(othersIn(style.with(some)(text))).toEqual(othersIn(text));
    }),
  );
});

const htmlOptions = fc.record(
  {
    theme: fc.constantFrom("light", "auto"),
    classes: fc.boolean(),
    boldAsBright: fc.boolean(),
    minContrast: fc.constant(7),
    element: fc.constant("pre"),
    wrapPlain: fc.boolean(),
    schemes: fc.constant(["relative"]),
    escape: fc.constant((text) => `${root.escapeHtml(text)}|`),
  },
  { requiredKeys: [] },
);

test("toHtml", () => {
  fc.assert(
    fc.property(texts, htmlOptions, (text, options) =>
      expect(strings.toHtml(text, options)).toBe(root.toHtml(parse(text), options)),
    ),
  );
});

test("a converter gives the same however a text is cut", () => {
  const read = (html) => lookOf(root.parseHtml(`<pre>\n${html}</pre>`));
  fc.assert(
    fc.property(texts, cuts, (text, sizes) =>
      expect(read(chunked(text, sizes).map(strings.createHtmlConverter()).join(""))).toBe(read(strings.toHtml(text))),
    ),
  );
});
