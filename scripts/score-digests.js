// Scores digests against labelled causes. docs/problems.md describes the measure.
// Usage: npm run score -- FOLDER [tuned|aside], where FOLDER holds OWNER--PROJECT--BUILD.log.gz and labels.json. VERBOSE lists each log.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { digest, findProblems, parseAnsi, TaggedString } from "tagged-string";

const [folder, only] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: npm run score -- FOLDER [tuned|aside]");
  process.exit(2);
}

const gistOf = (text) => text.replace(/\x1b?\[[\d;]*[mK]/g, "").replace(/[^A-Za-z0-9]/g, "");
const projectOf = ({ file }) => file.slice(0, file.lastIndexOf("--"));

function shareOf(cause, text) {
  const gist = gistOf(text);
  const lines = cause
    .split("\n")
    .map(gistOf)
    .filter((line) => line.length >= 8);
  return lines.filter((line) => gist.includes(line)).length / Math.max(lines.length, 1);
}

function scoresOf({ file, cause }) {
  const bytes = readFileSync(join(folder, file));
  const log = parseAnsi(file.endsWith(".gz") ? gunzipSync(bytes) : bytes, { format: "auto" });
  const tail = (count) => TaggedString.join(log.lines().slice(-count), "\n").text;
  const [first] = findProblems(log);
  return {
    "share in 50 lines": shareOf(cause, digest(log).text),
    "some in 10 lines": Math.ceil(shareOf(cause, digest(log, { maxLines: 10 }).text)),
    "some in the first problem": first ? Math.ceil(shareOf(cause, log.text.slice(first.start, first.end))) : 0,
    "tail of 50": shareOf(cause, tail(50)),
    "tail of 10": Math.ceil(shareOf(cause, tail(10))),
  };
}

const labels = JSON.parse(readFileSync(join(folder, "labels.json"), "utf8"));
const projects = [...new Set(labels.map(projectOf))].sort();
const partOf = (label) => (projects.indexOf(projectOf(label)) % 3 === 2 ? "aside" : "tuned");
const scored = labels
  .filter((label) => !only || partOf(label) === only)
  .map((label) => ({ label, scores: scoresOf(label) }));

if (process.env.VERBOSE) {
  for (const { label, scores } of scored)
    console.log(
      label.file,
      Object.values(scores)
        .map((score) => score.toFixed(2))
        .join(" "),
    );
}
for (const part of only ? [only] : ["tuned", "aside", "all"]) {
  const rows = scored.filter(({ label }) => part === "all" || partOf(label) === part);
  const means = Object.keys(rows[0]?.scores ?? {}).map(
    (name) => `${name} ${((100 * rows.reduce((sum, { scores }) => sum + scores[name], 0)) / rows.length).toFixed(1)}%`,
  );
  console.log(`${part}, ${rows.length} logs: ${means.join("; ")}`);
}
