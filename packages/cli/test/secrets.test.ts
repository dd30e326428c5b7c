import { frame, jsonLines, stamped, time } from "#support/records";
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
  expect(run("text -q --secrets-file secrets --secret-env TOKEN", log, withSecret("line1\nline2\n"))).toEqual(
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
    expect(run("text -q --encoding windows-1251 --secrets-file secrets", log)).toEqual(ok("a ***"));
  },
);

test("stored links are inert, and stay", () => {
  const { stdout } = run("json", "\x1b]8;;https://example.org\x07a");
  expect(run("--from json", stdout)).toEqual(ok('<a href="https://example.org">a</a>'));
});

describe("a secret in several records", () => {
  const LOGS = {
    cri: stamped(9, "stdout P a hunt", "stderr F b", "stdout F er2abc"),
    docker: jsonLines(
      ...["a hunt", "b\n", "er2abc\n"].map((log, at) => ({
        log,
        stream: at === 1 ? "stderr" : "stdout",
        time: time(0, 9),
      })),
    ),
    gitlab: stamped(6, "01E b", "01O a hunt", "01O+er2abc"),
    frames: Buffer.concat([frame(1, "a hunt"), frame(2, "b\n"), frame(1, "er2abc\n")]),
  };
  const redacted = (args, log) => run(`${args} --secret-env TOKEN`, log, withSecret("hunter2abc"));

  test.each(Object.keys(LOGS))("of %s goes when the log is read in its format", (name) => {
    for (const args of ["text --from auto", "text --from auto -f"])
      expect(redacted(args, LOGS[name])).toEqual(ok("b\na ***\n"));
  });

  test.each([
    ["cri", "text"],
    ["cri", "text -f"],
    ["cri", "text --from github --columns 9"],
    ["cri", "text --redact \\d{4}"],
    ["cri", "ansi --from cri --lossless"],
    ["gitlab", "html"],
    ["docker", "text --from ansi"],
  ])("of %s fails %s before it is written", (name, args) => {
    const { status, stdout, stderr } = redacted(args, LOGS[name]);
    expect([status, stdout, stderr]).toEqual([1, "", saying("--from auto takes that out")]);
  });

  test("goes from frames also in lossless mode, which then takes them off", () =>
    expect(redacted("ansi --lossless", LOGS.frames)).toEqual({
      status: 0,
      stdout: "b\na ***\n",
      stderr: saying("frames"),
    }));

  test("fails where GitLab has joined another stream's output into it", () =>
    expect(redacted("text --from gitlab", stamped(6, "01O hunt", "01E b", "01O+er2abc"))).toEqual({
      status: 1,
      stdout: "",
      stderr: saying("another stream"),
    }));

  test("fails from stored JSON too", () =>
    expect(redacted("text --from json", run("json --lossless", LOGS.cri).stdout)).toMatchObject({
      status: 1,
      stdout: "",
    }));
});

test.each([
  ["--from markdown --columns 12", "a correct\nhorse battery b\n", "a *** b\n"],
  ["--from markdown --columns 12", "> correct **horse** batt&#101;ry\n", "│ ***\n"],
  ["--columns 12", "a \x1b]1339;url=/b;content=correct horse battery\x07 c\n", "a ***\n \nc\n"],
  ["--columns 30", "a\nxxxxxxx horse battery\rcorrect\n", "a\n***\n"],
])("layout by %s does not hide the secret in %j", (args, input, text) =>
  expect(run(`text ${args} --secret-env TOKEN`, input, withSecret("correct horse battery"))).toEqual(ok(text)),
);

