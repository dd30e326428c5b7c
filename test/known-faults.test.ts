// Inputs on which other converters have had faults, by the kind of fault. Their results are model-labelled.
import {
  AnsiParser,
  ansiToHtml,
  parseAnsi,
  parseHtml,
  sliceColumns,
  style,
  TaggedString,
  toAnsi,
  width,
  wrap,
} from "tagged-string";
import { show } from "#support/notation";

function streamed(input, cut) {
  const parser = new AnsiParser();
  return TaggedString.join([...parser.write(input.slice(0, cut)), ...parser.write(input.slice(cut)), ...parser.end()]);
}

test.each([
  ["partial-reset-ignored", "\x1b[1mab\x1b[35mcd\x1b[22mef\x1b[39mgh", "{bold}ab{bold fg=5}cd{fg=5}ef{}gh"],
  ["span-nesting-growth", "\x1b[31ma\x1b[32mb\x1b[33mc\x1b[34md", "{fg=1}a{fg=2}b{fg=3}c{fg=4}d"],
  ["extended-colour-misparsed", "\x1b[48;5;4msea\x1b[0m \x1b[1;38;5;208msun\x1b[0m", "{bg=4}sea{} {bold fg=208}sun"],
  [
    "inverse-unsupported",
    "\x1b[34mgo \x1b[7mnow\x1b[27m on\x1b[0m \x1b[7mx\x1b[0m",
    "{fg=4}go {fg=4 reverse}now{fg=4} on{} {reverse}x",
  ],
  [
    "attributes-not-combined",
    "\x1b[3;4;9mold\x1b[0m \x1b[32;47;7mnew\x1b[0m",
    "{italic strike underline}old{} {bg=7 fg=2 reverse}new",
  ],
  ["bold-as-bright", "a \x1b[1mbig\x1b[m deal", "a {bold}big{} deal"],
  ["theme-contrast", "\x1b[2m12:00\x1b[22m up \x1b[2;32mok\x1b[0m", "{faint}12:00{} up {faint fg=2}ok"],
  ["non-sgr-escape-leak", "\x1b[01;36m\x1b[Khint:\x1b[m\x1b[K try sum", "{bold fg=6}hint:{} try sum"],
  ["non-sgr-escape-leak", "one\n\x1b[?25ltwo\n\x1b[?25hthree", "one\ntwo\nthree"],
  ["unterminated-sequence", "\x1b[32msaved\x1b[0m 3 files\x1b[3", "{fg=2}saved{} 3 files"],
  ["html-not-escaped", "\x1b[33mMap<K, V>\x1b[0m && x &lt; y", "{fg=3}Map<K, V>{} && x &lt; y"],
  [
    "style-inside-link",
    "\x1b]8;;https://example.org/a\x07see \x1b[32mdocs\x1b]8;;\x07 now\x1b[39m",
    "see {fg=2}docs now",
  ],
  ["newline-lost", "\x1b[32mfirst\x1b[0m\n\nthird\n", "{fg=2}first{}\n\nthird\n"],
  ["osc-payload-leak", "\x1b]0;D:\\my jobs\\run (2)\x07ready", "ready"],
  ["crlf-erases-line", "\x1b[32mpass\x1b[0m\r\nskip\r\n", "{fg=2}pass{}\nskip\n"],
  ["carriage-return-overwrite", "\x1b[2Kfetching 10%\r\x1b[2Kfetching 80%\r\x1b[2K\x1b[32mdone\x1b[0m\r", "{fg=2}done"],
  ["backspace-overwrite", "_\bo_\bk N\bNB\bB ab\b", "{underline}ok{} {bold}NB{} ab"],
  [
    "cursor-movement",
    "title\nx: wait\ny: wait\n\x1b[2A\x1b[2Kx: \x1b[32mok\x1b[0m\n\x1b[2Ky: \x1b[31mbad\x1b[0m\n",
    "title\nx: {fg=2}ok{}\ny: {fg=1}bad{}\n",
  ],
  ["newline-lost", "\x1b[34mend\x1b[0m\n\n", "{fg=4}end{}\n\n"],
  ["sequence-split-across-chunks", "a\x1b[38;5;40mbc\x1b[0md", "a{fg=40}bc{}d"],
  ["slice-leaves-style-open", "\x1b[45m\x1b[97mbanner\x1b[39m\x1b[49m", "{bg=5 fg=15}banner"],
  ["slice-wide-characters", "\x1b[33m山川\x1b[39mlake", "{fg=3}山川{}lake"],
  ["wrap-loses-style", "\x1b[44m\x1b[93mabcdef\x1b[39m\x1b[49m", "{bg=4 fg=11}abcdef"],
  ["wrap-whitespace", "\x1b[41m \x1b[1mFAIL\x1b[22m \x1b[49m io", "{bg=1} {bg=1 bold}FAIL{bg=1} {} io"],
  ["emoji-width", "\x1b[31m✖\x1b[39m 2 ☑", "{fg=1}✖{} 2 ☑"],
  ["emoji-width", "\x1b[1m👩‍🚀\x1b[22m!", "{bold}👩‍🚀{}!"],
  ["inner-reset-kills-outer", "\x1b[38;5;99mmid\x1b[0m", "{fg=99}mid"],
  ["search-across-styles", "\x1b[31mdisk\x1b[0m \x1b[33mfull\x1b[0m now", "{fg=1}disk{} {fg=3}full{} now"],
  ["css-classes-theming", "\x1b[1;31mno\x1b[0m \x1b[102myes\x1b[0m", "{bold fg=1}no{} {bg=10}yes"],
  [
    "collapsible-sections",
    "section_start:100:deps[collapsed=true]\r\x1b[0KInstall\nadded 4\nsection_end:105:deps\r\x1b[0Kbye",
    "Install\nadded 4\nbye",
  ],
])("%s: %j", (_, input, expected) => {
  const results = [
    parseAnsi(input),
    parseAnsi(toAnsi(parseAnsi(input))),
    parseHtml(ansiToHtml(input, { classes: true })),
    ...Array.from(input, (_, cut) => streamed(input, cut)),
  ];
  for (const s of results) expect(show(s.withoutTag(0, s.length, "link"))).toBe(expected);
});

