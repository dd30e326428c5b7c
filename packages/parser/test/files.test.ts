// Files as people save them.
import { parseAnsi, stripAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";

const LOG = "\x1b[32mcafé\x1b[0m – “5 €”\nnext\n";
const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const cp1252 = Buffer.from("\x1b[32mcaf\xe9\x1b[0m \x96 \x935 \x80\x94\nnext\n", "latin1");

test.each([
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${LOG}`), {}],
  ["UTF-16LE with a BOM", Buffer.from(`\ufeff${LOG}`, "utf16le"), {}],
  ["UTF-16BE with a BOM", utf16be(`\ufeff${LOG}`), {}],
  ["UTF-16LE", Buffer.from(LOG, "utf16le"), {}],
  ["UTF-16BE", utf16be(LOG), {}],
  ["Windows-1252", cp1252, {}],
  ["Windows-1252, named", cp1252, { encoding: "latin1" }],
  ["stray bytes among UTF-8", Buffer.concat([cp1252.subarray(0, 9), Buffer.from(LOG.slice(9))]), {}],
  ["an ArrayBuffer", new TextEncoder().encode(LOG).buffer, {}],
  ["CRLF", LOG.replaceAll("\n", "\r\n"), {}],
  ["CR", LOG.replaceAll("\n", "\r"), { crNewlines: true }],
  ...["\\x1b", "\\x1B", "\\u001b", "\\033", "\\e", "#033", "^[", "␛"].map((escape) => [
    escape,
    LOG.replaceAll("\x1b", escape),
    { unescape: true },
  ]),
])("%s gives the result of the clean file", (_, input, options) => {
  expect(show(parseAnsi(input, options))).toBe("{fg=2}café{} – “5 €”\nnext\n");
});

test.each(["日本語のログです\n完了\n", "Привет мир\n", "测试开始\r\nok\r\n", "╔══╗\r\nok\r\n", "\nx\n", "ok"])(
  "UTF-16 without a BOM is found in %j",
  (text) => {
    expect([stripAnsi(Buffer.from(text, "utf16le")), stripAnsi(utf16be(text))]).toEqual([
      stripAnsi(text),
      stripAnsi(text),
    ]);
  },
);

test("a NUL does not make a file UTF-16", () => {
  expect(["a\0bc", "\0\0\0\0log\n", "a\0bcd\0ef\0g"].map((text) => stripAnsi(Buffer.from(text)))).toEqual([
    "abc",
    "log\n",
    "abcdefg",
  ]);
});

test("any other encoding can be named", () => {
  expect(stripAnsi(Uint8Array.of(0x93, 0xfa, 0x96, 0x7b), { encoding: "shift_jis" })).toBe("日本");
  expect(stripAnsi(Uint8Array.of(0x61, 0xe9), { encoding: "utf-8" })).toBe("a\ufffd");
});

test("unescape reads the spelled-out ends of links, and leaves paths, patterns and numbers alone", () => {
  for (const end of ["\\a", "\\x07", "\\e\\", "\\e\\\\"]) {
    expect(show(parseAnsi(`\\e]8;;u${end}x\\e]8;;${end}y`, { unescape: true }))).toBe('{link={"uri":"u"}}x{}y');
  }
  const text = "C:\\etc\\app ^[a-z]+ ^[0-9] ^[[:space:]] ^Makefile use \\x1b to C:\\033abc #0337 \\e\\a";
  expect(stripAnsi(text, { unescape: true })).toBe(text);
});

test("unescape reads the other controls of cat -v and of rsyslog", () => {
  expect(
    ["a^M\n^[[1m1%^M9%^M\n", "a#015\n#033[1m1%#0159%#015\n"].map((log) => show(parseAnsi(log, { unescape: true }))),
  ).toEqual(["a\n{bold}9%{}\n", "a\n{bold}9%{}\n"]);
});
