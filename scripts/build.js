// Compiles the source once, and writes it to each package's dist/, and to the root's, where the packages import each
// other by relative path. It needs no pnpm, since npm runs it when it installs from a git URL. In each dist/:
//
// - The modules are for bundlers and browsers.
// - types/ has the declarations, marked as CommonJS so that both kinds of module can import the one copy.
// - node/ has what Node and Jest load: see build-node.js.
//
// The root's dist/ also has viewer.js, for a page without a bundler: see build-browser.js.
import { copyFileSync, rmSync } from "node:fs";
import { join, posix, relative } from "node:path";
import ts from "typescript";
import { buildForBrowser } from "./build-browser.js";
import { buildForNode } from "./build-node.js";
import { folders, manifestOf, packages, root, subpaths, write } from "./workspace.js";

function withRelativeImports(text, path, base) {
  return text.replace(/"@tagged-string\/(\w+)(\/internal)?"/g, (_, name, internal = "/index") => {
    const target = posix.relative(posix.dirname(path), `${base}/${name}${internal}.js`);
    return `"${target.startsWith(".") ? "" : "./"}${target}"`;
  });
}

/** Writes a module or its declarations. An entry's declarations also get a face that is an ES module. */
function emit(dist, file, text, rewrite = (same) => same) {
  const base = file.endsWith(".d.ts") ? `${dist}/types` : dist;
  write(`${base}/${file}`, rewrite(text, `${base}/${file}`, base));
  if (!/^(?:\w+\/)?(?:index|internal)\.d\.ts$/.test(file)) return;
  const types = posix.relative(posix.dirname(`${dist}/${file}`), `${base}/${file.replace(".d.ts", ".js")}`);
  write(`${dist}/${file}`, `export * from "./${types}";\n`);
}

function compile() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, { ...options, noEmit: false, declaration: true, stripInternal: true });
  const { diagnostics } = program.emit(undefined, (file, text) => {
    const [, name = "", base] = /^(?:packages\/(\w+)\/)?src\/(.*)$/.exec(relative(root, file).replaceAll("\\", "/"));
    if (name) emit(`packages/${name}/dist`, base, text);
    emit("dist", posix.join(name, base), text, withRelativeImports);
  });
  const problems = [...ts.getPreEmitDiagnostics(program), ...diagnostics];
  if (problems.length === 0) return;
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exit(1);
}

for (const folder of folders) {
  rmSync(join(root, folder, "dist"), { recursive: true, force: true });
  write(`${folder}/dist/types/package.json`, '{ "type": "commonjs" }\n');
}
for (const name of packages) copyFileSync(join(root, "LICENSE"), join(root, "packages", name, "LICENSE"));
compile();
await buildForNode(packages, subpaths);
await buildForBrowser();

const { VERSION } = await import("../dist/cli/version.js");
const stale = folders.filter((folder) => manifestOf(folder).version !== VERSION);
if (stale.length > 0) throw new Error(`The version in ${stale.join(", ")} is not the command's, ${VERSION}`);
