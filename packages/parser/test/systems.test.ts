// Each system's commands and records, as its own parser reads them.
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { toAnsi } from "@tagged-string/terminal";
import { show } from "#support/notation";
import { frame, jsonLines, stamped, START, time } from "#support/records";
import { byteByByte, durationsOf, messagesOf, sectionsOf, timesOf } from "./results";

/** Parses a log, which must read the same a byte at a time, and come back from lossless mode. */
function read(log, format, options = {}) {
  const s = parseAnsi(log, { format, ...options });
  expect(show(byteByByte(Buffer.from(log), { format, ...options }).mergeTags())).toBe(show(s.mergeTags()));
  if (typeof log === "string")
    expect(toAnsi(parseAnsi(log, { format, mode: "lossless" }), { verbatim: true })).toBe(log);
  return s;
}

const levelsOf = (s) => messagesOf(s).map(([line, { level }]) => `${line} ${level}`);
const stylesOf = (s) => show(s.filterTags(({ name }) => name === "fg"));

describe("GitHub", () => {
  test.each([
    ["::ERROR::a\n::Warning FILE=b::c\n", "a\nc\n", ["0 error", "1 warning"]],
    ["\t::error::a\n", "a\n", ["0 error"]],
    ["50%\r::error::a\n", "a\n", ["0 error"]],
    ["ok ##[error]a%3Bb\n", "ok \na;b\n", ["1 error"]],
    ["echo '##[error]a'\n", "echo '##[error]a'\n", []],
    ["::error::a%3Ab%0a%250A\n", "a%3Ab%0a%0A\n", ["0 error"]],
    ["::command::a\n::section::b\n", "::command::a\n::section::b\n", []],
    ["::add-matcher::m.json\n::set-output name=a::b\n##[add-mask]c\n::echo::on\nd\n", "d\n", []],
    [
      "::stop-commands::T\n::error::a\n##[error]b\n::t::\n::error::c\n",
      "::stop-commands::T\n::error::a\n##[error]b\n::t::\nc\n",
      ["4 error"],
    ],
    ["::stop-commands::error\n::error::a\n", "::stop-commands::error\na\n", ["1 error"]],
    [stamped(7, "##[error]100%25", "a ##[error]b"), "100%25\na ##[error]b\n", ["0 error"]],
    [
      stamped(7, "::stop-commands::***", "::error::a", "##[error]b", "##[group]Run c", "::error::d"),
      "::stop-commands::***\n::error::a\nb\nRun c\nd\n",
      ["2 error", "4 error"],
    ],
  ])("%j shows %j", (log, text, levels) => {
    const s = read(log, "github");
    expect([s.text, levelsOf(s)]).toEqual([text, levels]);
  });

  test.each([{ format: "github" }, { format: "plain", sections: true }])(
    "an echoed group is one, with %j",
    (options) => {
      const log = "::group::A\n##[group]A\nb\n::endgroup::\n##[endgroup]\n##[group]A\n##[group]A\n";
      expect(sectionsOf(read(log, options.format, options))).toEqual([
        ["▸ A", "A\nb\n"],
        ["▸ A", "A\n"],
        ["▸ A", "A\n"],
      ]);
    },
  );

  test("a message keeps its styles and its time over its lines, and a name has none", () => {
    const s = read(
      stamped(7, "::GROUP::\x1b[32mA%25\x1b[m", "::error endLine=4,file=b::a%0A\x1b[31mred\x1b[m"),
      "auto",
    );
    expect([stylesOf(s), timesOf(s, START), sectionsOf(s)[0][0], messagesOf(s)]).toEqual([
      "{fg=2}A%{}\na\n{fg=1}red{}\n",
      [0, 1, 1],
      "▸ A%",
      [[1, { level: "error", file: "b", line: 4 }]],
    ]);
  });

  test("a narrow screen cuts no command", () =>
    expect(sectionsOf(read("::group::abcdef\n", "github", { columns: 4 }))).toEqual([["▸ abcdef", "abcd\nef\n"]]));
});

