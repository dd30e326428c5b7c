// Node starts one file much sooner than many modules, and Jest cannot require a module at all. So each dist/node/ has
// the code as one CommonJS file, with a face for `import` and one for `require`, which thereby share each class.
//
// The libraries that we depend on are slow to load, so each is loaded when one of its exports is first read. The source
// must therefore not use one while it is being imported. Those that come only as modules are copied to vendor/.
import { build } from "esbuild";
import { chmodSync } from "node:fs";
import { join, posix } from "node:path";
import { licencesOf } from "./build-licences.js";
import { root, write } from "./workspace.js";

const COMMON = { absWorkingDir: root, bundle: true, format: "cjs", platform: "node", target: "node20", write: false };
/** These have effects or need Node, so the root's entry does not load them. */
const APART = ["viewer", "cli"];
/**
 * This one is to load quickly, so its file has copies of the internals that it needs. It takes public entries, whose
 * classes users see, from the root's file, and only once they are used.
 */
const LIGHT = "strings";

/** Only the command needs these entries, which hold no class that a user sees. */
const FOR_COMMAND = ["convert/internal", "secrets/internal"];
/**
 * Few programs need these modules, so the root has them in a file of their own, which loads when one is first used. That
 * file has copies of what they import from their own packages. None of them may hold a class that a user sees.
 */
const DEFERRED = [
  "html/document/document.js",
  "html/read/parse-tree.js",
  "html/read/read-css.js",
  "markdown/read/stream.js",
  "markdown/read/whole.js",
  "markdown/write-log.js",
  "markdown/write-prose.js",
  "problems/finder.js",
  "svg/grid.js",
];
/** Node and Jest can both require these, so they load from the installed package, and get its updates. */
const REQUIRABLE = ["he", "markdown-it", "markdown-it-footnote", "pako", "parse5"];

/**
 * After a `stat` of a pipe, such as standard input, Node's `require` stops following symbolic links, and so misses what
 * pnpm has installed beside a library. A `stat` of anything else ends that.
 */
const FORGET_PIPE = 'try { process.getBuiltinModule("node:fs").statSync(__dirname); } catch {}';

/** Jest's jsdom environment hides these globals. A bundler must see no `require` of Node's modules. */
const BANNER = `"use strict";
const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : process.getBuiltinModule("node:util");`;
/** It hides this one too. Node loads its web streams at the first mention, so only a file that needs them has that. */
const STREAMS = `
const { TransformStream } = globalThis.TransformStream ? globalThis : process.getBuiltinModule("node:stream/web");`;
/** The command finds the viewer's module by its own place. */
const MODULE_URL = `
const moduleUrl = require("node:url").pathToFileURL(__filename);`;
/**
 * A copy is the library's portable build, since a bundler can take it for a browser too. That of @exodus/bytes takes
 * the first two from `globalThis`, and trusts the decoder that it finds there. Node's misreads several encodings, so it
 * gets one that knows only Unicode's, and then uses its own tables.
 */
const VENDOR = {
  platform: "neutral",
  mainFields: ["module", "main"],
  define: { globalThis: "completeGlobals" },
  banner: {
    js: `${BANNER}
class UnicodeDecoder extends TextDecoder {
  constructor(label = "utf-8", options) {
    if (!/^utf-/.test(label)) throw new RangeError(label);
    super(label, options);
  }
}
const ownGlobals = { TextDecoder: UnicodeDecoder, TextEncoder };
const completeGlobals = new Proxy(ownGlobals, { get: (own, name) => own[name] ?? globalThis[name] });`,
  },
};

const fileOf = (specifier) => specifier.replace(/^@/, "").replace(/\.js$/, "").replaceAll("/", "-");
const pathOf = (entry) =>
  entry.endsWith(".js")
    ? entry
    : `${entry.includes("/") ? entry : posix.join(entry === "index" ? "" : entry, "index")}.js`;

const namesOf = async (entry) => Object.keys(await import(`../dist/${pathOf(entry)}`)).join(", ");

const vendors = new Map();

/** Some exports of a library as one file, and its licences. */
async function buildVendor(specifier, names) {
  const stdin = { contents: `export { ${names} } from "${specifier}";`, resolveDir: root };
  const { outputFiles, metafile } = await build({
    ...COMMON,
    ...VENDOR,
    stdin,
    minify: true,
    lineLimit: 160,
    metafile: true,
  });
  return { code: outputFiles[0].text, licences: licencesOf(Object.keys(metafile.inputs)) };
}

/** Copies a library, and gives the path to require. */
async function copyOf(specifier, names, dist) {
  if (!vendors.has(specifier)) vendors.set(specifier, buildVendor(specifier, names));
  const { code, licences } = await vendors.get(specifier);
  write(`${dist}/node/vendor/${fileOf(specifier)}.cjs`, code);
  write(`${dist}/node/vendor/${fileOf(specifier)}.licence.txt`, licences);
  return `./vendor/${fileOf(specifier)}.cjs`;
}

/** A module whose exports are those of what some statements return. They run when one is first read. */
function lazily(names, statements) {
  const valueOf = (name) => (name === "default" ? "load().default ?? load()" : `load().${name}`);
  const getters = names.map((name) => `get ${name}() { return ${valueOf(name)}; }`);
  return `let loaded; const load = () => (loaded ??= first());
    function first() { ${statements} }
    module.exports = { __esModule: true, ${getters} };`;
}

