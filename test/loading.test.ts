// A program loads only the files of the build that its calls need.
import { execFileSync } from "node:child_process";
import { basename, join } from "node:path";

function loadedBy(call) {
  const script = `const lib = require("tagged-string"); ${call}; console.log(Object.keys(require.cache).join("\\n"));`;
  const options = { cwd: join(__dirname, ".."), encoding: "utf8" };
  const paths = execFileSync(process.execPath, ["--input-type=commonjs", "-e", script], options).trim().split("\n");
  return paths.slice(1).map((path) => basename(path, ".cjs"));
}

test.each([
  ["Object.values(lib)", ["main"]],
  ['lib.ansiToHtml("\\x1b[1ma\\r\\n"), lib.toAnsi(lib.style.red("a"))', ["main"]],
  ['lib.parseAnsi("a", { format: "auto" })', ["main", "formats"]],
  ['lib.findProblems("a")', ["main", "reports"]],
])("%s loads %j", (call, files) => {
  expect(loadedBy(call)).toEqual(files);
});
