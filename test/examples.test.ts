import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseAnsi, stripAnsi, width } from "tagged-string";

function run(name, ...args) {
  const env = { ...process.env, FORCE_COLOR: "3" };
  return execFileSync(process.execPath, [join(__dirname, "../examples", name), ...args], { env, encoding: "utf8" });
}

test("the report fits its width, and has its styles", () => {
  const s = parseAnsi(run("report.js", "44"));
  expect([width(s), s.tagsAt(s.indexOf("1 failed")), s.includes("<Total>")]).toEqual([44, { bold: true, fg: 1 }, true]);
});

test("the annotated source shows each diagnostic, where two overlap too", () => {
  expect(run("annotated-source.js").replace(/ title="[^"]*"/g, "")).toContain(
    '<mark class="warning">größe</mark>: u8 = <mark class="error">"groß".<mark class="warning">len() * 300</mark></mark>;',
  );
  expect(stripAnsi(run("annotated-source.js", "--ansi"))).toContain("warning: größe: unused variable");
});

test("the review tool carries comments along, reports the lost one, and undoes the revision", () => {
  const [draft, changes, revised, undone] = stripAnsi(run("review.js")).trim().split("\n\n");
  expect(changes).toContain('Lost its place: "The old server stays up.": For how long?');
  expect(revised.split("\n").slice(2)).toEqual([
    '  - "cache is cleared": By which job?',
    '  - "cleared every Sunday night": In which time zone?',
    '  - "short delay": Give a number.',
  ]);
  expect(undone).toBe(draft.replace("Draft", "Undone"));
  const html = run("review.js", "--html").match(/<p>.*<\/p>/g);
  expect(html[2]).toContain('is <mark title="In which time zone?">cleared</mark></mark><mark title="In which');
  expect(html[3]).toBe(html[0]);
});
