// Compares today's results with those of each release's own build. corrections.txt lists the differences that are meant.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const RELEASES = readdirSync(join(__dirname, "releases"))
  .map(Number)
  .sort((a, b) => a - b);
const read = (path) => readFileSync(join(__dirname, path), "utf8");
const recordedBy = (release) => JSON.parse(read(`releases/${release}/results.json`));

function resultsOf(calls) {
  const script = join(__dirname, "../scripts/release-results.js");
  return JSON.parse(execFileSync(process.execPath, [script, "-"], { input: JSON.stringify(calls), encoding: "utf8" }));
}

/** The fields of each listed call, with the reason that stands above it. */
function readCorrections() {
  const corrections = [];
  let why;
  for (const [, key, value] of read("corrections.txt").matchAll(/^ *([a-z ]+): (.*)$/gm)) {
    if (key === "why") why = value;
    else if (key === "call") corrections.push({ why, call: value });
    else corrections.at(-1)[key] = value;
  }
  return corrections.map((each) => ({ ...each, releases: each["differs from"].split(" ").map(Number) }));
}

const corrections = readCorrections();
let today;

beforeAll(() => {
  const restoring = corrections.flatMap((correction) => correction["restored by"] ?? []);
  today = resultsOf([...Object.keys(recordedBy(RELEASES.at(-1))), ...restoring]);
});

describe.each(RELEASES)("the release %d", (release) => {
  const recorded = recordedBy(release);
  const corrected = corrections.filter(({ releases }) => releases.includes(release)).map(({ call }) => call);

  test("gave today's result for each call that is not corrected", () => {
    const kept = Object.keys(recorded).filter((call) => !corrected.includes(call));
    const pick = (results) => Object.fromEntries(kept.map((call) => [call, results[call]]));
    expect(pick(today)).toEqual(pick(recorded));
  });

  test("gave another result for each call that is", () => {
    const isSame = (call) => !(call in recorded) || JSON.stringify(recorded[call]) === JSON.stringify(today[call]);
    expect(corrected.filter(isSame)).toEqual([]);
  });

  test("has a call for each of its exports, commands and flags", () => {
    const { values, commands, flags } = JSON.parse(read(`releases/${release}/surface.json`));
    const words = new Set(
      Object.keys(recorded)
        .join(" ")
        .match(/[\w-]+/g),
    );
    const exported = Object.values(values).flatMap((names) => names.match(/\S+/g) ?? []);
    const spelled = [...commands, ...flags].flatMap((entry) => entry.match(/^[a-z]+|-[a-z-]+/g));
    expect([...exported, ...spelled].filter((name) => !words.has(name))).toEqual([]);
  });
});

test("a corrected result stays as it is, and says what was wrong", () => {
  for (const { call, why, releases, gives } of corrections) {
    const result = releases.includes(RELEASES.at(-1)) ? JSON.parse(gives) : recordedBy(RELEASES.at(-1))[call];
    expect({ call, why, result: today[call] }).toEqual({ call, why: expect.any(String), result });
  }
});

test.each(corrections.filter((correction) => correction["restored by"]))("an old result is restored: $call", (each) => {
  expect(today[each["restored by"]]).toEqual(recordedBy(each.releases[0])[each.call]);
});
