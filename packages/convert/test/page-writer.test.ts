import { AnsiToAnsiStream, AnsiToHtmlStream } from "@tagged-string/convert";
import { toHtmlPage } from "@tagged-string/html";
import { parseAnsi } from "@tagged-string/parser";
import fc from "fast-check";
import { text as textFrom } from "node:stream/consumers";
import { textOf } from "#support/arbitraries";

const through = (stream, log) => new Blob([log]).stream().pipeThrough(stream);

test("the stream's page is toHtmlPage's, with messages, durations, bars and blocks", () => {
  const lines = [
    "##[group]a",
    "##[endgroup]",
    "##[error]b",
    "::warning file=c::d%0Ae",
    "##[section]Starting: s",
    "山\x1b[41m│\x1b[K\x1b[m",
    "\n".repeat(130),
  ];
  const stamped = lines.flatMap((line, at) => [`${line}\n`, `2025-01-01T00:00:0${at}.5000000Z ${line}\n`]);
  return fc.assert(
    fc.asyncProperty(textOf([...stamped, "x"]), fc.boolean(), async (log, lineNumbers) => {
      const options = { format: "github", grid: true, lineNumbers };
      expect(await textFrom(through(new AnsiToHtmlStream({ ...options, page: true }), log))).toBe(
        toHtmlPage(parseAnsi(log, options), options),
      );
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
});

test("the list has the first thousand errors, and says how many more there are", () => {
  const page = toHtmlPage(parseAnsi("::error::a\n".repeat(1003), { format: "github" }));
  expect([page.match(/<li class="error">/g).length, /1003 errors.*3 errors more/.test(page)]).toEqual([1000, true]);
});

const inJobs = (jobs) =>
  Object.entries(jobs)
    .flatMap(([name, last]) => ["x", last].map((line) => `${name}\tStep\t2025-01-01T00:00:00.0000000Z ${line}\n`))
    .join("");
const [FAILS, PASSES] = ["##[error]Process completed with exit code 1.", "Cleaning up orphan processes"];

test.each([
  ["a text that is no job", "hello\n", []],
  ["a job that is cut short", "##[group]Run a\n##[endgroup]\n##[warning]old\n", []],
  ["a failed job", `${FAILS}\n`, ["The job failed"]],
  ["a passed job", `${PASSES}\n`, ["The job passed"]],
  [
    "a run",
    inJobs({ lint: PASSES, "<a>": FAILS, docs: "y", build: PASSES, b: FAILS }),
    ["&lt;a&gt;, b: failed", "docs: no verdict", "lint, build: passed"],
  ],
])("the verdict of %s", (_, log, verdicts) => {
  const page = toHtmlPage(parseAnsi(log, { format: "github" }));
  expect(Array.from(page.matchAll(/<p class="\w+">(.*?)</g), ([, text]) => text)).toEqual(verdicts);
});

test.each([AnsiToHtmlStream, AnsiToAnsiStream])(
  "%p is a TransformStream, and its pieces are bounded",
  async (Stream) => {
    const stream = new Stream({ mode: "lossless" });
    const sizes = [];
    for await (const piece of through(stream, `\x1b]8;;http://a/${"a".repeat(60_000)}\x07${"x\n".repeat(200)}`))
      sizes.push(piece.length);
    expect([stream instanceof TransformStream, Math.max(...sizes) < 300_000, sizes.length > 40]).toEqual([
      true,
      true,
      true,
    ]);
  },
);

test("an error that starts with empty lines is listed by its first text, and one without text is not", () => {
  const page = toHtmlPage(parseAnsi("::error::%0A %0Aboom%0Amore\n::error::%0A\n", { format: "github" }));
  expect(Array.from(page.matchAll(/<li.*?href="#(L\d+)".*?>(.*?)</g), (match) => match.slice(1))).toEqual([
    ["L3", "boom"],
  ]);
});
