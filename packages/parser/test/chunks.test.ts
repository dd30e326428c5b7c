import { TaggedString } from "@tagged-string/core";
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { chunked, cuts, parseOptions, soup, textOf } from "#support/arbitraries";
import { show } from "#support/notation";

const FORMS = {
  text: (text) => text,
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16": (text) => Buffer.from(`ab${text}`, "utf16le"),
  "damaged bytes": (text) => Buffer.from(text).filter((_, at) => at % 7 !== 3),
};

test.each(Object.keys(FORMS))(
  "any cut of %s gives the one-shot result, and a look at the pending lines changes nothing",
  (form) => {
    fc.assert(
      fc.property(soup, parseOptions, cuts, (text, options, sizes) => {
        const input = FORMS[form](text);
        const parser = new AnsiParser(options);
        const lines = chunked(input, sizes).flatMap((chunk) => [parser.write(chunk), parser.pending()][0]);
        expect(show(TaggedString.join([...lines, ...parser.end()]))).toBe(show(parseAnsi(input, options)));
        expect(stripAnsi(input, options)).toBe(parseAnsi(input, options).text);
      }),
    );
  },
);

test("a parser that has ended is as good as new", () => {
  fc.assert(
    fc.property(soup, soup, parseOptions, (first, second, options) => {
      const parser = new AnsiParser(options);
      parser.write(first);
      parser.end();
      const fresh = new AnsiParser(options);
      expect([...parser.write(second), ...parser.end()].map(show)).toEqual(
        [...fresh.write(second), ...fresh.end()].map(show),
      );
    }),
  );
});

test("lines come out as they leave the window, and the rest can be looked at", () => {
  const parser = new AnsiParser({ window: 2 });
  expect(parser.write("a\nb\n\x1b[1m10%").map(show)).toEqual(["a\n"]);
  expect(parser.pending().map(show)).toEqual(["b\n", "{bold}10%"]);
  expect(parser.write("\r99%")).toEqual([]);
  expect(parser.end().map(show)).toEqual(["b\n", "{bold}99%"]);
});

test("a long text is encoded without cutting a surrogate pair", () => {
  const text = `a${"😀".repeat(40_000)}`;
  expect(stripAnsi(text) === text).toBe(true);
});

test("the first bytes can be looked at before their encoding is settled", () => {
  const parser = new AnsiParser();
  parser.write(Buffer.from("1%"));
  expect(parser.pending().map(show)).toEqual(["1%"]);
});

test("a short line that skips the screen gives what the screen does", () => {
  const lines = textOf(
    ["a", "é", " ", "\t", "\n", "\r", "\ud83d", "\x1b", "[", "m", "\x1b[41m", "\x1b[K", "\x1b[4:3m", "\u0301"],
    6,
  );
  fc.assert(
    fc.property(lines, (line) => {
      expect([stripAnsi(line), parseAnsi(line)]).toEqual([stripAnsi(line, {}), parseAnsi(line, {})]);
    }),
    { examples: [["\x1b[41m\x1b[K\t"]] },
  );
});
