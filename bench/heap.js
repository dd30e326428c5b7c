// Prints the memory that a parsed dense log holds, as a multiple of its bytes.
import { setTimeout } from "node:timers/promises";
import { parseAnsi } from "tagged-string";
import { use } from "./measure.js";
import { load } from "./workloads.js";

async function held() {
  // The memory of a typed array is freed some time after a collection.
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await setTimeout(50);
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const bytes = load(process.argv[2], "dense", 4e6);
use(parseAnsi(bytes).length);
const before = await held();
const s = parseAnsi(bytes);
use(s.text);
use(s.tagAt(0, "bold") ?? 0);
console.log(((await held()) - before) / bytes.length);
use(s.length);
