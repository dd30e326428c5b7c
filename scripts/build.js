// Compiles the source once, and writes it twice: to each package's dist/, and to the root's dist/, where the packages
// import each other by relative path. It needs no pnpm, since npm runs it when it installs from a git URL.
import { buildSync } from "esbuild";
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative } from "node:path";
import ts from "typescript";
import { manifestOf, packages, root } from "./workspace.js";

function write(path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

function withRelativeImports(text, path) {
  return text.replace(/"@tagged-string\/(\w+)(\/internal)?"/g, (_, name, internal = "/index") => {
    const target = posix.relative(posix.dirname(path), `dist/${name}${internal}.js`);
    return `"${target.startsWith(".") ? "" : "./"}${target}"`;
  });
}

function compile() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, { ...options, noEmit: false, declaration: true, stripInternal: true });
  const { diagnostics } = program.emit(undefined, (file, text) => {
    const [, name, base] = /^(?:packages\/(\w+)\/)?src\/(.*)$/.exec(relative(root, file).replaceAll("\\", "/"));
    if (name) write(`packages/${name}/dist/${base}`, text);
    const path = posix.join("dist", name ?? "", base);
    write(path, withRelativeImports(text, path));
  });
  const problems = [...ts.getPreEmitDiagnostics(program), ...diagnostics];
  if (problems.length === 0) return;
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exit(1);
}

/** The command is one CommonJS file, which Node starts sooner than the many modules. */
function bundleCommand() {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: ["packages/cli/src/bin.ts"],
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    // The library that reads HTML stays outside, and is loaded when it is needed.
    external: ["./html-input.js"],
    banner: { js: "#!/usr/bin/env node" },
    write: false,
  });
  for (const path of ["dist/cli/bin.cjs", "packages/cli/dist/bin.cjs"]) {
    write(path, outputFiles[0].text);
    chmodSync(join(root, path), 0o755);
  }
}

for (const folder of [".", ...packages.map((name) => `packages/${name}`)]) {
  rmSync(join(root, folder, "dist"), { recursive: true, force: true });
}
compile();
bundleCommand();

const { VERSION } = await import("../dist/cli/version.js");
const stale = [".", ...packages.map((name) => `packages/${name}`)].filter(
  (folder) => manifestOf(folder).version !== VERSION,
);
if (stale.length > 0) throw new Error(`The version in ${stale.join(", ")} is not the command's, ${VERSION}`);
