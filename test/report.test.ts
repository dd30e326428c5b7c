// The page, Markdown and the viewer list the same problems, since they show one report.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Conversion } from "@tagged-string/cli/internal";
import { headlineOf } from "@tagged-string/log";
import { LogModel } from "@tagged-string/viewer/internal";
import { unescapeHtml } from "tagged-string";

const FIXTURES = join(__dirname, "../packages/problems/test/fixtures");
const STAMP = "2024-05-01T10:00:00.0000000Z ";

function convert(log, to, format, matchers) {
  const pieces = [];
  const options = { parse: { format }, html: { lineNumbers: true }, ansi: {}, svg: {}, secrets: [], follow: false };
  const job = { ...options, from: "log", to, findsProblems: true, matchers };
  const conversion = new Conversion(job, (bytes, length) => pieces.push(bytes.slice(0, length)));
  const input = conversion.open(false);
  input.write(Buffer.from(log));
  input.end();
  conversion.end();
  return Buffer.concat(pieces).toString();
}

/** The errors that each output lists. */
function errorsIn(log, format, matchers = []) {
  const model = new LogModel({ format }, matchers);
  model.write(log);
  model.end();
  const page = convert(log, "page", format, matchers).matchAll(/<li class="error"><a[^>]*>(.*?)<\/a>/g);
  const markdown = convert(log, "markdown", format, matchers).matchAll(/^- \*\*Error:\*\* (`+) ?(.*?) ?\1$/gm);
  return {
    page: Array.from(page, ([, html]) => unescapeHtml(html)),
    markdown: Array.from(markdown, ([, , text]) => text),
    viewer: model.problems.report.problems.filter(({ level }) => level === "error").map(headlineOf),
  };
}

const inAll = (errors) => ({ page: errors, markdown: errors, viewer: errors });

test.each(readdirSync(FIXTURES))("all lists agree on %s in a job that failed", (name) => {
  const output = readFileSync(join(FIXTURES, name), "utf8");
  const job = `##[group]Run it\n##[endgroup]\n${output}##[error]Process completed with exit code 1.\n`;
  const lists = errorsIn(job.replace(/^(?=[^])/gm, STAMP), "github");
  expect(lists.page.length).toBeGreaterThan(1);
  expect(lists).toEqual(inAll(lists.page));
});

test("all lists have a matcher's message", () => {
  const matchers = [{ pattern: [{ regexp: "^OOPS (\\S+) says (.*)", file: 1, message: 2 }] }];
  expect(errorsIn("OOPS a.c says no\n", "plain", matchers)).toEqual(inAll(["a.c: no"]));
});

test("a message that is also found is listed once", () => {
  const log = "##[error]first\n##[error]second%0A  more\n";
  expect(errorsIn(log, "github")).toEqual(inAll(["first", "second"]));
});

test.each([
  ["pnpm", "packages/a build: "],
  ["turbo", "@acme/web:check: "],
  ["concurrently", "[web app] "],
  ["compose", "shop  | "],
  ["kubectl", "[pod/web-5d4f/app] "],
])("the prefix that the format %s reads hides no problem", (format, prefix) => {
  expect(errorsIn(`${prefix}src/a.ts(1,7): error TS2322: no\n`, format)).toEqual(
    inAll(["src/a.ts(1,7): error TS2322: no"]),
  );
});
