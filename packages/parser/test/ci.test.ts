import { parseAnsi } from "@tagged-string/parser";
import { show } from "#support/notation";

function sectionsOf(log, options = {}) {
  const s = parseAnsi(log, { sections: true, ...options });
  return [
    s.text,
    ...[...s.tags({ names: ["logSection"] })].map(({ value, start, end }) => [
      value.name,
      value.collapsed,
      value.depth,
      s.text.slice(start, end),
    ]),
  ];
}

test("a group of GitHub's ends the one before, and their markers leave the text", () => {
  expect(sectionsOf("a\n##[group]Build\n::group::Inner\nb\n::endgroup::\nc\n##[endgroup]\n--- d\n")).toEqual([
    "a\nBuild\nInner\nb\nc\n--- d\n",
    ["Build", true, 0, "Build\n"],
    ["Inner", true, 0, "Inner\nb\n"],
  ]);
});

test("GitLab's sections nest, and one can start on the line where another ends", () => {
  const mark = (text) => `\x1b[0Ksection_${text}\r\x1b[0K`;
  expect(
    sectionsOf(
      `${mark("start:1:a")}A\n${mark("start:2:b[collapsed=true]")}B\nx\n${mark("end:3:b")}${mark("end:3:a")}${mark("start:3:c")}C\n`,
    ),
  ).toEqual(["A\nB\nx\nC\n", ["a", false, 0, "A\nB\nx\n"], ["b", true, 1, "B\nx\n"], ["c", false, 0, "C\n"]]);
});

test("Travis's folds", () => {
  expect(sectionsOf("travis_fold:start:git.1\r\x1b[0K$ git\r\nok\r\ntravis_fold:end:git.1\r\x1b[0Kz")).toEqual([
    "$ git\nok\nz",
    ["git.1", true, 0, "$ git\nok\n"],
  ]);
});

test("a Buildkite section lasts until the next, and diffs and Go's tests start none", () => {
  const body = "--- a/x.c\n+++ b/x.c\n--- old.txt\n+++ /dev/null\n--- FAIL: TestX\n";
  expect(sectionsOf(`~~~ Setup\nx\n--- Same\n--- Same\n+++ Test\n${body}`).slice(1)).toEqual([
    ["Setup", true, 0, "Setup\nx\n"],
    ["Same", true, 0, "Same\n"],
    ["Same", true, 0, "Same\n"],
    ["Test", false, 0, `Test\n${body}`],
  ]);
});

test("lossless mode tags sections and leaves the text alone", () => {
  const log = "##[group]A\r\nx\r\n##[endgroup]\r\n";
  expect(sectionsOf(log, { mode: "lossless" })).toEqual([log, ["A", true, 0, "##[group]A\r\nx\r\n"]]);
});

test("a timestamp goes to the line that is written after it", () => {
  const stamp = (time) => `\x1b_bk;t=${time}\x07`;
  expect(show(parseAnsi(`${stamp(1)}a\n${stamp(2)}b\n${stamp(3)}\x1b[2Ac\n`, { timestamps: true }))).toBe(
    "{timestamp=3}c\n{timestamp=2}b\n",
  );
});

test("GitHub's timestamps leave the text before a carriage return can reach them", () => {
  const log = "\ufeff1970-01-01T00:00:01.5000000Z 10%\r99%\n1970-01-01T00:00:02.0000000Z \nplain";
  expect(show(parseAnsi(log, { timestamps: true }))).toBe("{timestamp=1500}99%\n{timestamp=2000}\n{}plain");
  expect(sectionsOf("1970-01-01T00:00:01Z ##[group]A\n")[0]).toBe("1970-01-01T00:00:01Z A\n");
});

test.each([
  ["é https://a.org/\x1b[1mb\x1b[0m?c=1.", ["https://a.org/b?c=1"]],
  ["(http://a.org/x_(y)), <ftp://b.org> 'https://c.org/ü'", ["http://a.org/x_(y)", "ftp://b.org", "https://c.org/ü"]],
  ["'http://a.org/b','http://c.org'", ["http://a.org/b", "http://c.org"]],
  ["http:// and xhttp://a.org", []],
])("the bare URLs in %j are %j", (log, urls) => {
  const s = parseAnsi(log, { linkify: true });
  expect(
    [...s.tags({ names: ["link"] })].map(({ value, start, end }) => [value.uri, s.text.slice(start, end)]),
  ).toEqual(urls.map((url) => [url, url]));
});

test("a link that the log made wins over a bare URL, and nothing is tagged unasked", () => {
  expect(parseAnsi("\x1b]8;;u\x07http://a.org", { linkify: true }).tagAt(0, "link")).toEqual({ uri: "u" });
  expect(show(parseAnsi("\x1b_bk;t=1\x07--- a http://a.org"))).toBe("--- a http://a.org");
});
