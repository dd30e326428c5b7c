import { spawnSync } from "node:child_process";
import { DOCUMENTS } from "./hostile-documents.js";
import { report } from "./measure.js";

const CHARACTERS = 28e6 * Number(process.env.SCALE ?? 1);
const HEAP = "--max-old-space-size=1024";

/**
 * Passes each large document to each function, in a process with a heap of 1 GB. It must fit, or be refused by a limit.
 * ONLY picks rows by a part of their titles, and SCALE multiplies the size.
 */
export function documents() {
  for (const { functions, inputs } of DOCUMENTS) {
    for (const name of Object.keys(functions)) {
      for (const input of Object.keys(inputs)) {
        const title = `${name}: ${input}`;
        if (!new RegExp(process.env.ONLY ?? "").test(title)) continue;
        const args = [HEAP, `${import.meta.dirname}/document-contender.js`, name, input, CHARACTERS];
        const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
        if (status === 0) {
          const { seconds, limit } = JSON.parse(stdout);
          report(title, seconds, limit ? `refused at ${limit}` : "fits", " s");
        } else {
          console.log(`${title}: CRASHED`);
          process.exitCode = 1;
        }
      }
    }
  }
}
