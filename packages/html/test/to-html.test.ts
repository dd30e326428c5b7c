import { TaggedString } from "@tagged-string/core";
import { rawHtml, stylesheet, toHast, toHtml } from "@tagged-string/html";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { STYLES, taggedOf } from "#support/arbitraries";
import { t } from "#support/notation";

const xterm = { theme: "xterm" };

describe("elements", () => {
  test.each([
    ["{b}bbb {b i}b+i{i} iii", {}, "<b>bbb <i>b+i</i></b><i> iii</i>"],
    ["{b i}a{i}b", {}, "<i><b>a</b>b</i>"],
    ["An {b=1}important{} message", { element: "h1" }, "<h1>An <b>important</b> message</h1>"],
    ["{b bold}a{bold}b", { classes: true }, '<b><span class="ansi-bold">a</span></b><span class="ansi-bold">b</span>'],
    ["a{@br}b{@b}{hr}c", {}, "a<br>b<hr>c"],
    ["{unknown b=false constructor}a{other}b", {}, "ab"],
    ["{p div}a{p}b", {}, "<div><p>a</p></div><p>b</p>"],
    ["{h1}a{h1 h2}b", {}, "<h1>a</h1><h2>b</h2>"],
    ["{link=/x}a", { element: "a", attributes: { href: "/y" } }, '<a href="/y">a</a>'],
    ["\na", { element: "pre" }, "<pre>\n\na</pre>"],
    [
      "{warn}a{user=7}b",
      { tags: { warn: "strong", user: (id) => ({ element: "a", attributes: { href: `/u/${id}` } }) } },
      '<strong>a</strong><a href="/u/7">b</a>',
    ],
    ["é<\n&", { escape: (text) => `[${text}]` }, "[é<\n][&]"],
  ])("%j with %j", (notation, options, expected) => expect(toHtml(t(notation), options)).toBe(expected));

  test("an object value gives attributes", () => {
    const s = TaggedString.of("click here").withTag(6, 10, "a", {
      href: "/see/other.html",
      title: '"<',
      download: true,
      rel: null,
    });
    expect(toHtml(s, { element: "p" })).toBe(
      '<p>click <a href="/see/other.html" title="&quot;&lt;" download>here</a></p>',
    );
  });

  test("a link inside a link splits the outer one", () => {
    expect(toHtml(TaggedString.of("abc", { a: { href: "/1" } }).withTag(1, 2, "link", "/2"))).toBe(
      '<a href="/1">a</a><a href="/2">b</a><a href="/1">c</a>',
    );
  });
});

describe("styles", () => {
  test.each([
    ["{bold fg=1 bg=#102030}a", xterm, "font-weight:bold;color:#cd0000;background-color:#102030"],
    [
      "{underline=curly strike underlineColor=208}a",
      {},
      "text-decoration:underline line-through;text-decoration-style:wavy;text-decoration-color:#ff8700",
    ],
    ["{reverse}a", xterm, "color:#000000;background-color:#e5e5e5"],
    ["{reverse fg=2 bg=7}a", xterm, "color:#e5e5e5;background-color:#00cd00"],
    ["{faint fg=2}a", xterm, "color:#00cd00bf"],
    ["{bold fg=1}a", { ...xterm, boldAsBright: true }, "font-weight:bold;color:#ff0000"],
    ["{fg=1}a", { theme: { light: "vga", dark: "xterm" } }, "color:light-dark(#aa0000,#cd0000)"],
    [
      "{underline fg=1}a",
      { styles: { underline: { "text-shadow": "0 2px black" }, "fg-1": { color: "#f00" } } },
      "text-decoration:underline;text-shadow:0 2px black;color:#f00",
    ],
  ])("%j with %j", (notation, options, css) =>
    expect(toHtml(t(notation), options)).toBe(`<span style="${css}">a</span>`),
  );

  test("classes, with a prefix, another element and wrapped plain runs", () => {
    expect(
      toHtml(t("{fg=1}foo{bold fg=2 bg=10}bar{}!"), {
        classes: true,
        classPrefix: "x-",
        runElement: "samp",
        wrapPlain: true,
      }),
    ).toBe('<samp class="x-fg-1">foo</samp><samp class="x-bold x-fg-2 x-bg-10">bar</samp><samp>!</samp>');
    expect(stylesheet({ classPrefix: "x-", selectorPrefix: "#out ", styles: { bold: { color: "red" } } })).toContain(
      "#out .x-bold{font-weight:bold;color:red}",
    );
  });

  test("only a true colour needs a style attribute in class mode, and every class has a rule", () => {
    const options = { classes: true, theme: "auto", minContrast: 7 };
    const css = stylesheet(options);
    fc.assert(
      fc.property(
        taggedOf(
          ["a"],
          STYLES.filter(([, value]) => value !== "#102030"),
        ),
        (s) => {
          const html = toHtml(s, options);
          expect(html).not.toContain("style=");
          expect((html.match(/ansi-[\w-]+/g) ?? []).filter((name) => !css.includes(`.${name}{`))).toEqual([]);
        },
      ),
    );
  });

  test("changing an options object changes the next result", () => {
    const options = { styles: { bold: { color: "red" } } };
    toHtml(t("{bold}a"), options);
    options.styles.bold.color = "blue";
    expect(toHtml(t("{bold}a"), options)).toContain("color:blue");
  });
});

