import { readFileSync } from "node:fs";
import { join } from "node:path";
import { contrast } from "@tagged-string/style/internal";
import { computed, describeInBrowser } from "#support/browser";
import { useViewer } from "#support/viewer";

const fromModules = (path) => readFileSync(join(__dirname, "../../../node_modules", path));

const JOB = `##[group]Run make
##[command]make all
##[debug]a detail
##[warning]an \x1b[33mold\x1b[m package
##[endgroup]
##[group]\x1b[36mTest\x1b[m
##[command]npm test
\x1b]8;;https://example.org/a\x07 \x1b]8;;\x07 and \x1b]8;;https://example.org/b\x07a link\x1b]8;;\x07
\x1b[32mpassed\x1b[m \x1b[34mblue\x1b[m
##[notice]a \x1b[34mnote\x1b[m
##[error]expected \x1b[31m42\x1b[m
##[endgroup]
`;

describeInBrowser("how the viewer looks", (browser) => {
  const open = useViewer(browser);

  /** The pixels in some elements' boxes, and in `margin` more above and below, as rows of `r,g,b`. */
  async function pixelsIn(page, locator, margin = 0) {
    const picture = (await page.screenshot()).toString("base64");
    return locator.evaluateAll(
      async (elements, [data, more]) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        return elements.map((element) => {
          const box = element.getBoundingClientRect();
          const [left, top, width, height] = [box.left, box.top, Math.min(box.width, 200), box.height].map(Math.round);
          return Array.from({ length: height + 2 * more }, (_, y) => {
            const row = context.getImageData(left, top - more + y, width, 1).data;
            return Array.from({ length: width }, (_, x) => row.subarray(4 * x, 4 * x + 3).join());
          });
        });
      },
      [picture, margin],
    );
  }

  test.each(["light", "dark"])("axe finds nothing in the %s theme", async (colorScheme) => {
    const files = { "/axe.js": fromModules("axe-core/axe.min.js") };
    const { page, run } = await open('format="github" line-numbers raw="a.log"', { text: JOB, files, colorScheme });
    await page.evaluate(String(files["/axe.js"]));
    const violations = () =>
      run(async (log) => {
        const { violations, passes } = await window.axe.run(log, { preload: false });
        const found = violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id} ${node.html} ${node.failureSummary}`),
        );
        return passes.some(({ id }) => id === "color-contrast") ? found : ["Contrast was not checked"];
      });
    await run((log) => log.end() ?? log.setAllFolded(false));
    expect(await violations()).toEqual([]);
    await run((log) => {
      log.selectedLines = { first: 0, last: 9 };
      log.search("e");
      log.findNext();
    });
    expect(await violations()).toEqual([]);
    await run((log) => {
      log.selectedLines = undefined;
      log.search();
      log.filter("a link");
    });
    expect(await violations()).toEqual([]);
  });

  test.each(["none", "active"])("no row covers a glyph of another, with forced colours %s", async (forcedColors) => {
    const GLYPHS = "my_var_gjpqy,(ÅÉ)";
    const FILLED = `\x1b[48;2;255;255;255m${" ".repeat(30)}\x1b[m`;
    const text = `\n\n${GLYPHS}\n\n\n${FILLED}\n${GLYPHS}\n${FILLED}\n\n`;
    const { page, run } = await open('theme="light" no-toolbar', { text, forcedColors });
    await run((log) => log.style.setProperty("height", "600px"));
    const fonts = ['"Font Of Tests"', '"Liberation Mono"', '"Noto Mono"', "monospace"];
    for (const [family, size] of [[fonts[0], 13], [fonts[0], 16], [fonts[0], 21], ...fonts.map((each) => [each, 14])]) {
      await run((log, font) => log.style.setProperty("font", font, "important"), `${size}px ${family},monospace`);
      const [alone, between] = await pixelsIn(page, page.locator(".text", { hasText: GLYPHS }), 3);
      const isInked = (row) => row.some((pixel) => pixel !== "255,255,255");
      const outside = [...alone.slice(0, 3), ...alone.slice(-3)].filter(isInked).length;
      const isSame = String(alone) === String(between);
      expect([family, size, alone.some(isInked), outside, isSame]).toEqual([family, size, true, 0, true]);
    }
  });

  test("dark blue is legible on the dark theme, unless min-contrast is 1", async () => {
    const text = ["34", "38;5;18", "38;2;0;0;139"].map((color) => `\x1b[${color}mblue\x1b[m\n`).join("");
    const { page, log, run } = await open("", { text, colorScheme: "dark" });
    const rgbOf = ([css]) => css.match(/\d+/g).reduce((rgb, channel) => rgb * 256 + Number(channel), 0);
    const paper = rgbOf(await computed(log, "background-color"));
    const isLegible = async (span) => contrast(rgbOf(await computed(span, "color")), paper) >= 4.5;
    const legible = async () => Promise.all((await page.getByText("blue").all()).map(isLegible));
    expect(await legible()).toEqual([true, true, true]);
    await run((element) => element.setAttribute("min-contrast", "1"));
    expect(await legible()).toEqual([true, false, false]);
  });

  test("a toggle looks different when it is off, under the pointer, and on", async () => {
    const { page, run } = await open("", { text: "a\n" });
    const toggle = page.getByRole("button", { name: "Wrap" });
    const looks = [await computed(toggle, "background-color")];
    await toggle.hover();
    looks.push(await computed(toggle, "background-color"));
    await page.mouse.move(0, 0);
    await run((log) => void (log.wrap = true));
    looks.push(await computed(toggle, "background-color"));
    expect(new Set(looks.flat()).size).toBe(3);
  });

  test("the backgrounds of rows join, and a page can set the line height", async () => {
    const { page, run, boxes } = await open('theme="xterm"', { text: "\x1b[41m    \x1b[m\n".repeat(3) });
    for (const lineHeight of ["normal", "24px"]) {
      await run((log, value) => log.style.setProperty("line-height", value), lineHeight);
      const rows = await pixelsIn(page, page.locator("[part=line] .text"));
      expect(new Set(rows.flat().map((row) => row[5]))).toEqual(new Set(["205,0,0"]));
    }
    expect((await boxes()).map(({ top }) => top)).toEqual([0, 24, 48]);
  });

  test("under forced colours, each kind of row and of match looks different", async () => {
    const kinds = ["", "", "##[error]", "##[warning]", "##[notice]"];
    const text = kinds.map((kind) => `${kind}word\n\n`).join("");
    const { page, run } = await open('format="github"', { text, forcedColors: "active" });
    const looksOf = async (locator) => (await pixelsIn(page, locator)).map(String);
    await run((log) => void (log.selectedLines = { first: 2, last: 2 }));
    const rows = page.locator("[part=line]", { hasText: "word" });
    expect(new Set(await looksOf(rows)).size).toBe(kinds.length);
    const looks = [await looksOf(rows.first())];
    await run((log) => log.search("word"));
    looks.push(await looksOf(rows.first()));
    await run((log) => log.findNext());
    looks.push(await looksOf(rows.first()));
    expect(new Set(looks.flat()).size).toBe(3);
  });
});
