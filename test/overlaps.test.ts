import fc from "fast-check";
import {
  ansiToHtml,
  applyStyles,
  createLineConverter,
  isTag,
  looksLike,
  parseAnsi,
  redact,
  style,
  TaggedString,
} from "tagged-string";
import { toAnsi, toHtml, toMarkdown, toSvg } from "tagged-string";
import { STYLES, taggedOf } from "#support/arbitraries";
import { show, t } from "#support/notation";

const stack = ["note"];
const notes = (text, ...ranges) =>
  TaggedString.from(
    text,
    ranges.map(([value, start, end]) => ({ name: "note", value, start, end })),
  );
const note = (title) => ({ element: "mark", attributes: { title } });

describe("stacked tags", () => {
  const s = notes("abcdef", ["a", 0, 4], ["b", 2, 6]);

  test("runs gives every value, and equals sees them", () => {
    expect(Array.from(s.withTag(0, 2, "bold").runs({ stack }), ({ text, tags }) => [text, tags])).toEqual([
      ["ab", { note: ["a"], bold: true }],
      ["cd", { note: ["a", "b"] }],
      ["ef", { note: ["b"] }],
    ]);
    const shorter = notes("abcdef", ["a", 0, 2], ["b", 2, 6]);
    expect([s.equals(shorter), s.equals(shorter, { stack }), [shorter].some(s.equals, s)]).toEqual([true, false, true]);
  });

  test("cutting and joining renders as the whole did", () => {
    const kinds = [
      ["note", "a"],
      ["note", "b"],
      ["note", "c"],
      ["bold", true],
      ["em", true],
      ["link", "https://a.example/"],
    ];
    const views = (each) => [
      toHtml(each, { stack, tags: { note } }),
      [...each.nest({ stack })],
      [...each.runs({ stack })],
    ];
    const property = fc.property(taggedOf([..."ab\n"], kinds), fc.nat(12), fc.nat(12), (whole, x, y) => {
      const [first, second] = [Math.min(x, y), Math.max(x, y)];
      const rest = whole.slice(first);
      const sliced = whole.slice(0, first).concat(rest.slice(0, second - first), rest.slice(second - first));
      const marks = (each) => each.tagList.filter(({ start, end }) => start === end).length;
      fc.pre(whole.length > 0 && marks(whole) === 0);
      for (const joined of [
        sliced,
        TaggedString.join(whole.split("")),
        TaggedString.join(whole.lines({ keepEnds: true })),
      ]) {
        expect([views(joined), joined.equals(whole, { stack })]).toEqual([views(whole), true]);
      }
    });
    fc.assert(property, { numRuns: 500 });
  });

  test("equal tags that only touch stay apart", () => {
    const hits = TaggedString.of("aa").highlight("a", { note: "hit" });
    expect(toHtml(TaggedString.join(hits.split("")), { stack, tags: { note: "mark" } })).toBe(
      "<mark>a</mark><mark>a</mark>",
    );
  });

  test("lineRanges says where each line is", () => {
    expect(TaggedString.of("ab\r\n\nc\n").lineRanges()).toEqual([
      { start: 0, end: 2 },
      { start: 4, end: 4 },
      { start: 5, end: 6 },
    ]);
  });

  test("edit keeps a marker if asked to", () => {
    expect(show(t("ab{@pin}cd").edit([{ start: 1, end: 3, text: "" }], { keepMarkers: true }))).toBe("a{@pin}d");
  });
});

describe("styles", () => {
  const renderings = (s) => [toAnsi(s, { level: 3 }), toHtml(s), toSvg(s), toMarkdown(s)];

  test("applyStyles reaches every renderer", () => {
    const s = applyStyles(t("{level=error}a{} {level=info}b{} {todo}c"), {
      level: (value) => (value === "error" ? style.red.bold : undefined),
      todo: style.italic,
    });
    expect(renderings(s)).toEqual(renderings(t("{bold fg=1}a{} b {italic}c")));
    expect(s.tagAt(0, "level")).toBe("error");
  });

  test("a hidden tag gets its styles only if it is stacked, and a later style wins", () => {
    const s = notes("abc", ["a", 0, 3], ["b", 1, 3]).withTag(2, 3, "fg", 4);
    const styled = (options) => applyStyles(s, { note: (value) => (value === "a" ? style.bold : style.red) }, options);
    expect(show(styled().withoutTag(0, 3, "note"))).toBe("{bold}a{fg=1}b{fg=4}c");
    expect(show(styled({ stack }).withoutTag(0, 3, "note"))).toBe("{bold}a{bold fg=1}b{bold fg=4}c");
  });

  test("withTag takes a style, and highlight a function", () => {
    expect(show(t("abc").withTag(0, 2, style.bold.red))).toBe("{bold fg=1}ab{}c");
    expect(show(t("ab").withTag(0, 1, { bold: true }, { grow: "end" }).insert(1, "x"))).toBe("{bold}ax{}b");
    expect(show(t("1 22 3").highlight(/\d+/, (match) => (match.length > 1 ? undefined : style.cyan)))).toBe(
      "{fg=6}1{} 22 {fg=6}3",
    );
    expect(show(t("a=1").highlight(/(\w)=\d/g, (_, key) => ({ key: key.text })))).toBe("{key=a}a=1");
  });

  test.each([
    ["dim", "faint"],
    ["inverse", "reverse"],
    ["strikethrough", "strike"],
    ["under", "underline"],
  ])("the tag %s shows as %s", (alias, name) =>
    expect(renderings(t(`{${alias}}a`))).toEqual(renderings(t(`{${name}}a`))),
  );

  test("a tag of one's own by such a name is no style, and is still redacted", () => {
    expect(renderings(t("{dim=3 hidden}a"))).toEqual(renderings(t("a")));
    expect(redact(t("{dim=hunter2}a"), ["hunter2"]).tagAt(0, "dim")).not.toContain("hunter2");
  });
});

