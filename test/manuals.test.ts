// What the worked examples of the systems in docs/porting.md show, compared on a terminal with what we write for them.
// Their string and HTML examples are with the tests of core and html.
import {
  AnsiWriter,
  control,
  pad,
  style,
  tagged,
  TaggedString,
  TaggedStringBuilder,
  toAnsi,
  wrap,
} from "tagged-string";
import { show } from "#support/notation";
import { xtermShows } from "#support/xterm.cjs";

const bar = style.faint("|");
const normal = style.with("bright-white on bright-black");
const amount = tagged`$${pad("19.99", 12, { align: "right" })}`;

test.each([
  [
    "String::Tagged::Terminal",
    new TaggedStringBuilder().append("I am ").append("Bo", { bold: 1, fgindex: 4 }).build(),
    "I am \x1b[1;34mBo\x1b[m",
  ],
  ["Racket, nested", tagged`Hi ${style.bold(style.underline("you"))}!`, "Hi \x1b[1m\x1b[4myou\x1b[24m\x1b[22m!"],
  [
    "Racket, a table row",
    tagged`${bar} ${TaggedString.join(["A", "B"], tagged` ${bar} `)} ${bar}`,
    "\x1b[2m|\x1b[22m A \x1b[2m|\x1b[22m B \x1b[2m|\x1b[22m",
  ],
  [
    "Racket, a total",
    style.bold.underline.overline(amount),
    "\x1b[1m\x1b[4m\x1b[53m$       19.99\x1b[55m\x1b[24m\x1b[22m",
  ],
  ["Racket, a background", style.white(style.bgBlue("x")), "\x1b[37m\x1b[44mx\x1b[49m\x1b[39m"],
  ["Racket, return-to", normal`${style.red.bgBlack.blink.bold("Oops")} on`, "\x1b[31;40;5;1mOops\x1b[0;97;100m on"],
  [
    "Chibi, nested",
    style.bold`${style.underline.green("G")}${style.red("R")}`,
    "\x1b[1m\x1b[4m\x1b[32mG\x1b[39m\x1b[24m\x1b[31mR",
  ],
  [
    "Chibi, cube and ramp",
    tagged`${style.cube(1, 2, 3)("a")}${style.bgGrayscale(5)("b")}`,
    "\x1b[38;5;67ma\x1b[39;48;5;237mb",
  ],
  ["Guile", style.with("RED BOLD ON-BLUE")("Hello!\n"), "\x1b[31;1;44mHello!\n\x1b[0m"],
  [
    "Term::Chrome",
    tagged`${style.palette(125).underline("a")}${style.red.bgBlue.pick("bg")("b")}`,
    "\x1b[38;5;125;4ma\x1b[m\x1b[44mb",
  ],
  ["Term::ANSIScreen", style.with("BOLD BLUE ON WHITE")("Text"), "\x1b[1m\x1b[34m\x1b[47mText"],
])("%s", async (_, ours, theirs) => expect(await xtermShows(toAnsi(ours))).toEqual(await xtermShows(theirs)));

test("Term::ANSIScreen's cursor", async () => {
  const { cursorTo, saveCursor, restoreCursor, cursorDown, eraseLine } = control;
  const lines = await xtermShows(
    `${cursorTo(1, 1)}a${saveCursor()}${cursorTo(24, 60)}b${restoreCursor()}${cursorDown(2)}${eraseLine()}c`,
  );
  expect([lines[0].indexOf("a"), lines[23].indexOf("b"), lines[2].indexOf("c")]).toEqual([0, 59, 1]);
});

test("Antsy's stream of styles", async () => {
  let output = "";
  new AnsiWriter({ write: (text) => (output += text) }, { level: 3, noColor: false })
    .set(style.bold)
    .set(style.underline)
    .set(style.red)
    .write("Hi")
    .reset();
  expect(await xtermShows(`${output}.`)).toEqual(await xtermShows("\x1b[1m\x1b[4m\x1b[31mHi\x1b[0m."));
});

test("coloured text wraps at soft and hard hyphens, and keeps its colour on the next line", () => {
  const text = tagged`It may look some\xadthing like this: ${style.green("OK: some\xadthing worked.")} So-so.`;
  expect(wrap(text, 17).map(show)).toEqual([
    "It may look some-",
    "thing like this:",
    "{fg=2}OK: something",
    "{fg=2}worked.{} So-so.",
  ]);
  expect(wrap(text, 26).map(show)).toEqual([
    "It may look something like",
    "this: {fg=2}OK: something",
    "{fg=2}worked.{} So-so.",
  ]);
});
