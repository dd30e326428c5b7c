import { TaggedString } from "@tagged-string/core";
import { AnsiParser, parseAnsi, stripAnsi } from "@tagged-string/parser";
import { FORMAT_NAMES } from "@tagged-string/parser/internal";
import { toAnsi } from "@tagged-string/terminal";
import fc from "fast-check";
import { chunked, cuts, parseOptions, textOf } from "#support/arbitraries";
import { frame, jsonLines, stamped, START, time } from "#support/records";
import { show } from "#support/notation";
import { byteByByte, durationsOf, messagesOf, sectionsOf, timesOf, warningsOf } from "./results";

const note = "\x1b[8mha:////4AbCd+/==\x1b[0m";

const LOGS = {
  gitlab: stamped(
    6,
    "00O section_start:100:build[collapsed=true]\r\x1b[0K",
    "00O+Build",
    "01O no line end",
    "00O+section_end:107:build\r\x1b[0K",
    "00O \x1b[31;1mERROR: Job failed: exit code 1\x1b[0;m",
  ),
  github: `${stamped(7, "##[group]Run make", "[command]make", "##[endgroup]", "##[error]First")}second\n${time(9, 7)} done\n`,
  azure: stamped(
    7,
    "##[section]Starting: Build",
    "##[group]Tools",
    "##vso[task.logissue type=warning;sourcepath=a.cs;linenumber=7;code=CS1;]50%AZP25 unused",
    "##[section]Finishing: Build",
    "after",
  ),
  travis: [
    "travis_fold:start:install\r\x1b[0Ktravis_time:start:0a\r\x1b[0K$ npm ci\r\nadded\r\n",
    `travis_time:end:0a:start=${START}000000,finish=${START + 2500}000000,duration=2500000000,event=install\r\x1b[0K`,
    'travis_fold:end:install\r\x1b[0K\r\nThe command "npm test" exited with 1.\r\n',
  ].join(""),
  teamcity: [
    "##teamcity[blockOpened name='Tests' timestamp='2025-03-04T11:00:00.000+0100']",
    "##teamcity[message text='it|'s |[bad|]|n|0x00e9 ||' errorDetails='at a.js' status='ERROR']",
    "##teamcity[setParameter name='a' value='b']",
    "##teamcity[blockClosed name='Tests' timestamp='2025-03-04T10:00:04.000']\n",
  ].join("\n"),
  buildkite: `\x1b_bk;t=${START}\x07~~~ Setup\r\n\x1b_bk;dt=2000\x07--- make/all\r\nboom\r\n^^^ +++\r\n\x1b_bk;dt=500\x07--- Clean\r\n`,
  jenkins: `Started by ${note}timer\n[${time(1, 3)}] \x1b[32ma${note}b\x1b[0m\n${note}[${time(2, 3)}] ERROR: failed\n`,
  docker: jsonLines(
    { log: "a long ", stream: "stdout", time: time(0, 9) },
    { log: "line\n", stream: "stdout", time: time(1, 9) },
    { log: "b\n", stream: "stderr", attrs: { a: "b" }, time: time(2, 9) },
  ),
  cri: `2025-03-04T12:00:00.5+02:00 stdout P a\n${time(1, 9)} stdout F b\n${time(2, 9)} stderr F\n${time(3, 9)} stdout F c\n`,
  asciicast: jsonLines(
    { version: 2, width: 20, height: 5, timestamp: START / 1000 },
    [1, "o", "a\r\nb\r\n"],
    [2, "i", "typed"],
    [2.5, "m", "marker"],
    [3, "o", "c\r\n"],
  ),
  journald: jsonLines(
    { __REALTIME_TIMESTAMP: `${START}000`, PRIORITY: "6", _PID: "1", MESSAGE: "started" },
    { __REALTIME_TIMESTAMP: `${START}500`, PRIORITY: "3", _PID: "2", MESSAGE: [27, 91, 49, 109, 97] },
  ),
  stamped: `${time(0, 9)} 1%\r9%\n2025-03-04T12:00:01.5+02:00 b\n`,
  compose: `\x1b[36mweb-1  | \x1b[0m\x1b[31m1%\r9%\ndb-1   | ${time(0, 9)} up\nweb-1  |\n`,
  kubectl: `[pod/web-0/app] ${time(0, 9)} 1%\r9%\n[pod/db-0/db] up\n`,
  turbo: "ui:build: cache miss, executing 0a1b\nui:build: 1%\rui:build: 9%\n",
  concurrently: "\x1b[0m[0]\x1b[0m 1%\r9%\n[1] tsc exited with code 0\n",
  pnpm: "packages/a build$ tsc\npackages/a build: \x1b[31m1%\r9%\n. build: Done\n",
  stern: `+ web › app\nweb app ${time(0, 9)} 1%\r9%\n`,
  script:
    'Script started on 2025 [TERM="x" COLUMNS="20" LINES="5"]\na\r\n\nScript done on 2025 [COMMAND_EXIT_CODE="0"]\n',
};
const read = (format, options) => parseAnsi(LOGS[format], { format, ...options });

