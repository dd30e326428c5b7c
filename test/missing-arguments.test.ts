// JavaScript callers pass `null` for "no options", and forget arguments. Neither may fail deep inside the library.
import * as strings from "@tagged-string/strings";
import * as library from "tagged-string";

const { control, style, TaggedString } = library;
const s = style.bold("one two").withTag(0, 3, "fg", 1);
const sink = { write: () => true };

/** For each owner, the arguments of a valid call that come before its options. */
const CALLS = [
  [
    library,
    {
      ...{ parseAnsi: ["a"], stripAnsi: ["a"], ansiToHtml: ["a"], parseMarkup: ["a"], parseHtml: ["a"] },
      ...{ parseMarkdown: ["a"], fromHast: [{ type: "text", value: "a" }], computeStyle: [{ bold: true }] },
      ...{ toAnsi: [s], toHtml: [s], toHast: [s], toHtmlPage: [s], toSvg: [s], toMarkdown: [s], stylesheet: [] },
      ...{ width: [s], expandTabs: [s], wrap: [s, 3], truncate: [s, 3], pad: [s, 9], sliceColumns: [s, 1, 3] },
      ...{ table: [[[s]]], box: [s], findProblems: [s], digest: [s], redact: [s, "one"] },
      ...{ showDiff: [s, s], applyStyles: [s, {}] },
      ...{ print: [s, sink], printLine: [s, sink], createLineConverter: [] },
      ...{ AnsiParser: [], MarkdownParser: [], AnsiWriter: [sink], HtmlWriter: [sink] },
      ...{ AnsiToHtmlStream: [], AnsiToTextStream: [], AnsiToAnsiStream: [] },
    },
  ],
  [
    strings,
    {
      ...{ width: ["a"], slice: ["abc", 1, 2], wrap: ["a b", 1], truncate: ["abc", 2], pad: ["a", 3] },
      ...{ table: [[["a"]]], box: ["a"], toHtml: ["a"], createHtmlConverter: [], createStyle: [] },
    },
  ],
  [TaggedString, { from: ["a", []] }],
  [
    s,
    {
      ...{ tags: [], runs: [], nest: [], mergeTags: [], toTitleCase: [], translate: ["o", "0"] },
      ...{ withTag: [0, 1, "a", true], edit: [[{ start: 0, end: 1, text: "" }]] },
    },
  ],
  [control.iterm, { annotation: ["a"], image: [new Uint8Array(1)] }],
].flatMap(([owner, calls]) => Object.entries(calls).map(([name, args]) => [name, owner, args]));

function call(owner, name, args) {
  if (/^[A-Z]/.test(name)) return new owner[name](...args).constructor;
  const result = owner[name](...args);
  if (typeof result === "function") return result("a");
  return typeof result?.next === "function" ? [...result] : result;
}

test.each(CALLS)("%s takes null as no options", (name, owner, args) => {
  expect(call(owner, name, [...args, null])).toEqual(call(owner, name, args));
});

const ENGINE_ERROR = /Cannot (read|destructure|convert|use 'in')|is not a function/;

test.each(CALLS)("%s works without an argument, or says what it expected", (name, owner, args) => {
  const messages = args.flatMap((_, index) =>
    [undefined, null].map((missing) => {
      try {
        call(owner, name, args.with(index, missing));
        return "";
      } catch (error) {
        return error.message;
      }
    }),
  );
  expect(messages.filter((message) => ENGINE_ERROR.test(message))).toEqual([]);
});

test.each([
  ...["escapeHtml", "unescapeHtml", "escapeMarkup", "rawHtml"].map((name) => [name, library]),
  ...["clipboard", "mapKey"].map((name) => [name, control]),
  ...["badge", "copy", "file", "notify", "queryVariable"].map((name) => [name, control.iterm]),
])("%s says what it expected", (name, owner) => {
  expect(() => owner[name](undefined)).toThrow(/^Expected .*, not undefined$/);
});

test("a text needs no list of tags", () => {
  expect(TaggedString.from("a")).toEqual(TaggedString.of("a"));
});

test("a missing string has no width, as in string-width", () => {
  expect([undefined, null, 123].map((value) => strings.width(value))).toEqual([0, 0, 3]);
});
