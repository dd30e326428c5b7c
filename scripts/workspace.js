import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const packages = readdirSync(join(root, "packages")).filter((name) => !name.startsWith("."));
export const folders = [".", ...packages.map((name) => `packages/${name}`)];
export const bin = join(root, "dist/cli/bin.cjs");

export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

/** The packages that the root also has as subpaths. */
export const subpaths = packages.filter((name) => `./${name}` in manifestOf(".").exports);

/** Writes a file, by its path from the root. */
export function write(path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** The files below a folder, in order of path. */
export function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name)))
    .sort();
}
