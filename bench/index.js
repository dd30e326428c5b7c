// Prints the figures of docs/performance.md, which describes the method.
// Usage: npm run bench -- FOLDER [PART...], where FOLDER holds dense/, sparse/ and redraw/.
import { cpus } from "node:os";
import { bundles } from "./bundles.js";
import { command, loading, memory } from "./command.js";
import { documents } from "./documents.js";
import { edits, growth } from "./edits.js";
import { hostile } from "./hostile.js";
import { pages } from "./pages.js";
import { peers } from "./peers.js";
import { pending } from "./pending.js";
import { viewer } from "./viewer.js";

const PARTS = { peers, edits, growth, command, loading, memory, pages, viewer, bundles, hostile, documents, pending };
const [folder, ...chosen] = process.argv.slice(2);

if (!folder || chosen.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`Usage: npm run bench -- FOLDER [${Object.keys(PARTS).join("|")}]...`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[name](folder);