/** What a terminal shows for a string, and for a full stop printed after it. */
const printed = (s) => show(parseAnsi(`${toAnsi(s)}.`));

test("a slice and a wrapped line keep their styles, and leave none open", () => {
  expect(printed(parseAnsi("\x1b[45m\x1b[97mbanner\x1b[39m\x1b[49m").slice(1, 4))).toBe("{bg=5 fg=15}ann{}.");
  expect(wrap(parseAnsi("\x1b[44m\x1b[93mabcdef\x1b[39m\x1b[49m"), 3).map(printed)).toEqual([
    "{bg=4 fg=11}abc{}.",
    "{bg=4 fg=11}def{}.",
  ]);
});

test("a slice without an end, and wrapping without need, change nothing", () => {
  const wide = parseAnsi("\x1b[33m山川\x1b[39mlake");
  const spaced = parseAnsi("\x1b[41m \x1b[1mFAIL\x1b[22m \x1b[49m io");
  expect([wide.slice(0), sliceColumns(wide, 0), ...wrap(spaced, 40, { trim: false })]).toEqual([wide, wide, spaced]);
});

test("symbols are narrow, and a joined emoji is one wide picture", () => {
  expect(["\x1b[31m✖\x1b[39m 2 ☑", "\x1b[1m👩‍🚀\x1b[22m!"].map((log) => width(parseAnsi(log)))).toEqual([5, 3]);
});

test("an inner reset ends no outer style", () => {
  expect(printed(style.underline`A ${parseAnsi("\x1b[38;5;99mmid\x1b[0m")} Z`)).toBe(
    "{underline}A {fg=99 underline}mid{underline} Z{}.",
  );
});

test("a link overlaps a colour", () => {
  expect([
    ...parseAnsi("\x1b]8;;https://example.org/a\x07see \x1b[32mdocs\x1b]8;;\x07 now\x1b[39m").tags({ names: ["link"] }),
  ]).toEqual([{ name: "link", value: { uri: "https://example.org/a" }, start: 0, end: 8 }]);
});

test("a search finds text across styles, and no sequence", () => {
  const s = parseAnsi("\x1b[31mdisk\x1b[0m \x1b[33mfull\x1b[0m now");
  expect([show(s.highlight("sk fu", { mark: true })), s.includes("33m")]).toEqual([
    "{fg=1}di{fg=1 mark}sk{mark} {fg=3 mark}fu{fg=3}ll{} now",
    false,
  ]);
});

test("class mode needs no style attribute", () => {
  expect(ansiToHtml("\x1b[1;31mno\x1b[0m \x1b[102myes\x1b[0m", { classes: true })).toBe(
    '<span class="ansi-bold ansi-fg-1">no</span> <span class="ansi-bg-10">yes</span>',
  );
});

test("a hidden marker starts a folded section", () => {
  expect([
    ...parseAnsi("section_start:100:deps[collapsed=true]\r\x1b[0KInstall\nadded 4\nsection_end:105:deps\r\x1b[0Kbye", {
      sections: true,
    }).tags(),
  ]).toMatchObject([{ name: "logSection", value: { name: "deps", collapsed: true }, start: 0, end: 16 }]);
});
