// Fragments and pages, in each browser.
import { contrast } from "@tagged-string/style/internal";
import { parseAnsi, stylesheet, toHtml, toHtmlPage } from "tagged-string";
import { computed, copied, describeInBrowser, HOSTILE_LOG, useBrowser } from "#support/browser";

const rgbOf = (css) => css.match(/\d+/g).reduce((rgb, channel) => rgb * 256 + Number(channel), 0);

describeInBrowser("in a browser", (browser) => {
  const open = useBrowser(browser);
  const framed = (log, options) => ({
    "/": `<!doctype html><meta name="color-scheme" content="light dark"><link rel="stylesheet" href="a.css"><pre class="ansi-log">${toHtml(parseAnsi(log), options)}</pre>`,
    "/a.css": stylesheet(options),
  });

  test.each([false, true])("colours and decorations are computed as asked, with classes: %s", async (classes) => {
    const log = "\x1b[1;31;48;5;20mA\x1b[0;4:3;9;53;58;5;2mB\x1b[0;7mC\x1b[34mD\x1b[0;2;32mE\x1b[0;8;31mF\x1b[0;2mG";
    const { page } = await open(framed(log, { classes, theme: "xterm" }));
    const of = (text, ...properties) => computed(page.getByText(text, { exact: true }), ...properties);
    expect(await of("A", "font-weight", "color", "background-color")).toEqual([
      "700",
      "rgb(205, 0, 0)",
      "rgb(0, 0, 215)",
    ]);
    expect(await of("B", "text-decoration-line", "text-decoration-style", "text-decoration-color")).toEqual([
      "underline overline line-through",
      "wavy",
      "rgb(0, 205, 0)",
    ]);
    expect(await of("C", "color", "background-color")).toEqual(["rgb(0, 0, 0)", "rgb(229, 229, 229)"]);
    expect(await of("D", "color", "background-color")).toEqual(["rgb(0, 0, 0)", "rgb(0, 0, 238)"]);
    expect((await of("E", "color"))[0]).toMatch(/\(0, 205, 0, 0.75\)|srgb 0 0.80\d+ 0 \/ 0.75/);
    expect(await of("F", "color")).toEqual(["rgba(0, 0, 0, 0)"]);
    expect((await of("G", "color"))[0]).toMatch(/srgb 0.89\d+ .* \/ 0.75/);
  });

  const CODES = [30, 31, 32, 33, 34, 35, 36, 37, 90, 91, 92, 93, 94, 95, 96, 97];
  const leastContrast = async (page) => {
    const pairs = await page.$$eval("pre span", (spans) =>
      spans
        .map((span) => [span, span.parentElement].map((element) => getComputedStyle(element)))
        .map(([own, outer]) => [
          own.color,
          own.backgroundColor.startsWith("rgba") ? outer.backgroundColor : own.backgroundColor,
        ]),
    );
    return Math.min(...pairs.map(([ink, paper]) => contrast(rgbOf(ink), rgbOf(paper))));
  };

  describe.each(["light", "dark"])("the automatic theme, for a reader who prefers %s", (colorScheme) => {
    test.each([false, true])("shows all 16 colours at 4.5:1, with classes: %s", async (classes) => {
      const { page } = await open(framed(CODES.map((code) => `\x1b[${code}mx`).join(""), { classes, theme: "auto" }), {
        colorScheme,
      });
      expect(await computed(page.locator("pre"), "background-color")).toEqual([
        colorScheme === "light" ? "rgb(255, 255, 255)" : "rgb(20, 23, 28)",
      ]);
      expect(await leastContrast(page)).toBeGreaterThanOrEqual(4.5);
    });

    test.each([false, true])("mends every pair to a minimum contrast, with classes: %s", async (classes) => {
      const log = [...CODES, 39, "38;2;90;90;90"]
        .flatMap((fg) => CODES.map((bg) => `\x1b[${fg};${bg + 10}mx`))
        .join("");
      const { page } = await open(framed(log, { classes, theme: "auto", minContrast: 4.5 }), { colorScheme });
      expect(await leastContrast(page)).toBeGreaterThanOrEqual(4.5);
    });
  });

  test("class mode passes a strict policy, and a variable changes a colour", async () => {
    const files = framed("\x1b[1;4;31;48;5;100mA", { classes: true });
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'">`;
    const { page, problems } = await open({
      "/": files["/"].replace("<meta", `${policy}<meta`),
      "/a.css": `:root{--ansi-1:#010203}${files["/a.css"]}`,
    });
    expect([await computed(page.getByText("A"), "color"), problems]).toEqual([["rgb(1, 2, 3)"], []]);
  });

  const LOG =
    "\n\x1b_bk;t=1000\x07first  \x1b[31mred\x1b[0m\tend\n\n+++ Open\n\ninside\n--- Closed\nhidden\n+++ Last\nline\n\nend";
  const tagged = parseAnsi(LOG, { sections: true, timestamps: true });

  test.each([
    ["a plain page", parseAnsi(LOG), {}],
    ["a page with line numbers", parseAnsi(LOG), { lineNumbers: true }],
    ["a page with sections", parseAnsi(LOG.replace("---", "+++"), { sections: true }), {}],
    [
      "a page with everything",
      parseAnsi(LOG.replace("---", "+++"), { sections: true, timestamps: true }),
      { lineNumbers: true },
    ],
  ])("copying %s gives the log's text", async (_, s, options) => {
    const { page } = await open({ "/": toHtmlPage(s, options) });
    await page.keyboard.press("Control+a");
    // Firefox ends any block with a line feed.
    expect(await copied(page)).toBe(browser === "firefox" ? `${s.text}\n` : s.text);
  });

  test("sections fold without JavaScript, and an anchor opens the one that it lies in", async () => {
    const { page } = await open(
      { "/": toHtmlPage(tagged, { lineNumbers: true, title: "A <b>" }) },
      { javaScriptEnabled: false },
    );
    const visible = () => Promise.all(["inside", "hidden"].map((text) => page.getByText(text).isVisible()));
    expect([await page.title(), await visible()]).toEqual(["A <b>", [true, false]]);
    await page.getByText("Open").click();
    await page.goto(`${page.url()}#L8`);
    expect([await visible(), await page.locator(":target").textContent()]).toEqual([[false, true], "hidden\n"]);
    expect(await page.locator("#L2").getAttribute("data-time")).toBe("00:00:01");
  });

  test("a hostile log runs nothing, even without the page's policy", async () => {
    const html = toHtmlPage(parseAnsi(HOSTILE_LOG, { sections: true }), { title: HOSTILE_LOG });
    const { page, problems } = await open({ "/": html.replace(/<meta http-equiv.*>/, "") });
    for (const text of ["click", "hover"]) await page.getByText(text).first().click();
    expect([await page.evaluate(() => window.ran), await page.locator("script, img").count(), problems]).toEqual([
      undefined,
      0,
      [],
    ]);
  });

  test("the page's policy stops a script that gets in all the same", async () => {
    const { page } = await open({ "/": toHtmlPage("x").replace("</main>", "<script>window.ran = 1</script>") });
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });
});
