import { style } from "@tagged-string/style";
import fc from "fast-check";
import { STYLES } from "#support/arbitraries";
import { show } from "#support/notation";

test.each([
  [style.bold.red.bgBlue("x"), "{bg=4 bold fg=1}x"],
  [style.red.green(1), "{fg=2}1"],
  [["a"].map(style.red)[0], "{fg=1}a"],
  [style("a b").replace("a", style.red).highlight("b", style.bold), "{fg=1}a{} {bold}b"],
  [style.red`a ${style.green("b")} c`, "{fg=1}a {fg=2}b{fg=1} c"],
  [style.bold`a${style.with({ bold: false })("b")}`, "{bold}a{bold=false}b"],
  [style.hex("#F80").bgHex("102030").underlineRgb(1, 2, 3)("x"), "{bg=#102030 fg=#ff8800 underlineColor=#010203}x"],
  [style.cube(5, 0, 1).bgGrayscale(23).underlinePalette(9.7)("x"), "{bg=255 fg=197 underlineColor=9}x"],
  [style.link("u", "1")("x"), '{link={"uri":"u","id":"1"}}x'],
])("the chain gives %s", (s, expected) => expect(show(s)).toBe(expected));

test.each(
  Object.entries({
    bold: "1 22",
    faint: "2 22",
    italic: "3 23",
    underline: "4 24",
    blink: "5 25",
    rapidBlink: "6 25",
    reverse: "7 27",
    conceal: "8 28",
    strike: "9 29",
    altfont1: "11 10",
    altfont9: "19 10",
    fraktur: "20 23",
    doubleUnderline: "21 24",
    curlyUnderline: "4:3 24",
    dottedUnderline: "4:4 24",
    dashedUnderline: "4:5 24",
    proportional: "26 50",
    framed: "51 54",
    encircled: "52 54",
    overline: "53 55",
    ideogramUnderline: "60 65",
    ideogramDoubleUnderline: "61 65",
    ideogramOverline: "62 65",
    ideogramDoubleOverline: "63 65",
    ideogramStress: "64 65",
    superscript: "73 75",
    subscript: "74 75",
    black: "30 39",
    brightWhite: "97 39",
    bgRed: "41 49",
    bgBrightBlack: "100 49",
  }),
)("%s opens and closes with %s", (word, codes) => {
  expect([style[word].open, style[word].close]).toEqual(codes.split(" ").map((code) => `\x1b[${code}m`));
});

test("styles combine, come apart and compare", () => {
  const alert = style.red.bgBlue.with(style.bold);
  expect([alert.open, alert.close]).toEqual(["\x1b[1;31;44m", "\x1b[22;39;49m"]);
  expect(alert.pick("bg").tags).toEqual({ bg: 4 });
  expect(alert.omit("fg", "bg").equals(style.bold)).toBe(true);
  expect(style.with({ fg: "red", under: 1 }).equals(style.underline.palette(1))).toBe(true);
  expect(style.red.equals(style.green)).toBe(false);
  expect([style.reset.open, style.reset.close, style.reset.green.open, style.with("default").open]).toEqual([
    "\x1b[0m",
    "",
    "\x1b[0;32m",
    "\x1b[39m",
  ]);
});

test.each([
  ["bold red on blue", "bold red on blue"],
  ["BOLD ON_WHITE", "bold on white"],
  ["RED BOLD ON-BLUE", "bold red on blue"],
  ["bright white on_bright_black, underscore", "underline brightWhite on brightBlack"],
  ["not bold 208 on #ABC under green curly-underline", "not bold curlyUnderline 208 on #aabbcc under green"],
  ["link https://example.org/A dim", "faint link https://example.org/A"],
  ["bgBrightRed brightBlue", "brightBlue on brightRed"],
  ["not link bold", "bold not link"],
])("%j reads as %j", (words, canonical) => expect(String(style.with(words))).toBe(canonical));

test("any style reads back from its words", () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...STYLES, ["link", false], ["frame", false], ["bg", "default"])),
      (entries) => {
        const original = style.with(Object.fromEntries(entries));
        expect(style.with(String(original)).tags).toEqual(original.tags);
      },
    ),
  );
});

test.each([
  [() => style.hex("#12"), '"#12"'],
  [() => style.palette(256), "256"],
  [() => style.cube(6, 0, 0), "6"],
  [() => style.with("bold purple"), '"purple"'],
  [() => style.with({ fg: "rde" }), '"rde"'],
  [() => style.with({ underline: "wiggly" }), '"wiggly"'],
  [() => style.with({ blod: true }), '"blod"'],
])("%s throws, with the value", (make, value) => expect(make).toThrow(value));
