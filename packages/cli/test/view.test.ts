import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { gzipSync } from "node:zlib";
import { eventually, PATIENCE } from "#support/eventually";
import { FileReading } from "../src/view/follow";
import { pathOf, run, save, saying } from "./process";
import { saveOld, view } from "./view-process";

test("a pipe is served as it comes, with a line that has not ended, and whole to each reader", async () => {
  const { child, address, get } = await view();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  const following = get("log");
  child.stdin.write("\x1b[1ma\n10%\r20%");
  await eventually(() => get("log.txt"), "\x1b[1ma\n10%\r20%");
  child.stdin.end("\n");
  expect([await following, await get("log")]).toEqual(Array(2).fill("\x1b[1ma\n10%\r20%\n"));
});

test.each([
  ["a prompt", "Continue? ", "Continue? "],
  ["one character", ".", "."],
  ["a progress bar", "10%\r", "10%\r"],
  ["Windows-1252", Buffer.from("caf\xe9\nb\n", "latin1"), "café\nb\n"],
  ["UTF-16", Buffer.from("a\r\nb\r\n", "utf16le"), "a\r\nb\r\n"],
])("%s at the start shows without waiting for more", async (_, start, expected) => {
  const piped = await view();
  piped.child.stdin.write(start);
  await eventually(() => piped.get("log.txt"), expected);
  save("start.log", "");
  const followed = await view("start.log");
  appendFileSync(pathOf("start.log"), start);
  await eventually(() => followed.get("log.txt"), expected);
});

test.each([
  ["a hunter2 x\r\n", true],
  ["a hunter2", false],
])("whether %j in UTF-16 is finished after some seconds, if there are secrets: %s", async (text, isFinished) => {
  save("wide.log", Buffer.from(text, "utf16le"));
  const written = new Date(Date.now() - 5000);
  utimesSync(pathOf("wide.log"), written, written);
  const reading = new FileReading(pathOf("wide.log"));
  // Emptying the file ends the reading, once that has judged the first pause.
  const log = { guard: { hasSecrets: true }, write() {}, pause: () => save("wide.log", ""), end: jest.fn() };
  await reading.feed(log, true);
  reading.close();
  expect(log.end).toHaveBeenCalledTimes(Number(isFinished));
});

test("a named pipe is served before anything writes to it", async () => {
  expect(spawnSync("mkfifo", [pathOf("fifo")]).status).toBe(0);
  const { get } = await view("fifo");
  expect(await get("log.txt")).toBe("");
  appendFileSync(pathOf("fifo"), "a\n");
  expect(await get("log")).toBe("a\n");
});

test.each([
  ['{"log":"\\u001b[31ma\\n","stream":"stdout","time":"2024-01-01T00:00:00Z"}\n', false],
  ["\\u001b[31ma\n", true],
])("whether %j gets the hint at --unescape: %s", async (log, isHinted) => {
  const { child, get, errors } = await view();
  child.stdin.end(log);
  await get("log");
  child.kill("SIGINT");
  await once(child, "close");
  expect(errors().includes("--unescape")).toBe(isHinted);
});

test("it answers only to its own host, under its own path, with its own files", async () => {
  saveOld("a.log", "a\n");
  const { address } = await view("a.log");
  const { port, pathname } = new URL(address);
  const statusOf = async (path, options = {}) => {
    const [response] = await once(request({ host: "127.0.0.1", port, path, ...options }).end(), "response");
    return response.resume().statusCode;
  };
  const paths = [
    "/",
    "/log",
    `${pathname.slice(0, -2)}x/log`,
    `${pathname}a.log`,
    `${pathname}../a.log`,
    `${pathname}/log`,
  ];
  expect(await Promise.all(paths.map((path) => statusOf(path)))).toEqual(paths.map(() => 404));
  const hosts = [`localhost:${port}`, `other.invalid:${port}`, `127.0.0.1:${port}.other.invalid`];
  const statuses = hosts.map((host) => statusOf(`${pathname}log`, { headers: { host } }));
  expect(await Promise.all(statuses)).toEqual([200, 403, 403]);
  expect(await statusOf(`${pathname}log`, { method: "POST" })).toBe(405);
  expect((await fetch(address)).headers.get("referrer-policy")).toBe("no-referrer");
  expect(new URL((await view("a.log")).address).pathname).not.toBe(pathname);
});