describe.each(FORMAT_NAMES)("a log of %s", (format) => {
  const log = LOGS[format];

  test("is recognised, however it is saved or cut into chunks", () => {
    const expected = show(read(format));
    const options = { format: "auto" };
    expect(show(parseAnsi(log, options))).toBe(expected);
    expect(show(byteByByte(Buffer.from(`\ufeff${log}`), options))).toBe(expected);
    expect(show(parseAnsi(Buffer.from(`\ufeff${log}`, "utf16le"), options))).toBe(expected);
    expect(warningsOf(log, options)).toEqual([]);
  });

  test("is the same after a byte order mark that a code page has garbled", () => {
    const garbled = `\ufeff∩╗┐${log}`;
    for (const options of [{ format }, { format: "auto" }]) {
      expect(show(parseAnsi(Buffer.from(garbled, "utf16le"), options))).toBe(show(read(format)));
      expect(show(byteByByte(Buffer.from(garbled), options))).toBe(show(read(format)));
    }
    const s = parseAnsi(garbled, { format: "auto", mode: "lossless" });
    const namesOf = (each) => sectionsOf(each).map(([name]) => name);
    expect([toAnsi(s, { verbatim: true }), namesOf(s)]).toEqual([garbled, namesOf(read(format))]);
  });

  test("comes back from lossless mode, with the same sections and messages", () => {
    const s = read(format, { mode: "lossless" });
    const outline = (each) => [sectionsOf(each).map(([name]) => name), messagesOf(each).map(([, value]) => value)];
    expect(toAnsi(s, { verbatim: true })).toBe(log);
    expect(s.text).toBe(stripAnsi(log, { mode: "lossless" }));
    expect(outline(s)).toEqual(outline(read(format)));
  });

  test("has the same text without sections and times", () => {
    const s = read(format, { sections: false, timestamps: false });
    expect([s.text, [...s.tags({ names: ["logSection", "timestamp", "logDuration"] })]]).toEqual([
      read(format).text,
      [],
    ]);
  });
});

describe("GitLab", () => {
  test("a marker keeps the output before it, and states its section's time", () => {
    const s = read("gitlab");
    expect(s.text).toBe("Build\nno line end\nERROR: Job failed: exit code 1\n");
    expect([sectionsOf(s), durationsOf(s), messagesOf(s)]).toEqual([
      [["▸ build", "Build\nno line end\n"]],
      [[0, 7000]],
      [[2, { level: "error" }]],
    ]);
  });

  test("a section without a heading shows its name, also where carriage returns were lost", () => {
    const s = parseAnsi("section_start:1:a\r\x1b[0K\nx\nsection_end:2:a\ny\n", { format: "gitlab" });
    expect([s.text, sectionsOf(s)]).toEqual(["a\nx\ny\n", [["▾ a", "a\nx\n"]]]);
  });

  test("spelled-out markers are read with unescape", () => {
    const s = parseAnsi("^[[0Ksection_start:1:a^M^[[0KA\n", { sections: true, unescape: true });
    expect(sectionsOf(s)).toEqual([["▾ a", "A\n"]]);
  });
});

