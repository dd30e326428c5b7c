import { escapeHtml, HtmlWriter, rawHtml, unescapeHtml } from "@tagged-string/html";
import { t } from "#support/notation";

function written(write, options) {
  let html = "";
  write(new HtmlWriter({ write: (piece) => (html += piece) }, options));
  return html;
}

test.each([
  [
    (w) =>
      w.open("A", { HREF: "/x" }).open("img", { src: "logo.gif", alt: "" }).entity("copy").text(" 1996").close("a"),
    {},
    '<a href="/x"><img src="logo.gif" alt="">&copy; 1996</a>',
  ],
  [
    (w) => w.open("td", { nowrap: true, align: "left" }).text("Hello & <<welcome>>!").end(),
    {},
    '<td nowrap align="left">Hello &amp; &lt;&lt;welcome&gt;&gt;!</td>',
  ],
  [
    (w) => w.nonBreaking("ls -l").newline(2).comment("a --> b").entity(233),
    {},
    "ls&nbsp;-l\n\n<!-- a --&gt; b -->&#233;",
  ],
  [
    (w) => w.open("a", { href: "/" }).text(t("{b link=/x}a"), rawHtml("<br>")).end(),
    {},
    '<a href="/"><b>a</b><br></a>',
  ],
  [
    (w) =>
      w
        .open("html")
        .open("head")
        .open("title")
        .text(t("{b}Hi"))
        .close()
        .close()
        .open("body")
        .open("pre")
        .text("\na")
        .open("div")
        .end(),
    { autoNewlines: true },
    "<html>\n<head>\n<title>Hi</title>\n</head>\n<body>\n<pre>\n\na<div></div></pre>\n</body>\n</html>\n",
  ],
  [
    (w) => w.text("a").open("marquee").text("b").end(),
    { autoNewlines: true, elements: { marquee: "around" } },
    "a\n<marquee>b</marquee>\n",
  ],
  [
    (w) =>
      w
        .text("ç")
        .escaping("named")
        .open("b", { title: "ç" })
        .text("ç")
        .escaping((text) => text.replace("(c)", "&copy;"))
        .text("(c)"),
    { escape: "ascii" },
    '&#231;<b title="&ccedil;">&ccedil;&copy;',
  ],
  [
    (w) => w.open("a", { href: "&#106;avascript:x" }).close().open("a", { href: "javascript:x" }),
    { escape: "keepEntities" },
    '<a href="&amp;#106;avascript:x"></a><a>',
  ],
])("%s", (write, options, expected) => expect(written(write, options)).toBe(expected));

test.each([
  [(w) => w.open("imgg"), "Unknown element <imgg>"],
  [(w) => w.open("script"), "not allowed"],
  [(w) => w.open("b", { onclick: "x" }), "not allowed"],
  [(w) => w.open("meta", { "http-equiv": "refresh" }), "not allowed"],
  [(w) => w.open("p").open("div"), "<div> cannot go inside <p>"],
  [(w) => w.open("div").open("td"), "<td> cannot go inside <div>"],
  [(w) => w.open("table").text("x"), "Text cannot go inside <table>"],
  [(w) => w.open("title").open("b"), "<b> cannot go inside <title>"],
  [(w) => w.open("b").close("i"), "<b> is open"],
  [(w) => w.entity("notes"), 'Unknown entity "notes"'],
])("%s throws", (write, message) => expect(() => written(write)).toThrow(message));

test("lists nest", () => {
  expect(written((w) => w.open("ul").open("li").open("ul").open("li").end())).toBe(
    "<ul><li><ul><li></li></ul></li></ul>",
  );
});

test("the escaping modes, and the way back", () => {
  const text = `"A" > 90&deg; & 'é😀' &notes;`;
  expect(["minimal", "ascii", "named", "keepEntities"].map((mode) => escapeHtml(text, mode))).toEqual([
    "&quot;A&quot; &gt; 90&amp;deg; &amp; &#39;é😀&#39; &amp;notes;",
    "&quot;A&quot; &gt; 90&amp;deg; &amp; &#39;&#233;&#128512;&#39; &amp;notes;",
    "&quot;A&quot; &gt; 90&amp;deg; &amp; &#39;&eacute;&#128512;&#39; &amp;notes;",
    "&quot;A&quot; &gt; 90&deg; &amp; &#39;&#233;&#128512;&#39; &amp;notes;",
  ]);
  expect(unescapeHtml(escapeHtml(text, "named"))).toBe(text);
});
