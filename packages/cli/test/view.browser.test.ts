import { appendFileSync } from "node:fs";
import { describeInBrowser, useBrowser } from "#support/browser";
import { eventually } from "#support/eventually";
import { faultsOf } from "#support/faults";
import { FAILED_JOB } from "#support/job";
import { lines } from "#support/viewer";
import { pathOf, save, saying } from "./process";
import { saveOld, view } from "./view-process";

describeInBrowser("in a browser", (browser) => {
  const open = useBrowser(browser);
  const textIn = (page) => () => page.evaluate(() => document.querySelector("tagged-log")?.getText?.());

  async function show(address) {
    // Without an icon of its own, this blank page would ask for one, and that request could outlive it.
    const opened = await open({ "/": '<link rel="icon" href="data:,">' });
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
    await page.getByText("Connection lost").waitFor();
    expect(await page.locator(".failure").isVisible()).toBe(false);
  });

  test("it says that a pipe is running, and then its verdict", async () => {
    const { child, address } = await view();
    child.stdin.write(FAILED_JOB);
    const { page } = await show(address);
    const state = () => page.locator(".state").textContent();
    await eventually(state, "Running");
    child.stdin.end();
    await eventually(state, "Failed");
  });

  test("the keyboard selects lines and copies their link, which shows them again", async () => {
    saveOld("keys.log", lines(500));
    const { page } = await show((await view("keys.log")).address);
    await page.getByText("Ended").waitFor();
    for (const key of ["Home", "Shift+ArrowDown", "PageDown", "PageDown", "Shift+ArrowDown", "Shift+ArrowDown"]) {
      await page.keyboard.press(key);
    }
    const selected = await page.locator(".selected").allTextContents();
    for (const key of ["Shift+Tab", "Enter"]) await page.keyboard.press(key);
    await page.locator('[data-text="Copied"]').waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    expect([selected.length, link]).toEqual([3, expect.stringMatching(/#L\d\d+-L\d+$/)]);
    await page.goto("about:blank");
    await page.goto(link);
    await eventually(() => page.locator(".selected").allTextContents(), selected);
  });

  test("the reader's place and folds outlast the growth of a finished file", async () => {
    saveOld("quiet.log", `::group::a\n${lines(600)}::endgroup::\n::group::b\nc\n::endgroup::\n`);
    const { page } = await show((await view("quiet.log")).address);
    await page.getByText("Ended").waitFor();
    await page.getByRole("button", { name: "Unfold all" }).click();
    await page.locator('[data-line="602"]').waitFor();
    const place = () => page.evaluate(() => document.querySelector("tagged-log").scrollTop);
    await page.evaluate(() => document.querySelector("tagged-log").scrollTo(0, 3000));
    appendFileSync(pathOf("quiet.log"), "more\n");
    await eventually(textIn(page), saying("more"));
    await eventually(place, 3000);
    await page.keyboard.press("End");
    await page.locator('[data-line="602"]').waitFor();
  });

  test("a second tab shows the log while the first follows it", async () => {
    const { child, address } = await view();
    child.stdin.write("one\n");
    const { page } = await show(address);
    await eventually(textIn(page), saying("one"));
    const [second] = await Promise.all([
      page.context().waitForEvent("page"),
      page.evaluate("void open(location.href)"),
    ]);
    await eventually(textIn(second), saying("one"));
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
