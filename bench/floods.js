import { ansiToHtml, parseAnsi, toAnsi, toHtml } from "../dist/index.js";
import { median, race, ratio, report } from "./measure.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

/** Inputs that a careless converter takes quadratic time or unbounded memory for, with their full sizes. */
const FLOODS = {
  "one 50 MB line": [(n) => "x".repeat(n), 50e6],
  "one 50 MB line, overwritten": [(n) => `${"x".repeat(n)}\ry`, 50e6],
  "one line of a million <b>": [(n) => "<b>".repeat(n), 1e6],
  "a million CRs on one line": [(n) => times(n, (index) => `frame ${index}\r`), 1e6],
  "a million colours": [
    (n) => times(n, (index) => `\x1b[38;2;${index >> 16};${(index >> 8) & 255};${index & 255}mx`),
    1e6,
  ],
  "a million cursor moves": [(n) => "\x1b[999C\x1b[99Ax\x1b[99B\x1b[999Dy".repeat(n / 4), 1e6],
  "a million moves in a long line": [(n) => `${"x".repeat(n)}${"\x1b[1G\x1b[99999999Cy".repeat(n / 2)}`, 1e6],
  "a million combining marks": [(n) => `a\rb${"\u0301".repeat(n)}`, 1e6],
  "a 50 MB image": [(n) => `\x1b]1337;File=:${"A".repeat(n)}\x07`, 50e6],
};

export async function floods() {
  for (const [name, [make, size]] of Object.entries(FLOODS)) {
    const convert = (input) => () =>
      ((s) => ansiToHtml(input).length + toHtml(s).length + toAnsi(s).length)(parseAnsi(input));
    const { small, large } = await race({ small: convert(make(size / 10)), large: convert(make(size)) }, 3);
    report(`${name}, to a tenth`, ratio(large, small), undefined, `${median(large).toFixed(0)} ms`);
  }
}
