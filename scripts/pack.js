// The tarball has neither the source nor these scripts, so its manifest must name none. While npm packs, the manifest
// is one without them. Usage: node scripts/pack.js before|after
import { copyFileSync, existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, root, write } from "./workspace.js";

const [manifest, kept] = ["package.json", "package.json.whole"].map((name) => join(root, name));

if (existsSync(kept)) renameSync(kept, manifest);
if (process.argv[2] === "before") {
  copyFileSync(manifest, kept);
  const unpacked = { scripts: undefined, devDependencies: undefined, prettier: undefined, packageManager: undefined };
  write("package.json", `${JSON.stringify({ ...manifestOf("."), ...unpacked }, null, 2)}\n`);
}
