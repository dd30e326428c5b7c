import { Chalk } from "chalk";
import sliceAnsi from "slice-ansi";
import wrapAnsi from "wrap-ansi";
import { parseAnsi, style, TaggedString, toAnsi, wrap } from "../dist/index.js";
import { median, race, ratio, report, use } from "./measure.js";
import { load } from "./workloads.js";

function repeat(count, step) {
  for (let index = 0; index < count; index++) use(step(index));
  return count;
}

export async function richText(folder) {
  const text = load(folder, "dense", 4e6).toString();
  const wrapping = await race(
    {
      peer: () => wrapAnsi(text, 40, { hard: true }),
      ours: () => toAnsi(TaggedString.join(wrap(parseAnsi(text), 40), "\n")),
    },
    3,
  );
  report("parse, wrap at 40, render", ratio(wrapping.peer, wrapping.ours), 2, "wrap-ansi");

  const part = text.slice(0, text.lastIndexOf("\n", 100_000));
  const step = Math.floor(parseAnsi(part).length / 1000);
  const slicing = await race(
    {
      peer: () => repeat(1000, (index) => sliceAnsi(part, index * step, index * step + 80)),
      ours: () => ((s) => repeat(1000, (index) => toAnsi(s.slice(index * step, index * step + 80))))(parseAnsi(part)),
    },
    3,
  );
  report("parse 100 KB, render 1,000 slices", ratio(slicing.peer, slicing.ours), 20, "slice-ansi");

  const chalk = new Chalk({ level: 3 });
  const styling = await race({
    peer: () => repeat(1e5, (index) => chalk.bold.red(`item ${index}`)),
    ours: () => repeat(1e5, (index) => toAnsi(style.bold.red(`item ${index}`))),
  });
  report(
    "style a short string, render",
    ratio(styling.peer, styling.ours),
    undefined,
    `chalk; ${(median(styling.ours) * 10).toFixed(0)} ns a call`,
  );
}

/** A string with a tag on each line and one over everything. It is made afresh, so that no index is built yet. */
function lines(count) {
  const tags = Array.from({ length: count }, (_, index) => ({
    name: "fg",
    value: index % 8,
    start: 5 * index,
    end: 5 * index + 3,
  }));
  return TaggedString.from("line\n".repeat(count), [{ name: "all", start: 0, end: 5 * count }, ...tags]);
}

/** Each prepares for a number of tags, and returns the work to be timed. */
const OPERATIONS = {
  "chained withTag": (count) => () => {
    let s = TaggedString.of("line\n".repeat(count), { all: true });
    for (let index = 0; index < count; index++) s = s.withTag(5 * index, 5 * index + 3, "fg", index % 8);
    return s.tagAt(5 * count - 4, "fg");
  },
  "chained concat": (count) => () => {
    let s = TaggedString.of();
    for (let index = 0; index < count; index++) s = s.concat(TaggedString.of("line\n", { fg: index % 8 }));
    return s.tagAt(5 * count - 4, "fg");
  },
  "point queries":
    (count, s = lines(count)) =>
    () =>
      repeat(count, (index) => s.tagsAt(5 * index).fg),
  split:
    (count, s = lines(count)) =>
    () =>
      s.split("\n").length,
  replaceAll:
    (count, s = lines(count)) =>
    () =>
      s.replaceAll("in", "o").length,
  runs:
    (count, s = lines(count)) =>
    () => {
      let length = 0;
      for (const run of s.runs()) length += run.text.length;
      return length;
    },
};

export function scaling() {
  for (const [name, prepare] of Object.entries(OPERATIONS)) {
    const times = [[], []];
    for (let round = 0; round < 11; round++) {
      [20_000, 200_000].forEach((count, size) => {
        // Ten small runs are averaged, so that they pay their share of the garbage collection too.
        const works = Array.from({ length: 200_000 / count }, () => prepare(count));
        globalThis.gc();
        const start = performance.now();
        for (const work of works) use(work());
        if (round > 1) times[size].push((performance.now() - start) / works.length);
      });
    }
    report(`${name}, 200,000 tags to 20,000`, ratio(times[1], times[0]), -15, `${median(times[1]).toFixed(0)} ms`);
  }
}

export function heap(folder) {
  const bytes = load(folder, "dense", 4e6);
  const held = () => {
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  use(parseAnsi(bytes).length);
  const before = held();
  const s = parseAnsi(bytes);
  use(s.text);
  use(s.tagAt(0, "bold") ?? 0);
  report(
    "heap held by a parsed dense log, to its bytes",
    (held() - before) / bytes.length,
    -4,
    `${s.length} code units`,
  );
}
