import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, readdirSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { gzipSync } from "node:zlib";
import { describeInBrowser, useBrowser } from "#support/browser";
import { faultsOf } from "#support/faults";
import { FAILED_JOB } from "#support/job";
import { BIN, pathOf, run, save, saying } from "./process";

const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

async function view(...args) {
  mkdirSync(pathOf("tmp"), { recursive: true });
  const env = { ...process.env, TMPDIR: pathOf("tmp"), TOKEN: "hunter2 x" };
  const child = spawn(process.execPath, [BIN, "view", ...args], { cwd: pathOf(""), env });
  children.push(child);
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const address = String(await once(child.stdout, "data")).trim();
  const get = async (name) => (await fetch(address + name)).text();
  return { child, address, get, errors: () => errors };
}

/** Asks until the answer is as expected, for up to half a minute. */
async function eventually(ask, expected) {
  for (const start = Date.now(); ; await new Promise((resolve) => setTimeout(resolve, 25))) {
    const answer = await ask();
    try {
      return expect(answer).toEqual(expected);
    } catch (error) {
      if (Date.now() - start > 30_000) throw error;
    }
  }
}

function saveOld(name, content) {
  save(name, content);
  utimesSync(pathOf(name), 0, 0);
}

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

test("a new file in UTF-16 with a secret is finished as soon as any other", async () => {
  save("wide.log", Buffer.from("a hunter2 x\r\n", "utf16le"));
  const { get } = await view("--secret-env", "TOKEN", "wide.log");
  const late = new Promise((resolve) => setTimeout(resolve, 30_000, "late").unref());
  expect(await Promise.race([get("log"), late])).toBe("a ***\r\n");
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
  expect(run(args, "", { timeout: 20_000 })).toEqual({ status, stdout: "", stderr: saying(message) }),
);

test("a file that is named view is still that file", () => {
  save("view", "a");
  expect(run("view").stdout).toBe("a");
});

describeInBrowser("in a browser", (browser) => {
  const open = useBrowser(browser);
  const textIn = (page) => () => page.evaluate(() => document.querySelector("tagged-log")?.getText?.());

  async function show(address) {
    const opened = await open({ "/": "" });
    await opened.page.goto(address);
    return opened;
  }

  test("it follows a build, keeps selected lines in its address, and shows all after a reload", async () => {
    const { child, address } = await view();
    child.stdin.write("one\ntwo\n10%");
    const { page, problems } = await show(address);
    await eventually(textIn(page), saying("one\ntwo\n10%"));
    child.stdin.write("\rdone\n");
    await eventually(textIn(page), saying("one\ntwo\ndone"));
    await page.locator('.number[data-text="2"]').click();
    await page.locator('.number[data-text="3"]').click({ modifiers: ["Shift"] });
    expect([await page.evaluate(() => location.hash), problems]).toEqual(["#L2-L3", []]);
    await page.reload();
    await eventually(textIn(page), saying("one\ntwo\ndone"));
    expect(await page.evaluate(() => document.querySelector("tagged-log").selectedLines)).toEqual({
      first: 1,
      last: 2,
    });
    expect(await faultsOf(page)).toEqual([]);
    child.kill("SIGINT");
    await page.getByText("The command has stopped").waitFor();
    expect(await page.locator(".failure").isVisible()).toBe(false);
  });

  test("a second tab does not wait for the first", async () => {
    const { child, address } = await view();
    child.stdin.write("one\n");
    const { page } = await show(address);
    await eventually(textIn(page), saying("one"));
    const [second] = await Promise.all([
      page.context().waitForEvent("page"),
      page.evaluate("void open(location.href)"),
    ]);
    // Firefox gives up waiting after 20 s.
    await second.locator(".row", { hasText: "one" }).waitFor({ timeout: 15_000 });
    await second.close();
  });

  test("selected lines outlast the growth of a finished file, and not other content", async () => {
    saveOld("lines.log", "a\nb\n");
    const { page } = await show(`${(await view("lines.log")).address}#L2`);
    const selected = () =>
      page.evaluate(() => [location.hash, document.querySelector("tagged-log").selectedLines?.first]);
    await eventually(textIn(page), saying("b"));
    appendFileSync(pathOf("lines.log"), "c\n");
    await eventually(textIn(page), saying("c"));
    expect(await selected()).toEqual(["#L2", 1]);
    save("lines.log", "x\ny\n");
    await eventually(textIn(page), saying("y"));
    expect(await selected()).toEqual(["", undefined]);
  });

  test("it opens a finished log at its error, and shows a file that is written anew", async () => {
    saveOld("job.log", FAILED_JOB);
    const { page } = await show((await view("job.log")).address);
    await page.locator(".row", { hasText: "expected 42" }).waitFor();
    expect(await page.title()).toBe("job.log");
    save("job.log", "again\n");
    await eventually(textIn(page), expect.stringMatching(/^again\n?$/));
  });
});