describe("GitHub", () => {
  test("a message goes on over the lines without a time", () => {
    const s = read("github");
    expect([s.text, timesOf(s, START), durationsOf(s)]).toEqual([
      "Run make\nmake\nFirst\nsecond\ndone\n",
      [0, 1, 3, undefined, 9],
      [[0, 2000]],
    ]);
    expect([...s.tags({ names: ["logMessage"] })].map(({ start, end }) => s.text.slice(start, end))).toEqual([
      "make\n",
      "First\nsecond\n",
    ]);
  });

  test.each([
    [
      "::error file=a%2Cb.ts,line=3,col=1,title=Bad%3A x::50%25%0Amore",
      "50%\nmore",
      { level: "error", file: "a,b.ts", line: 3, title: "Bad: x" },
    ],
    ["##[warning file=é.c;line=x]100%25%5D", "100%]", { level: "warning", file: "é.c" }],
    ["  ::notice::a::b", "a::b", { level: "notice" }],
    ["\x1b[0m##[debug]a", "a", { level: "debug" }],
    ["##[command]ls", "ls", { level: "command" }],
    ["::error::%0A", "", { level: "error" }],
    ["::thread::main", "::thread::main", undefined],
    ["echo ::error::a", "echo ::error::a", undefined],
  ])("%j shows %j", (line, text, message) => {
    const s = parseAnsi(`${line}\n`, { format: "github" });
    expect([s.text, s.tagAt(0, "logMessage")]).toEqual([`${text}\n`, message]);
  });

  test("the job and the step of gh head sections", () => {
    const columns = ["a\tOne", "a\tOne", "a\tTwo", "b\tUNKNOWN STEP"];
    const log = `${columns.map((each, index) => `${each}\t${time(index, 7)} x\ty\n`).join("")}b\tUNKNOWN STEP\tmore\n`;
    expect(sectionsOf(parseAnsi(log, { format: "auto" }))).toEqual([
      ["▾ a", "a\nOne\nx\ty\nx\ty\nTwo\nx\ty\n"],
      ["  ▾ One", "One\nx\ty\nx\ty\n"],
      ["  ▾ Two", "Two\nx\ty\n"],
      ["▾ b", "b\nx\ty\nmore\n"],
    ]);
  });
});

test("Azure's steps hold groups, and end with their last line", () => {
  const s = read("azure");
  expect([sectionsOf(s), durationsOf(s), messagesOf(s)]).toEqual([
    [
      ["▾ Build", "Starting: Build\nTools\n50% unused\nFinishing: Build\n"],
      ["  ▸ Tools", "Tools\n50% unused\nFinishing: Build\n"],
    ],
    [
      [1, 2000],
      [0, 3000],
    ],
    [[2, { level: "warning", file: "a.cs", line: 7, title: "CS1" }]],
  ]);
});

test("Travis's timers give a fold its duration", () => {
  const s = read("travis");
  expect([s.text, sectionsOf(s), durationsOf(s), messagesOf(s)]).toEqual([
    '$ npm ci\nadded\nThe command "npm test" exited with 1.\n',
    [["▸ install", "$ npm ci\nadded\n"]],
    [[0, 2500]],
    [
      [0, { level: "command" }],
      [2, { level: "error" }],
    ],
  ]);
});

describe("TeamCity", () => {
  test("service messages show their values, and one that TeamCity does not show stays", () => {
    const s = read("teamcity");
    expect([s.text, timesOf(s, START)[0], durationsOf(s), messagesOf(s)]).toEqual([
      "Tests\nit's [bad]\né |\nat a.js\n##teamcity[setParameter name='a' value='b']\n",
      0,
      [[0, 4000]],
      [[1, { level: "error" }]],
    ]);
  });

  test("a downloaded log has a time of day and a status on each line", () => {
    const s = parseAnsi("[23:59:59] : a\n[00:00:01]E:\t [Step 1/1] b\n", { format: "auto" });
    expect([s.text, timesOf(s), messagesOf(s)]).toEqual(["a\nb\n", [86399, 86401], [[1, { level: "error" }]]]);
  });
});