test.each([
  [
    "##vso[task.logissue type=error;sourcepath=a%3B%5D]b%3B%5D%0Ac%25\n",
    "b;]\nc%25\n",
    [[0, { level: "error", file: "a;]" }]],
  ],
  ["1> ##vso[Task.LogIssue Type=Warning]a\n", "1> \na\n", [[1, { level: "warning" }]]],
  ["##vso[task.debug]a\n", "a\n", [[0, { level: "debug" }]]],
  ["##vso[task.setvariable variable=a]b\n##vso[no.such]c\n", "##vso[no.such]c\n", []],
  ["##vso[task.complete result=Failed;]a\n", "a\n", [[0, { level: "error" }]]],
  ["##[error]a%0Ab\n::error::c\n", "a%0Ab\n::error::c\n", [[0, { level: "error" }]]],
])("Azure shows %j as %j", (log, text, messages) => {
  const s = read(log, "azure");
  expect([s.text, messagesOf(s)]).toEqual([text, messages]);
});

describe("TeamCity", () => {
  test.each([
    ["##teamcity[message text='\x1b|[31ma|n|0x001b|[32mb\x1b|[m']\n", "{fg=1}a{}\n{fg=2}b{}\n"],
    ["a ##teamcity[message text='b'] c ##teamcity[message text='d']\n", "a \nb\n c \nd\n"],
    ["\x1b[31m##teamcity[message text='a']\x1b[m\nb\n", "{fg=1}a{}\nb\n"],
    [
      "##teamcity[disableServiceMessages]\n##teamcity[message text='a']\n##teamcity[enableServiceMessages]\n##teamcity[message text='b']\n",
      "##teamcity[message text='a']\nb\n",
    ],
  ])("%j shows %j", (log, shown) => expect(stylesOf(read(log, "teamcity"))).toBe(shown));

  const download = (...lines) => lines.map((line) => `[10:0${line}\n`).join("");

  test("a block goes on after another flow's lines, and its heading is no problem", () => {
    const log = download(
      "0:00]E: bt1 (2m:00s)",
      "0:01]E: Step 1/1: Maven (1m:48s)",
      "0:02] :\t [Step 1/1] start",
      "0:10] : Publishing",
      "0:10] :\t [Publishing] a file",
      "1:40]E:\t [Step 1/1] boom",
      "1:55] : Publishing",
      "1:56] :\t [Publishing] another",
    );
    const s = read(log, "auto");
    expect([sectionsOf(s), durationsOf(s)[1], levelsOf(s)]).toEqual([
      [
        ["▸ Step 1/1", "Step 1/1: Maven (1m:48s)\nstart\nPublishing\na file\nboom\n"],
        ["  ▸ Publishing", "Publishing\na file\n"],
        ["▸ Publishing", "Publishing\nanother\n"],
      ],
      [1, 108_000],
      ["5 error"],
    ]);
  });

  test("a short block does not swallow a step, and its late line gets a heading of its own", () => {
    const log = download(
      "0:00] : Publishing (3s)",
      "0:00] :\t [Publishing] a",
      "0:01]W: Step [x] 1 (1m)",
      "0:02] :\t [Step [x] 1] b",
      "0:03]W:\t [Publishing] c",
      "0:09] :\t [Step [x] 1] d",
    );
    const s = read(log, "teamcity");
    expect([sectionsOf(s), durationsOf(s).at(-1), levelsOf(s)]).toEqual([
      [
        ["▸ Publishing", "Publishing (3s)\na\n"],
        ["▸ Step [x] 1", "Step [x] 1 (1m)\nb\nPublishing\nc\nd\n"],
        ["  ▸ Publishing", "Publishing\nc\n"],
      ],
      [2, 60_000],
      ["5 warning"],
    ]);
  });

  test("lines that wait for later ones are pending, and nothing else is", () => {
    const parser = new AnsiParser({ format: "teamcity" });
    const lines = parser.write(download("0:00] : a (9s)", ...Array(1500).fill("0:01] :\t [a] b")));
    expect([...lines, ...parser.pending()].map(String)).toEqual(["a (9s)\n", ...Array(1500).fill("b\n")]);
  });

  test("with a window of one, no line waits", () => {
    const parser = new AnsiParser({ format: "teamcity", window: 1 });
    const lines = ["0:00]E: a (9s)", "0:01]E:\t [a] b"].map((line) => parser.write(download(line)));
    expect(lines.map(([line]) => [line.text, line.tagAt(0, "logMessage")?.level])).toEqual([
      ["a (9s)\n", undefined],
      ["b\n", "error"],
    ]);
  });
});

