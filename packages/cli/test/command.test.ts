// The built command, as a process.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ansiToHtml, parseAnsi, rawHtml, stylesheet, TaggedString } from "tagged-string";

const BIN = join(__dirname, "../../../dist/cli/bin.cjs");
const LOG = "10%\r\x1b[K\x1b[1;31mfail\x1b[0m é <x>\n";
let cwd;
beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), "tagged-string-"))));
afterEach(() => rmSync(cwd, { recursive: true }));

function run(args, input = LOG) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args.split(" ").filter(Boolean)], {
    cwd,
    input,
    maxBuffer: 1e8,
  });
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}
const ok = (stdout) => ({ status: 0, stdout, stderr: "" });
const save = (name, content) => writeFileSync(join(cwd, name), content);
const load = (name) => readFileSync(join(cwd, name), "utf8");

test.each([
  ["", ansiToHtml(LOG)],
  ["html --classes --class-prefix x-", ansiToHtml(LOG, { classes: true, classPrefix: "x-" })],
  ["text -", "fail é <x>\n"],
  ["ansi --no-color", "\x1b[1mfail\x1b[0m é <x>\n"],
  ["ansi --lossless", LOG],
  ["css --theme light", stylesheet({ theme: "light" })],
  ["--version", "0.4.0\n"],
])("%j writes its output", (args, expected) => expect(run(args)).toEqual(ok(expected)));

test("--help lists the options that docs/command.md does", () => {
  const flags = (text) => [...new Set(text.match(/--[a-z][a-z-]+/g))].sort();
  expect(flags(run("--help").stdout)).toEqual(flags(readFileSync(join(__dirname, "../../../docs/command.md"), "utf8")));
});

test("files are read one by one, each in its own encoding and with a fresh style", () => {
  save("a.log", "\x1b[1ma");
  save("b.log.gz", gzipSync(Buffer.from("\ufeffb\r\n", "utf16le")));
  expect(run("ansi a.log b.log.gz")).toEqual(ok("\x1b[1ma\x1b[0m\nb\n"));
  expect(run("--page a.log b.log.gz").stdout.match(/<title>.*<\/title>|<\/html>/g)).toEqual([
    "<title>a.log, b.log.gz</title>",
    "</html>",
  ]);
});

test.each([
  ["missing.log", 1, "missing.log: no such file or directory"],
  [".", 1, ".: is a directory"],
  ["-o no/such.html", 1, "no/such.html: no such file"],
  ["--strict", 1, "at offset 4"],
  ["--from json", 1, "expected a JSON object"],
  ["--colour", 2, "unknown option --colour"],
  ["-o", 2, "-o needs a value"],
  ["--theme neon", 2, '"neon"'],
  ["--encoding klingon", 2, '"klingon"'],
  ["--window 0", 2, "not 0"],
  ["ansi --level 9", 2, "not 9"],
  ["svg --min-contrast 7", 2, "--min-contrast is for HTML"],
  ["text --page", 2, "--page goes with"],
  ["--redact a\\nb", 2, "line by line"],
  ["--redact (", 2, "regular expression"],
])("%j fails with %d and one line", (args, status, message) => {
  expect(run(args)).toEqual({ status, stdout: "", stderr: expect.stringMatching(/^tagged-string: .*\n$/) });
  expect(run(args).stderr).toContain(message);
});

test("cut-off gzip is an error", () => {
  expect(run("text", gzipSync("line\n".repeat(999)).subarray(0, -9))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("gzip data is cut off"),
  });
});

test.each([
  ["checksum", -8],
  ["length", -4],
])("a wrong %s in the trailer of gzip is an error, after the text", (_, at) => {
  const packed = gzipSync("line\n");
  packed[packed.length + at] ^= 1;
  expect(run("text", Buffer.concat([packed, gzipSync("more\n")]))).toEqual({
    status: 1,
    stdout: "line\n",
    stderr: expect.stringContaining("gzip data is damaged"),
  });
});

describe("-o", () => {
  test("can be the input, through a link, and keeps its mode", () => {
    save("a.log", LOG);
    chmodSync(join(cwd, "a.log"), 0o600);
    symlinkSync("a.log", join(cwd, "link"));
    expect(run("text a.log -o link")).toEqual(ok(""));
    expect([
      load("a.log"),
      statSync(join(cwd, "a.log")).mode & 0o777,
      lstatSync(join(cwd, "link")).isSymbolicLink(),
    ]).toEqual(["fail é <x>\n", 0o600, true]);
  });

  test("is left as it was by a run that fails", () => {
    save("a.log", LOG);
    expect(run("a.log missing.log -o a.log").status).toBe(1);
    expect([readdirSync(cwd), load("a.log")]).toEqual([["a.log"], LOG]);
  });

  // Only a long output needs a temporary file before the end. Without one, Ctrl+C need not wait for any handler.
  test.each([
    [500_000, 1],
    [2_000_000, 2],
  ])("is left as it was by Ctrl+C after %d lines, while the input stays open", async (lines, files) => {
    save("a.log", LOG);
    const child = spawn(process.execPath, [BIN, "-o", "a.log"], { cwd });
    // The write ends only once the command has read most of it.
    await new Promise((resolve) => child.stdin.write("line\n".repeat(lines), resolve));
    expect(readdirSync(cwd)).toHaveLength(files);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([readdirSync(cwd), load("a.log")]).toEqual([["a.log"], LOG]);
  });

  test("gets all of a long output", () => {
    const text = Array.from({ length: 800_000 }, (_, index) => `${index}\n`).join("");
    expect(run("text -o a.txt", text)).toEqual(ok(""));
    expect(load("a.txt") === text).toBe(true);
  });
});

