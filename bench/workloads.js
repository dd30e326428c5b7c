import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { filesIn } from "../scripts/workspace.js";

export const WORKLOADS = ["dense", "sparse", "redraw"];

/** The first log of each project in a folder of files named OWNER--PROJECT--BUILD.log.gz. */
function firstOfEachProject(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".log.gz"));
  const projectOf = (name) => name?.slice(0, name.lastIndexOf("--"));
  return names
    .sort()
    .filter((name, index) => projectOf(name) !== projectOf(names[index - 1]))
    .map((name) => gunzipSync(readFileSync(join(folder, name))));
}

/** The files of a workload, joined and repeated to at least a size. */
export function load(folder, workload, size) {
  const files =
    workload === "mixed"
      ? firstOfEachProject(join(folder, "../failures"))
      : filesIn(join(folder, workload)).map((file) => readFileSync(file));
  const once = Buffer.concat(files);
  return Buffer.concat(new Array(Math.ceil(size / once.length)).fill(once));
}
