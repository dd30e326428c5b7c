// npm runs this before it packs, and when it installs from a git URL or a folder. An unpacked tarball is already built,
// and has no other script.
import { existsSync } from "node:fs";

if (existsSync(new URL("build.js", import.meta.url))) {
  // When npm installs from a git URL, it has put the dependencies there itself.
  if (!existsSync(new URL("../node_modules/typescript", import.meta.url))) await import("./setup.js");
  await import("./build.js");
}
