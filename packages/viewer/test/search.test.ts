import fc from "fast-check";
import { Filter } from "../src/model/filter.js";
import { LogModel } from "../src/model/log-model.js";
import { Search } from "../src/model/search.js";
import { Heights } from "../src/view/heights.js";

const chunks = fc.array(fc.string({ unit: fc.constantFrom("a", "b", " ", "\n", "\n", "\r"), maxLength: 30 }));
const patterns = fc.constantFrom("a", "aa", "b\na", /a+/, /^b/, /a$/, /b\s*/, /a*/, /A b/i);

/** The slow and obvious way: each line on its own. */
function matchesOf(model, pattern) {
  const global = new RegExp(pattern, `${pattern.flags ?? ""}g`);
  return model
    .read()
    .text.split("\n")
    .flatMap((text, line) =>
      Array.from(text.matchAll(global), ({ index, 0: match }) => ({ line, start: index, end: index + match.length })),
    )
    .filter(({ start, end }) => start < end);
}

test("a search of a growing log counts, marks and steps through the matches of each line", () =>
  fc.assert(
    fc.property(chunks, patterns, fc.nat(20), (texts, pattern, from) => {
      const model = new LogModel({ window: 2 });
      const search = new Search(model, pattern);
      for (const text of texts) {
        model.write(text);
        search.advance();
        expect(search.count).toBe(matchesOf(model, pattern).length);
      }
      const matches = matchesOf(model, pattern);
      const marked = Array.from({ length: model.lineCount }, (_, line) =>
        search.matchesIn(line).map((match) => ({ line, ...match })),
      );
      expect(marked.flat()).toEqual(matches);
      const inTurn = [...matches.filter(({ line }) => line >= from), ...matches.filter(({ line }) => line < from)];
      expect(matches.map(() => search.step(1, from))).toEqual(inTurn);
      search.restart();
      expect(matches.map(() => search.step(-1, from))).toEqual(inTurn.toReversed());
    }),
  ));

test("a filter of a growing log passes the lines near a match", () =>
  fc.assert(
    fc.property(chunks, patterns, fc.nat(3), (texts, pattern, context) => {
      const model = new LogModel({ window: 2 });
      const filter = new Filter(model, pattern, context);
      for (const text of texts) {
        model.write(text);
        filter.advance();
        const matching = [...new Set(matchesOf(model, pattern).map(({ line }) => line))];
        const all = Array.from({ length: model.lineCount }, (_, line) => line);
        const { count, stretches } = filter.passed();
        expect([
          count,
          stretches.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, at) => start + at)),
        ]).toEqual([matching.length, all.filter((line) => matching.some((each) => Math.abs(each - line) <= context))]);
      }
    }),
  ));

test("a search whose time is up stops, says so, and steps only where it knows the way", () => {
  const model = new LogModel({});
  model.write("a line of the log\n".repeat(50_000));
  model.end();
  const search = new Search(model, "log");
  search.advance(() => true);
  expect([search.isDone, search.status()]).toEqual([false, `0 of ${search.lineCount}+`]);
  expect([search.canStep(1, 5), search.canStep(-1, 0), search.canStep(1, 40_000)]).toEqual([true, false, false]);
  while (!search.canStep(1, 40_000)) search.advance(() => true);
  expect([search.step(1, 40_000).line, search.isDone]).toEqual([40_000, false]);
  search.advance();
  expect(search.status()).toBe("40001 of 50000");
});

test("heights are the sums of what was guessed and measured, as the log grows", () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(1, 500, 1023, 1024), fc.nat(), fc.integer({ min: 1, max: 9 }))),
      (steps) => {
        const model = { lineCount: 0, finalLines: 0, lengths: [] };
        const heights = new Heights(model, 10);
        const rows = [];
        for (const [count, place, measured] of steps) {
          for (let added = 0; added < count; added++) {
            model.lengths.push((added * 7) % 35);
            rows.push(Math.ceil(model.lengths.at(-1) / 10) || 1);
          }
          model.finalLines = model.lineCount = rows.length;
          heights.update();
          heights.measure(place % rows.length, (rows[place % rows.length] = measured));
          heights.update();
          let sum = 0;
          expect(rows.findIndex((each, line) => heights.before(line + 1) !== (sum += each))).toBe(-1);
        }
      },
    ),
  ));
