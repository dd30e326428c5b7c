import { mkdirSync } from "node:fs";
import { parseAnsi, toHtmlPage, toMarkdown, toSvg } from "tagged-string";
import { load, ok, pathOf, run, save, saying } from "./process";

const JOB = ["##[group]Test", "\x1b[41mhttp://a.org\x1b[K\x1b[m", "##[error]failed", "##[endgroup]"]
  .map((line, second) => `2025-03-04T10:00:0${second}.0000000Z ${line}\n`)
  .join("");
const parsed = (options) => parseAnsi(JOB, { format: "auto", grid: true, ...options });

test("page, svg and markdown need no other flag", () => {
  save("job.log", JOB);
  expect(run("page job.log -o job.html")).toEqual(ok(""));
  const folded = toHtmlPage(parsed({ linkify: true }), { title: "job.log", lineNumbers: true });
  expect(load("job.html")).toBe(folded.replace("<details>", "<details open>"));
  expect(run("svg --title T --theme auto job.log")).toEqual(ok(toSvg(parsed(), { title: "T", theme: "auto" })));
  expect(run("markdown job.log")).toEqual(ok(toMarkdown(parsed())));
});

test("a file with the name of a new command is still that file, and a folder is not", () => {
  save("page", "a");
  mkdirSync(pathOf("svg"));
  expect([run("page"), run("svg", "a").stdout]).toEqual([ok("a"), saying("<svg")]);
});

test.each([
  ["a.html", "page"],
  ["a.SVG", "svg"],
  ["a.md", "markdown"],
])("a fragment in %s gets a hint that names %s", (name, command) => {
  expect(run(`-o ${name}`, "a")).toEqual({ status: 0, stdout: "", stderr: saying(`tagged-string ${command}`) });
  expect([run(`-q -o ${name}`, "a"), run(`${command} -o ${name}`, "a")]).toEqual([ok(""), ok("")]);
});

test("so does a page in a picture's file", () =>
  expect(run("page -o a.svg", "a").stderr).toContain("tagged-string svg"));

test.each([
  ["pgae a.log", "did you mean the command page?"],
  ["--line-number", "did you mean --line-numbers?"],
  ["--numbers", "did you mean --line-numbers?"],
  ["--from githib", "did you mean github?"],
  ["--theme drak", "did you mean dark?"],
  ["svg", "pictureSize limit"],
])("%s fails with %j", (args, message) => expect(run(args, "a\n".repeat(3000)).stderr).toContain(message));

test("--help starts with examples", () => expect(run("--help").stdout).toMatch(/^Examples:\n {2}tagged-string page /));

test("without --from, recordings and Docker's logs are read, and another format gets a hint", () => {
  const cast = '{"version":2,"width":4,"height":5}\n[0.1,"o","abcdef\\rX\\r\\nz"]\n';
  const docker = '{"log":"a\\n","stream":"stdout","time":"2025-03-04T10:00:00Z"}\n';
  const header = 'Script started on 2025-03-04 [COLUMNS="4" LINES="5"]\n';
  const results = [cast, docker, "\x01\0\0\0\0\0\0\x02a\n", `${header}abcdef\rX\r\nz`].map((log) => run("text", log));
  expect(results).toEqual([ok("abcdXf\nz"), ok("a\n"), ok("a\n"), ok(`${header}abcdXf\nz`)]);
  expect(run("text", JOB)).toEqual({ status: 0, stdout: saying("Z ##[error]"), stderr: saying("--from github") });
  expect([run("text --from ansi", cast), run("text --from github", JOB)]).toEqual([
    ok(cast),
    ok("Test\nhttp://a.org\nfailed\n"),
  ]);
});

test("--unwrap joins what --columns broke", () =>
  expect(run("text --columns 4 --unwrap", "abcdef\rX\nz")).toEqual(ok("abcdXf\nz")));

test("bytes of another encoding get a hint, unless HTML names it", () => {
  const bytes = Buffer.from("cef8e8e1eae020f1e1eef0eae8", "hex");
  expect(run("text", bytes).stderr).toContain("--encoding windows-1251");
  for (const meta of [
    '<meta charset="cp1251">',
    '<meta http-equiv=Content-Type content="text/html; charset=windows-1251">',
  ]) {
    expect(run("text --from html", Buffer.concat([Buffer.from(`<!-- <meta charset=gbk> -->${meta}`), bytes]))).toEqual(
      ok("Ошибка сборки\n"),
    );
  }
});

test("Markdown is laid out for a terminal", () => {
  expect(run("ansi --from markdown --columns 9", "- one `two` three")).toEqual(
    ok("• one \x1b[36mtwo\x1b[0m\n  three\n"),
  );
});

test.each([
  ["2025-01-01T10:00:00.000000001Z ok\n", "2025-01-01T10:00:00.000000001Z ok"],
  ["2025-01-01T12:00:00.000000001+02:00 10%\rok.\n", "2025-01-01T12:00:00.000000001+02:00 ok."],
  ["2025-01-01T10:00:00.5000000Z ok\n", "2025-01-01T10:00:00.500Z ok"],
  ["2025-01-01T10:00:00.000000001Z stdout F ok\n", "2025-01-01T10:00:00.000Z ok"],
  ['{"log":"ok\\n","stream":"stdout","time":"2025-01-01T10:00:00Z"}\n', "2025-01-01T10:00:00.000Z ok"],
  ['{"version":2,"width":9,"height":9}\n[61.5,"o","ok\\r\\n"]\n', "00:01:01.500 ok"],
  ["\x1b[2m2025-01-01T10:00:00.5000000Z\x1b[m ok\n", "2025-01-01T10:00:00.5000000Z ok"],
  ["no time\n", "no time"],
])("with --timestamps, markdown and svg show %j as %j", (log, line) => {
  expect(run("markdown --timestamps", log).stdout).toBe(`\`\`\`text\n${line}\n\`\`\`\n`);
  const picture = run("svg --timestamps", log).stdout;
  expect(/<text.*<\/text>/s.exec(picture)[0].replace(/<[^>]*>/g, "")).toBe(line);
});

test("times do not hide a problem, and a digest has them too", () => {
  const log = "2025-01-01T10:00:00.000000001Z a.c:3:1: error: no\n";
  expect(run("markdown --timestamps --digest", log).stdout).toBe(
    `- **Error:** \`a.c:3:1: error: no\`\n\n\`\`\`text\n${log}\`\`\`\n`,
  );
});
