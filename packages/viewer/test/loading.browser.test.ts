import { once } from "node:events";
import { constants, gzipSync } from "node:zlib";
import { describeInBrowser } from "#support/browser";
import { FAILED_JOB } from "#support/job";
import { lines, useOpenResponse, useViewer } from "#support/viewer";

const FAILURE = `${lines(300)}a.c:1:2: error: the cause\n${lines(300, (n) => `after ${n}`)}`;

describeInBrowser("loading a log", (browser) => {
  const open = useViewer(browser);
  const serve = useOpenResponse();
  const activityOf = (log) => log.shadowRoot.querySelector(".activity").dataset.text;

  /** A viewer whose `src` is a response that the test writes. `send` waits until the log has some number of lines. */
  async function openLive(headers) {
    const { url, responded } = await serve(headers);
    const viewer = await open(`src="${url}"`);
    const response = await responded;
    async function send(chunk, lineCount) {
      response.write(chunk);
      await viewer.until((log, count) => log.lineCount === count, lineCount);
    }
    return { ...viewer, response, send };
  }

  // Firefox makes a second tab wait 20 s for an address that another is still reading into the cache.
  test("asks for a log past the browser's cache", async () => {
    const { response } = await openLive();
    expect(response.req.headers["cache-control"]).toBe("no-cache");
  });

  test("reads gzip of several members by its bytes, and opens at the first error", async () => {
    const members = [FAILED_JOB.slice(0, 1000), FAILED_JOB.slice(1000)].map((text) => gzipSync(text));
    const { run, rows, events, ended, click, problems } = await open('src="log"', {
      files: { "/log": Buffer.concat(members) },
    });
    await ended();
    expect([await events(), await run((log) => [log.lineCount, log.following]), problems]).toEqual([
      [["end", undefined]],
      [405, false],
      [],
    ]);
    expect(await rows()).toContain("expected 42");
    await click("Next error");
    expect(await rows()).toContain("exit code 1");
  });

  test("follows gzip as it is flushed, and at damage keeps the lines and hangs up", async () => {
    const { page, response, send, rows, events, ended } = await openLive();
    await send(gzipSync("a\nb\n", { finishFlush: constants.Z_SYNC_FLUSH }), 2);
    response.write(Buffer.alloc(8, 0xff));
    await Promise.all([ended(), once(response, "close")]);
    expect([await rows(), await events(), await page.getByRole("alert").textContent()]).toEqual([
      ["a", "b"],
      [["error", "The gzip data is damaged"]],
      expect.stringContaining("damaged"),
    ]);
  });

  test.each([
    ["Finished: SUCCESS\n", "Passed"],
    ["Finished: FAILURE\n", "Failed"],
    ["b\n", "Ended"],
    [undefined, "Connection lost"],
  ])("says that a log is running, and after %j says %s", async (last, state) => {
    const { page, response, send, ended } = await openLive();
    await send("a\n", 1);
    expect(await page.locator(".state").textContent()).toBe("Running");
    if (last) response.end(last);
    else response.destroy();
    await ended();
    expect(await page.locator(".state").textContent()).toBe(state);
  });

  test.each(["", "no-toolbar"])("names a file that is missing, with '%s'", async (attributes) => {
    const { page, ended } = await open(`src="logs/missing.log?token=1" ${attributes}`);
    await ended();
    const alert = page.getByRole("alert");
    expect([await alert.isVisible(), await alert.textContent()]).toEqual([
      true,
      "logs/missing.log could not be read: The server answered 404 Not Found",
    ]);
  });

  test("follows a running build, lists its problems in a silence, and shows the first when it ends", async () => {
    const { page, response, send, run, until, rows, ended } = await openLive();
    expect([await run(activityOf), await page.getByRole("progressbar").count()]).toEqual(["Waiting for the log", 0]);
    await send(lines(100_000) + FAILURE, 100_601);
    await page.getByRole("combobox").waitFor();
    await until((log) => log.shadowRoot.querySelector("progress").hidden);
    expect([(await rows()).at(-1), await run(activityOf), await page.locator("option").getAttribute("label")]).toEqual([
      "after 299",
      undefined,
      "100301: a.c:1:2: error: the cause",
    ]);
    response.end();
    await ended();
    expect(await rows()).toContain("a.c:1:2: error: the cause");
  });

  test.each([
    ["scrolled", (log) => void (log.scrollTop = 50)],
    ["searched", (log) => log.search("after")],
    ["filtered", (log) => log.filter(/e/)],
    ["selected a line", (log) => void (log.selectedLines = { first: 5, last: 5 })],
    ["asked for a line", (log) => log.scrollToLine(5)],
    ["asked for a line that never comes", (log) => log.scrollToLine(5000)],
    ["set following", (log) => void (log.following = true)],
  ])("stays with a reader who has %s", async (_, steer) => {
    const { response, send, run, rows, ended, page } = await openLive();
    await send(FAILURE, 601);
    await page.getByRole("combobox").waitFor();
    await run(steer);
    const before = await rows();
    response.end();
    await ended();
    expect(await rows()).toEqual(before);
  });

  test("loads the same address again after clear()", async () => {
    const { run, until, ended } = await open('src="a"', { files: { "/a": "a\n" } });
    await ended();
    await run((log) => log.clear() ?? log.setAttribute("src", "a"));
    await until(() => window.events.length === 2);
    expect(await run((log) => log.lineCount)).toBe(1);
  });

  test("heeds what was chosen before a log, and forgets it for the next", async () => {
    const { run, rows, until } = await open("", { files: { "/a": FAILURE, "/b": FAILURE } });
    await run((log) => void Object.assign(log, { following: false, src: "a" }));
    await until(() => window.events.length === 1);
    expect((await rows())[0]).toBe("line 0");
    await run((log) => void (log.src = "b"));
    await until(() => window.events.length === 2);
    expect(await rows()).toContain("a.c:1:2: error: the cause");
  });

  test("goes back to the end when more is written after the first error was shown", async () => {
    const { run, write, rows } = await open("", { text: FAILURE });
    await run((log) => log.end());
    expect(await rows()).toContain("a.c:1:2: error: the cause");
    await write("again\n");
    expect((await rows()).at(-1)).toBe("again");
  });

  test("shows how much of a response with a length has come", async () => {
    const { page, response, send, run, ended } = await openLive({ "content-length": 8000 });
    await send("abc\n".repeat(500), 500);
    expect(await page.getByRole("progressbar", { name: "Loading 25%" }).getAttribute("value")).toBe("0.25");
    response.end("abc\n".repeat(1500));
    await ended();
    expect([await run(activityOf), await page.getByRole("progressbar").count()]).toEqual([undefined, 0]);
  });

  /** Runs in the page. Each look at the clock then takes 3 ms, so that slices are short on a machine of any speed. */
  function slowTheClock() {
    let now = performance.now();
    performance.now = () => (now += 3);
  }

  test("lets the page run within one huge chunk, and cuts no character", async () => {
    const { run } = await open();
    await run(slowTheClock);
    const [isWhole, counts] = await run(async (log) => {
      const text = "\x1b[1m😀é\x1b[m line\n".repeat(50_000);
      const seen = new Set();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => seen.add(log.lineCount) && port2.postMessage(0);
      port2.postMessage(0);
      const writer = log.writable.getWriter();
      for (const chunk of [text, new TextEncoder().encode(text).buffer]) await writer.write(chunk);
      port1.close();
      return [log.getText() === "😀é line\n".repeat(100_000), seen.size];
    });
    expect([isWhole, counts > 10]).toEqual([true, true]);
  });

  test("a stream stops within a chunk when the log is cleared", async () => {
    const { run } = await open();
    await run(slowTheClock);
    const outcome = await run(async (log) => {
      const written = log.writable.getWriter().write("line\n".repeat(1e6));
      while (log.lineCount === 0) await Promise.resolve();
      log.clear();
      return [await written.catch(({ name }) => name), log.lineCount];
    });
    expect(outcome).toEqual(["AbortError", 0]);
  });

  /** Runs in the page: types a search, and gives the count and the progress that show in the same task. */
  function type(log, text) {
    const find = (selector) => log.shadowRoot.querySelector(selector);
    find("input").value = text;
    find("input").dispatchEvent(new Event("input"));
    return [find("output").textContent, find("progress").ariaLabel];
  }
  const isCounted = (log) => log.shadowRoot.querySelector("progress").hidden;

  async function openLong() {
    const viewer = await open();
    await viewer.run((log) => {
      log.write(Array.from({ length: 300_000 }, (_, index) => `line ${index}\n`).join(""));
      log.scrollToLine(0);
    });
    await viewer.run(slowTheClock);
    return viewer;
  }

  test("shows that a typed search is still counting, and goes to its match once that is found", async () => {
    const { page, run, until, rows } = await openLong();
    expect(await run(type, "e 299981")).toEqual(["0 of 0+", expect.stringMatching(/^Searching \d+%$/)]);
    await until(isCounted);
    expect([await page.locator("output").textContent(), (await rows()).includes("line 299981")]).toEqual([
      "1 of 1",
      true,
    ]);
  });

  test("a late match does not take a reader who has scrolled on, and the methods do not wait", async () => {
    const { page, run, until, rows } = await openLong();
    await page.evaluate(
      `{ const log = document.querySelector("tagged-log"); (${type})(log, "299999"); log.scrollTop = 5; }`,
    );
    await until(isCounted);
    expect([await page.locator("output").textContent(), (await rows())[0]]).toEqual(["0 of 1", "line 0"]);
    expect(await run((log) => [log.search(/9999$/), log.findPrevious().start.line, log.filter("77777")])).toEqual([
      30, 299_999, 3,
    ]);
  });

  test("a filter that is still at work keeps the reader's place", async () => {
    const { run, until, rows, click } = await openLong();
    await run(type, "0");
    await until(isCounted);
    await run((log) => log.scrollToLine(250_000));
    await click("Filter: show only the lines that match");
    await until(isCounted);
    expect(await rows()).toContain("line 250000");
  });
});
