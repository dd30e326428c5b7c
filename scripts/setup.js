// Installs the dependencies, unless those of the current lockfile are there.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pnpm } from "./pnpm.js";
import { root } from "./workspace.js";

const lockfile = readFileSync(join(root, "pnpm-lock.yaml"), "utf8");
const stamp = join(root, "node_modules/.installed-lockfile");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lockfile) {
  console.error("Installing dependencies…");
  pnpm(["install", "--frozen-lockfile", "--ignore-scripts", "--config.confirm-modules-purge=false"]);
  writeFileSync(stamp, lockfile);
}
