import { appendFileSync } from "node:fs";
import { describeInBrowser, useBrowser } from "#support/browser";
import { eventually } from "#support/eventually";
import { faultsOf } from "#support/faults";
import { FAILED_JOB } from "#support/job";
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
    expect(await page.locator(".failure").isVisible()).toBe(false);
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
