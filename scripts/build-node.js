// Node starts one file much sooner than many modules, and Jest cannot require a module at all. So esbuild bundles the
// compiled modules as CommonJS, with a face for `import` and one for `require`, which thereby share each class.
//
// A program should load only what it calls. So the root's modules are shared out among several files, and those files
// and all libraries load when one of their exports is first read. No module may read one while it is being imported.
import { build } from "esbuild";
import { chmodSync, existsSync, readdirSync } from "node:fs";
import { join, posix, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { GLOBALS, requiring } from "./build-vendor.js";
import { root, write } from "./workspace.js";

/** The file for each of the root's modules. The rest are in `main`, which is enough to convert a plain log. */
const FILES = {
  viewer: /^viewer\//,
  view: /^cli\/view\//,
  cli: /^cli\//,
  formats:
    /^parser\/(?:formats\/(?!hooks|buildkite)|lines\/(?!link-limiter)|input\/(?:carets|hints|likely|rewriting|spellings))/,
  layout: /^layout\/(?!code-point-width|ruler|width|columns|wrap|table\.|box)/,
  page: /^html\/page\/(?!to-html-page)/,
  reports: /^(?:problems\/(?!find-problems|report-of|digest\/digest)|log\/(?:report\/|tagged-lines))/,
  changes: /^changes\/(?:diff\/|edit-list|compose|rebase|retag|json)/,
  testing: /^testing\//,
  secrets: /^secrets\/(?!redact\.)/,
  documents:
    /^(?:html\/document\/|html\/read\/(?!parse-html|from-hast)|markdown\/(?!to-markdown|read\/parse-markdown|read\/markdown-parser)|svg\/(?!to-svg)|core\/json\/stream)/,
};
/** To load as quickly as chalk, this has copies of the internals that it needs, and no part in the other files. */
const STANDS_ALONE = "strings";

/** Entries only pass names on, so each file has its own copy of them. */
const isEntry = (module) => /(?:^|\/)(?:index|internal)\.js$/.test(module);
const fileOf = (module) => Object.keys(FILES).find((name) => FILES[name].test(module)) ?? "main";
const pathIn = (dist, path) => relative(join(root, dist), path).replaceAll("\\", "/");

async function namesOf(specifier) {
  return Object.keys(await import(specifier)).filter((name) => /^\w+$/.test(name));
}

/** The source of a module whose exports are those of an expression. */
function passingOn(names, expression) {
  return `export const { ${names} } = ${expression};`;
}

/** The same, but the expression is evaluated only when an export is first read. */
function lazily(names, expression) {
  const valueOf = (name) => (name === "default" ? "load().default ?? load()" : `load().${name}`);
  const getters = names.map((name) => `get ${name}() { return ${valueOf(name)}; }`);
  return `let loaded; const load = () => (loaded ??= ${expression}); module.exports = { __esModule: true, ${getters} };`;
}

/**
 * Writes `dist/node/lib/FILE.cjs`, which exports some modules by their paths. `replace` gets each import of one of our
 * modules or packages, and gives the source that stands in for it, or nothing if it is to be bundled.
 */
async function bundle(dist, file, modules, replace) {
  const plugin = {
    name: "replace",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, async ({ path, resolveDir, namespace }) => {
        if (namespace === "replaced" || path.startsWith("node:")) return { path, external: true };
        const isOurs = /^(?:\.|@tagged-string\/)/.test(path);
        const name = path.startsWith(".") ? pathIn(dist, resolve(resolveDir, path)) : path;
        const names = isOurs ? [] : await namesOf(path);
        const source = isOurs ? await replace(name) : lazily(names, await requiring(path, names, dist));
        if (source) return { path: name, namespace: "replaced", sideEffects: false, pluginData: source };
        return { path: join(root, dist, name), sideEffects: name.startsWith("viewer/") };
      });
      onLoad({ filter: /./, namespace: "replaced" }, ({ pluginData }) => ({ contents: pluginData }));
    },
  };
  const contents = modules.map((module) => `export * as "${module}" from "./${module}";`).join("\n");
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: join(root, dist) },
    plugins: [plugin],
    ...{ bundle: true, format: "cjs", platform: "node", target: "node20", tsconfigRaw: {}, write: false },
    ...{ minifySyntax: true, minifyWhitespace: true, lineLimit: 160 },
    define: { "import.meta.url": "moduleUrl" },
  });
  const [{ text }] = outputFiles;
  const globals = Object.keys(GLOBALS).flatMap((name) => (text.includes(name) ? GLOBALS[name] : []));
  write(`${dist}/node/lib/${file}.cjs`, ['"use strict";', ...globals, text].join("\n"));
}

