// Runs us and the peers in turn, and prints the median ratios. docs/performance.md describes the method.
// Usage: npm run bench -- FOLDER [PART...], where FOLDER holds dense/, sparse/ and redraw/.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { command } from "./command.js";
import { shortLines, throughput } from "./converters.js";
import { floods } from "./floods.js";
import { heap, richText, scaling } from "./rich-text.js";

const PARTS = { throughput, shortLines, command, richText, scaling, heap, floods };
const [folder, ...chosen] = process.argv.slice(2);

if (!folder || chosen.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`Usage: npm run bench -- FOLDER [${Object.keys(PARTS).join("|")}]...`);
  process.exit(2);
}
if (globalThis.gc) {
  for (const name of chosen) await PARTS[name](folder);
} else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  // Each part gets a process of its own, so that none inherits another's heap.
  for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
    const { status } = spawnSync(process.execPath, ["--expose-gc", fileURLToPath(import.meta.url), folder, name], {
      stdio: "inherit",
    });
    if (status !== 0) process.exitCode = 1;
  }
}
