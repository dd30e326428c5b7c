// A seeded fuzzer over the parser, the outputs, redaction and the JSON reader. Usage: node scripts/fuzz.js [ROUNDS] [SEED]
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseFragment } from "parse5";
import { JsonReader } from "../dist/core/json/stream.js";
import { AnsiParser, ansiToHtml, parseAnsi, parseHtml, TaggedString } from "../dist/index.js";
import { toAnsi, toHtml, toHtmlPage, toMarkdown, toSvg } from "../dist/index.js";
import { convert, fuzzSecrets } from "./fuzz-secrets.js";
import { below, chunksOf, pick, several, someOf, startRound } from "./random.js";
import { root } from "./workspace.js";

const [rounds = 3000, seed = 1] = process.argv.slice(2).map(Number);
/** A round takes some milliseconds, so one that takes this long is a hang. */
const HANG_MS = 10_000;

const REAL_LOG = readFileSync(join(root, "examples/build.log"));
const HOSTILE = [
  "<script>",
  '"onclick="x',
  "</span>",
  "</a>",
  "&lt;",
  "javascript:x",
  " JAVA\tSCRIPT:x",
  "https://a.org/'\"<",
];
const WORDS = [
  ..."a_ 山é😀\u0301\u200d\ufeff\t\n\n\r\b\\",
  "\r\n",
  "::group::a\n",
  "::endgroup::\n",
  "--- a\n",
  "section_start:1:a\r",
  "\\e[",
  "\n2024-01-02T03:04:05Z ",
  "\n2024-01-02T03:04:05.0000000Z ##[error]",
  "\n2024-01-02T03:04:05Z 00O+",
  "\n::error::a%0A",
  "##teamcity[message text='a|n']",
  "\n[01:02:03]E:\t [a] ",
  "##vso[task.debug]",
  " travis_fold:start:a",
  "\x1b[8;3;9t",
  "\x1b[!p",
  "\x1bk",
  "\x1b]52;c;QQ",
];
const number = () =>
  pick(["", "0", "1", "2", "3", "4", "5", "38", "48", "58", "6", "7", "47", "1049", below(110), below(1e9)]);

const PIECES = [
  () => pick(WORDS),
  () => pick(WORDS),
  () => pick(HOSTILE),
  () => String.fromCharCode(below(0xa0)),
  () =>
    `${pick(["\x1b[", "\x9b"])}${pick(["", "", "", "?", ">"])}${several(2, number).join(";")}${pick([..."@ABCDEFGHIJKLMPSTXZ`abdefghlnrstu"])}`,
  () => `\x1b[${several(8, () => number() + pick([";", ";", ":"])).join("")}m`,
  () => `\x1b${pick(["", "", "(", ")"])}${pick([..."0B78DEMcno\\[]P_"])}`,
  () =>
    `\x1b${pick(["]8;;", "]8;id=1;", "]0;", "_bk;t=1", "P"])}${pick(["", ...HOSTILE])}${pick(["\x07", "\x1b\\", "\x9c", "\n", ""])}`,
];

function mutated(bytes) {
  for (let count = below(4); count > 0 && bytes.length > 0; count--) {
    const at = below(bytes.length);
    const put = Buffer.from(pick([[], [below(256)], pick([...'[]{}",:-09e\\'])]));
    bytes = Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + below(3))]);
  }
  return bytes;
}

function makeInput() {
  const start = below(REAL_LOG.length);
  const bytes =
    below(5) === 0
      ? REAL_LOG.subarray(start, start + below(600))
      : Buffer.from(several(40, () => pick(PIECES)()).join(""));
  return below(2) === 0 ? mutated(bytes) : bytes;
}

function makeOptions() {
  const choices = {
    mode: "lossless",
    columns: 1 + below(12),
    window: 1 + below(5),
    unescape: true,
    crNewlines: true,
    sections: true,
    timestamps: true,
    linkify: true,
    classes: true,
    unwrap: true,
    grid: true,
    format: pick([
      "auto",
      "github",
      "gitlab",
      "buildkite",
      "asciicast",
      "docker",
      "teamcity",
      "azure",
      "travis",
      "cri",
    ]),
  };
  return someOf(choices, 4);
}

