// Prints the memory that a parsed dense log holds, as a multiple of its bytes.
import { parseAnsi } from "tagged-string";
import { use } from "./measure.js";
import { load } from "./workloads.js";

function held() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const bytes = load(process.argv[2], "dense", 4e6);
use(parseAnsi(bytes).length);
const before = held();
const s = parseAnsi(bytes);
use(s.text);
use(s.tagAt(0, "bold") ?? 0);
console.log((held() - before) / bytes.length);
use(s.length);
