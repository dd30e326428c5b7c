import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { BIN, load, ok, pathOf, run, save, saying } from "./process";

const LINES = Array.from({ length: 80 }, (_, n) => `${n + 1}\n`).join("");
const isRoot = process.getuid?.() === 0;

describe("gzip", () => {
  const packed = gzipSync(LINES);
  const stored = gzipSync(LINES, { level: 0 });

  test.each([
    ["without its trailer", packed.subarray(0, -8), LINES, "cut off"],
    ["cut in the middle", stored.subarray(0, 21), "1\n2\n3\n", "cut off"],
    ["with a wrong checksum", Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)]), LINES, "damaged"],
    ["whose second member is cut", Buffer.concat([packed, packed.subarray(0, 5)]), LINES, "cut off"],
  ])("%s gives what it holds, and fails", (_, bytes, stdout, reason) =>
    expect(run("text", bytes)).toEqual({ status: 1, stdout, stderr: saying(`gzip data is ${reason}`) }),
  );

  test("that is damaged in the middle gives what came before", () => {
    const open = gzipSync(LINES, { finishFlush: 2 });
    expect(run("text", Buffer.concat([open, Buffer.from([7, 7, 7])]))).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^1\n[^]*\n5\d\n/),
    });
  });

  test("may have many members, a name and zeros after it, and junk is a warning", () => {
    const named = Buffer.concat([packed.subarray(0, 10).with(3, 8), Buffer.from("a.log\0"), packed.subarray(10)]);
    expect(run("text", Buffer.concat([packed, named, Buffer.alloc(99)]))).toEqual(ok(LINES + LINES));
    expect(run("text", Buffer.concat([packed, Buffer.from("junk")]))).toEqual({
      status: 0,
      stdout: LINES,
      stderr: saying("junk"),
    });
  });

  test("that is large comes out whole", () => {
    const log = Array.from({ length: 200_000 }, (_, n) => `${Math.imul(n, 0x9e3779b1)}\n`).join("");
    expect(run("text", gzipSync(log)).stdout === log).toBe(true);
  });

  test("that is cut off goes to a new file, and spoils no old one", () => {
    save("old.txt", "old");
    const statuses = ["new.txt", "old.txt"].map((name) => run(`text -o ${name}`, packed.subarray(0, -8)).status);
    expect([statuses, load("new.txt"), load("old.txt")]).toEqual([[1, 1], LINES, "old"]);
  });
});

const TAR = `${"a.log".padEnd(257, "\0")}ustar\x0000`.padEnd(1024, "\0");

test.each([
  ["zstd", "\x28\xb5\x2f\xfd\0"],
  ["xz", "\xfd7zXZ\0\0"],
  ["bzip2", "BZh91AY&SY"],
  ["zip", "PK\x03\x04\x14\0"],
  ["tar", TAR],
  ["tar", gzipSync(TAR).toString("latin1")],
])("%s is named and refused", (name, bytes) => {
  expect(run("text", Buffer.from(bytes, "latin1"))).toEqual({ status: 1, stdout: "", stderr: saying(name) });
});

test.each(["a\xff\x9b\xc3(\x1b[1m\0\r", "\xff\xfea\0\n\0", TAR])(
  "ansi --lossless gives %# back byte for byte",
  (bytes) => {
    expect(run("ansi --lossless", Buffer.from(bytes, "latin1"), { encoding: "latin1" })).toEqual(ok(bytes));
  },
);

test("a very long link over many lines costs none of them", () => {
  const log = `\x1b]8;;http://a/${"a".repeat(60_000)}\x07${"x\n".repeat(20_000)}`;
  for (const command of ["ansi", "html", "html --lossless"]) {
    const { stdout, stderr } = run(command, log);
    expect([stdout.split("\n").length, stdout.length < 1e6, stderr]).toEqual([20_001, true, saying("long link")]);
  }
});

describe("-o", () => {
  test("is left as it was by a signal that comes while a file is being converted", async () => {
    save("a.log", "\x1b[1ma\x1b[mb\n".repeat(130_000));
    save("out", "old");
    const child = spawn(process.execPath, [BIN, "json", "a.log", "-o", "out"], { cwd: pathOf(".") });
    const watcher = fs.watch(pathOf("."), () => child.kill("SIGINT"));
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    watcher.close();
    expect([fs.readdirSync(pathOf(".")), load("out")]).toEqual([["a.log", "out"], "old"]);
  });

  test.each(["/dev/stderr", "/dev/fd/2", "link"])("%s is written through its descriptor", (name) => {
    save("errors", "before\n");
    fs.symlinkSync("/dev/fd/2", pathOf("link"));
    const descriptor = fs.openSync(pathOf("errors"), "a");
    const { status } = run(`text -o ${name}`, "a\n", { stdio: ["pipe", "pipe", descriptor] });
    fs.closeSync(descriptor);
    expect([status, load("errors")]).toEqual([0, "before\na\n"]);
  });

  test("follows a link to nothing, and keeps a file's other names", () => {
    fs.symlinkSync("target", pathOf("link"));
    expect(run("text -o link", "a")).toEqual(ok(""));
    fs.linkSync(pathOf("target"), pathOf("other"));
    expect(run("text -o link", "b")).toEqual(ok(""));
    expect([fs.readlinkSync(pathOf("link")), load("target"), load("other")]).toEqual(["target", "b", "b"]);
  });

  (isRoot ? test : test.skip)("keeps the owner", () => {
    save("out", "old");
    fs.chownSync(pathOf("out"), 1234, 5678);
    run("text -o out", "a");
    expect([fs.statSync(pathOf("out")), load("out")]).toMatchObject([{ uid: 1234, gid: 5678 }, "a"]);
  });

  test("writes a file in a folder that is read-only", () => {
    // Root may write anywhere, so another user runs a copy of the command.
    fs.cpSync(join(BIN, "../../node"), pathOf("node"), { recursive: true });
    save("out", "old and long");
    fs.chmodSync(pathOf("out"), 0o666);
    fs.chmodSync(pathOf("."), 0o555);
    const script = 'require("./node/cli.cjs").main(["text", "-o", "out"]).then(process.exit)';
    const options = { cwd: pathOf("."), input: "a", uid: isRoot ? 1234 : undefined };
    const { status } = spawnSync(process.execPath, ["-e", script], options);
    fs.chmodSync(pathOf("."), 0o755);
    expect([status, load("out")]).toEqual([0, "a"]);
  });
});
