import { ansiToHtml, createLineConverter } from "@tagged-string/convert";
import fc from "fast-check";
import { textOf } from "#support/arbitraries";

const red = (text) => `<span class="ansi-fg-1">${text}</span>`;

test("a style carries over, and each line is a whole fragment", () => {
  const convert = createLineConverter({ classes: true });
  expect(["\x1b[31ma", "", "b\r\n", "c\nd", "1%\r\x1b[0m9% <"].map(convert)).toEqual([
    red("a"),
    "",
    `${red("b")}\n`,
    `${red("c")}\n${red("d")}`,
    "9% &lt;",
  ]);
});

test("the lines joined are what ansiToHtml gives", () => {
  const line = textOf([
    "a",
    "<é>",
    "\r",
    "\x1b[K",
    "\x1b[1m",
    "\x1b[44m",
    "\x1b[m",
    "\x1b]8;;/u\x07",
    "\x1b]8;;\x07",
    "http://a.org ",
  ]);
  fc.assert(
    fc.property(fc.array(line), fc.record({ classes: fc.boolean(), linkify: fc.boolean() }), (lines, options) => {
      expect(lines.map(createLineConverter(options)).join("\n")).toBe(ansiToHtml(lines.join("\n"), options));
    }),
  );
});

test("a plain line gives what it would through the parser, whatever state the lines before have left", () => {
  const states = ["\x1b[1m", "\x1b[m", "\x1b(0", "\x1b(B", "\x1b[", "\x1b]8;;/u", "\x07", "\x1b7", "\x1b8", "\x1b[A"];
  const moves = [
    "\x1b[3;2H",
    "\x1b[H",
    "\x1b[2J",
    "\x1b[?1049h",
    "\x1b[?1049l",
    "\x1b[4h",
    "\x1b[2B",
    "\x1b[3g",
    "\r",
    "\n",
  ];
  const line = fc.oneof(
    textOf(["q", "<&", " ", "\t"]),
    fc.constantFrom("a\n", ...states, ...moves),
    textOf([...states, ...moves, "b"]),
  );
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      // A listener for warnings makes every line go through the parser.
      expect(lines.map(createLineConverter())).toEqual(lines.map(createLineConverter({ onWarning() {} })));
    }),
    { numRuns: 2000 },
  );
});

test.each([
  [{ element: "div" }, ["a", "b"], ["<div>a</div>", "<div>b</div>"]],
  [{ format: "auto" }, ["2025-03-04T10:00:00.000001Z 01O a", "2025-03-04T10:00:00.000001Z 01O+b"], ["a", "b"]],
  [{ format: "buildkite" }, ["--- a", "b"], ["a", "b"]],
  [{ format: "docker" }, ['{"log":"a\\nb\\n"}'], ["a\nb"]],
  [{ format: "github", tags: { logMessage: "mark" } }, ["::error::a", "b"], ["<mark>a</mark>", "b"]],
])("with %j, each line comes at once", (options, lines, expected) => {
  expect(lines.map(createLineConverter(options))).toEqual(expected);
});
