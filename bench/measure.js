import { execFileSync, spawnSync } from "node:child_process";

export const ROUNDS = Number(process.env.ROUNDS ?? 5);

/** Every result goes in here, so that no work can be optimized away or left lazy. */
export let checksum = 0;

export function use(result) {
  // Reading from a string makes V8 flatten it, a cost that its consumer would otherwise pay.
  const number = typeof result === "string" ? result.charCodeAt(result.length >> 1) : Number(result);
  checksum = (checksum + number) | 0;
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export async function time(work) {
  const start = performance.now();
  use(await work());
  return performance.now() - start;
}

/** Asks each contender in turn for its time, round after round, and gives each one's times. */
export async function race(contenders, rounds = ROUNDS) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) times[name].push(await measure());
  }
  return times;
}

/** The median over the rounds of one contender's time divided by another's. */
export function ratio(slower, faster) {
  return median(slower.map((each, round) => each / faster[round]));
}

export function speed(bytes, times) {
  return `${(bytes / 1000 / median(times)).toFixed(0)} MB/s`;
}

export function report(title, value, detail = "", unit = "×") {
  console.log(`${title.padEnd(62)}${`${value.toFixed(2)}${unit}`.padStart(10)}  ${detail}`);
}

/** What a script prints as JSON, when it runs in a process of its own. */
export function inProcess(script, ...args) {
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", `${import.meta.dirname}/${script}`, ...args]));
}

export function isInstalled(command) {
  return spawnSync(command, ["--help"], { stdio: "ignore" }).error === undefined;
}