/** The exports of one of the root's modules. */
const namesIn = (module) => namesOf(pathToFileURL(join(root, "dist", module)).href);

/** Writes `dist/node/FACE` for `require` and for `import`, each with its declarations. */
function writeFaces(dist, face, file, module, names) {
  // Node would scan the whole library for names if it saw the usual form of a re-export here.
  write(
    `${dist}/node/${face}.cjs`,
    `const library = require("./lib/${file}.cjs");\nmodule.exports = library["${module}"];\n`,
  );
  write(`${dist}/node/${face}.mjs`, `import all from "./${face}.cjs";\n${passingOn(names, "all")}\n`);
  for (const kind of ["cts", "mts"]) write(`${dist}/node/${face}.d.${kind}`, `export * from "../types/${module}";\n`);
}

/** All output has been written when `main` ends. Exiting also lets go of a standard input that is still open. */
function writeCommand(path, face) {
  const lines = [
    "#!/usr/bin/env node",
    'require("node:module").enableCompileCache?.();',
    `require("${face}").main(process.argv.slice(2)).then(process.exit);`,
  ];
  write(path, `${lines.join("\n")}\n`);
  chmodSync(join(root, path), 0o755);
}

async function buildRoot(subpaths) {
  const all = readdirSync(join(root, "dist"), { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  const modules = all.filter((path) => path.endsWith(".js") && !isEntry(path) && !path.startsWith(`${STANDS_ALONE}/`));
  const entries = ["", ...subpaths].map((name) => ({ face: name || "index", module: posix.join(name, "index.js") }));
  const homeOf = ({ face }) => ([STANDS_ALONE, "cli", "viewer", "testing"].includes(face) ? face : "main");
  const from = (file, module) => `require("./${file}.cjs")["${module}"]`;

  // `main` comes last, and exports only the modules that the others turn out to need.
  const neededFromMain = new Set();
  for (const file of [...Object.keys(FILES), "main"]) {
    const own = entries.filter((entry) => homeOf(entry) === file).map(({ module }) => module);
    const exported = file === "main" ? [...neededFromMain].sort() : modules.filter((module) => fileOf(module) === file);
    await bundle("dist", file, [...own, ...exported], async (module) => {
      const home = fileOf(module);
      if (home === file || isEntry(module)) return undefined;
      if (home === "main") neededFromMain.add(module);
      return (home === "main" ? passingOn : lazily)(await namesIn(module), from(home, module));
    });
  }
  await bundle("dist", STANDS_ALONE, [`${STANDS_ALONE}/index.js`], async (module) => {
    const isPublic = entries.some((entry) => entry.module === module && homeOf(entry) === "main");
    return isPublic && lazily(await namesIn(module), from("main", module));
  });
  for (const entry of entries) writeFaces("dist", entry.face, homeOf(entry), entry.module, await namesIn(entry.module));
  writeCommand("dist/cli/bin.cjs", "../node/cli.cjs");
}

async function buildPackage(name) {
  const dist = `packages/${name}/dist`;
  const modules = ["index.js", "internal.js"].filter((module) => existsSync(join(root, dist, module)));
  await bundle(dist, "main", modules, async (specifier) => {
    const [, other, entry = "index"] = /^@tagged-string\/(\w+)(?:\/(\w+))?$/.exec(specifier) ?? [];
    const names = other && (await namesIn(`${other}/${entry}.js`));
    return other && passingOn(names, `require("${specifier}")`);
  });
  for (const module of modules)
    writeFaces(dist, posix.basename(module, ".js"), "main", module, await namesIn(`${name}/${module}`));
}

export async function buildForNode(packages, subpaths) {
  await buildRoot(subpaths);
  for (const name of packages) await buildPackage(name);
  writeCommand("packages/cli/dist/bin.cjs", "./node/index.cjs");
}