describe("Buildkite", () => {
  const states = (log) => sectionsOf(parseAnsi(log, { format: "buildkite" })).map(([state]) => state);

  test("times may be differences, and ^^^ +++ opens its group", () => {
    const s = read("buildkite");
    expect([s.text, timesOf(s, START), durationsOf(s), states(LOGS.buildkite)]).toEqual([
      "Setup\nmake/all\nboom\nClean\n",
      [0, 2, undefined, 2.5],
      [
        [0, 2000],
        [1, 500],
      ],
      ["▸ Setup", "▾ make/all", "▸ Clean"],
    ]);
  });

  test("the last --- opens if no other group does", () => {
    expect(states("--- a\n--- b\n~~~ c\n")).toEqual(["▸ a", "▾ b", "▸ c"]);
    expect(states("+++ a\n--- b\n--- a/file.c\n")).toEqual(["▾ a", "▸ b"]);
  });

  test("a group opens long after it has left the window, and beyond that the user is told", () => {
    const log = (lines) => `--- a\n${"x\n".repeat(lines)}^^^ +++\n`;
    expect([states(log(5000)), states(log(11_000))]).toEqual([["▾ a"], ["▸ a"]]);
    expect(warningsOf(log(11_000), { format: "buildkite" })).toMatchObject([{ code: "lateUnfold" }]);
  });

  test("lines that wait for that are pending", () => {
    const parser = new AnsiParser({ format: "buildkite", window: 2 });
    expect([parser.write("--- a\nb\nc\nd"), parser.pending().join("")]).toEqual([[], "a\nb\nc\nd"]);
  });

  test.each([
    ["1339;url='https://a.org/;x';content='a; b'", '{link={"uri":"https://a.org/;x"}}a; b'],
    ["1339;url=https://a.org/\\;x", '{link={"uri":"https://a.org/;x"}}https://a.org/;x'],
    ['1338;url="artifact://a.png";alt="A chart"', '{link={"uri":"artifact://a.png"}}A chart'],
  ])("OSC %s shows its label", (payload, expected) => expect(show(parseAnsi(`\x1b]${payload}\x07`))).toBe(expected));
});

describe("Jenkins", () => {
  const pipeline = (...lines) => lines.map((line) => `${note}[Pipeline] ${line}\n`).join("");
  const extentsOf = (log, mode) =>
    sectionsOf(parseAnsi(log, { format: "auto", mode })).map(([name, text]) => [name, text.split("\n").length - 1]);

  test.each(["screen", "lossless"])("in %s mode, a stage ends at its own brace", (mode) => {
    const log = pipeline("}", "{", "{ (Build (all))", "{", "{ (Unit)", "}", "}", "sh", "}", "{ (Test)", "}", "}");
    expect(extentsOf(log, mode)).toEqual([
      ["▾ Build (all)", 7],
      ["  ▾ Unit", 2],
      ["▾ Test", 2],
    ]);
  });

  test("parallel branches stay together in their stage", () => {
    const branches = ["{ (Branch: a)", "[b] { (Branch: b)", "{ (a)", "{ (b)", "}", "}", "}", "[b] }"];
    expect(extentsOf(pipeline("{ (Test)", ...branches, "}", "{ (Ship)", "}", "End of Pipeline"))).toEqual([
      ["▾ Test", 10],
      ["▾ Ship", 2],
    ]);
  });

  test("a stage that lies too deep ends no other", () => {
    const log = pipeline(...Array(70).fill("{ (a)"), ...Array(70).fill("}"), "End of Pipeline");
    expect(extentsOf(log)[0]).toEqual(["▾ a", 140]);
  });

  test("a note ends no colour", () => {
    const s = read("jenkins");
    expect([s.text, s.tagAt(s.indexOf("ab") + 1, "fg"), timesOf(s, START), messagesOf(s)]).toEqual([
      "Started by timer\nab\nERROR: failed\n",
      2,
      [undefined, 1, 2],
      [[2, { level: "error" }]],
    ]);
  });

  test("a later line shows whose the stamps are", () => {
    expect(stripAnsi(`[${time(0, 3)}] a\n10:00:01  b\n[Pipeline] sh\n`, { format: "auto" })).toBe(
      "a\nb\n[Pipeline] sh\n",
    );
  });
});

