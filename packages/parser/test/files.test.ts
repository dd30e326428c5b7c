// Files as people save them.
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";
import { byteByByte, warningsOf } from "./results";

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

test.each([
  ["←[1ma←[0m ←[see 3] ←[12]", "{bold}a{} ←[see 3] ←[12]"],
  ["&#x1b;[1m1%&#13;9%&#027;[m &#27; &amp;", "{bold}9%{} &#27; &amp;"],
  ["&#27;[1ma&#27;[m&#13;&#10;b&#xD;&#xA;c&#9;d", "{bold}a{}\nb\nc\td"],
  ["&#27;]8;;u&#7;a&#27;]8;;&#27;\\b", '{link={"uri":"u"}}a{}b'],
])("unescape reads %j as %j", (log, expected) => expect(show(parseAnsi(log, { unescape: true }))).toBe(expected));

function utf32(text, method) {
  return Buffer.concat(
    Array.from(text, (character) => {
      const bytes = Buffer.alloc(4);
      bytes[method](character.codePointAt(0));
      return bytes;
    }),
  );
}

test.each(["writeUInt32LE", "writeUInt32BE"])("UTF-32 is read with a mark, without one, and by name: %s", (method) => {
  const text = "é 😀 log\n";
  const named = { encoding: "UTF-32" };
  for (const [start, options] of [
    ["\ufeff", {}],
    ["", {}],
    ["\ufeff", named],
    ["", named],
  ]) {
    expect(byteByByte(utf32(start + text, method), options).text).toBe(text);
  }
});

test.each([
  ["437", "c9cd9b", "╔═¢"],
  ["IBM850", "c9cd9b", "╔═ø"],
  ["cp866", "c9cd8fe0", "╔═Пр"],
  ["cp949", "8c63", "똠"],
  ["gbk", "80a2e39439fc36", "€€😀"],
])("%s decodes as its system does", (encoding, hex, text) => {
  expect(stripAnsi(Buffer.from(hex, "hex"), { encoding })).toBe(text);
});

const SAMPLES = [
  ["shift_jis", "エラー: ファイルが見つかりません", "83478389815b3a20837483408343838b82aa8ca982c282a982e882dc82b982f1"],
  ["shift_jis", "ビルド完了", "8372838b83688aae97b9"],
  ["euc-jp", "テストに失敗しました", "a5c6a5b9a5c8a4cbbcbac7d4a4b7a4dea4b7a4bf"],
  ["gbk", "错误: 找不到指定的文件", "b4edcef33a20d5d2b2bbb5bdd6b8b6a8b5c4cec4bcfe"],
  ["gbk", "编译完成", "b1e0d2ebcdeab3c9"],
  ["big5", "錯誤: 找不到指定的檔案", "bff9bb7e3a20a7e4a4a3a8ecabfca977aabac0c9aed7"],
  ["euc-kr", "오류: 파일을 찾을 수 없습니다", "bfc0b7f93a20c6c4c0cfc0bb20c3a3c0bb20bcf620bef8bdc0b4cfb4d9"],
  ["euc-kr", "빌드 성공", "baf4b5e520bcbab0f8"],
  ["windows-1251", "Ошибка: файл не найден", "cef8e8e1eae03a20f4e0e9eb20ede520ede0e9e4e5ed"],
  ["koi8-r", "Ошибка: файл не найден", "efdbc9c2cbc13a20c6c1cacc20cec520cec1cac4c5ce"],
  ["cp866", "Ошибка: файл не найден", "8ee8a8a1aaa03a20e4a0a9ab20ada520ada0a9a4a5ad"],
  ["cp850", "Größe überprüfen für Änderung", "477294e165208162657270728166656e20668172208e6e646572756e67"],
  ["windows-1250", "Błąd: nie można znaleźć pliku", "42b3b9643a206e6965206d6fbf6e61207a6e616c659fe620706c696b75"],
  ["cp437", "╔════╗ ███░░", "c9cdcdcdcdbb20dbdbdbb0b0"],
];

describe("bytes that are not UTF-8", () => {
  const codes = (hex, options) => warningsOf(Buffer.from(hex, "hex"), options).map(({ code }) => code);

  test.each(SAMPLES)("are named as %s for %j", (label, text, hex) => {
    const bytes = Buffer.from(hex, "hex");
    expect(stripAnsi(bytes, { encoding: label })).toBe(text);
    expect(warningsOf(bytes)).toEqual([
      { code: "encoding", message: expect.stringContaining(`\`encoding: "${label}"\``) },
    ]);
  });

  test("are no news in Western text, nor as strays among UTF-8", () => {
    const western = Buffer.from(
      "Gr\xf6\xdfe: \x93d\xe9j\xe0 cr\xe9\xe9\x94 \x96 5\xa0\x80, a\xe7\xe3o \xab\xa0\xc9t\xe9\xa0\xbb\n",
      "latin1",
    );
    const strays = Buffer.concat([Buffer.of(0xff, 0xfd, 0xfc), Buffer.from("日本語のログです")]);
    expect([warningsOf(western), warningsOf(strays), warningsOf(cp1252)]).toEqual([[], [], []]);
  });

  test("are reported where they are none of a named encoding's", () => {
    expect(codes("61ff", { encoding: "shift_jis" })).toEqual(["undecodable"]);
  });
});

test.each([
  ["one\rtwo\r", "crNewlines"],
  ["\\x1b[1mbold\n", "unescape"],
  ["←[1mbold\n", "unescape"],
  ["\x7fELF\x02\x01\x01\0\0\0", "binary"],
])("the library warns of %j", (log, code) => expect(warningsOf(log).map((each) => each.code)).toEqual([code]));

describe.each([
  ["utf-8", Buffer.from("\ufeffé山\n")],
  ["utf-16le", Buffer.from("\ufeffé山\n", "utf16le")],
  ["utf-16be", Buffer.from("\ufeffé山\n", "utf16le").swap16()],
])("the byte order mark of %s", (marked, bytes) => {
  test.each(["shift_jis", "latin1", "cp437", "utf-8", "utf-16le", "utf-16be", "utf-32"])("wins over %s", (encoding) => {
    const codes = warningsOf(bytes, { encoding }).map(({ code }) => code);
    expect([stripAnsi(bytes, { encoding }), byteByByte(bytes, { encoding }).text, codes]).toEqual([
      "é山\n",
      "é山\n",
      encoding === marked ? [] : ["byteOrderMark"],
    ]);
  });
});

test("a label holds again for the input after one with a byte order mark", () => {
  const parser = new AnsiParser({ encoding: "koi8-u" });
  const texts = [Buffer.from("\ufeffé"), Buffer.of(0xae)].map((bytes) => [...parser.write(bytes), ...parser.end()]);
  expect(texts.map((lines) => lines.join(""))).toEqual(["é", "ў"]);
});