test.each([
  ["in two writes", ["a hunt", "er2 x b\n"], "a *** b\n"],
  ["across a style", ["hun\x1b[1mter2 x\n"], "***\x1b[1m\n"],
  ["in UTF-16 with CRLF", [Buffer.from("a hunter2 x\r\n", "utf16le")], "a ***\r\n"],
  ["in a link", ["\x1b]8;;/?hunter2%20x\x07a\n"], "\x1b]8;;/?***\x07a\n"],
  ["in UTF-16", [Buffer.from("a line that has hunter2 x in it\n", "utf16le")], "a line that has *** in it\n"],
  [
    "that was typed key by key",
    ['{"version":2,"width":9,"height":9}\n[1, "i", "h"]\n[2,"i","u"]\n'],
    '{"version":2,"width":9,"height":9}\n[1, "i",""]\n[2,"i",""]\n',
  ],
  ["in gzip", [gzipSync("hunter2 x\n")], "***\n"],
])("a secret %s does not reach the browser", async (_, pieces, expected) => {
  const { child, get } = await view("--secret-env", "TOKEN", "--title", "hunter2 x");
  for (const piece of pieces) {
    child.stdin.write(piece);
    expect(await get("log.txt")).not.toContain("hun");
  }
  child.stdin.end();
  expect(await get("log")).toBe(expected);
  expect((await get("")) + (await get("page.js"))).not.toContain("hunter");
});

test("nor does one that the log declares", async () => {
  const { child, get } = await view();
  child.stdin.write("a\n::add-mask::QX");
  await eventually(() => get("log.txt"), "a\n::");
  child.stdin.end("Z9\nb QXZ9\n");
  expect(await get("log")).toBe("a\n::add-mask::***\nb ***\n");
});

test("a secret that cannot be removed stops the log, and not the program that writes it", async () => {
  const { child, get, errors } = await view("--secret-env", "TOKEN");
  const record = (log) => `${JSON.stringify({ log, stream: "stdout", time: "2024-01-01T00:00:00Z" })}\n`;
  child.stdin.write(record("hunt") + record("er2 x\n"));
  expect(await get("log")).not.toContain("er2");
  await new Promise((resolve, reject) =>
    child.stdin.end("a".repeat(1e6), (error) => (error ? reject(error) : resolve())),
  );
  expect(JSON.parse(await get("state")).failure).toContain("a secret");
  await eventually(errors, saying("the log stops here"));
});

test("so does one that only a larger window puts together", async () => {
  const { child, get } = await view("--secret-env", "TOKEN", "--window", "500");
  child.stdin.end(`hunt${"\n".repeat(151)}\x1b[151A\x1b[5Ger2 x\n`);
  expect(await get("log")).not.toContain("er2");
  expect(JSON.parse(await get("state")).failure).toContain("a secret");
});

test("a file is followed as it grows, is cut short, is written anew and is replaced", async () => {
  save("a.log", "");
  const { get } = await view("a.log");
  const changes = [
    [() => appendFileSync(pathOf("a.log"), "one\n"), "one\n"],
    [() => appendFileSync(pathOf("a.log"), "two"), "one\ntwo"],
    [() => save("a.log", "3\n"), "3\n"],
    [() => save("a.log", "a longer one\n"), "a longer one\n"],
    [() => [save("b.log", "a longer one\nb\n"), renameSync(pathOf("b.log"), pathOf("a.log"))], "a longer one\nb\n"],
  ];
  for (const [change, expected] of changes) {
    change();
    await eventually(() => get("log.txt"), expected);
  }
});

test.each([
  ["the same size", 100, ""],
  ["more lines", 100, "more\n"],
  ["many megabytes", 1_000_000, ""],
])("a file that is overwritten in place, with the same ending and %s, is read anew", async (_, lines, more) => {
  const ending = "the same\n".repeat(lines);
  saveOld("a.log", `${ending}old\n${ending}`);
  const { get } = await view("a.log");
  await get("log");
  writeFileSync(pathOf("a.log"), `${ending}new\n${ending}${more}`, { flag: "r+" });
  await eventually(() => get("state"), '{"reading":2,"since":2}');
  await eventually(async () => (await get("log.txt")).replaceAll("the same\n", ""), `new\n${more}`);
});

test("a finished file ends, and is read anew if it grows all the same", async () => {
  saveOld("a.log", "one\n");
  const { get } = await view("a.log");
  expect(await get("log")).toBe("one\n");
  appendFileSync(pathOf("a.log"), "two\n");
  await eventually(async () => [await get("state"), await get("log.txt")], ['{"reading":2,"since":1}', "one\ntwo\n"]);
});

test("Ctrl+C ends it at once, and leaves no file", async () => {
  const { child, address, get } = await view();
  child.stdin.write("a\n");
  await eventually(() => get("log.txt"), "a\n");
  const open = await fetch(`${address}log`);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(pathOf("tmp"))).toEqual([]);
  await expect(open.text()).rejects.toThrow();
});

test.each([
  ["view none.log", 1, "none.log: no such file"],
  ["view .", 1, "is a directory"],
  ["view a b", 2, "one log"],
  ["view -o a", 2, "--output does not go with view"],
  ["view --from markdown", 2, "raw log"],
  ["view --window 0", 2, "window"],
])("%s fails before it listens", (args, status, message) =>
  expect(run(args, "", { timeout: PATIENCE })).toEqual({ status, stdout: "", stderr: saying(message) }),
);

test("a file that is named view is still that file", () => {
  save("view", "a");
  expect(run("view").stdout).toBe("a");
});
