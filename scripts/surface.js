// Prints what the build promises, for a release's folder in test/releases. Usage: node scripts/surface.js
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";
import { bin, manifestOf, root } from "./workspace.js";

const { Alias, Class, Interface, Module, Value } = ts.SymbolFlags;
// A subpath with an extension is a file to be read or served. viewer.js has the names of ./viewer.
const subpaths = Object.keys(manifestOf(".").exports).filter((subpath) => !/\.\w+$/.test(subpath));
const fileOf = (subpath) => join(root, "dist/types", subpath, "index.d.ts");
const program = ts.createProgram(subpaths.map(fileOf), { module: ts.ModuleKind.NodeNext, strict: true });
const checker = program.getTypeChecker();

const listOf = (symbols) => symbols.map(({ name }) => name).sort();
const resolved = (symbol) => (symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isValue = (symbol) => (resolved(symbol).flags & Value) !== 0;

/** Whether we declare a member, and do not just inherit it from an array or an element. */
function isOurs({ name, declarations = [] }) {
  const isInherited = declarations.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
  return /^[\w-]+$/.test(name) && name !== "prototype" && !isInherited;
}

const surface = { values: {}, types: {}, members: {} };

function addMembers(owner, type) {
  const members = listOf(checker.getPropertiesOfType(type).filter(isOurs));
  if (members.length > 0) surface.members[owner] = members.join(" ");
}

function addOwner(name, symbol) {
  if (symbol.flags & (Class | Interface)) addMembers(name, checker.getDeclaredTypeOfSymbol(symbol));
  if (symbol.flags & (Class | Module)) addMembers(`typeof ${name}`, checker.getTypeOfSymbol(symbol));
  if (!(symbol.flags & Module)) return;
  for (const inner of checker.getExportsOfModule(symbol)) addOwner(`${name}.${inner.name}`, resolved(inner));
}

for (const subpath of subpaths) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(subpath))));
  surface.values[subpath] = listOf(exported.filter(isValue)).join(" ");
  surface.types[subpath] = listOf(exported.filter((symbol) => !isValue(symbol))).join(" ");
  for (const symbol of exported) addOwner(symbol.name, resolved(symbol));
}

const help = execFileSync(process.execPath, [bin, "--help"], { encoding: "utf8" });
surface.commands = help.match(/^Commands:$(.*?)^$/ms)[1].match(/(?<=^ {2})\w+/gm);
surface.flags = help.match(/(?<=^ {2})(?:-\w, )?--[a-z-]+(?: [A-Z]+)?(?= )/gm);
console.log(JSON.stringify(surface, undefined, 2));
