import { spawnSync } from "node:child_process";

const ROUNDS = Number(process.env.ROUNDS ?? 7);

/** Every result goes in here, so that no work can be optimized away or left lazy. */
export let checksum = 0;

export function use(result) {
  // Searching a string makes V8 flatten it, a cost that its consumer would otherwise pay.
  checksum = (checksum + (typeof result === "string" ? result.length + result.indexOf("\0\0") : Number(result))) % 1e9;
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Runs the contenders in turn, round after round, and gives each one's times in milliseconds. The first round warms up. */
export async function race(contenders, rounds = ROUNDS) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      const start = performance.now();
      use(await run());
      if (round > 0) times[name].push(performance.now() - start);
    }
  }
  return times;
}

/** The median over the rounds of one contender's time divided by another's. */
export function ratio(slower, faster) {
  return median(slower.map((time, round) => time / faster[round]));
}

export function speed(bytes, times) {
  return `${(bytes.length / 1000 / median(times)).toFixed(0)} MB/s`;
}

export function fastestOf(times, names) {
  return names.reduce((best, name) => (median(times[name]) < median(times[best]) ? name : best));
}

/** Prints a result. `target` is a least ratio or, if it is negative, a greatest. */
export function report(title, value, target, detail = "") {
  const met = target > 0 ? value >= target : value <= -target;
  const verdict = target === undefined ? "" : `${met ? "ok  " : "MISS"} ${target > 0 ? "≥" : "≤"} ${Math.abs(target)}×`;
  console.log(`${title.padEnd(46)}${`${value.toFixed(2)}×`.padStart(9)}  ${verdict.padEnd(12)} ${detail}`);
}

export function isInstalled(command) {
  return spawnSync(command, ["--help"], { stdio: "ignore" }).error === undefined;
}
