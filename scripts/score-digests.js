// Scores problems and digests against labelled causes. docs/problems.md describes the measure.
// Usage: npm run score -- FOLDER [tuned|aside]. FOLDER holds the logs and a labels.json, or else only logs of jobs that
// passed. VERBOSE lists each log.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { digest, parseAnsi, reportOf, TaggedString } from "tagged-string";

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
  const { verdict, problems } = reportOf(log);
  if (!cause) {
    return {
      "passed jobs with an error": Number(problems.some(({ level }) => level === "error")),
      "passed jobs called passed": Number(verdict === "passed"),
      "passed jobs called failed": Number(verdict === "failed"),
    };
  }
  const lines = log.text.split("\n");
  const tail = (count) => TaggedString.join(log.lines().slice(-count), "\n").text;
  const holdsCause = ({ logLines: [first, last] }) =>
    shareOf(cause, lines.slice(first - 1, Math.min(last, first + 29)).join("\n")) > 0;
  return {
    "first problem": Number(problems.slice(0, 1).some(holdsCause)),
    "first three": Number(problems.slice(0, 3).some(holdsCause)),
    "called failed": Number(verdict === "failed"),
    "called passed": Number(verdict === "passed"),
    "share in 50 lines": shareOf(cause, digest(log).text),
    "some in 10 lines": Math.ceil(shareOf(cause, digest(log, { maxLines: 10 }).text)),
    "tail of 50": shareOf(cause, tail(50)),
    "tail of 10": Math.ceil(shareOf(cause, tail(10))),
  };
}

const labels = existsSync(join(folder, "labels.json"))
  ? JSON.parse(readFileSync(join(folder, "labels.json"), "utf8"))
  : readdirSync(folder).map((file) => ({ file }));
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
  const means = [...new Set(rows.flatMap(({ scores }) => Object.keys(scores)))].map((name) => {
    const values = rows.map(({ scores }) => scores[name]).filter((value) => value !== undefined);
    return `${name} ${((100 * values.reduce((sum, value) => sum + value)) / values.length).toFixed(1)}%`;
  });
  console.log(`${part}, ${rows.length} logs: ${means.join("; ")}`);
}
