import { chunked, cuts, textOf } from "#support/arbitraries";
import { Conversion } from "@tagged-string/cli/internal";
import { TaggedString } from "@tagged-string/core";
import { stripAnsi } from "@tagged-string/parser";
import { redact } from "@tagged-string/secrets";
import fc from "fast-check";

const KEY = "-----BEGIN KEY-----\nQ1hZWjAxMjM0\nNTY3OA==\n-----END KEY-----\n";

test.each([
  ["hunter2\n", "a hunter2 b", "a *** b"],
  ["hunter2\r\n", "hunter2\r\n", "***\r\n"],
  [KEY, KEY.replace(/^(?=.)/gm, "12:00   "), "12:00   ***\n".repeat(4)],
  ['{\n  "k": "v1"\n}', '{ "k": "v1" }', "{ *** }"],
  ["p@ss w/é", "?a=p%40ss%20w%2f%C3%A9&b=p%40ss+w/%c3%a9", "?a=***&b=***"],
  ['a"b\\é/', '{"k":"a\\"b\\\\\\u00e9\\/"}', '{"k":"***"}'],
  ["a&b c", '{"u":"a\\u0026b%20c"}', '{"u":"***"}'],
  [
    "it's-a-secret",
    `+ echo 'it'\\''s-a-secret' 'it'"'"'s-a-secret' it\\'s-a-secret 'it''s-a-secret'`,
    "+ echo '***' '***' *** '***'",
  ],
  ["a $é\tb", "a\\ \\$é\tb $'a $\\303\\251\\tb' 'a $\\xc3\\xa9\\x09b'", "*** $'***' '***'"],
  ["Tr0ub&dor<99", "Tr0ub&amp;dor&lt;99 Tr0ub&#38;dor&#x3C;99 Tr0ub&amp;amp;dor&amp;lt;99", "*** *** ***"],
  ["a'[é]|", "text='a|'|[|0x00e9|]||'", "text='***'"],
  ["a%;b", "a%AZP25%3Bb", "***"],
  ["abab", "x ababab y", "x *** y"],
  ["aa", "aaa", "***"],
  ["hunter2", "Basic aHVudGVyMg== x", "Basic *** x"],
])("the secret %j goes from %j", (secret, log, expected) => expect(redact(log, secret)).toBe(expected));

test("no secret can be decoded from what is left of Base64, at any alignment or wrapped", () => {
  const secrets = fc.stringMatching(/^[A-Z?>~]{6,60}$/);
  fc.assert(
    fc.property(
      secrets,
      fc.nat(5),
      fc.nat(3),
      fc.constantFrom("base64", "base64url"),
      (secret, before, after, kind) => {
        const encoded = Buffer.from(`${"x".repeat(before)}${secret}${"y".repeat(after)}`).toString(kind);
        const left = redact(encoded, secret);
        expect(left).toMatch(/^[^*]{0,7}\*\*\*[^*]{0,6}$/);
        if (secret.length > 30) expect(redact(encoded.replace(/.{32}/g, "$&\n"), secret)).not.toMatch(/[^*\n]{20}/);
      },
    ),
  );
});

test("a secret goes from tags' names and from values that only claim to be styles", () => {
  expect(redact(TaggedString.of("a", { hunter2: 1, fg: "hunter2" }), "hunter2").tagsAt(0)).toEqual({
    "***": 1,
    fg: "***",
  });
});

test("a pattern that matches nothing is reported", () => {
  const onWarning = jest.fn();
  redact("a1", [/\d/, "b", /c/], { onWarning });
  expect(onWarning.mock.calls).toEqual([
    [{ code: "unmatchedPattern", message: "the pattern at index 2 matched nothing" }],
  ]);
});

function convert(chunks, secrets, job = {}) {
  const sent = [];
  const all = {
    from: "log",
    to: "text",
    parse: { mode: "screen", format: "auto" },
    html: {},
    ansi: {},
    svg: {},
    secrets,
    ...job,
  };
  const conversion = new Conversion(all, (bytes, length) => sent.push(Buffer.from(bytes.subarray(0, length))));
  const reader = conversion.open(false);
  for (const chunk of chunks) reader.write(chunk);
  reader.end();
  conversion.end();
  return Buffer.concat(sent).toString();
}

