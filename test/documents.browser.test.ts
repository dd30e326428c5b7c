// Neither reader of documents loses a word that a browser shows. Each word of a case is one of its own, as `w12x`.
import fc from "fast-check";
import { parseHtml, parseMarkdown } from "tagged-string";
import { describeInBrowser, useBrowser } from "#support/browser";
import { renderGfm } from "#support/gfm";

const COUNT = Number(process.env.RUNS ?? 1500);
const WORDS = Array(12).fill("W ");
const tags = (names) => names.split(",").flatMap((name) => [`<${name}>`, `</${name.split(" ")[0]}>`]);
const COMMON = [
  ...WORDS,
  ...tags("p,div,h2,ul,ol,li,dl,dd,blockquote,pre,table,tr,td,td colspan=2,th rowspan=3,caption,tfoot,b,sup,sub,q"),
  ...tags("a href=/a,details open,summary,code,ruby,rt,video,textarea,title,script,style,xmp"),
  ...["<br>", "<hr>", '<img alt="W > W">', "<!--", "-->", "&nbsp;", "<", ">", "\n"],
];
const HTML = [
  ...COMMON,
  ...tags(
    "table role=presentation,table border=1,svg,text,math,mi,button,object,fieldset,legend,noscript,dialog open,span hidden",
  ),
  ...tags("nav aria-label='Errors and warnings',p style='mso-list:l0 level1',span style=mso-list:ignore,marquee"),
];
const MARKDOWN = [
  ...COMMON,
  ...WORDS,
  ...[
    "\n",
    "\n\n",
    "\n\n",
    "\n- ",
    "\n1. ",
    "\n- [x] ",
    "\n> ",
    "\n> [!NOTE]\n> ",
    "\n# ",
    "\n    ",
    "\n```\n",
    "\n\n---\n",
  ],
  ...["**", "`", "~~", "[", "]", "](/a)", "![", "[^1]", "\n\n[^1]: ", " | ", "\n\nW | W\n-|-\n", "http://a.org/", "\\"],
];

function casesOf(pieces) {
  return fc.sample(fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }), COUNT).map((parts) => {
    let count = 0;
    return parts.join("").replaceAll("W", () => `w${count++}x`);
  });
}

/** The words that a browser draws of each document, and the descriptions of the images that it has a place for. */
function wordsShown(documents) {
  return documents.map((html) => {
    document.body.innerHTML = html;
    const images = [...document.images].filter((image) => image.checkVisibility());
    const text = [document.body.innerText, ...images.map(({ alt }) => alt)].join(" ");
    return text.match(/w\d+x/g) ?? [];
  });
}

describeInBrowser("what a browser shows", (browser) => {
  const open = useBrowser(browser);

  async function lost(sources, documents, read) {
    const { page } = await open({ "/": "<!doctype html><body>" });
    const shown = await page.evaluate(wordsShown, documents);
    expect(shown.flat().length).toBeGreaterThan(sources.length / 2);
    const losses = sources.flatMap((source, index) => {
      const texts = [read(source, {}), read(source, { width: 200, links: "text" })];
      const words = shown[index].filter((word) => !texts.every((text) => text.includes(word)));
      return words.length > 0 ? { source, words } : [];
    });
    return losses.sort((a, b) => a.source.length - b.source.length).slice(0, 5);
  }

  test("of HTML is in its layout", async () => {
    const sources = casesOf(HTML);
    expect(await lost(sources, sources, (html, options) => parseHtml(html, { ...options, layout: true }))).toEqual([]);
  });

  test("of GitHub's Markdown is in its layout", async () => {
    const sources = casesOf(MARKDOWN);
    expect(await lost(sources, renderGfm(sources), parseMarkdown)).toEqual([]);
  });
});
