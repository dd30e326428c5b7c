import { jsonLines, time } from "#support/records";
import { ok, run, save, saying } from "./process";

const withSecret = { env: { ...process.env, TOKEN: "hunter2222" } };
const entry = (MESSAGE, others = {}) => ({ __REALTIME_TIMESTAMP: "1", _PID: "1", MESSAGE, ...others });
const inBytes = jsonLines(entry([...Buffer.from("\x1b[1mhunter2222")]));
const inPieces = jsonLines(entry("hunte", { _LINE_BREAK: "line-max" }), entry("r2222"));

test("--from takes a description in a file", () => {
  save("own.json", JSON.stringify({ prefix: "^(?<source>\\w+)> " }));
  expect(run("text --from own.json", "a> 1%\r9%\n")).toEqual(ok("a> 9%\n"));
});

test.each([
  ['{"prefix":"("}', "own.json: format.prefix is no pattern"],
  ['"github"', "own.json: A format's description must be an object"],
  ["{", "own.json: "],
])("the description %s is an error that names its file", (json, message) => {
  save("own.json", json);
  expect(run("text --from own.json", "a\n")).toEqual({ status: 2, stdout: "", stderr: saying(message) });
});

test.each([
  ["stamped", `${time(0, 9)} hunter2222\rab\n`, "ab***\n"],
  ["compose", "web-1  | hunter2222\rab\n", "web-1  | ab***\n"],
  ["kubectl", `[pod/hunter2222/a] ${time(0, 9)} hunter2222\n`, "[pod/***/a] ***\n"],
  ["turbo", "a:b: cache miss\na:b: hunter\x1b[1m2222\n", "a:b: cache miss\na:b: ***\n"],
  ["concurrently", "[0] xxxxxx2222\rhunter\n", "[0] ***\n"],
  ["journald", inBytes, "***\n"],
  ["journald", inPieces, "***\n"],
])("a secret goes from a log of %s", (format, log, text) => {
  for (const from of [format, "auto"])
    expect(run(`text --quiet --from ${from} --secret-env TOKEN`, log, withSecret)).toEqual(ok(text));
});

test.each(["", "--lossless"])("a secret goes from the sections and messages of a description %s", (mode) => {
  save(
    "own.json",
    JSON.stringify({ prefix: "(?<source>\\w+)> ", sectionStart: "in (?<name>.*)", error: "in (?<title>.*)" }),
  );
  const log = "a> in hunter2222\n";
  const { status, stdout } = run(`json --from own.json ${mode} --secret-env TOKEN`, log, withSecret);
  expect([status, stdout.match(/hunt|2222|\ufdd0/), stdout]).toEqual([0, null, saying('"name":"***"')]);
});

test("a secret goes from the name of a stage", () => {
  const { stdout } = run("json --from auto --secret-env TOKEN", "[Pipeline] { (hunter2222)\n", withSecret);
  expect([stdout.includes("hunter"), stdout]).toEqual([false, saying('"name":"***"')]);
});

test.each([inBytes, inPieces])("a secret that stays in a journal's own spelling is an error", (log) => {
  const { status, stdout } = run("text --from ansi --secret-env TOKEN", log, withSecret);
  expect([status, stdout]).toEqual([1, ""]);
});
