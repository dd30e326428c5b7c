import { redact } from "@tagged-string/secrets";
import { TaggedString } from "@tagged-string/core";
import { parseAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { show, t } from "#support/notation";

test.each([
  ["\x1b[01;31mkey hunter2\x1b[00m\r\n", "\x1b[01;31mkey ***\x1b[00m\r\n"],
  ["hun\x1b[1mter2 rest\x1b[m", "***\x1b[1m rest\x1b[m"],
  ["hun\x1b[01m\x1b[Kter2", "***\x1b[01m\x1b[K"],
  ["hun\x1b[1Gter2 \x1b[hunter2", "***\x1b[1G \x1b[h***"],
  ["hunter2\r\x1b[Kdone", "***\r\x1b[Kdone"],
  ["h\bhu\bun\bnter2 hun\x07ter2", "*** ***"],
  [
    "\x1b]8;id=hunter2;https://a.org/?t=hunter2\x1b\\x\x1b]8;;\x07",
    "\x1b]8;id=***;https://a.org/?t=***\x1b\\x\x1b]8;;\x07",
  ],
  ["\x1b]8;;/%68unter2%20x\x07x", "\x1b]8;;/***%20x\x07x"],
  ["\x1b]0;hunter2\x07\x1b_hunter2\n\x1bPhunter2", "\x1b]0;***\x07\x1b_***\n\x1bP***"],
])("the raw log %j becomes %j", (log, expected) => expect(redact(log, "hunter2")).toBe(expected));

test("a tagged string keeps its styles, and loses the secret from every value", () => {
  const s = TaggedString.of(t("{fg=#123456}pin 1234"), { link: "/1234", note: { list: ["1234!"] } });
  expect(show(redact(s, /\d{4}/, { replacement: "$&" }))).toBe('{fg=#123456 link="/$&" note={"list":["$&!"]}}pin $&');
});

test("a broad pattern breaks no sequence", () => {
  expect(redact("\x1b[31m42\x1b[?2026h\x1b]0;7\x07\x1b[4111111111111111z", /\d+/)).toBe(
    "\x1b[31m***\x1b[?2026h\x1b]0;***\x07",
  );
});

test("overlapping secrets go whole, and an empty match is none", () => {
  expect(redact("abcde", ["abc", /cde/, "", /x*/])).toBe("***");
});

test("however escapes split a secret, nothing of it is left", () => {
  const splitter = fc.constantFrom("", "\x1b[1m", "\x1b[K", "\x1b]0;t\x07", "\x1b]8;;u\x07", "\x1b(B", "\0", "\x9b0m");
  fc.assert(
    fc.property(fc.array(splitter, { minLength: 4, maxLength: 4 }), (splitters) => {
      const log = `a ${[..."QXZJ"].map((letter, at) => letter + splitters[at]).join("")}\rb`;
      const cleaned = redact(log, "QXZJ");
      expect([cleaned.match(/[QXZJ]/), parseAnsi(cleaned).text]).toEqual([null, "b ***"]);
    }),
  );
});

test("each frame of a line starts afresh, and a greedy match stays in its own", () => {
  expect(redact("wait\x1b[2K\x1b[1Gkey_1 a\x1b[9Gkey_2", /\bkey_\d/)).toBe("wait\x1b[2K\x1b[1G*** a\x1b[9G***");
  expect(redact("key=1\x1b[2K\x1b[1Gfailed key=2\rdone", /key=[^\n]*/)).toBe("***\x1b[2K\x1b[1Gfailed ***\rdone");
});

test("a secret of several lines is found among CRLFs, and one in a value's key too", () => {
  expect(redact("a\r\nBEGIN\r\nx\r\nEND\r\n", "BEGIN\nx\nEND")).toBe("a\r\n***\r\n");
  expect(redact(TaggedString.of("a", { note: { abc: 1 } }), "abc").tagAt(0, "note")).toEqual({ "***": 1 });
});