async function lazyModule(specifier, dist) {
  const names = Object.keys(await import(specifier)).filter((name) => /^\w+$/.test(name));
  const path = REQUIRABLE.includes(specifier) ? specifier : await copyOf(specifier, names, dist);
  return lazily(names, `${path === specifier ? FORGET_PIPE : ""} return require("${path}");`);
}

/**
 * Bundles some entries, such as "core" and "core/internal", as the properties of one file. `outside` gives the
 * expression for an entry of another package, or nothing if that is to go in the bundle too.
 */
async function bundle(modules, dist, file, entries, outside) {
  const isLight = entries.includes(LIGHT);
  const isDeferred = entries === DEFERRED;
  const plugin = {
    name: "compiled",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, importer, namespace }) => {
        if (namespace === "made" || path.startsWith("node:")) return { path, external: true };
        const ours = { namespace: "ours", sideEffects: !isLight };
        if (path.startsWith(".")) {
          const module = posix.join(posix.dirname(importer), path);
          const waits = entries.includes("index") && DEFERRED.includes(module);
          return { path: module, ...ours, ...(waits && { namespace: "made" }) };
        }
        const entry = /^@tagged-string\/(.*)/.exec(path)?.[1];
        return entry && !outside(entry)
          ? { path: pathOf(entry), ...ours }
          : { path, namespace: "made", sideEffects: !isLight };
      });
      onLoad({ filter: /./, namespace: "ours" }, ({ path }) => ({ contents: modules.get(path) }));
      onLoad({ filter: /./, namespace: "made" }, async ({ path }) => {
        const entry = /^@tagged-string\/(.*)/.exec(path)?.[1];
        const later = async (name, value) => ({
          contents: lazily((await namesOf(name)).split(", "), `return ${value};`),
        });
        if (DEFERRED.includes(path)) return later(path, `require("./deferred.cjs")["${path}"]`);
        if (!entry) return { contents: await lazyModule(path, dist) };
        if (isLight || isDeferred) return later(entry, outside(entry));
        return { contents: `export const { ${await namesOf(entry)} } = ${outside(entry)};` };
      });
    },
  };
  const contents = entries.map((entry) => `export * as "${entry}" from "@tagged-string/${entry}";`).join("\n");
  const options = {
    stdin: { contents },
    plugins: [plugin],
    banner: { js: BANNER + (entries.includes("convert") ? STREAMS : "") + (entries.includes("cli") ? MODULE_URL : "") },
    define: { "import.meta.url": "moduleUrl" },
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 160,
  };
  const { outputFiles } = await build({ ...COMMON, ...options });
  write(`${dist}/node/${file}`, outputFiles[0].text);
}

async function writeFaces(dist, face, file, entry) {
  // Node would scan the whole library for names if it saw the usual form of a re-export here.
  write(`${dist}/node/${face}.cjs`, `const library = require("./${file}");\nmodule.exports = library["${entry}"];\n`);
  write(
    `${dist}/node/${face}.mjs`,
    `import all from "./${face}.cjs";\nexport const { ${await namesOf(entry)} } = all;\n`,
  );
}

/** All output has been written when `main` ends. Exiting also lets go of a standard input that is still open. */
function writeCommand(path, face) {
  write(path, `#!/usr/bin/env node\nrequire("${face}").main(process.argv.slice(2)).then(process.exit);\n`);
  chmodSync(join(root, path), 0o755);
}

export async function buildForNode(modules, packages) {
  const entriesOf = (name) => [name, `${name}/internal`].filter((entry) => modules.has(pathOf(entry)));
  const shared = packages.filter((name) => !APART.includes(name) && name !== LIGHT);
  const inLibrary = shared.flatMap(entriesOf).filter((entry) => !FOR_COMMAND.includes(entry));
  await bundle(modules, "dist", "library.cjs", ["index", ...inLibrary], () => undefined);
  const fromLibrary = (entry) => inLibrary.includes(entry) && `require("./library.cjs")["${entry}"]`;
  await bundle(modules, "dist", "deferred.cjs", DEFERRED, fromLibrary);
  for (const name of ["index", ...shared]) await writeFaces("dist", name, "library.cjs", name);
  for (const name of [...APART, LIGHT]) {
    const isShared = (entry) => (name === LIGHT ? shared : inLibrary).includes(entry);
    const outside = (entry) => isShared(entry) && `require("./library.cjs")["${entry}"]`;
    await bundle(modules, "dist", `${name}-library.cjs`, [name], outside);
    await writeFaces("dist", name, `${name}-library.cjs`, name);
  }
  for (const name of packages) {
    const dist = `packages/${name}/dist`;
    const entries = entriesOf(name);
    const isCopied = (entry) => entries.includes(entry) || (name === LIGHT && entry.endsWith("/internal"));
    const outside = (entry) => !isCopied(entry) && `require("@tagged-string/${entry}")`;
    await bundle(modules, dist, "library.cjs", entries, outside);
    for (const entry of entries) await writeFaces(dist, entry === name ? "index" : "internal", "library.cjs", entry);
  }
  writeCommand("dist/cli/bin.cjs", "../node/cli.cjs");
  writeCommand("packages/cli/dist/bin.cjs", "./node/index.cjs");
}
