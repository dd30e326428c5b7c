import { type Match, Matchers, type ProblemMatcher } from "../src/matchers/matchers.js";

/** Reads lines that are separated by `|`, and gives what was found. */
function read(given: ProblemMatcher[], lines: string): Match[] {
  const matchers = new Matchers(given);
  return lines.split("|").flatMap((line) => matchers.read(line) ?? []);
}

const messages = (given: ProblemMatcher[], lines: string): string[] => read(given, lines).map(({ message }) => message);
/** A matcher of lines that start with each letter in turn. Its message is the last line. */
const sequence = (letters: string, loop = false): ProblemMatcher => ({
  pattern: [...letters].map((letter) => ({ regexp: `^${letter}`, loop })),
});
const graded: ProblemMatcher = { pattern: [{ regexp: "^(\\w+)?:(.*)", severity: 1, message: 2 }] };

describe("fields", () => {
  const regexp = "^(.*),(.*),(.*),(.*),(.*),(.*)$";
  const all: ProblemMatcher = { pattern: [{ regexp, fromPath: 1, file: 2, line: 3, column: 4, code: 5, message: 6 }] };

  test("each comes from its group", () =>
    expect(read([all], "app/a.csproj,b.cs,03,14, CS1 ,no")).toEqual([
      { lineCount: 1, level: "error", message: "no", file: "app/b.cs", line: 3, column: 14, code: "CS1" },
    ]));

  test.each(["a/b, ,,, ,no", ",,-1,1.5,,no", ",,2147483648, 1,,no"])("%j has only a message", (line) =>
    expect(read([all], line)).toEqual([{ lineCount: 1, level: "error", message: "no" }]),
  );

  test.each([
    ["/src/a.proj", "b.cs", "/src/b.cs"],
    ["C:\\src\\a.proj", "b.cs", "C:\\src\\b.cs"],
    ["src/a.proj", "/b.cs", "/b.cs"],
    ["src/a.proj", "D:\\b.cs", "D:\\b.cs"],
    ["a.proj", "b.cs", "b.cs"],
    ["", "b.cs", "default/b.cs"],
  ])("from the path %j, the file %j is %j", (fromPath, file, expected) =>
    expect(read([{ ...all, fromPath: "default/a.proj" }], `${fromPath},${file},,,,no`)[0].file).toBe(expected),
  );

  test("the first pattern to set one wins, even with nothing", () => {
    const pattern = [
      { regexp: "^a(.)(.)?", message: 1, file: 2, code: 9 },
      { regexp: "^b(.)", message: 1, file: 1, code: 1 },
    ];
    expect(read([{ pattern }], "a1|b2")).toEqual([{ lineCount: 2, level: "error", message: "1", code: "2" }]);
  });

  test("named groups are numbered after the others", () =>
    expect(read([{ pattern: [{ regexp: "(?<file>.+):(.+)", message: 1, file: 2 }] }], "a.c:no")).toMatchObject([
      { message: "no", file: "a.c" },
    ]));

  test("without a group for the message, it is the last line", () =>
    expect(messages([sequence("ab")], "a|b c ")).toEqual(["b c"]));
});

describe("severity", () => {
  test.each([
    ["ERROR", "error"],
    ["Warning", "warning"],
    ["notice", "warning"],
    ["", "error"],
    ["warn", undefined],
    ["info", undefined],
    ["constructor", undefined],
  ])("a captured %j gives %s", (severity, level) => expect(read([graded], `${severity}:no`)[0]?.level).toBe(level));

  test.each([
    ["WARNING", "warning"],
    ["notice", "warning"],
    ["warn", "warning"],
    ["note", "warning"],
    ["info", "warning"],
    ["fatal", "error"],
  ])("the default %j gives %s, unless one is captured", (severity, level) =>
    expect(read([{ ...graded, severity }], ":no|error:no").map((match) => match.level)).toEqual([level, "error"]),
  );
});

describe("several lines", () => {
  test.each([
    ["ab", false, "a|b|b", [2]],
    ["ab", false, "a|x|b", []],
    ["ab", false, "a|a|b|a|b", [2, 2]],
    ["aa", false, "a|a|a|a", [2, 2]],
    ["aab", false, "a|a|a|b", [3]],
    ["abc", false, "a|b|x|c", []],
    ["abcd", false, "a|b|c|d", [4]],
    ["abcd", false, "a|b|x|c|d", [2]],
    ["abcd", false, "a|b|c|x|d", []],
    ["ab", true, "a|b|b|x|b", [2, 1]],
    ["ab", true, "a|b|a|b", [2, 2]],
    ["aa", true, "a|a|a|a", [2, 1, 1]],
    ["a", true, "a|a", [1, 1]],
  ])("the patterns %s with loop %s find in %s the line counts %j", (letters, loop, lines, counts) =>
    expect(read([sequence(letters, loop)], lines).map(({ lineCount }) => lineCount)).toEqual(counts),
  );

  test("a loop keeps the fields before it, and goes on after a skipped line", () => {
    const pattern = [
      { regexp: "^in (.*)", file: 1 },
      { ...graded.pattern[0], loop: true },
    ];
    expect(read([{ pattern }], "in a.c|error:1|hint:2|error:3")).toMatchObject([
      { file: "a.c", message: "1" },
      { file: "a.c", message: "3" },
    ]);
  });

  test("a fork goes on by itself", () => {
    const matchers = new Matchers([sequence("ab")]);
    matchers.read("a");
    const [first, second] = [matchers.fork(), matchers.fork()];
    expect([first.read("x"), matchers.read("b")?.lineCount]).toEqual([undefined, 2]);
    expect([first.read("b"), second.read("b")?.lineCount]).toEqual([undefined, 2]);
  });
});

describe("several matchers", () => {
  test.each([
    ["error:no", "no"],
    ["hint:no", "hint:no"],
    ["error: ", "error:"],
  ])("the first that finds a problem in %j wins", (line, message) =>
    expect(messages([graded, sequence(".")], line)).toEqual([message]),
  );

  test.each(["error:no", "hint:no"])("a match of %j resets those before and after it", (line) => {
    const other = sequence("a.c");
    expect(messages([other], `a|${line}|c`)).toEqual(["c"]);
    expect(messages([other, graded], `a|${line}|c`)).not.toContain("c");
    expect(messages([graded, other], `a|${line}|c`)).not.toContain("c");
  });

  test("a later matcher can start on a skipped line, but not on a problem's", () =>
    expect(messages([graded, sequence(".c")], "hint:1|c1|error:2|c2")).toEqual(["c1", "2"]));
});

describe("what is given", () => {
  const file = { problemMatcher: [graded] };

  test.each([
    [undefined, true],
    [[], true],
    [{ problemMatcher: [] }, true],
    [file, false],
    [[file, graded], false],
  ])("%j is empty: %s", (given, isEmpty) => expect(new Matchers(given).fork().isEmpty).toBe(isEmpty));

  test.each([
    [{}, '"without an owner" needs a list as its pattern'],
    [[{ owner: "own", pattern: [{}] }], '"own" has a pattern without a regexp'],
    [[{ owner: "own", pattern: [{ regexp: "\\Ga" }] }], '"own" has a bad regexp: /\\Ga/: the anchor \\G is not'],
  ])("%j throws", (given, message) => expect(() => new Matchers(given as never)).toThrow(message));
});