describe("looksLike", () => {
  test.each([
    ["{fg=red}a", "{fg=1 note=x}a", true],
    ["{bold fg=1}a b", "{bold fg=1}a{} {bold fg=1}b", true],
    ["{bold=false fg=default underlineColor=2}a", "a", true],
    ["{bg=1}a b", "{bg=1}a{} {bg=1}b", false],
    ["{underline}a b", "{underline}a{} {underline}b", false],
    ["{link=https://a.example/}a", "{link=https://b.example/}a", false],
    ["{bold}a", "a", false],
    ["a", "b", false],
  ])("%s and %s: %s", (a, b, expected) =>
    expect([looksLike(t(a), t(b)), looksLike(t(b), t(a))]).toEqual([expected, expected]),
  );

  test("holds for any text and what is read back from its escapes", () => {
    fc.assert(fc.property(taggedOf([..."ab\n"], STYLES), (s) => looksLike(parseAnsi(toAnsi(s, { level: 3 })), s)));
  });
});

describe("HTML for an application", () => {
  test("a style or a link can be any element", () => {
    const tags = { bold: "strong", fg: (color) => (color === 1 ? "em" : undefined), italic: null };
    expect(toHtml(t("{bold}a{bold fg=1 italic}<{bold=false}c"), { tags })).toBe("<strong>a<em>&lt;</em></strong>c");
    expect(toHtml(t("{fg=2}a"), { tags })).toBe(toHtml(t("{fg=2}a")));
    expect([ansiToHtml("\x1b[1ma", { tags }), createLineConverter({ tags })("\x1b[1ma")]).toEqual(
      Array(2).fill("<strong>a</strong>"),
    );
  });

  test("a link's own element gets the same checks", () => {
    const link = (href) => ({ element: "a", attributes: { href, class: "out" } });
    expect(toHtml(t("{link=https://a.example/?x&y}a{link=javascript:x}b"), { tags: { link } })).toBe(
      '<a href="https://a.example/?x&amp;y" class="out">a</a><a class="out">b</a>',
    );
    expect(toHtml(t("{link=https://a.example/}a"), { tags: { link: "a" } })).toBe('<a href="https://a.example/">a</a>');
  });

  test("an unsplit element stays whole, whatever crosses it", () => {
    const kinds = [
      ["note", "a"],
      ["note", "b"],
      ["em", true],
      ["bold", true],
      ["link", "https://a.example/"],
    ];
    const property = fc.property(
      taggedOf([..."ab"], kinds),
      fc.nat(11),
      fc.nat(11),
      fc.constantFrom("button", "a"),
      (s, x, y, element) => {
        const [start, end] = [Math.min(x, y), Math.max(x, y) + 1];
        fc.pre(end <= s.length);
        const whole = TaggedString.from(s.text, [
          { name: "mention", start, end },
          ...s.tagList.filter((tag) => tag.start < tag.end),
        ]);
        const options = { stack, unsplit: ["mention"], tags: { note, mention: { element, attributes: { id: "m" } } } };
        expect(toHtml(whole, options).match(/id="m"/g)).toHaveLength(1);
        expect([...whole.nest(options)].filter((event) => isTag(event, "mention"))).toHaveLength(2);
      },
    );
    fc.assert(property, { numRuns: 300 });
  });

  test("with elements: false, only the listed names make elements", () => {
    expect(toHtml(t("{raw}<b>"), { elements: false })).toBe("&lt;b&gt;");
    const s = t("{label}a{script}b{source}c{note=x bold}d");
    expect(toHtml(s, { elements: false, tags: { note } })).toBe(
      'abc<mark title="x"><span style="font-weight:bold">d</span></mark>',
    );
  });
});