describe("containers", () => {
  test("the parts of a line are joined", () => {
    expect([read("docker").text, timesOf(read("docker"), START)]).toEqual(["a long line\nb\n", [1, 2]]);
    expect([read("cri").text, timesOf(read("cri"), START)]).toEqual(["ab\n\nc\n", [1, undefined, 3]]);
    expect(parseAnsi(LOGS.cri.split("\n")[0], { format: "cri" }).tagAt(0, "timestamp")).toBe(START + 500);
  });

  test("frames may cut a character, have times, and follow a line that was cut", () => {
    const [lead, tail] = Buffer.from("é");
    const frames = Buffer.concat([
      frame(1, `${time(0, 9)} a`),
      frame(1, Buffer.of(lead)),
      frame(1, Buffer.of(tail, 10)),
    ]);
    for (const format of ["auto", "docker"]) {
      expect(show(byteByByte(frames, { format }))).toBe(`{timestamp=${START}}aé\n`);
      expect(stripAnsi(Buffer.concat([Buffer.from("cut\n"), frames]), { format })).toBe("cut\naé\n");
    }
  });
});

describe("recordings", () => {
  test("asciicast 2 counts from the start, and 3 from the last event", () => {
    const third = `${jsonLines({ version: 3, term: { cols: 20, rows: 5 }, timestamp: START / 1000 }, [1, "o", "a\r\nb\r\n"])}# note\n${jsonLines([1.5, "r", "30x5"], [0.5, "o", "c\r\n"], [1, "x", "0"])}`;
    for (const s of [read("asciicast"), parseAnsi(third, { format: "auto" })]) {
      expect([s.text, timesOf(s, START)]).toEqual(["a\nb\nc\n", [1, 1, 3]]);
    }
  });

  test.each([0, 2])("asciicast 1, indented by %d, whole and cut off", (indent) => {
    const stdout = [
      [1, "a]\r\n"],
      [2, "b\r\n"],
      [1, "rest"],
    ];
    const json = JSON.stringify({ version: 1, width: 20, height: 5, duration: 4, stdout }, null, indent);
    const s = parseAnsi(json, { format: "auto" });
    expect([s.text, timesOf(s)]).toEqual(["a]\nb\nrest", [1, 3, 4]]);
    expect(stripAnsi(json.slice(0, json.indexOf("rest") + 2), { format: "auto" })).toMatch(/^a\]\nb\n\[\s*1,\s*"re$/);
  });

  test("script's own lines go, also between appended sessions", () => {
    expect(stripAnsi(LOGS.script.repeat(2), { format: "auto" })).toBe("a\na\n");
    expect(stripAnsi("Script started on Tue Mar  4 10:00:00 2025\na\n\nb\n", { format: "auto" })).toBe("a\n\nb\n");
  });
});

test.each([
  ["docker", `${LOGS.docker}{"log":"cut`, 'a long line\nb\n{"log":"cut'],
  ["docker", Buffer.concat([frame(1, "a\n"), Buffer.from("junk\n"), frame(1, "b\n")]), "a\njunk\nb\n"],
  ["docker", frame(1, "cut off").subarray(0, -4), "cut"],
  ["cri", `junk\n${LOGS.cri}`, "junk\nab\n\nc\n"],
  ["asciicast", `${LOGS.asciicast}[4,"i","pass\n[5,"o","cu`, 'a\nb\nc\n[5,"o","cu'],
  ["teamcity", "##teamcity[message text='cut\n", "##teamcity[message text='cut\n"],
  ["jenkins", "a\x1b[8mha:AAA\nb", "aha:AAA\nb"],
])("a damaged record of %s is kept as text, with a warning", (format, log, text) => {
  expect([stripAnsi(log, { format }), warningsOf(log, { format })]).toEqual([
    text,
    [{ code: "damagedRecord", message: expect.any(String) }],
  ]);
});

describe("recognition", () => {
  test.each(["gitlab", "github", "azure", "docker", "cri", "asciicast"])(
    "finds %s when the first line is cut",
    (format) => {
      const lastLine = (text) => text.split("\n").at(-2);
      expect(lastLine(stripAnsi(LOGS[format].slice(15), { format: "auto" }))).toBe(lastLine(read(format).text));
    },
  );

  test.each([
    "diff --git a/x b/x\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n-##[group]a\n+::group::a\n ##teamcity[blockOpened name='a']\n",
    "--- title\n~~~ js\n[command]x\nERROR: y\n",
    "2025-03-04T10:00:00.000Z started\n[2025-03-04T10:00:00.000Z] ready\n",
    '{"log":"a","level":"info"}\n{"version":2,"width":1,"height":1}\n',
    '{\n  "version": 1,\n  "stdout": "a"\n}\n',
  ])("leaves %j as it is", (log) => expect(show(parseAnsi(log, { format: "auto" }))).toBe(log));

  test("goes on after the first lines have been handed on", () => {
    const s = parseAnsi(`${"x\n".repeat(500)}${LOGS.teamcity}`, { format: "auto", sections: true, timestamps: true });
    expect(sectionsOf(s).map(([state]) => state)).toEqual(["▸ Tests"]);
  });

  test("holds no line beyond the window, and what waits is pending", () => {
    const prompt = new AnsiParser({ format: "auto", window: 1 });
    expect([prompt.write("a\nb").join(""), prompt.pending().join("")]).toEqual(["a\n", "b"]);
    const parser = new AnsiParser({ format: "auto" });
    expect([parser.write("a\n1%\r\x1b[1m9%"), parser.pending().map(show)]).toEqual([[], ["a\n", "{bold}9%"]]);
  });

  test("starts afresh for each input", () => {
    const parser = new AnsiParser({ format: "auto" });
    const texts = FORMAT_NAMES.map((format) => [...parser.write(LOGS[format]), ...parser.end()].join(""));
    expect(texts).toEqual(FORMAT_NAMES.map((format) => read(format).text));
  });
});

test("an unknown format throws", () => expect(() => parseAnsi("", { format: "circle" })).toThrow('"circle"'));

describe("pieces of all formats, in any order", () => {
  const pieces = Object.values(LOGS).flatMap((log) => [
    ...log.split(/(?<=\n)/),
    ...log.split(/(?<=[\r ])|(?=\n)/).slice(0, 4),
  ]);
  const columns = `j\ts\t${time(0, 7)} `;
  const log = textOf(
    [...pieces, columns, "j\ts\t", "\ufeff", "´╗┐", "´", "é", "\n", "\x01\0\0\0\0\0\0\x03", time(0, 7)],
    8,
  );
  const options = fc
    .tuple(fc.constantFrom("auto", "auto", "auto", "plain", ...FORMAT_NAMES), parseOptions)
    .map(([format, others]) => ({ ...others, format }));

  test("give the same in any chunks, and a look at the pending lines changes nothing", () => {
    fc.assert(
      fc.property(log, options, cuts, (text, each, sizes) => {
        const parser = new AnsiParser(each);
        const lines = chunked(Buffer.from(text), sizes).flatMap((chunk) => [parser.write(chunk), parser.pending()][0]);
        expect(show(TaggedString.join([...lines, ...parser.end()]))).toBe(show(parseAnsi(Buffer.from(text), each)));
      }),
    );
  });

  test("come back from lossless mode", () => {
    fc.assert(
      fc.property(log, options, (text, { format, sections, timestamps }) => {
        const s = parseAnsi(text, { mode: "lossless", format, sections, timestamps });
        expect(toAnsi(s, { verbatim: true })).toBe(text);
      }),
    );
  });
});

test.each([
  [
    "gitlab",
    stamped(6, "00O one", "01O two...", "01O+ok", "00O+section_end:1:a\r\x1b[0K", "00O 1%\r2%"),
    "one\ntwo...ok\n2%\n",
  ],
  ["cri", stamped(9, "stdout F one", "stdout P tw", "stdout P o", "stdout F !"), "one\ntwo!\n"],
])("a %s log that was saved with CRLF keeps its continued lines", (format, log, text) => {
  const bytes = Buffer.from(log.replaceAll("\n", "\r\n"));
  expect([stripAnsi(log, { format }), stripAnsi(bytes, { format }), byteByByte(bytes, { format }).text]).toEqual([
    text,
    text,
    text,
  ]);
});

test("the frames of a progress bar in records of their own still overwrite each other", () => {
  for (const start of [[], ["00O one"]]) {
    const log = stamped(6, ...start, "01O 10%\r", "01O+20%\r", "01O+30%\r", "01O+100%");
    expect(stripAnsi(log, { format: "gitlab" })).toMatch(/^100%$/m);
  }
});

test.each([
  { version: 2, width: 100, height: 50, name: "a picture" },
  { log: "one", stream: "stdout", time: time(0, 9), kubernetes: { pod: "a" } },
])("%j only looks like a record, and stays", (record) =>
  expect(stripAnsi(jsonLines(record, record), { format: "auto" })).toBe(jsonLines(record, record)),
);

test("a failed test of TeamCity has its name as the title", () => {
  const s = parseAnsi("##teamcity[testFailed name='a' message='boom']\n", { format: "teamcity" });
  expect([s.text, messagesOf(s)]).toEqual(["boom\n", [[0, { level: "error", title: "a" }]]]);
});

test("the blocks of a downloaded TeamCity log are sections, headed by the line before", () => {
  const lines = [" Step 1/2: Maven (3s)", "\t [Step 1/2] test", "\t\t [test] [INFO] ok", "\t [Step 1/2] done", " end"];
  const log = lines.map((line, index) => `[10:00:0${index}] :${line}\n`).join("");
  const s = parseAnsi(log, { format: "auto" });
  expect([sectionsOf(s), durationsOf(s)]).toEqual([
    [
      ["▸ Step 1/2", "Step 1/2: Maven (3s)\ntest\n[INFO] ok\ndone\n"],
      ["  ▸ test", "test\n[INFO] ok\n"],
    ],
    [
      [1, 2000],
      [0, 3000],
    ],
  ]);
  expect(show(byteByByte(Buffer.from(log), { format: "auto" }).mergeTags())).toBe(show(s.mergeTags()));
  expect(toAnsi(parseAnsi(log, { format: "auto", mode: "lossless" }), { verbatim: true })).toBe(log);
});

test("a step of a composite action on GitHub is a section around its groups", () => {
  const marks = [
    "##[start-action display=Parse;id=a]",
    "##[group]Run",
    "##[endgroup]",
    "ok",
    "##[end-action id=a]",
    "z",
  ];
  expect(sectionsOf(parseAnsi(stamped(7, ...marks), { format: "auto" }))).toEqual([
    ["▾ Parse", "Parse\nRun\nok\n"],
    ["  ▸ Run", "Run\n"],
  ]);
});

test.each([
  ["script", `${LOGS.script.split("\n")[0]}\nScript done on a\r\n`, "Script done on a\n", 0],
  ["auto", "Script started on Monday\nok\n", "Script started on Monday\nok\n", 0],
  ["jenkins", "16:20:30 a\n16:20:31 Finished: FAILURE\n", "a\nFinished: FAILURE\n", 1],
  ["jenkins", "Started by timer\n16:20:31 INFO a\n", "Started by timer\n16:20:31 INFO a\n", 0],
  ["travis", "No output has been received in the last 10m0s\n", "No output has been received in the last 10m0s\n", 1],
  ["docker", `${jsonLines({ log: "a\n" })}\0\0${jsonLines({ log: "b\n" })}`, "a\nb\n", 0],
])("as %s, %j gives %j and %d errors", (format, log, text, errors) => {
  const s = parseAnsi(log, { format });
  expect([s.text, messagesOf(s).length]).toEqual([text, errors]);
});

test("a progress line that ends in a line feed is not taken for lines with CR ends", () =>
  expect(warningsOf("10%\r100%\n")).toEqual([]));

test.each(["screen", "lossless"])(
  "in %s mode, timestamps alone reads a stamp in colour, and a group after it",
  (mode) => {
    const s = parseAnsi(`\x1b[32m${time(0, 3)}\x1b[0m ##[group]a\n`, { mode, timestamps: true, sections: true });
    expect([s.text.startsWith(time(0, 3)), s.tagAt(0, "timestamp"), s.tagAt(0, "logSection").name]).toEqual([
      true,
      START,
      "a",
    ]);
  },
);
