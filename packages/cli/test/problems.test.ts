import { ok, run, save } from "./process";

const lines = (count, make = (at) => `step ${at}`) =>
  Array.from({ length: count }, (_, at) => `${make(at)}\n`).join("");
const JOB = `##[group]Set up\nready\n##[endgroup]\n##[group]Build\n${lines(3000)}Error: minor\nok\na.c:1:2: error: key hunter2\n  excerpt\n##[endgroup]\n${lines(3000)}##[error]Process completed with exit code 2.\n`;
const listOf = (html) => Array.from(html.matchAll(/<li class="\w+"><a [^>]*>([^<]*)/g), ([, text]) => text);
const markedIn = (html) =>
  Array.from(html.matchAll(/<span class="line [^"]*error" id="L(\d+)"/g), ([, line]) => Number(line));

test("a page lists the cause first, marks its passage and unfolds its section, also from stored JSON", () => {
  const pages = [run("page --from github", JOB), run("page --from json", run("json --from github", JOB).stdout)];
  for (const { stdout } of pages) {
    expect([listOf(stdout), markedIn(stdout), stdout.match(/<details[^>]*>/g)]).toEqual([
      ["a.c:1:2: error: key hunter2", "Error: minor", "Process completed with exit code 2."],
      [3004, 3006, 3007, 6008],
      ["<details>", "<details open>"],
    ]);
  }
});

test("Markdown lists the cause first, and unfolds its section", () => {
  const { stdout } = run("markdown -q --from github", JOB);
  expect([stdout.split("\n", 1)[0], stdout.match(/<details[^>]*>/g)]).toEqual([
    "- **Error:** `a.c:1:2: error: key hunter2`",
    ["<details>", "<details open>"],
  ]);
});

test("--no-problems and html --page list only what the system marked", () => {
  for (const args of ["page --no-problems", "html --page"]) {
    expect(listOf(run(`${args} --from github`, JOB).stdout)).toEqual(["Process completed with exit code 2."]);
  }
  expect(run("markdown -q --no-problems --from github", JOB).stdout).not.toContain("**Error:** `a.c");
});

test.each(["page", "html", "svg", "markdown", "ansi", "text", "json"])(
  "%s --digest has the cause without its secret",
  (command) => {
    const { status, stdout } = run(`${command} --digest --max-lines 12 --redact hunter\\d`, JOB);
    const text = stdout.replace(/<[^>]*>/g, "");
    expect([status, /key \*\*\*/.test(text), /lines left out/.test(text), /hunter|step 1500/.test(text)]).toEqual([
      0,
      true,
      true,
      false,
    ]);
  },
);

test.each([
  ["", 65_536],
  ["--max-chars 3000", 3000],
])("markdown --digest %s fits, whatever its lines hold", (args, most) => {
  const log = lines(500, (at) => `a${at}.c:1:2: error: ${"`".repeat(900)} ${at}`);
  const { stdout, stderr } = run(`markdown --digest --max-lines 400 ${args}`.trim(), log);
  expect([stdout.length <= most, stdout.includes("a0.c:1:2: error"), stderr]).toEqual([true, true, ""]);
});

test("--matcher adds patterns", () => {
  save("own.json", JSON.stringify({ problemMatcher: [{ owner: "own", pattern: [{ regexp: "^step 7$" }] }] }));
  expect(run("text --digest --max-lines 4 --matcher own.json", lines(50))).toEqual(
    ok("… 7 lines left out\nstep 7\n… 41 lines left out\nstep 49\n"),
  );
});

test.each([
  ["text --max-lines 5", /goes with --digest/],
  ["text --digest --max-lines 0", /at least 1/],
  ["ansi --digest --lossless", /does not go with --digest/],
  ["text --digest -f", /does not go with --digest/],
  ["page --matcher bad.json", /bad\.json: it has no list named problemMatcher/],
])("%s is refused", (args, message) => {
  save("bad.json", "{}");
  expect(run(args, "")).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
