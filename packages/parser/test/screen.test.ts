import { parseAnsi, stripAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";

function cases(title, rows) {
  describe(title, () => {
    test.each(rows.map(([input, expected, options]) => [input, expected, options]))(
      "%j shows %j",
      (input, expected, options) => {
        expect(show(parseAnsi(input, options))).toBe(expected);
        expect(stripAnsi(input, options)).toBe(parseAnsi(input, options).text);
      },
    );
  });
}

cases("SGR", [
  ["\x1b[1ma\x1b[31mb\x1b[22mc\x1b[39md", "{bold}a{bold fg=1}b{fg=1}c{}d"],
  ["\x1b[001;04ma\x1b[;32mb\x1b[mc", "{bold underline}a{fg=2}b{}c"],
  ["\x1b[48;5;1;38;5;200;1ma", "{bg=1 bold fg=200}a"],
  [
    "\x1b[38;2;1;2;171;3ma\x1b[0;38:2::1:2:3mb\x1b[38:2:4:5:6;1mc\x1b[0;38:5:9md",
    "{fg=#0102ab italic}a{fg=#010203}b{bold fg=#040506}c{fg=9}d",
  ],
  ["\x1b[4:3;58;5;1ma\x1b[21;59mb\x1b[4:0mc", "{underline=curly underlineColor=1}a{underline=double}b{}c"],
  ["\x1b[1;2;3;20ma\x1b[22;23mb", "{bold faint fraktur italic}a{}b"],
  [
    "\x1b[6;12;26;52;64;74ma\x1b[25;10;50;54;65;75mb",
    "{altfont=2 blink=rapid frame=circle ideogram=stress proportional sizepos=sub}a{}b",
  ],
  ["\x1b[1;999;99999999999999;93;104ma", "{bg=12 bold fg=11}a"],
  ["\x1b[>4;1ma\x1b[?1mb\x1b[1 mc", "abc"],
  ["\x1b[31ma\nb", "{fg=1}a{}\n{fg=1}b"],
]);

cases("links", [
  ["\x1b]8;;u;v\x07a\x1b[0mb\x1b]8;;\x1b\\c", '{link={"uri":"u;v"}}ab{}c'],
  ["\x9d8;x=y:id=7;ü\x9ca", '{link={"uri":"ü","id":"7"}}a'],
  ["\x1b]8;;u\x18a", "a"],
]);

cases("the tokenizer", [
  ["a\x1b]0;tïtle\x07b\x1bP1$r\x07x\x1b\\c\x1bXs\x9cd\x1b^p\x1b\\e\x1b_bk;t=1\x07f", "abcdef"],
  ["\x9b1ma\x90x\x9cb\x85c", "{bold}ab{}\n{bold}c"],
  ["a\x1b[3\x18b\x1b\x1ac\x1b]x\x1ad", "abcd"],
  ["a\x1b[3\x1b[1mb\x1b]0;x\x1b[0mc", "a{bold}b{}c"],
  ["a\x1b[3\n1mb", "a\n{fg=1}b"],
  ["a\x1b=\x1b#8\x1b%G\x1b[1;2$p\x1b[1?2h\x1b[ 1qb", "ab"],
  ["a\x1b[1é\x1b山b", "ab"],
  ["a\0\x07\x7f\ufeffb\x1b[3", "ab"],
  ["a\x1b]0;cut off\nb\x1bPcut\r\nc", "a\nb\nc"],
]);

cases("overwriting", [
  ["one\r\ntwo\r\r\n\n", "one\ntwo\n\n"],
  ["10%\r\x1b[1m9\r", "{bold}9{}0%"],
  ["long line\r\x1b[Kok", "ok"],
  ["abcde\x1b[3G\x1b[1K", "   de"],
  ["abcde\x1b[2G\x1b[2P\x1b[@x\x1b[X", "ax e"],
  ["ab\r\x1b[4hx\x1b[4ly", "xyb"],
  ["山川\x1b[2Gx", " x川"],
  ["山川\rx", "x 川"],
  ["e\u0301😀z\r\x1b[3Cy", "e\u0301😀y"],
  ["-\x1b[3b", "----"],
  ["\x1b(0lqk\x1b(Bq\x1b)0\x0ex\x0fx", "┌─┐q│x"],
  ["a\tb\t\n", "a\tb\t\n"],
  ["a\tb\rx", "x\tb"],
  ["a\tb\x1b[4Gx", "a  x    b"],
  ["abcdefghij\r\tX", "abcdefghXj"],
  ["\x1b[44m\x1b[K\x1b[0m\x1b[2Cx", "{bg=4}  {}x"],
  ["x\bx_\by_\bz\bz山\b山 ab\b", "{bold}x{underline}y{bold underline}z{bold}山{} ab"],
  ["10%\b\b\b11%", "11%"],
]);

cases("the cursor", [
  ["a\nb\nc\n\x1b[2A\x1b[2KB\n", "a\nB\nc\n"],
  ["a\nb\nc\n\x1b[3A\x1b[Jx\n", "x\n"],
  ["\x1b7a\n\x1b[1mb\x1b8c", "c\n{bold}b"],
  ["a\nb\x1b[1;1H\x1b[Lx\x1b[3;1H\x1b[M", "x\na\n"],
  ["a\x1b[9B\x1b[9A", "a"],
  ["a\x1b[99999Cb", `a${" ".repeat(998)}b`],
  [`${"a".repeat(1500)}\r\x1b[99999Cb`, `${"a".repeat(1500)}b`],
  ["a\nb\nc\n\x1b[9Ax", "a\nb\nx\n", { window: 2 }],
  ["abcdef\r\nab山", "abc\ndef\nab\n山", { columns: 3 }],
]);

cases("whole screens", [
  ["old\n\x1b[2J\x1b[3J\x1b[Hnew", "old\nnew"],
  ["old\x1b[H\x1b[Jnew", "old\nnew"],
  ["\x1b[1mold\x1bcnew", "{bold}old{}\nnew"],
  ["\x1b[2Jnew", "new"],
  ["a\n\x1b[?1049hvim\x1b[?1049lb", "a\nb"],
  ["a\x1b[?1049hfirst\x1b[2J\x1b[Hvim", "a\nvim"],
  ["a\n\x1b[?1049h1\n2\n3\n4", "a\n1\n2\n3\n4", { window: 2 }],
  ["a\x1b[1;24r\x1b[2Sb", " b"],
  ["a\x1b[2S\x1b[rb", "ab"],
  // A progress bar under a scroll region, as apt draws it on a screen of three rows.
  [
    "1\n2\n3\n4\n\n\x1b7\x1b[0;2r\x1b8\x1b[1A5\n\x1b7\x1b[3;0f50%\x1b86\n7\n\x1b7\x1b[0;3r\x1b8\x1b[J",
    "1\n2\n3\n4\n5\n6\n7\n",
  ],
]);

test("a style is one tag for as long as it lasts", () => {
  expect(
    [...parseAnsi("\x1b[1mab\x1b[35mcd\x1b[22mef").tags()].map(({ name, start, end }) => [name, start, end]),
  ).toEqual([
    ["bold", 0, 4],
    ["fg", 2, 6],
  ]);
});

test("one call leaves nothing behind for the next", () => {
  for (const input of [
    "\x1b[1;41m\x1b]8;;u\x07\x1b(0\x1b[4hx\x1b7\x1b[",
    "\x1b[1;2r\x1b[?1049hx\n\x1b]0;",
    "\x1b[5B\x1b[44m\x1b[Kq\b",
    "\x1b[3B\x1b[X\x1b[1K",
    Uint8Array.of(0xff, 0xfe, 0x61),
  ]) {
    parseAnsi(input);
    expect(show(parseAnsi(new TextEncoder().encode("q\n\n\n\x1b[Cb\n\n\x1b[Cd\x1b8\x1b[Cc")))).toBe("qc\n\n\n b\n\n d");
  }
});

describe("strict mode", () => {
  test("reads SGR and links, and leaves controls in the text", () => {
    expect(show(parseAnsi("\x9b1;999ma\r\x1b[m\x1b]8;;u\x07b", { mode: "strict" }))).toBe(
      '{bold}a{}\r{link={"uri":"u"}}b',
    );
  });

  test.each(["\x1b[K", "\x1b]0;t\x07", "\x1b7", "\x1b[?1m", "\x85", "\x1b[1"])(
    "throws at %j, with its offset",
    (sequence) => {
      expect(() => parseAnsi(`é\n\x1b[1m${sequence}`, { mode: "strict" })).toThrow("at offset 6");
    },
  );
});

test.each([
  [{ mode: "loose" }, '"loose"'],
  [{ window: 0 }, "not 0"],
  [{ columns: 1.5 }, "1.5"],
  [{ encoding: "klingon" }, '"klingon"'],
])("the options %j throw", (options, message) => expect(() => parseAnsi("", options)).toThrow(message));
