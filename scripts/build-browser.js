// A browser cannot resolve the name of a package, so dist/viewer.js is the viewer with all that it imports, for a plain
// <script type="module">. People copy that file alone, so the licences are in it.
import { build } from "esbuild";
import { licenceOf, licencesOf } from "./build-licences.js";
import { root, write } from "./workspace.js";

export async function buildForBrowser() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["dist/viewer/index.js"],
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    lineLimit: 160,
    legalComments: "none",
    tsconfigRaw: {},
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const contained = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  const licences = `${licenceOf(".")}\n\n${licencesOf(contained)}`.trim().replaceAll("*/", "* /");
  const text = `${outputFiles[0].text}/*! This file contains:\n\n${licences}\n*/\n`;
  // The command serves it.
  for (const dist of ["dist", "packages/cli/dist"]) write(`${dist}/viewer.js`, text);
  write("dist/viewer.d.ts", 'export * from "./types/viewer/index.js";\n');
}
