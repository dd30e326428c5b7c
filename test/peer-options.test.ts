// The options of wrap-ansi, cli-truncate and string-width under their own names, in both entries.
import * as root from "tagged-string";
import * as strings from "tagged-string/strings";

test.each([
  ["ab cdefg hi", 4, { wordWrap: false }, "ab c\ndefg\nhi"],
  ["abcd efg", 4, { wordWrap: false, trim: false }, "abcd\n efg"],
  ["a山川", 2, { wordWrap: false, hard: false }, "a\n山\n川"],
  ["a bcdefg", 4, { hard: false }, "a\nbcdefg"],
  ["a bcdefg", 4, { hard: true }, "a bc\ndefg"],
  ["a bcdefgh", 4, { hard: true }, "a\nbcde\nfgh"],
  ["a bcdefg", 4, { hard: true, breakWords: false }, "a\nbcdefg"],
])("wrap(%j, %i, %j)", (text, columns, options, wrapped) => {
  expect([strings.wrap(text, columns, options), root.wrap(text, columns, options).join("\n")]).toEqual([
    wrapped,
    wrapped,
  ]);
});

test.each([
  ["abcdefgh", 5, { space: true }, "abc …"],
  ["abcdefgh", 5, { space: true, position: "start" }, "… fgh"],
  ["abcdefgh", 7, { space: true, position: "middle" }, "abc … h"],
  ["abcdefgh", 1, { space: true }, "…"],
  ["abcdefgh", 5, { truncationCharacter: "." }, "abcd."],
  ["abcdefgh", 5, { truncationCharacter: "" }, "abcde"],
  ["abc defghi", 7, { preferTruncationOnSpace: true }, "abc…"],
  ["abc defghi", 9, { preferTruncationOnSpace: true }, "abc defg…"],
  ["abcdef ghi", 7, { preferTruncationOnSpace: true, position: "start" }, "…ghi"],
  ["ab cdefg hi", 8, { preferTruncationOnSpace: true, position: "middle" }, "ab…hi"],
])("truncate(%j, %i, %j)", (text, columns, options, cut) => {
  expect([strings.truncate(text, columns, options), root.truncate(text, columns, options).text]).toEqual([cut, cut]);
});

test("width counts ambiguous characters as wide, and escape sequences, if asked", () => {
  const options = { ambiguousIsNarrow: false };
  expect([strings.width("°", options), root.width("°", options), root.width("°", { ambiguousIsNarrow: true })]).toEqual(
    [2, 2, 1],
  );
  expect(strings.width("\x1b[1ma\x1b[22m", { countAnsiEscapeCodes: true })).toBe(8);
});

test.each([
  ["wrap", (text) => strings.wrap(text, 3), 2],
  ["truncate", (text) => strings.truncate(text, 3), 1],
  ["slice", (text) => strings.slice(text, 1, 3), 1],
  ["style", (text) => strings.createStyle({ level: 1 }).red(text), 1],
  ["box", (text) => strings.box(text, { width: 7 }), 2],
])("%s keeps all parameters of a link", (_, change, pieces) => {
  const start = "\x1b]8;line=3:id=a;https://example.org\x07";
  expect(change(`${start}abc def\x1b]8;;\x07`).split(start)).toHaveLength(pieces + 1);
});