describe("a secret that the log declares", () => {
  test.each([
    ["::add-mask::p%25ss w0rd", "::add-mask::***"],
    ["  ##[ADD-MASK]p%ss w0rd", "  ##[ADD-MASK]***"],
    ["+ echo '::add-mask::p%ss w0rd'", "+ echo '::add-mask::***'"],
    [
      "##vso[task.setvariable variable=a;isSecret=true]p%AZP25ss w0rd",
      "##vso[task.setvariable variable=a;isSecret=true]***",
    ],
    ["##vso[task.setsecret]p%ss w0rd", "##vso[task.setsecret]***"],
  ])("in %s goes from there on", (line, shown) =>
    expect(run("text -q", `${line}\nit is p%ss w0rd\n`)).toEqual(ok(`${shown}\nit is ***\n`)),
  );

  test.each(["page", "markdown", "json", "html --lossless", "text --from github", "text --from docker"])(
    "goes from %s",
    (args) => {
      const log = "::add-mask::QXZ9\n::error::QXZ9\n";
      const { status, stdout } = run(args, args.endsWith("docker") ? jsonLines({ log }) : log);
      expect([status, stdout.includes("***"), stdout.includes("QXZ9")]).toEqual([0, true, false]);
    },
  );

  test.each(['echo "::add-mask::$TOKEN"', "use ::add-mask:: for TOKEN", "##vso[task.setvariable variable=a]TOKEN"])(
    "is not one in %s",
    (line) => expect(run("text -q", `${line}\n$TOKEN" for TOKEN\n`)).toEqual(ok(`${line}\n$TOKEN" for TOKEN\n`)),
  );

  test.each([
    "2025-03-04T10:00:00.0000000Z sed -e s/^/::add-mask::/",
    "xargs -I @ echo ::add-mask::@",
    "abc123 hide it (::add-mask::)",
    'Write-Host "##vso[task.setsecret]a"',
  ])("is not one that %s only mentions", (line) =>
    expect(run("text -q", `${line}\n/ @ ) a"\n`)).toEqual(ok(`${line}\n/ @ ) a"\n`)),
  );

  test.each(["text -q", "text --from azure"])("may follow other output, in %s", (args) =>
    expect(run(args, "printing: ##vso[task.setsecret]a$b\nx a$b\n").stdout).toMatch(/^x \*{3}$/m),
  );

  test.each(["text", "text --lossless"])("ends with its line in a recording, in %s", (args) => {
    const cast = jsonLines(
      [1, "o", "a\r\n::add-mask::QXZ9\r\nok\r\n::add-mask::JKW7\r\n"],
      [2, "o", "token QXZ9 JKW7\r\n"],
    );
    const { status, stdout } = run(args, cast);
    expect([status, stdout.match(/QX|JK|ok|token/g)]).toEqual([0, ["ok", "token"]]);
  });

  test.each([
    stamped(9, "stdout P ::add-mask::QX", "stdout F Z9", "stdout F a QXZ9"),
    jsonLines([1, "o", "::add-mask::QX"], [2, "o", "Z9\r\na QXZ9\r\n"]),
    Buffer.concat([frame(1, "::add-mask::QX"), frame(1, "Z9\na QXZ9\n")]),
  ])("in several records goes, or fails where those are not joined", (log) => {
    expect(run("text --from auto", log)).toEqual(ok("::add-mask::***\na ***\n"));
    expect(run("text --from ansi", log)).toMatchObject({ status: 1, stdout: "" });
  });

  test("goes from a stored log too, unless that is replayed", () => {
    const log = "::add-mask::QXZ9\na QXZ9\n";
    const json = run("json --lossless", log).stdout;
    expect(run("text --from json", json)).toEqual(ok("::add-mask::***\na ***\n"));
    expect(run("ansi --from json --lossless", json)).toEqual({ status: 0, stdout: log, stderr: saying("declares") });
  });

  test.each(["ansi", "json"])("stays in %s --lossless, with a hint", (command) =>
    expect(run(`${command} --lossless`, "::add-mask::QXZ9\n")).toEqual({
      status: 0,
      stdout: saying("QXZ9"),
      stderr: saying("declares a secret"),
    }),
  );
});

test("a file of JSON gives its lines and its secret values, and not its brackets", () => {
  save("key.json", JSON.stringify({ type: "account", keys: [{ private_key: "QXZ9\nJKW7" }] }, null, 2));
  expect(run("text -q --secrets-file key.json", '{ [ ] }, account JKW7 "type": "account",\n')).toEqual(
    ok("{ [ ] }, account *** ***\n"),
  );
});

test.each([
  "##teamcity[message status='ERROR' text='bad token=abc']",
  "##teamcity[message text='bad token=abc' status='ERROR']",
  "::error title=token=abc::bad token=abc",
  "##vso[task.logissue code=token=abc;type=error]bad token=abc",
])("a greedy pattern leaves %s an error", (line) =>
  expect(run(["markdown", "--redact", "token=\\S+"], `${line}\n`).stdout).toMatch(
    /^- \*\*Error:\*\* `(?:\*{3}: )?bad \*{3}`/,
  ),
);

test("a greedy pattern eats none of Markdown's syntax", () => {
  const { stdout } = run(
    ["text", "--from", "markdown", "--redact", "token=\\S+"],
    "[a](/?token=b), **token=c**\n\n|token=d|e|\n|-|-|",
  );
  expect(stdout).toBe("a (/?***), ***\n\n┌─────┬───┐\n│ *** │ e │\n└─────┴───┘\n");
});

test.each(["hunter2abc ", " 'hunter2abc'\r\n", '"hunter2abc"'])("the variable %j masks its value alone", (value) =>
  expect(run("text --secret-env TOKEN", "a hunter2abc b", withSecret(value))).toEqual(ok("a *** b")),
);

describe("a secret that was typed in a recording", () => {
  const cast = (typed) => jsonLines([0, "o", "Password: "], ...Array.from(typed, (key) => [1, "i", key]));
  const redacted = (args, input) => run(`${args} --secret-env TOKEN`, input, withSecret("hunter2"));

  test.each(["ansi --lossless", "json --lossless", "text --from ansi"])("fails %s", (args) =>
    expect(redacted(args, cast("hunx\x7fter2\r"))).toEqual({ status: 1, stdout: "", stderr: saying("was typed") }),
  );

  test("fails from stored JSON, and is left out when the recording is played", () => {
    const log = cast("hunter2\r");
    expect(redacted("ansi --from json --lossless", run("json --lossless", log).stdout).status).toBe(1);
    expect(redacted("text", log)).toEqual(ok("Password: "));
  });

  test("is not seen in other keys, which stay", () =>
    expect(redacted("ansi --lossless", cast("hunter3\r"))).toEqual(ok(cast("hunter3\r"))));
});
