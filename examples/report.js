// A command-line report: a table of test suites, and a summary in a box. Usage: node examples/report.js [COLUMNS]
import { ansi, box, parseMarkup, printLine, style, table } from "tagged-string";

const SUITES = [
  { name: "cart", passed: 41, failed: 1, note: "expected <Total> to be 42" },
  { name: "checkout", passed: 18, failed: 0, note: "" },
  { name: "請求書", passed: 7, failed: 0, note: "two tests are slow, and wait for the printer" },
];

// Messages like this one can live in a translation file.
const SUMMARY = "<good>{passed} passed</>, <bad>{failed} failed</>. See <link https://example.org/runs/7>the run</>.";
const styles = { good: style.green, bad: style.bold.red };

const width = Number(process.argv[2] ?? process.stdout.columns ?? 80);
const total = (key) => SUITES.reduce((sum, suite) => sum + suite[key], 0);
const rows = SUITES.map(({ name, passed, failed, note }) => [
  failed > 0 ? styles.bad("✖") : styles.good("✔"),
  name,
  passed,
  style.dim(note),
]);

console.log(ansi`Ran ${style.bold(SUITES.length)} suites`);
printLine(table(rows, { width, header: ["", "Suite", "Passed", "Note"], align: ["left", "left", "right"] }));
const summary = parseMarkup(SUMMARY, { styles, values: { passed: total("passed"), failed: total("failed") } });
printLine(box(summary, { width, title: "Result", border: "rounded" }));
