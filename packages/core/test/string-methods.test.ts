import { TaggedString } from "@tagged-string/core";
import fc from "fast-check";
import { taggedOf, textOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

const PIECES = ["a", "b", "A", " ", "\n", "ß", "İ", "Σ", "😀"];
const strings = taggedOf(PIECES, [
  ["x", 1],
  ["y", 2],
]);
const needle = textOf(PIECES, 2);
const index = fc.oneof(
  fc.integer({ min: -15, max: 15 }),
  fc.constantFrom(undefined, NaN, 1.5, -0.5, Infinity, -Infinity),
);
const regExp = (flags) =>
  fc
    .constantFrom("a", "a*", "(a)|(b)", "(?<n>[ab])( )?", "", "^", "$", "(?=a)", "\\s+", ".")
    .chain((source) => fc.constantFrom(...flags).map((flag) => new RegExp(source, flag)));
const template = textOf(["x", "$", "$$", "$&", "$`", "$'", "$1", "$2", "$01", "$10", "$0", "$<n>", "$<no>", "$<"], 4);
const replacer = fc.constant((...args) =>
  args.map((arg) => (arg?.constructor === Object || (arg && !arg.constructor) ? `${arg.n}` : `${arg}`)).join("|"),
);
const plain = (value) =>
  value instanceof TaggedString
    ? value.text
    : Array.isArray(value)
      ? Array.from(value, plain)
      : value?.next
        ? Array.from(value, plain)
        : value;

describe("the text equals String's", () => {
  const any = regExp(["", "g", "gu", "im", "y"]);
  test.each(
    Object.entries({
      slice: [index, index],
      substring: [index, index],
      at: [index],
      includes: [needle, index],
      indexOf: [needle, index],
      lastIndexOf: [needle, index],
      startsWith: [needle, index],
      endsWith: [needle, index],
      search: [any],
      match: [any],
      matchAll: [regExp(["g", "gu"])],
      replace: [fc.oneof(needle, any), fc.oneof(template, replacer)],
      replaceAll: [fc.oneof(needle, regExp(["g", "gu", "gm"])), fc.oneof(template, replacer)],
      trim: [],
      trimStart: [],
      trimEnd: [],
      toUpperCase: [],
      toLowerCase: [],
      padStart: [fc.integer({ min: -1, max: 30 }), needle],
      padEnd: [fc.integer({ min: -1, max: 30 }), needle],
      repeat: [fc.constantFrom(0, 1, 2.5, 3)],
      concat: [needle, needle],
    }),
  )("%s", (method, parameters) => {
    const copy = (args) => args.map((arg) => (arg instanceof RegExp ? new RegExp(arg) : arg));
    fc.assert(
      fc.property(
        strings,
        fc.tuple(...parameters),
        (s, args) => void expect(plain(s[method](...copy(args)))).toEqual(plain(s.text[method](...copy(args)))),
      ),
    );
  });

  test("split", () => {
    fc.assert(
      fc.property(strings, fc.oneof(needle, any), fc.option(fc.nat(4), { nil: undefined }), (s, separator, limit) => {
        expect(plain(s.split(separator, limit))).toEqual(s.text.split(separator, limit).map((part) => part ?? ""));
      }),
    );
  });
});

describe("tags are kept", () => {
  test.each([
    ["{fg=1}top secret{} file", (s) => s.replace("secret", "***"), "{fg=1}top ***{} file"],
    ["a{x}b{y}c{}d", (s) => s.replace("bc", t("1{x=2}2")), "a{x}1{x=2}2{}d"],
    ["a {x}b", (s) => s.replace(/(a) (b)/, "$2-$1"), "{x}b{}-a"],
    ["a b", (s) => s.replaceAll(/\w/g, t("[{x}$&{}]")), "[{x}a{}] [{x}b{}]"],
    ["{x}a{y}b", (s) => s.replace(/ab/, (match) => match.reverse()), "{x y}b{x}a"],
    ["{x}disk{} {y}full", (s) => s.highlight("sk fu", { z: true }), "{x}di{x z}sk{z} {y z}fu{y}ll"],
    ["a{x}ß{}c", (s) => s.toUpperCase(), "A{x}SS{}C"],
    ["{x}İ{}A", (s) => s.toLowerCase(), "{x}i̇{}a"],
    ["{x}e\u0301{y}👩‍🚀{}🇯🇵", (s) => s.reverse(), "🇯🇵{y}👩‍🚀{x}e\u0301"],
    [" {x}a \n{} b ", (s) => s.collapse(), "{x}a {}b"],
    ["{@m} a {@n}", (s) => s.trim(), "{@m}a{@n}"],
    ["{x}a\nb\n", (s) => s.indent("> "), "> {x}a\n{}> {x}b\n"],
    ["{x}a", (s) => s.repeat(2, t("{y}|")), "{x}a{y}|{x}a"],
    ["{x}ab{y}c", (s) => s.translate("a-b", ""), "{y}c"],
    ["{x}a", (s) => s.padStart(3, t("{y}.")), "{y}..{x}a"],
    ["{x}%s{} is %5.1f", (s) => s.format(t("a{y}b"), t("{z}2.25")), "{x}a{x y}b{} is   {z}2.3"],
  ])("%j, %s", (input, change, expected) => expect(show(change(t(input)))).toBe(expected));

  test("a tag that never grows is not passed on", () => {
    expect(show(TaggedString.of("abc").withTag(0, 3, "raw", true, { grow: "never" }).replace("b", "<"))).toBe(
      "{raw}a{}<{raw}c",
    );
  });

  test("a match has tagged slices and their ranges", () => {
    const match = t("on {x}12{} May").match(/(?<day>\d+) (\w+)(!)?/);
    expect([match.index, match.indices, show(match[0]), show(match.groups.day), match[3]]).toEqual([
      3,
      [[3, 9], [3, 5], [6, 9], undefined],
      "{x}12{} May",
      "{x}12",
      undefined,
    ]);
  });

  test("lines and chunks", () => {
    expect(t("{x}a\r\n\nb\n").lines().map(show)).toEqual(["{x}a", "", "{x}b"]);
    expect(t("a{x}👩‍🚀b{}c😀").chunks(2).map(show)).toEqual(["a{x}👩‍🚀", "{x}b{}c", "😀"]);
  });
});

describe("methods that String lacks", () => {
  test.each([
    ["foo bar", (s) => s.removeSuffix(" bar"), "foo"],
    ["foo bar", (s) => s.removePrefix("foo "), "bar"],
    ["foo bar", (s) => s.removePrefix("bar"), "foo bar"],
    ["FOO", (s) => s.toLowerCase().capitalize(), "Foo"],
    ["FOO", (s) => s.uncapitalize(), "fOO"],
    ["foop", (s) => s.slice(0, -1), "foo"],
    ["foo\n\n", (s) => s.chomp(), "foo\n"],
    ["foo\r\n", (s) => s.chomp(), "foo"],
    [" \n\r \t foo \n \n bar \n", (s) => s.collapse(), "foo bar"],
    ["foo bar foo baz", (s) => s.replaceAll("foo", "wiz"), "wiz bar wiz baz"],
    ["foo bar foo baz", (s) => s.replaceAll("foo ", ""), "bar baz"],
    ["foo bar", (s) => s.replaceAll(/(\w+)/g, "($1)"), "(foo) (bar)"],
    ["foo", (s) => s.repeat(3, " | "), "foo | foo | foo"],
    ["a\nb", (s) => s.indent(), "    a\n    b"],
    ["Hello world", (s) => s.slice(-5).padStart(8, "X"), "XXXworld"],
    ["Jack John  Paul", (s) => TaggedString.join(s.split(/ +/), ", "), "Jack, John, Paul"],
    [
      "the lord of the rings: a don't-miss on iPhone and example.com to rely on",
      (s) => s.toTitleCase(),
      "The Lord of the Rings: A Don't-Miss on iPhone and example.com to Rely On",
    ],
    ["hello-1", (s) => s.translate("a-y\\-", "b-z_"), "ifmmp_1"],
    ["a  b!!c", (s) => s.translate("a-z", "_", { complement: true, squeeze: true }), "a_b_c"],
  ])("%j, %s", (input, change, expected) => expect(change(TaggedString.of(input)).text).toBe(expected));

  // The expected values are those of C's printf.
  test.each([
    ["Hello %s\n", ["world"], "Hello world\n"],
    ["%6s|%-6s|%*s|%.2s", ["a", "b", 3, "c", "xyz"], "     a|b     |  c|xy"],
    ["%d %+d % d %05d %.3d", [7.9, 8, 9, -42, 5], "7 +8  9 -0042 005"],
    ["%x %#X %#o %b %c %%", [255, 255, 8, 5, 0x1f600], "ff 0XFF 010 101 😀 %"],
    ["%f %.0f %08.2f %e %.2E", [1.5, 2.6, -3.14159, 1234.5, 0.00012], "1.500000 3 -0003.14 1.234500e+03 1.20E-04"],
    ["%g %g %g %g %g %.3g", [100000, 1e6, 0.0001, 0.00001234, 0, 100], "100000 1e+06 0.0001 1.234e-05 0 100"],
    ["%2$s %1$d", [2n ** 64n, "n"], "n 18446744073709551616"],
  ])("format %j", (format, args, expected) => expect(TaggedString.of(format).format(...args).text).toBe(expected));

  test("a bad format throws", () => {
    expect(() => t("%s %s").format("a")).toThrow("offset 3");
    expect(() => t("100%").format()).toThrow("Unknown placeholder");
    expect(() => t("%d").format("many")).toThrow('"many"');
  });
});
