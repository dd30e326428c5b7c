import { parseAnsi, stripAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";
import { START, time } from "#support/records";
import { byteByByte, warningsOf } from "./results";

const auto = { format: "auto" };
const cacheMiss = (prefix) => `${prefix}cache miss, executing 0a1b\n`;
const exited = (prefix) => `${prefix}make exited with code 0\n`;
const command = (prefix) => `${prefix.replace(/: $/, "$ ")}make\n`;
const attaching = (prefix) => `Attaching to db, ${prefix.split(" ")[0]}\n`;
const starting = (prefix) => `+ ${prefix.replace(/ (\S+) $/, " › $1")}\n`;

/** For each tool: the line that shows it, prefixes that show it when they are redrawn, and other prefixes. */
const TOOLS = [
  ["concurrently", exited, ["[web app] ", "[web    ] ", "[npm:b..:css] ", "[größe] "], ["[2 x] ", "[a [b]] ", "[🚀] "]],
  [
    "turbo",
    cacheMiss,
    ["//:lint: ", "//#lint: ", "web#build: ", "@a/b:build:prod: ", "web:test:18: ", "web:2e: "],
    ["web:my task: ", "build: ", "Build all: ", "web:größe: "],
  ],
  [
    "pnpm",
    command,
    [". build: ", "packages/a build:prod: ", ".../b/c postinstall: ", "packages/a (exec): "],
    ["web build: ", "packages/my b build: ", "packages/a 2 x: ", "packages/a.js test: "],
  ],
  ["compose", attaching, ["my_db | ", "3proxy    | ", "a.b  | ", "web-1 ->  | "], ["1  | "]],
  [
    "stern",
    starting,
    ["web-7d4b9c8f6d-x2k9p app ", "kube-system dns-x2k9p dns ", "team-1 web-x2k9p app ", "db-0 db "],
    ["web app ", "prod db-0 db "],
  ],
];

describe.each(TOOLS)("a prefix of %s", (format, sign, telling, others) => {
  test.each([...telling, ...others])("%j keeps a redraw and a style behind it", (prefix) => {
    const log = `${prefix}\x1b[31m10%\r100%\n`;
    expect(show(parseAnsi(log, { format }))).toBe(`${prefix}{fg=1}100%{}\n`);
    const whole = `${sign(prefix)}${log}Total time: 1\r2\n${prefix}red\n`;
    const expected = `${sign(prefix)}${prefix}{fg=1}100%{}\n2otal time: 1\n${prefix}{fg=1}red{}\n`;
    expect([show(parseAnsi(whole, auto)), show(byteByByte(Buffer.from(whole), auto))]).toEqual([expected, expected]);
  });

  test.each(telling)("%j is recognised by a redraw of what follows it", (prefix) =>
    expect(stripAnsi(`${prefix}10%\r100%\n`, auto)).toBe(`${prefix}100%\n`),
  );
});

test.each([
  ["concurrently", "[12726] "],
  ["concurrently", "[] "],
  ["concurrently", "[2025-03-04 10:00:00.000] "],
  ["compose", "        ⦿ "],
  ["stern", "web app 03-04 10:00:00 "],
  ["stern", "\x1b[96mprod\x1b[0m \x1b[96mweb\x1b[0m \x1b[36mapp\x1b[0m "],
])("%s has the prefix %j", (format, prefix) =>
  expect(stripAnsi(`${prefix}10%\r100%\n`, { format })).toBe(`${stripAnsi(prefix)}100%\n`),
);

test.each([
  ["pnpm", "Scope: 2 of 3 workspace projects\npackages/a build$ tsc\n"],
  ["pnpm", "\x1b[36mweb\x1b[39m \x1b[96mbuild\x1b[39m$ tsc\n\x1b[36mweb\x1b[39m \x1b[96mbuild\x1b[39m: Done\n"],
  ["stern", "\x1b[96mweb-0\x1b[0m \x1b[36mapp\x1b[0m up\n"],
  ["compose", "db  | up\n\r\x1b[Kdb exited with code 0\n"],
  ["turbo", "build: cache hit (outputs already on disk), replaying logs 0a1b\n"],
])("%s is recognised in %j", (format, log) =>
  expect(warningsOf(log, { format: "recording" })[0].message).toContain(`"${format}"`),
);

test.each([
  ["\r1%\r9%", "9%"],
  [" 0%|  |\r50%|# |", "50%|# |"],
  ["Got 1 of 2\r\x1b[KGot 2 of 2", "Got 2 of 2"],
])("the progress display %j shows the prefix before it", (output, shown) =>
  expect(stripAnsi(`[web app] ${output}\n`, auto)).toBe(`[web app] ${shown}\n`),
);

test("words are no prefix if their style goes on after them", () =>
  expect(show(parseAnsi("\x1b[1mCached: 1\x1b[0m\n", { format: "turbo" }))).toBe("{bold}Cached: 1{}\n"));

test("stern's time becomes the line's", () => {
  const s = parseAnsi(`web-x2k9p app ${time(0, 9)} up\n`, { format: "stern" });
  expect([s.text, s.tagAt(0, "timestamp")]).toEqual(["web-x2k9p app up\n", START]);
});

test("a log that announces its names has no others, also in a named format", () =>
  expect(show(parseAnsi(". a$ x\n\x1b[31mBuild failed: x\x1b[0m\n", { format: "pnpm" }))).toBe(
    ". a$ x\n{fg=1}Build failed: x{}\n",
  ));

test("a program's own brackets are no prefix of concurrently", () =>
  expect(stripAnsi("[1/2] a\r[2/2] b\n[ 5%] a\r[99%] b\n[=> ] a\r[==>] b\n", { format: "concurrently" })).toBe(
    "[2/2] b\n[99%] b\n[==>] b\n",
  ));

test.each([
  "Receiving objects: 10%\rReceiving objects: 99%\nResolving deltas: 1%\rResolving deltas: 9%\n",
  "Build failed: \x1b[31mone\nSee also: two\n",
  "downloading the file 10%\r100%\nunpacking the file 10%\r100%\n",
  "[Step 1] a\r[Step 2] b\n[Step 3] \x1b[1mc\n",
  "[build one] 1%\r[build one] 9%\n[build two] 1%\r[build two] 9%\n",
  "[main INFO] \x1b[32ma\n[pool WARN] b\n",
  "[ RUN      ] \x1b[32ma\n[       OK ] b\n",
  "[2025-03-04 10:00:00] make exited with code 2\n[4711] make exited with code 2\n",
  "src/a.c warning: \x1b[33ma\nsrc/b.c line: b\n",
  "me@box src$ ls\nme@box src$ make\n",
  "redis: cache miss for key a\n",
  "UserTest#name: \x1b[31mfailed\nUserTest#age: passed\n",
  "12 | \x1b[31ma\n13 | b\n",
  "pod web-7d4b9c8f6d-x2k9p deleted\nweb-7d4b9c8f6d-x2k9p   1/1   Running\n",
  "file-1 loading 1%\rfile-1 loading 9%\nfile-2 loading 1%\rfile-2 loading 9%\n",
  "[my task] Building\r\x1b[KBuilt\n",
  "+ settings › general\n",
])("%j shows no tool", (log) => expect(warningsOf(log, { format: "recording" })).toEqual([]));