describe("a hidden marker", () => {
  test.each([
    ["travis", '$ echo -en "travis_fold:start:x\\\\r"'],
    ["travis", 'echo -e "travis_fold:start:$fold";'],
    ["travis", 'echo -e "\\ntravis_time:end:$id:start=$start"'],
    ["travis", "+ echo travis_fold:start:x"],
    ["travis", "$ grep travis_time:start:1"],
    ["gitlab", '$ echo -e "section_start:1:x\\r\\e[0K"'],
    ["gitlab", "+ echo section_start:1:x"],
  ])("of %s that is quoted in %j is text", (format, line) => {
    for (const end of ["\n", "\r\n", "\r\r\n"]) {
      const s = read(`${line}${end}next${end}`, format);
      expect([s.text, sectionsOf(s)]).toEqual([`${line}\nnext\n`, []]);
    }
    expect(sectionsOf(read(`${line}\r\n`, "plain", { sections: true }))).toEqual([]);
  });

  test.each([
    ["Name: travis_fold:start:x\r\x1b[0Ka\n", "Name: \na\n"],
    ["Name: travis_fold:start:x\r\n\x1b[0Ka\n", "Name: \nx\na\n"],
    ["oktravis_fold:start:x\na\n", "ok\nx\na\n"],
    ["  travis_fold:start:x\na\n", "  \nx\na\n"],
  ])("counts in %j", (log, text) => {
    const s = read(log, "travis");
    expect([s.text, sectionsOf(s).map(([name]) => name)]).toEqual([text, ["▸ x"]]);
  });

  test("shows GitLab also where carriage returns were saved as line feeds", () =>
    expect(sectionsOf(read("a\n\x1b[0Ksection_start:1:b\n\x1b[0KB\nsection_end:2:b\n\x1b[0Kc\n", "auto"))).toEqual([
      ["▾ b", "b\nB\n"],
    ]));
});

test.each([
  [
    'The command "if a; then\n  b\nfi\n" exited with 1.\n',
    [[3, { level: "error", title: 'The command "if a; then …' }]],
  ],
  [
    'The command "a \\\n b" failed and exited with 2 during .\n',
    [[1, { level: "error", title: 'The command "a \\ …' }]],
  ],
  ['The command "a\nb" exited with 0.\nERROR: "c" exited with 1.\n', []],
  ['" exited with 1.\n', [[0, { level: "error" }]]],
])("Travis's result %j has the errors %j", (log, messages) =>
  expect(messagesOf(read(log, "travis"))).toEqual(messages),
);

describe("records", () => {
  const docker = (...records) => jsonLines(...records.map(([stream, log]) => ({ log, stream, time: time(0, 9) })));

  test.each([
    ["cri", stamped(9, "stdout P a", "stderr P x", "stderr F y", "stdout P b", "stderr P z", "stdout F c")],
    ["docker", docker(["stdout", "a"], ["stderr", "xy\n"], ["stdout", "b"], ["stderr", "z"], ["stdout", "c\n"])],
    ["docker", Buffer.concat([frame(1, "a"), frame(2, "xy\nz"), frame(1, "b"), frame(1, "c\n")])],
  ])("of %s are joined stream by stream", (format, log) => expect(read(log, format).text).toBe("xy\nabc\nz"));

  test.each([
    ["cri", stamped(9, "stdout F a", "stdout P b")],
    ["docker", docker(["stdout", "a\n"], ["stdout", "b"])],
    ["docker", Buffer.concat([frame(1, "a\nb")])],
  ])("of %s that wait for the end of their line are pending", (format, log) => {
    const parser = new AnsiParser({ format });
    expect([parser.write(log), parser.pending().join("")]).toEqual([[], "a\nb"]);
  });

  test("of a long line keep only the first of Docker's times", () => {
    const parts = ["é".repeat(8192), "b".repeat(16_384), "c\n"].map((part) => `${time(0, 9)} ${part}`);
    const text = `${"é".repeat(8192)}${"b".repeat(16_384)}c\n`;
    expect(stripAnsi(Buffer.concat(parts.map((part) => frame(1, part))), { format: "auto" })).toBe(text);
    expect(stripAnsi(parts.join(""), { format: "docker" })).toBe(text);
  });
});
