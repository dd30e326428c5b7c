import { Readable } from "node:stream";
import { text as textFrom } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { chunked, cuts, parseOptions, soup, taggedOf } from "#support/arbitraries";
import { AnsiToAnsiStream, ansiToHtml, AnsiToHtmlStream, AnsiToTextStream } from "@tagged-string/convert";
import { TaggedString } from "@tagged-string/core";
import { JsonReader } from "@tagged-string/core/internal";
import { toHtml, toHtmlPage } from "@tagged-string/html";
import { parseAnsi, stripAnsi } from "@tagged-string/parser";
import { toAnsi } from "@tagged-string/terminal";
import fc from "fast-check";

const htmlOptions = fc.record(
  {
    classes: fc.boolean(),
    wrapPlain: fc.boolean(),
    element: fc.constantFrom("pre", "a", "p"),
    theme: fc.constantFrom("auto", "vga"),
    minContrast: fc.constant(7),
    escape: fc.constant((text) => `[${text}]`),
  },
  { requiredKeys: [] },
);
const options = fc.tuple(parseOptions, htmlOptions).map(([parse, html]) => ({ ...parse, ...html }));

test("ansiToHtml equals toHtml of parseAnsi, with any of their options", () => {
  const tags = fc.constantFrom(undefined, { logSection: "div", timestamp: "time" });
  fc.assert(
    fc.property(soup, options, tags, (log, some, mapped) => {
      const all = { ...some, tags: mapped };
      expect([ansiToHtml(log), ansiToHtml(log, all)]).toEqual([
        toHtml(parseAnsi(log)),
        toHtml(parseAnsi(log, all), all),
      ]);
    }),
  );
});

test("the one-shot functions are callbacks of map", () => {
  const lines = ["\x1b[1ma", "<"];
  expect([lines.map(stripAnsi), lines.map(parseAnsi).map(String), lines.map(ansiToHtml)]).toEqual([
    ["a", "<"],
    ["a", "<"],
    ['<span style="font-weight:bold">a</span>', "&lt;"],
  ]);
});

test("every character is escaped alike at every alignment", async () => {
  const codes = Array.from({ length: 300 }, (_, code) => code).filter(
    (code) => code !== 27 && (code < 128 || code > 159),
  );
  for (let lead = 0; lead < 8; lead++) {
    const text = "a".repeat(lead) + String.fromCharCode(...codes);
    expect(
      await textFrom(Readable.toWeb(Readable.from([text])).pipeThrough(new AnsiToHtmlStream({ mode: "strict" }))),
    ).toBe(toHtml(text));
  }
});

test("a long run, and a line that needs no parsing, come out as any other", () => {
  const long = "<a & b> é ".repeat(40);
  expect(toHtml(long)).toBe(ansiToHtml(long));
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.nat(0x10000).map((code) => String.fromCharCode(code % 3 ? code % 170 : code)),
        maxLength: 3,
      }),
      (text) => ansiToHtml(text) === ansiToHtml(text, {}),
    ),
  );
});

test("a long log with few tags renders the same each time", () => {
  const log = `${"plain <é> 😀\n".repeat(3000)}\x1b[1mbold\x1b[m\n`.repeat(5);
  const s = parseAnsi(log);
  expect([toHtml(s) === ansiToHtml(log), toHtml(s) === ansiToHtml(log)]).toEqual([true, true]);
});

test("a conversion that throws leaves nothing behind", () => {
  expect(() => ansiToHtml(`\x1b[1ma\n${"x".repeat(1e6)}\r${"\x1b[P".repeat(1000)}`)).toThrow("limit");
  expect(ansiToHtml("\x1b[Kc")).toBe("c");
});

test.each([
  ["HTML", (each) => new AnsiToHtmlStream(each), (log, each) => toHtml(parseAnsi(log, each), each)],
  [
    "a page",
    (each) => new AnsiToHtmlStream({ ...each, page: true, lineNumbers: true }),
    (log, each) => toHtmlPage(parseAnsi(log, each), { ...each, lineNumbers: true }),
  ],
  ["text", (each) => new AnsiToTextStream(each), stripAnsi],
  [
    "ANSI",
    (each) => new AnsiToAnsiStream({ ...each, verbatim: true }),
    (log, each) => toAnsi(parseAnsi(log, each), { verbatim: true }),
  ],
])("a stream to %s gives the one-shot result in Node's pipeline, however it is cut", (_, create, oneShot) =>
  fc.assert(
    fc.asyncProperty(soup, options, cuts, async (log, each, sizes) => {
      const chunks = [];
      await pipeline(Readable.from(chunked(Buffer.from(log), sizes)), create(each), async (source) => {
        for await (const chunk of source) chunks.push(chunk);
      });
      expect(Buffer.concat(chunks).toString()).toBe(oneShot(Buffer.from(log), each));
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  ),
);

test("a stream takes no more while nobody reads", async () => {
  let pulls = 0;
  const source = new ReadableStream({
    pull: (controller) => (++pulls > 1000 ? controller.close() : controller.enqueue("line\n")),
  });
  const output = source.pipeThrough(new AnsiToTextStream({ window: 1 }));
  // Streams work in microtasks, which have all run by the next turn of the event loop.
  await new Promise(setImmediate);
  expect(pulls).toBeLessThan(5);
  expect(await textFrom(output)).toHaveLength(5000);
});

describe("the JSON reader", () => {
  function read(chunks) {
    const reader = new JsonReader();
    const parts = chunks.flatMap((chunk) => reader.write(chunk));
    reader.end();
    return TaggedString.join(parts);
  }

  test("reads any layout, in any chunks", () => {
    fc.assert(
      fc.property(
        taggedOf(
          ["a", '"', "\\", "]}", '"parts":[{'],
          [
            ["x", { parts: [{}] }],
            ["y", "\\"],
          ],
        ),
        fc.nat(2),
        fc.boolean(),
        cuts,
        (s, indent, reversed, sizes) => {
          const fields = Object.entries({ ...s.toJSON(), extra: [{ a: [] }] });
          const json = JSON.stringify(Object.fromEntries(reversed ? fields.reverse() : fields), null, indent);
          expect([...read(chunked(json, sizes)).tags()]).toEqual([...s.tags()]);
        },
      ),
    );
  });

  test("refuses a document that is cut off anywhere, or followed by another", () => {
    const json = JSON.stringify(parseAnsi("\x1b[1ma"));
    for (let end = 0; end < json.length; end++) expect(() => read([json.slice(0, end)])).toThrow("cut off");
    expect(() => read([json, json])).toThrow("Cannot read");
    expect(() => read(['{"format":"tagged-string","version":2,"parts":[{"new":1}]}'])).toThrow("version 2 is newer");
  });
});
