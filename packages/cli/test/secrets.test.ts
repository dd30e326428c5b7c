import { ok, run, save, saying } from "./process";

const withSecret = (TOKEN) => ({ env: { ...process.env, TOKEN } });
const stored = (text, ...kinds) =>
  JSON.stringify({
    format: "tagged-string",
    version: 1,
    parts: [{ text, kinds, tags: kinds.flatMap((_, kind) => [kind, 0, text.length]) }],
    length: text.length,
  });

test("secrets come from a file in any usual form, and from the environment", () => {
  save("secrets", Buffer.from("\ufeffa.b*c\r\n\r\n  hunter2  \r\n", "utf16le"));
  const log = "a.b*c aXbc aHVudGVyMg==\n  line1\n  line2\n";
  expect(run("text --secrets-file secrets --secret-env TOKEN", log, withSecret("line1\nline2\n"))).toEqual(
    ok("*** aXbc ***\n  ***\n  ***\n"),
  );
});

test.each([
  "page",
  "svg --title QXZ9",
  "markdown",
  "json",
  "ansi --lossless",
  "text --strict",
  "text --from markdown --columns 2",
])("%s leaves nothing of a literal", (args) => {
  const log = "::group::QXZ9\n::error title=QXZ9,file=QXZ9::QXZ9 http://a.org/QXZ9\n";
  const { status, stdout, stderr } = run(`${args} --secret-env TOKEN`, log, withSecret("QXZ9"));
  expect([status, (stdout + stderr).match(/QX|Z9/)]).toEqual([0, null]);
});

test.each([
  ["[[:alnum:]]{4}", "*** ***9 x"],
  ["\\Aa\\w+", "*** key19 x"],
  ["x(?:[;\\n]|$)", "abcd key19 ***"],
  ["x\\z", "abcd key19 ***"],
  ["y\\-?1", "abcd ke***9 x"],
])("the pattern %s works", (pattern, text) =>
  expect(run(["text", "--redact", pattern], "abcd key19 x")).toEqual(ok(text)),
);

test.each([
  ["--redact BEGIN[\\s\\S]*?END", "line by line"],
  ["--redact a[A-Z\\n]+", "line by line"],
  ["--redact a\\x0ab", "line by line"],
  ["--redact key=\\K\\w+", "look-behind"],
  ["--redact a\\h", "\\h"],
  ["--redact [:alnum:]", "two brackets"],
  ["--secret-env NO_SUCH_NAME", "not set"],
  ["--secrets-file missing", "no such file"],
  ["--secrets-file empty", "no secret"],
])("%s is refused", (args, reason) => {
  save("empty", "\n");
  expect(run(`text ${args}`, "a")).toEqual({ status: 2, stdout: "", stderr: saying(reason) });
});

test("a pattern that matched nothing is named by its place", () => {
  expect(run("text --redact a --redact hunter2", "a")).toEqual({
    status: 0,
    stdout: "***",
    stderr: "tagged-string: --redact pattern 2 matched nothing\n",
  });
});

test.each([
  ["--strict", "\x1b]0;QXZ9-secret\x07"],
  ["--from json", '{"format":"tagged-string","version":1,"parts":[{"text":QXZ9-secret}]}'],
  ["--from json", `{"format":"${"x".repeat(74)}QXZ9-secret"}`],
  ["--from json", '{"format":"tagged-string","version":1,"parts":[{"text":["QXZ9-secret"]}]}'],
  ["--from json", stored("a", ["fg", "QXZ9-secret"])],
])("the error for %s %j quotes no secret", (args, input) => {
  const { status, stderr } = run(`${args} --secret-env TOKEN`, input, withSecret("QXZ9-secret"));
  expect([status, stderr.match(/QX/)]).toEqual([1, null]);
});

test("stored tags give only inert markup, unless they are trusted", () => {
  const link = { href: "/b", style: "position:fixed", ping: "//c.org" };
  const json = stored(
    "a",
    ["form", { action: "/a" }],
    ["input", true],
    ["img", { src: "//c.org/d" }],
    ["a", link],
    ["b", true],
  );
  expect(run("--from json", json)).toEqual({
    status: 0,
    stdout: '<a href="/b"><b>a</b></a>',
    stderr: saying("--allow-raw"),
  });
  expect(run("--from json --allow-raw", json).stdout).toMatch(/<img.*<form.*style=/);
  expect(run("json --from json", json).stdout).toContain('"form"');
});

test("a secret in two records is removed, or fails a lossless run", () => {
  const cast = '[0.1,"o","a hun"]\n[0.2,"o","ter2"]\n';
  expect(run("text --secret-env TOKEN", cast, withSecret("hunter2"))).toEqual(ok("a ***"));
  for (const command of ["ansi", "json"]) {
    const { status, stderr } = run(`${command} --lossless --secret-env TOKEN`, cast, withSecret("hunter2"));
    expect([status, stderr]).toEqual([1, expect.stringContaining("a secret still shows")]);
  }
});

test.each([Buffer.from("efe0f0eeebfc", "hex"), "пароль"])(
  "a file of secrets may be in the input's encoding or not",
  (secret) => {
    save("secrets", secret);
    const log = Buffer.from("6120efe0f0eeebfc", "hex");
    expect(run("text --encoding windows-1251 --secrets-file secrets", log)).toEqual(ok("a ***"));
  },
);

test("stored links are inert, and stay", () => {
  const { stdout } = run("json", "\x1b]8;;https://example.org\x07a");
  expect(run("--from json", stdout)).toEqual(ok('<a href="https://example.org">a</a>'));
});
