import { writeError } from "../src/output.js";
import { Progress } from "../src/progress.js";

jest.mock("../src/output.js");
// Each descriptor is a device of its own.
jest.mock("node:fs", () => ({ ...jest.requireActual("node:fs"), fstatSync: (descriptor) => ({ rdev: descriptor }) }));

function shown({ isTTY = true, output = 1, quiet = false, elapsed = 600 }) {
  jest.useFakeTimers();
  writeError.mockClear();
  const before = process.stderr.isTTY;
  process.stderr.isTTY = isTTY;
  const progress = new Progress(output, quiet);
  jest.advanceTimersByTime(elapsed);
  progress.update("a.log", 25e6, 100e6);
  progress.clear();
  process.stderr.isTTY = before;
  jest.useRealTimers();
  return writeError.mock.calls.flat();
}

test("a long conversion shows its progress on a terminal, and erases it", () => {
  expect(shown({})).toEqual(["\ra.log: 25% (25 of 100 MB)\x1b[K", "\r\x1b[K"]);
});

test.each([{ elapsed: 100 }, { isTTY: false }, { output: 2 }, { quiet: true }])(
  "with %j it shows none",
  (conditions) => {
    expect(shown(conditions)).toEqual([]);
  },
);
