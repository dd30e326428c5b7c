import { MarkdownParser } from "tagged-string";
import { median, report, time } from "./measure.js";

const CALLS = 200;

/** The median time to write one more line to a code block of some length, and to ask for what is pending. */
export async function pending() {
  const line = (at) => `  const value${at} = compute(${at}, "some words");\n`;
  for (const length of [100, 1000, 10_000, 100_000]) {
    const parser = new MarkdownParser({ width: 80 });
    parser.write(`\`\`\`js\n${Array.from({ length }, (_, at) => line(at)).join("")}`);
    const times = [];
    for (let at = 0; at < CALLS; at++) {
      times.push(await time(() => parser.write(line(at)).length + parser.pending().length));
    }
    report(`pending() in a code block of ${length} lines`, median(times), "", " ms");
  }
}
