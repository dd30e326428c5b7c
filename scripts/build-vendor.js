// Jest cannot require a library that comes only as modules, so those are copied to dist/node/vendor/ as CommonJS.
import { build } from "esbuild";
import { licencesOf } from "./build-licences.js";
import { root, write } from "./workspace.js";

/** Node and Jest can both require these, so they load from the installed package, and get its updates. */
const REQUIRABLE = ["diff", "he", "markdown-it", "markdown-it-footnote", "pako", "parse5"];

const fromNode = (name, module) =>
  `const { ${name} } = globalThis.${name} ? globalThis : process.getBuiltinModule("node:${module}");`;

/** What a CommonJS file must declare if it has a name. Jest's jsdom environment hides these globals. */
export const GLOBALS = {
  TextDecoder: fromNode("TextDecoder", "util"),
  TextEncoder: fromNode("TextEncoder", "util"),
  TransformStream: fromNode("TransformStream", "stream/web"),
  // The command finds the viewer's module by its own place, which counts as that of a face.
  moduleUrl: 'const moduleUrl = require("node:url").pathToFileURL(__dirname);',
};

/**
 * After a `stat` of a pipe, such as standard input, Node's `require` stops following symbolic links, and so misses what
 * pnpm has installed beside a library. A `stat` of anything else ends that.
 */
const FORGET_PIPE = '(() => { try { process.getBuiltinModule("node:fs").statSync(__dirname); } catch {} })()';

/**
 * A copy is the library's portable build, since a bundler can take it for a browser too. That of @exodus/bytes takes
 * the decoder and the encoder from `globalThis`, and trusts the decoder that it finds there. Node's misreads several
 * encodings, so it gets one that knows only Unicode's, and then uses its own tables.
 */
const BANNER = `"use strict";
${GLOBALS.TextDecoder}
${GLOBALS.TextEncoder}
class UnicodeDecoder extends TextDecoder {
  constructor(label = "utf-8", options) {
    if (!/^utf-/.test(label)) throw new RangeError(label);
    super(label, options);
  }
}
const ownGlobals = { TextDecoder: UnicodeDecoder, TextEncoder };
const completeGlobals = new Proxy(ownGlobals, { get: (own, name) => own[name] ?? globalThis[name] });`;

/** The bundle of each library, which several packages need. */
const copies = new Map();

function bundleLibrary(specifier, names) {
  return build({
    absWorkingDir: root,
    stdin: { contents: `export { ${names} } from "${specifier}";`, resolveDir: root },
    ...{ bundle: true, format: "cjs", platform: "neutral", mainFields: ["module", "main"], target: "node20" },
    ...{ minify: true, lineLimit: 160, metafile: true, write: false },
    define: { globalThis: "completeGlobals" },
    banner: { js: BANNER },
  });
}

/** The expression with which a file in `dist/node/lib/` requires a library, which is copied first if need be. */
export async function requiring(specifier, names, dist) {
  if (REQUIRABLE.includes(specifier)) return `(${FORGET_PIPE}, require("${specifier}"))`;
  if (!copies.has(specifier)) copies.set(specifier, bundleLibrary(specifier, names));
  const { outputFiles, metafile } = await copies.get(specifier);
  const file = specifier.replace(/^@|\.js$/g, "").replaceAll("/", "-");
  write(`${dist}/node/vendor/${file}.cjs`, outputFiles[0].text);
  write(`${dist}/node/vendor/${file}.licence.txt`, licencesOf(Object.keys(metafile.inputs)));
  return `require("../vendor/${file}.cjs")`;
}