test("the quick path for clean lines lets no part of a secret by, however the log is cut", () => {
  const logs = textOf(
    ["mQXZ", "m\x1b[1mQ\x1b[KXZ", "\x1b[mQXZ", "ab ", "é", "\r", "\n", "\n", "\x1b[A", "\x1b[31m", "\x1b[2D"],
    20,
  );
  fc.assert(
    fc.property(logs, cuts, fc.constantFrom("mQXZ", /mQXZ/), (log, sizes, secret) => {
      const text = convert(chunked(Buffer.from(log), sizes), [secret]);
      expect([text.match(/[QXZ\ufdd0]/), text]).toEqual([null, convert([Buffer.from(log)], [secret])]);
      if (!log.includes("Q")) expect(text).toBe(stripAnsi(log));
    }),
  );
});

test("a secret that a recording has a key at a time goes, and lines keep their times", () => {
  const events = ["a\r\n", ..."hunter2", "\rok\r\n"].map((data, at) => [at, "o", data]);
  const cast = [{ version: 2, width: 20, height: 5 }, ...events]
    .map((record) => `${JSON.stringify(record)}\n`)
    .join("");
  const s = TaggedString.fromJSON(JSON.parse(convert([Buffer.from(cast)], ["hunter2"], { to: "json" })));
  expect(s.lines().map((line) => [line.text, line.tagAt(0, "timestamp")])).toEqual([
    ["a", 0],
    ["ok***", 8000],
  ]);
});

test("a very long progress line is masked in pieces", () => {
  const log = Buffer.from(`${"key=abcdef 50%\r".repeat(20_000)}ok\n`);
  expect([convert([log], [/key=\w+/]), convert(chunked(log, [4097]), [/key=\w+/])]).toEqual([
    "ok*** 50%\n",
    "ok*** 50%\n",
  ]);
});

test("Base64 of a short secret does not survive a line end at any place", () => {
  for (const before of [0, 1, 2]) {
    const encoded = btoa(`${"x".repeat(before)}0123456789`);
    for (let at = 1; at < encoded.length; at++) {
      expect(redact(`${encoded.slice(0, at)}\n${encoded.slice(at)}`, "0123456789")).toContain("***");
    }
  }
});

test.each([
  ['[0.1,"o","hun"]\n[0.2,"o","ter2"]\n', "hunter2", ["leftoverSecret"]],
  ["xxxter2\rhun", "hunter2", ["leftoverSecret"]],
  ['[0.1,"o","hunter2"]\n', "hunter2", []],
  ["token=abc\n", /(?<=token=)\S+/, []],
])("redacting %j of %s warns of %j", (log, secret, expected) => {
  const codes = [];
  redact(log, secret, { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(expected);
});

test("a long literal that overlaps itself leaves just what no place of it covers", () => {
  const blocks = (minLength, maxLength) =>
    fc.array(fc.constantFrom("a".repeat(33), "a".repeat(33), "ab".repeat(17)), { minLength, maxLength });
  fc.assert(
    fc.property(blocks(2, 3), blocks(2, 9), (some, more) => {
      const [secret, text] = [some.join(""), more.join("")];
      const left = [...text];
      for (let at = 0; at < text.length; at++) if (text.startsWith(secret, at)) left.fill("", at, at + secret.length);
      expect(redact(text, secret, { replacement: "" })).toBe(left.join(""));
    }),
  );
});

test("the name of an element is no place for a secret", () =>
  expect(redact(TaggedString.of("a 42", { h1: true }), /\d+/)).toEqual(TaggedString.of("a ***", { h1: true })));

test("a declared secret is found however the log is cut", () => {
  fc.assert(
    fc.property(cuts, fc.nat(20), (sizes, before) => {
      const log = `${"a".repeat(before)}\n::add-mask::QXZ\nQXZ\n`;
      const text = convert(chunked(Buffer.from(log), sizes), [], { parse: { mode: "screen" } });
      expect(text).toBe(log.replaceAll("QXZ", "***"));
    }),
  );
});
