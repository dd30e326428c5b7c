import { readFileSync } from "node:fs";

/** The text of `tagged-string/viewer.js`. The build puts that one folder above the command's code. */
export function viewerModule(): string {
  return readFileSync(new URL("../viewer.js", import.meta.url), "utf8");
}