describe("text stays text", () => {
  test("only raw skips escaping", () => {
    const s = TaggedString.of("a <b>").concat(rawHtml("<br/>"));
    expect(toHtml(s)).toBe("a &lt;b&gt;<br/>");
    expect(toHtml(s, { allowRaw: false })).toBe("a &lt;b&gt;&lt;br/&gt;");
    expect(toHtml(rawHtml("<p>x</p>").replace("x", "<i>"))).toBe("<p>&lt;i&gt;</p>");
    expect(toHtml("\x1b\r\0")).toBe("&#27;&#13;\ufffd");
  });

  test.each([
    { script: true },
    { iframe: {} },
    { style: true },
    { svg: true },
    { td: true },
    { b: { style: { color: "red" } } },
    { b: { onclick: "x" } },
    { b: { ONLOAD: "x" } },
    { b: { 'a"b': 1 } },
  ])("%j throws", (tags) => expect(() => toHtml(TaggedString.of("a", tags))).toThrow(TypeError));

  test.each([
    { element: "script" },
    { element: "p x" },
    { runElement: "a" },
    { classPrefix: '"' },
    { tags: { x: "object" } },
    { minContrast: 30 },
    { escape: "ascii" },
  ])("the options %j throw", (options) => expect(() => toHtml(t("{x}a"), options)).toThrow());

  test.each(["javascript:x", " JaVa\tScript:x", "\x01data:text/html,x", "file:///etc"])(
    "the URL %j is left out",
    (uri) => {
      expect(toHtml(TaggedString.of("a", { link: uri }))).toBe("a");
      expect(toHtml(TaggedString.of("a", { a: { href: uri } }))).toBe("<a>a</a>");
    },
  );

  test("the schemes can be chosen", () => {
    expect(toHtml(t("{link=file:///a}a{link=/b}b"), { schemes: ["file"] })).toBe('<a href="file:///a">a</a>b');
  });

  test("raw HTML is never cut by a tag over a part of it", () => {
    const image = rawHtml('<img alt="error">');
    expect(toHtml(image.highlight("error", { bold: true, b: true }).concat(TaggedString.of(image, { i: true })))).toBe(
      `${image}<i>${image}</i>`,
    );
  });

  test("no option can end a style element", () => {
    expect(stylesheet({ styles: { bold: { color: "</style>" } } })).not.toContain("<");
  });

  test("too many open elements are refused by name", () => {
    const names = Array.from({ length: 300 }, (_, index) => `t${index}`);
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
    expect(() => toHtml(TaggedString.of("a", each(true)), { tags: each("b") })).toThrow("openElements limit");
  });
});

describe("a browser's parser", () => {
  const TEXT = ["a", "<", "&amp;", '"', "\n", "\r", " ", "😀", "\x1b"];
  const characters = (node, path = []) =>
    node.value === undefined
      ? node.childNodes.flatMap((child) => characters(child, [...path, node.tagName ?? []].flat()))
      : node.value.split("").map((unit) => [unit, path.toSorted()]);

  test("reads back the same text, and the same elements over each character", () => {
    const kinds = [
      ..."b i em code p div pre blockquote".split(" ").map((name) => [name, true]),
      ["a", { href: "/1" }],
      ["a", { href: "/2" }],
      ["b", false],
    ];
    fc.assert(
      fc.property(taggedOf(TEXT, kinds), (s) => {
        const expected = s.text.split("").map((unit, at) => [
          unit,
          Object.keys(s.tagsAt(at))
            .filter((name) => s.tagAt(at, name))
            .sort(),
        ]);
        expect(characters(parseFragment(toHtml(s)))).toEqual(expected);
      }),
    );
  });

  test("builds the tree of toHast, whatever the elements", () => {
    const names = "a b p div h1 h2 li ul dd dt button form pre ruby rt rp hr br img label summary".split(" ");
    const fromParser = (node) =>
      node.value ?? [node.tagName, node.attrs?.map(({ value }) => value), ...node.childNodes.map(fromParser)];
    const fromHast = (node) =>
      node.value ?? [
        node.tagName,
        node.properties && Object.values(node.properties).map((value) => [value].flat().join(" ")),
        ...node.children.map(fromHast),
      ];
    const kinds = [...names.map((name) => [name, true]), ["a", { id: "x" }], ["link", "/x"], ["bold", true], ["fg", 1]];
    fc.assert(
      fc.property(
        taggedOf(TEXT, kinds, 8),
        fc.constantFrom(undefined, "p", "a", "li", "h3", "pre"),
        fc.boolean(),
        (s, element, classes) => {
          expect(fromHast(toHast(s, { element, classes }))).toEqual(
            fromParser(parseFragment(toHtml(s, { element, classes }))),
          );
        },
      ),
    );
  });

  test("toHast names properties as hast does", () => {
    const { children } = toHast(
      TaggedString.of("a", { span: { class: "x y", "data-user-id": 1, hidden: true } }).concat(rawHtml("<br>")),
    );
    expect([children[0].properties, children[1]]).toEqual([
      { className: ["x", "y"], dataUserId: "1", hidden: true },
      { type: "raw", value: "<br>" },
    ]);
  });
});
