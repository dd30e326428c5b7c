// Times one contender at one job, and prints its median in milliseconds. Usage: node contender.js FOLDER JOB NAME WORKLOAD
import { JOBS } from "./jobs.js";
import { median, time, use } from "./measure.js";
import { load } from "./workloads.js";

const WARMING_MS = 400;
const TIMING_MS = 500;

const [folder, title, name, workload] = process.argv.slice(2);
const { ours, peers, size = 4e6 } = JOBS[title];
const bytes = load(folder, workload, size);
const text = bytes.toString();
const input = { bytes, text, lines: title.startsWith("each line") ? text.split("\n") : [] };
const work = await (name === "ours" ? ours : peers[name])(use);

async function timesFor(milliseconds) {
  const times = [];
  for (const end = performance.now() + milliseconds; performance.now() < end;)
    times.push(await time(() => work(input)));
  return times;
}

await timesFor(WARMING_MS);
console.log(JSON.stringify({ milliseconds: median(await timesFor(TIMING_MS)), bytes: bytes.length }));
