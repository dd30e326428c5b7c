// The quick way for one line gives just what the general way does, which a second line forces.
import fc from "fast-check";
import { createStyle, truncate } from "@tagged-string/strings";
import { textOf } from "#support/arbitraries";

const SEQUENCES = ["1", "22", "", "0;31", "39", "44", "38;5;200", "4:3", "1000"].map((codes) => `\x1b[${codes}m`);
const lines = textOf([
  "a",
  "bc ",
  "defgh",
  "é",
  "山",
  "\u0301",
  "😀",
  "\t",
  "\x07",
  "\x1b[K",
  "\x1b[2A",
  "\x1b]8;;/u\x07",
  "\r",
  "\x1b[",
  "\x9b",
  ...SEQUENCES,
  ...SEQUENCES,
]);

test("truncate", () =>
  fc.assert(
    fc.property(lines, fc.nat(12), (line, columns) => {
      expect(`\n${truncate(line, columns)}`).toBe(truncate(`\n${line}`, columns));
    }),
    { numRuns: 3000 },
  ));

test("a flood of styles, which makes the table start afresh", () => {
  const line = (n) => `\x1b[38;2;${n % 256};${n >> 8};1ma\x1b[1mbc\x1b[mdef`;
  for (let n = 0; n < 2000; n++) expect(`\n${truncate(line(n), 5)}`).toBe(truncate(`\n${line(n)}`, 5));
});

test("a style around others", () => {
  const style = createStyle({ level: 3 });
  fc.assert(
    fc.property(lines, fc.constantFrom(style.red, style.dim.bgBlue), (line, outer) => {
      expect(`\n${outer(`\x1b[1m${line}`)}`).toBe(outer(`\n\x1b[1m${line}`));
    }),
    { numRuns: 1000 },
  );
});
