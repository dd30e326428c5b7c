import { inProcess, median, race, ratio, report } from "./measure.js";

const STEPS = {
  replace: "insert or replaceRange at a random place",
  clear: "withoutTag over five characters",
  read: "an edit, then runs over 2,500 characters",
};
const LONG_TAGS = 3000;

const measure = (...args) => inProcess("edit-contender.js", ...args.map(String));
const microseconds = (time) => `${(1000 * time).toFixed(1)} µs`;
const milliseconds = (time) => `${time.toFixed(0)} ms`;

/** Edits of a text with 50 tags a kilobyte, beside CodeMirror's. */
export async function edits() {
  for (const [job, title] of Object.entries(STEPS)) {
    const { ours, codemirror } = await race({
      ours: () => measure(job, "ours", 1, 0),
      codemirror: () => measure(job, "codemirror", 1, 0),
    });
    report(
      title,
      ratio(codemirror, ours),
      `${microseconds(median(ours))}; CodeMirror ${microseconds(median(codemirror))}`,
    );
  }
  const batch = await race({
    ours: () => measure("batch", "ours", 1, 0),
    codemirror: () => measure("batch", "codemirror", 1, 0),
  });
  const both = `${median(batch.ours).toFixed(1)} ms; CodeMirror ${median(batch.codemirror).toFixed(1)} ms`;
  report("1,000 edits in one Changes", ratio(batch.codemirror, batch.ours), both);
  const theirs = measure("versions", "codemirror", 1, 0);
  report("100 versions kept", measure("versions", "ours", 1, 0), `CodeMirror ${theirs.toFixed(2)} MB`, " MB");
}

/** How the time grows from 1 to 10 and 100 MB. The whole-text jobs start at 0.1 MB, since 100 would not fit the heap. */
export function growth() {
  const row = (title, job, longTags, sizes, spell) => {
    const times = sizes.map((size) => measure(job, "ours", size, longTags));
    report(title, times[2] / times[0], sizes.map((size, index) => `${size} MB ${spell(times[index])}`).join("; "));
  };
  row("the first edit, which starts the tree", "first", 0, [1, 10, 100], milliseconds);
  for (const longTags of [0, LONG_TAGS]) {
    for (const [job, title] of Object.entries(STEPS))
      row(`${title}, ${longTags} long tags`, job, longTags, [1, 10, 100], microseconds);
    row(`an edit, then extentAt, ${longTags} long tags`, "extent", longTags, [1, 10, 100], microseconds);
    for (const job of ["split", "pad", "indent"]) {
      row(`${job} and toAnsi, ${longTags} long tags`, job, longTags, [0.1, 1, 10], milliseconds);
    }
  }
}
