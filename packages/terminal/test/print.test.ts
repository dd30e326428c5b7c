import { style } from "@tagged-string/style";
import { AnsiWriter, detectColor, print, printLine } from "@tagged-string/terminal";

const TTY = { isTTY: true };

test.each([
  [TTY, { TERM: "xterm" }, 1],
  [TTY, { TERM: "screen-256color" }, 2],
  [TTY, { TERM: "xterm", COLORTERM: "truecolor" }, 3],
  [TTY, { TERM: "dumb", COLORTERM: "truecolor" }, 0],
  [TTY, {}, 0],
  [{}, { TERM: "xterm" }, 0],
  [{}, { FORCE_COLOR: "2" }, 2],
  [{}, { FORCE_COLOR: "true", TERM: "dumb" }, 1],
  [TTY, { FORCE_COLOR: "0", TERM: "xterm" }, 0],
  [{}, { ANSI_ESCAPES_ENABLED: "1" }, 1],
  [TTY, { ANSI_ESCAPES_ENABLED: "0", TERM: "xterm" }, 0],
  [{ fd: 1 }, { GITHUB_ACTIONS: "true" }, 3],
  [{ fd: 2 }, { GITLAB_CI: "true" }, 2],
  [{ fd: 20 }, { GITHUB_ACTIONS: "true" }, 0],
  [{ fd: 1 }, { CI: "true" }, 0],
])("%j under %j has level %d", (stream, env, level) =>
  expect(detectColor(stream, env, "linux")).toEqual({ level, noColor: false }),
);

test("Windows has true colour, and NO_COLOR drops only colours", () => {
  expect(detectColor(TTY, {}, "win32").level).toBe(3);
  expect(detectColor(TTY, { TERM: "xterm", NO_COLOR: "1" }, "linux")).toEqual({ level: 1, noColor: true });
});

function recorder() {
  const written = [];
  return { written, isTTY: true, write: (text) => written.push(text) };
}

test("printing reads the environment", () => {
  const env = jest.replaceProperty(process, "env", { TERM: "xterm", NO_COLOR: "1" });
  const stream = recorder();
  printLine(style.bold.red("a"), stream);
  print(style.red("b"), stream, { noColor: false });
  env.restore();
  expect(stream.written).toEqual(["\x1b[1ma\x1b[0m\n", "\x1b[31mb\x1b[0m"]);
});

test("the writer emits only the change that text needs", () => {
  const stream = recorder();
  const writer = new AnsiWriter(stream, { level: 3, noColor: false });
  writer.set(style.green).set({ fg: "red" }).push(style.italic).pop();
  expect(stream.written).toEqual([]);
  writer.write("a").push(style.bold).write("b").write(style.blue("c")).pop().write("d\n").flush().reset();
  expect(stream.written).toEqual(["\x1b[31ma", "\x1b[1mb", "\x1b[34mc", "\x1b[0;31md\x1b[0m\n", "\x1b[31m", "\x1b[0m"]);
  expect(() => writer.pop()).toThrow("no push");
});
