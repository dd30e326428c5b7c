// The manual's examples that need a browser. docs.test.ts checks their types.
import ts from "typescript";
import { bundle, describeInBrowser, useBrowser } from "#support/browser";
import { eventually } from "#support/eventually";
import { inBrowser, read, scripts, withChecks } from "#support/manual";

describeInBrowser("in a browser", (browser) => {
  const open = useBrowser(browser);
  test.each(scripts.filter(inBrowser))("$name runs", async ({ name, language, code }) => {
    const options = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023, jsx: ts.JsxEmit.ReactJSX };
    const script = ts.transpile(withChecks(code), options, `${name}.${language}`);
    const { page, problems } = await open({
      "/": '<body><script type="module" src="a.js"></script>',
      "/a.js": bundle(`${script}\nwindow.done = true;`),
      "/build.log": read("examples/build.log"),
    });
    await eventually(async () => problems.length > 0 || page.evaluate(() => window.done), true);
    expect(problems).toEqual([]);
  });
});
