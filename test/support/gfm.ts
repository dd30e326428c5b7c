import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** The HTML that micromark makes of each text as GitHub's Markdown. It comes only as modules, which Jest cannot load. */
export function renderGfm(sources) {
  const script = `import { readFileSync } from "node:fs";
    import { micromark } from "micromark";
    import { gfm, gfmHtml } from "micromark-extension-gfm";
    const options = { extensions: [gfm()], htmlExtensions: [gfmHtml()], allowDangerousHtml: true };
    console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map((source) => micromark(source, options))));`;
  const options = { cwd: join(__dirname, "../.."), input: JSON.stringify(sources), encoding: "utf8", maxBuffer: 1e8 };
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], options));
}