test("a closed pipe ends it quietly", async () => {
  save("big.log", "line\n".repeat(2e6));
  const child = spawn(process.execPath, [BIN, "big.log"], { cwd });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdout.once("data", () => child.stdout.destroy());
  expect([await once(child, "close"), stderr]).toEqual([[0, null], ""]);
});

test.each([[[]], [["--redact", "x"]]])("--follow %j writes a line before the next arrives", async (args) => {
  const child = spawn(process.execPath, [BIN, "text", "--follow", ...args]);
  for (const line of ["a\n", "b\n"]) {
    child.stdin.write(line);
    expect(String(await once(child.stdout, "data"))).toBe(line);
  }
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.each([
  ["one\rtwo\r", "--cr-newlines"],
  ["one\rtwo\n", "--cr-newlines"],
  [`${"line\n".repeat(40)}\x1b[24;1H\x1b[J`, "--window"],
  ["\\x1b[1mbold\n", "--unescape"],
  ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "--encoding"],
])("the ambiguous %j gets one line that names %s", (input, option) => {
  expect(run("text", input)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(new RegExp(`^tagged-string: [^\n]*${option}[^\n]*\n$`)),
  });
});

test("a hint is not given once its option is, nor for an ordinary progress bar", () => {
  expect(run("text --cr-newlines --unescape", "\\e[1mone\rtwo\r")).toEqual(ok("one\ntwo\n"));
  expect(run("text", "1%\r9%\ndone\n")).toEqual(ok("9%\ndone\n"));
});

describe("JSON", () => {
  test("a big log goes out in parts, and comes back byte for byte", () => {
    const log = `\ufeff${LOG.repeat(5000)}\x1b[3`;
    const json = run("json --lossless", log).stdout;
    expect(JSON.parse(json).parts.length).toBeGreaterThan(2);
    expect(TaggedString.fromJSON(JSON.parse(json)).equals(parseAnsi(log, { mode: "lossless" }))).toBe(true);
    expect(run("ansi --from json --lossless", json).stdout === log).toBe(true);
  });

  test("the stored fixtures open", () => {
    const json = readFileSync(join(__dirname, "../../../test/fixtures/format-1/parts.json"));
    expect(run("ansi --from json --lossless", json)).toEqual(ok("\x1b[1mone\ntwo\x1b[0m\r\n\x1b[3"));
    expect(run("text --from json", run("json", "").stdout)).toEqual(ok(""));
  });

  test("raw HTML needs --allow-raw, and stored controls are not obeyed", () => {
    const json = JSON.stringify(rawHtml("<hr>").concat("\x1b[2J"));
    expect(["html", "html --allow-raw", "text"].map((args) => run(`${args} --from json`, json).stdout)).toEqual([
      "&lt;hr&gt;&#27;[2J",
      "<hr>&#27;[2J",
      "<hr>␛[2J",
    ]);
  });
});

test("--from html converts to text and to the terminal", () => {
  expect(run("ansi --from html", "<p><b>a</b></p><p>b&amp;c</p>")).toEqual(ok("\x1b[1ma\x1b[0m\nb&c\n"));
});

test.each(["html", "html --page --sections --linkify", "text", "ansi", "ansi --lossless", "json", "json --lossless"])(
  "%s --redact leaves nothing of a secret",
  (args) => {
    const log =
      "--- key-QXZ9\nkey-QXZ9\rok\nkey-\x1b[1mQXZ9 http://a.org/key-QXZ9 \x1b]8;;http://a.org/key-QXZ9\x07x\x1b]0;key-QXZ9\x07\n";
    const { status, stdout } = run(`${args} --redact key-\\w+`, log);
    expect([status, stdout.match(/QXZ9/), stdout.includes("***")]).toEqual([0, null, true]);
  },
);

test("--redact also finds a secret that only the screen puts together", () => {
  expect(run("text --redact secret", "xxcret\rse\nb")).toEqual(ok("***\nb"));
});

test("--redact changes nothing else that the screen shows", () => {
  expect(run("text --redact key=\\w+", "a\nDownloading\rkey=abcdefgh\nkey=abc\rok\n")).toEqual(ok("a\n***\nok***\n"));
  expect(run("text --timestamps --redact \\d{4}", "2024-01-02T03:04:05Z pin 1234\n")).toEqual(ok("pin ***\n"));
});

test("--redact finds a secret that lies in two stored parts", () => {
  const parts = ["a\nhun", "ter2"].map((text) => ({ text, kinds: [], tags: [] }));
  expect(
    run("text --from json --redact hunter2", JSON.stringify({ format: "tagged-string", version: 1, parts, length: 9 })),
  ).toEqual(ok("a\n***"));
});
