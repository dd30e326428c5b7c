// Carries overlapping comments onto a revised text, reports those that lost their place, and undoes the revision.
// Usage: node examples/review.js [--html] [REVIEW.json REVISED.txt]
import { readFileSync } from "node:fs";
import { applyStyles, Changes, escapeHtml, showDiff, style, TaggedString, toAnsi, toHtml } from "tagged-string";

const args = process.argv.slice(2);
const isHtml = args.includes("--html");
const [reviewPath, revisedPath] = args.filter((arg) => arg !== "--html");
const stack = ["comment"];

function sampleReview() {
  const text = "The cache is cleared every night. The old server stays up. Users may notice a short delay.";
  const on = (words, value) => {
    const start = text.indexOf(words);
    return { name: "comment", value, start, end: start + words.length };
  };
  return TaggedString.from(text, [
    on("cache is cleared", "By which job?"),
    on("cleared every night", "In which time zone?"),
    on("The old server stays up.", "For how long?"),
    on("short delay", "Give a number."),
  ]);
}

const draft = reviewPath ? TaggedString.fromJSON(JSON.parse(readFileSync(reviewPath, "utf8"))) : sampleReview();
const revision = revisedPath
  ? readFileSync(revisedPath, "utf8")
  : "The build cache is cleared every Sunday night. Users may notice a short delay.";

const quoted = (s, { start, end, value }) => `"${s.text.slice(start, end)}": ${value}`;

function show(title, s, notes = Array.from(s.tags({ names: stack }), (tag) => quoted(s, tag))) {
  if (isHtml) {
    const comment = (title) => ({ element: "mark", attributes: { title } });
    console.log(`<h2>${title}</h2>\n${toHtml(s, { element: "p", tags: { comment }, stack, elements: false })}`);
    console.log(`<ul>${notes.map((note) => `<li>${escapeHtml(note)}</li>`).join("")}</ul>`);
  } else {
    console.log(toAnsi(style.bold(title)));
    console.log(toAnsi(applyStyles(s, { comment: style.black.bgYellow })));
    console.log(notes.map((note) => `  - ${note}\n`).join(""));
  }
}

const changes = Changes.between(draft, revision);
const revised = changes.apply(draft);
const lost = changes.lostTags(draft).filter(({ name }) => name === "comment");
const restored = changes.invert(draft).apply(revised);

show("Draft", draft);
show(
  "Changes",
  showDiff(draft.text, revision),
  lost.map((tag) => `Lost its place: ${quoted(draft, tag)}`),
);
show("Revised", revised);
show("Undone", restored);
