// Prints one figure of edits.js. Usage: node edit-contender.js JOB NAME MEGABYTES LONG_TAGS
import { ChangeSet, RangeSet, RangeValue, Text } from "@codemirror/state";
import * as lib from "tagged-string";
import { median, use } from "./measure.js";

const [job, name, megabytes, longTags] = process.argv.slice(2);
const LINE = "a line of a log, with some words to tag\n";
const text = LINE.repeat((megabytes * 1e6) / LINE.length);

let seed = 1;
function random(below) {
  seed = (seed * 48271) % 2147483647;
  return seed % below;
}

const tags = [];
for (let index = 0; index < longTags; index++) {
  const start = random(text.length / 2);
  tags.push({ name: "bg", value: index % 256, start, end: start + text.length / 2 });
}
for (let start = 0; start < text.length; start += 20)
  tags.push({ name: "fg", value: start % 7, start, end: start + 12 });

class Mark extends RangeValue {
  constructor(tag) {
    super();
    this.name = tag.name;
    this.value = tag.value;
  }
}

const CONTENDERS = {
  ours: {
    make: () => lib.TaggedString.from(text, tags),
    replace: (s, start, end, insert) => s.replaceRange(start, end, insert),
    apply(s, edits) {
      const edited = lib.Changes.of(edits, s.length).apply(s);
      use(edited.text.charCodeAt(0));
    },
    clear: (s, start, end) => s.withoutTag(start, end, "fg"),
    read(s, start, end) {
      for (const run of s.runs({ start, end })) use(run.text.length);
    },
  },
  codemirror: {
    make: () => ({
      doc: Text.of(text.split("\n")),
      marks: RangeSet.of(
        tags.map((tag) => new Mark(tag).range(tag.start, tag.end)),
        true,
      ),
    }),
    replace({ doc, marks }, from, to, insert) {
      const changes = ChangeSet.of({ from, to, insert }, doc.length);
      return { doc: changes.apply(doc), marks: marks.map(changes) };
    },
    apply({ doc, marks }, edits) {
      const specs = edits.map(({ start, end, insert }) => ({ from: start, to: end, insert }));
      const changes = ChangeSet.of(specs, doc.length);
      use(changes.apply(doc).length + marks.map(changes).size);
    },
    clear({ doc, marks }, start, end) {
      const add = [];
      const filter = (from, to, mark) => {
        if (mark.name !== "fg" || to <= start || from >= end) return true;
        if (from < start) add.push(mark.range(from, start));
        if (to > end) add.push(mark.range(end, to));
        return false;
      };
      const rest = marks.update({ filter, filterFrom: start, filterTo: end });
      return { doc, marks: rest.update({ add, sort: true }) };
    },
    read({ doc, marks }, start, end) {
      RangeSet.spans([marks], start, end, { span: (from, to) => use(doc.sliceString(from, to).length), point() {} });
    },
  },
};

const { make, apply, replace, clear, read } = CONTENDERS[name];
const place = () => random(text.length - 5000);
const STEPS = {
  replace: (s, at = place()) => replace(s, at, at + (at % 2) * 3, "new"),
  clear: (s, at = place()) => clear(s, at, at + 5),
  read(s, at = place()) {
    const edited = replace(s, at + 1000, at + 1003, "new");
    read(edited, at, at + 2500);
    return edited;
  },
  extent(s, at = place()) {
    const edited = replace(s, at, at + 3, "new");
    // The tags of these names are short, long and absent.
    for (const name of ["fg", "bg", "bold"]) use(edited.extentAt(at + 1000, name).end);
    return edited;
  },
};
const WHOLE = {
  first: (s) => STEPS.replace(s).length,
  split: (s) => s.split("\n").reduce((sum, line) => sum + lib.toAnsi(line).length, 0),
  pad: (s) => lib.toAnsi(lib.pad(s, 50)),
  indent: (s) => lib.toAnsi(s.indent(2)),
};

/** The milliseconds for a step, in chains of 100 from one version. The first chains build the tree, and are left out. */
function timeSteps(step) {
  const first = make();
  const timesFor = (milliseconds) => {
    const times = [];
    for (const end = performance.now() + milliseconds; times.length < 3 || performance.now() < end;) {
      const start = performance.now();
      for (let count = 0, s = first; count < 100; count++) s = step(s);
      times.push((performance.now() - start) / 100);
    }
    return times;
  };
  timesFor(700 + 50 * megabytes);
  return median(timesFor(300));
}

/** The milliseconds for 1,000 edits at once, spread over the text. */
function timeBatch() {
  const s = make();
  const gap = text.length / 1000;
  const edits = Array.from({ length: 1000 }, (_, index) => {
    const start = index * gap + random(gap - 3);
    return { start, end: start + (start % 2) * 3, insert: "new" };
  });
  const times = Array.from({ length: 100 }, () => {
    const start = performance.now();
    apply(s, edits);
    return performance.now() - start;
  });
  return median(times.slice(50));
}

/** The megabytes that 100 versions hold beyond the first. */
function weighVersions() {
  const versions = [make()];
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  while (versions.length <= 100) versions.push(STEPS.replace(versions.at(-1)));
  globalThis.gc();
  const held = process.memoryUsage().heapUsed - before;
  use(versions.length);
  return held / 1e6;
}

function timeWhole(work) {
  const s = make();
  const start = performance.now();
  use(work(s));
  return performance.now() - start;
}

const OTHERS = { versions: weighVersions, batch: timeBatch };
console.log(job in OTHERS ? OTHERS[job]() : job in STEPS ? timeSteps(STEPS[job]) : timeWhole(WHOLE[job]));
