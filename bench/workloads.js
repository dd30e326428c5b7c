import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "../scripts/workspace.js";

export const WORKLOADS = ["dense", "sparse", "redraw"];

/** The files of a workload, joined and repeated to at least a size. */
export function load(folder, workload, size) {
  const once = Buffer.concat(filesIn(join(folder, workload)).map((file) => readFileSync(file)));
  return Buffer.concat(new Array(Math.ceil(size / once.length)).fill(once));
}