/** The text of some HTML, which may hold nothing but our spans and harmless links. */
function checkedText(node) {
  if (node.nodeName === "#text") return node.value;
  assert.match(node.nodeName, /^(?:#document-fragment|span|a)$/);
  for (const { name, value } of node.attrs ?? []) {
    assert.match(name, /^(?:style|class|href)$/);
    if (name === "href" && URL.canParse(value)) assert.match(new URL(value).protocol, /^(?:https?|ftp|mailto):$/);
  }
  return node.childNodes.map(checkedText).join("");
}

function checkOutputs(s, options) {
  const html = toHtml(s, { ...options, allowRaw: false });
  assert.doesNotMatch(html, /[\x1b\x80-\x9f]/);
  assert.equal(
    checkedText(parseFragment(html)),
    s.text.replaceAll("\0", "\ufffd").replace(/[\x80-\x9f]/g, (c1) => toAnsi(c1)),
  );
  const rest = toAnsi(s).replace(/\x1b\[[\d;:]*m|\x1b\]8;\P{Cc}*\x1b\\/gu, "");
  assert.doesNotMatch(rest, /[^\P{Cc}\t\n\r]|\r(?!\n)/u);
}

const OUTPUTS = ["fragment", "page", "ansi", "text", "json", "markdown"];

/** No output is shorter than its text, and none has fewer of its letters. */
function checkLengths(s, input, options) {
  const letters = (text) => text.replace(/[^a-z山]/g, "").length;
  const outputs = OUTPUTS.map(
    (to) => convert(input, { to, parse: { mode: "screen", ...options }, html: options }).output,
  );
  for (const output of [...outputs, toMarkdown(s, { fenced: false })]) {
    assert.ok(
      output.length >= s.text.replaceAll("\r\n", "\n").length && letters(output) >= letters(s.text),
      `${JSON.stringify(output)} is short of ${JSON.stringify(s.text)}`,
    );
  }
  assert.equal(letters(parseHtml(toHtmlPage(s.withoutTag(0, s.length, "logSection"))).text), letters(s.text));
  if (s.length < 100) assert.ok(letters(toSvg(s)) >= letters(s.text), "the picture is cut short");
}

function fuzzParser(input, options) {
  const s = parseAnsi(input, options);
  if (options.mode !== "lossless") assert.doesNotMatch(s.text, /[^\P{Cc}\t\n]/u);
  checkOutputs(s, options);
  assert.equal(ansiToHtml(input, options), toHtml(s, options));
  checkLengths(s, input, options);
  const parser = new AnsiParser(options);
  const lines = [...chunksOf(input)].flatMap((chunk) => {
    if (below(8) === 0) parser.pending();
    return parser.write(chunk);
  });
  assert.ok(TaggedString.join([...lines, ...parser.end()]).equals(s), "the chunks gave another result");
  const text = input.toString();
  assert.equal(toAnsi(parseAnsi(text, { mode: "lossless" }), { verbatim: true }), text);
  return s;
}

/** What a reader gives, or nothing if it refuses the data in the proper way. */
function attempt(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function fuzzJson(s) {
  const json = mutated(Buffer.from(JSON.stringify(s))).toString();
  const whole = attempt(() => TaggedString.fromJSON(JSON.parse(json)));
  const streamed = attempt(() => {
    const reader = new JsonReader();
    const parts = [...chunksOf(json)].flatMap((chunk) => reader.write(chunk));
    reader.end();
    return TaggedString.join(parts);
  });
  assert.deepEqual(streamed?.toJSON(), whole?.toJSON());
  try {
    if (whole)
      checkOutputs(
        whole.filterTags(({ name }) => name.length > 5 || /^(?:[fb]g|link|bold)$/.test(name)),
        {},
      );
  } catch (error) {
    // Damage can turn a style's value into one that a renderer refuses.
    if (!(error instanceof RangeError && /^Unknown colour|tag must be/.test(error.message))) throw error;
  }
}

for (let round = 0; round < rounds; round++) {
  startRound(seed, round);
  const [input, options, start] = [makeInput(), makeOptions(), Date.now()];
  try {
    fuzzJson(fuzzParser(input, options));
    fuzzSecrets(() => several(8, () => pick(PIECES)()).join(""));
    assert.ok(Date.now() - start < HANG_MS, "the round hung");
  } catch (error) {
    console.error(`Round ${round} of seed ${seed}:`, JSON.stringify(input.toString("latin1")), options);
    throw error;
  }
}
console.log(`fuzz: ${rounds} passed, 0 failed`);
