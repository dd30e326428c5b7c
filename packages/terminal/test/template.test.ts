import { TaggedString } from "@tagged-string/core";
import { style } from "@tagged-string/style";
import { ansi, detectColor, printLine, toAnsi } from "@tagged-string/terminal";
import fc from "fast-check";
import { STYLES, textOf } from "#support/arbitraries";

afterEach(() => jest.restoreAllMocks());

test.each([
  ["0", "ok 2␛"],
  ["1", "\x1b[92mok\x1b[39m 2␛"],
  ["3", "\x1b[38;2;0;255;0mok\x1b[39m 2␛"],
])("the template follows FORCE_COLOR=%s", (level, expected) => {
  jest.replaceProperty(process, "env", { FORCE_COLOR: level });
  expect(ansi`${style.hex("#0f0")("ok")} ${2}${"\x1b"}`).toBe(expected);
});

test.each([
  [{ CLICOLOR: "0", TERM: "xterm" }, true, 0],
  [{ CLICOLOR: "1" }, true, 1],
  [{ CLICOLOR: "1", TERM: "xterm" }, false, 0],
  [{ CLICOLOR_FORCE: "1", CLICOLOR: "0", TERM: "xterm-256color" }, false, 2],
  [{ CLICOLOR_FORCE: "0", TERM: "xterm" }, false, 0],
  [{ CLICOLOR_FORCE: "1", FORCE_COLOR: "0" }, true, 0],
  [{ TERM: "dumb", GITHUB_ACTIONS: "true" }, false, 0],
  [{ TERM: "dumb", GITHUB_ACTIONS: "true" }, true, 0],
])("%j, on a terminal: %s, is level %d", (env, isTTY, level) =>
  expect(detectColor({ isTTY, fd: 1 }, env, "linux").level).toBe(level),
);

test("a link's URI and id are percent-encoded, and not twice", () => {
  expect(toAnsi(style.link("file:///é 山%20\x07", "ü;")("a"))).toBe(
    "\x1b]8;id=%C3%BC%3B;file:///%C3%A9%20%E5%B1%B1%20%07\x1b\\a\x1b]8;;\x1b\\",
  );
});

test("a style around a plain string renders as the same tags do in any other form", () => {
  const tags = fc.array(fc.constantFrom(...STYLES), { maxLength: 4 }).map(Object.fromEntries);
  fc.assert(
    fc.property(textOf(["a", "é", "\n", "\r", "\t", "\x1b"], 3), tags, (text, some) => {
      const quick = toAnsi(TaggedString.of(text, some));
      expect(quick).toBe(toAnsi(TaggedString.from(text, TaggedString.of(text, some).tags()), {}));
    }),
  );
});

test("toAnsi is a callback of map", () => expect([style.bold("a"), "b"].map(toAnsi)).toEqual(["\x1b[1ma\x1b[0m", "b"]));

test("the template writes the controls in its literal parts, and shows those in its values", () => {
  jest.replaceProperty(process, "env", { FORCE_COLOR: "1" });
  expect(ansi`\r\x1b[K${"a\r"}${style.red("\x1b[K")}${["\x07"]}`).toBe("\r\x1b[Ka␍\x1b[31m␛[K\x1b[39m␇");
});

test.each([
  [style.bold.red("a"), "\x1b[1m\x1b[31ma\x1b[22m\x1b[39m"],
  [style.faint`a${style.bold("b")}c`, "\x1b[2ma\x1b[1mb\x1b[22m\x1b[2mc\x1b[22m"],
  [style.red("a\nb"), "\x1b[31ma\x1b[39m\n\x1b[31mb\x1b[39m"],
  [style.link("https://a.org")("a"), "\x1b]8;;https://a.org\x07a\x1b]8;;\x07"],
])("embedded output closes only what it opened: %#", (s, expected) =>
  expect(toAnsi(s, { embedded: true })).toBe(expected),
);

test("printLine with two texts says what it expected", () =>
  expect(() => printLine("a", "b")).toThrow(/Expected a stream to write to, not "b"/));
