// The fuzzer's rounds for secrets: in every form among noise, and split over records, frames and margins.
import assert from "node:assert/strict";
import { Conversion } from "../dist/cli/conversion/conversion.js";
import { parseAnsi, redact, stripAnsi } from "../dist/index.js";
import { LeftoverSecret } from "../dist/secrets/internal.js";
import { below, chunksOf, pick, several, someOf } from "./random.js";

/** What the command writes for an input that comes in chunks, and whether it then fails. */
export function convert(input, job) {
  const sent = [];
  const whole = { from: "log", html: {}, ansi: {}, svg: {}, secrets: [], ...job };
  const conversion = new Conversion(whole, (bytes, length) => sent.push(Buffer.from(bytes.subarray(0, length))));
  let fails = false;
  try {
    const reader = conversion.open(false);
    for (const chunk of chunksOf(Buffer.from(input))) reader.write(chunk);
    reader.end();
    conversion.end();
  } catch (error) {
    const isRefused = error instanceof SyntaxError && job.parse.mode === "strict";
    if (!isRefused && !(error instanceof LeftoverSecret)) throw error;
    fails = true;
  }
  return { output: Buffer.concat(sent).toString(), fails };
}

const OUTPUTS = ["fragment", "page", "ansi", "text", "json", "markdown", "svg"];

/** None of its letters comes from elsewhere. */
const SECRET = "Ωψ'ξ/ж&ю";
const LETTERS = SECRET.match(/\p{L}/gu);
const PATTERN = /Ω\S{6}ю/u;
const spelled = (text, spell) =>
  text.replace(/[^ -~]/g, (each) => spell(each.charCodeAt(0).toString(16).padStart(4, "0")));
const FORMS = [
  SECRET,
  encodeURIComponent(SECRET),
  spelled(SECRET, (hex) => `\\u${hex}`),
  spelled(SECRET.replace("&", "&amp;"), (hex) => `&#x${hex};`),
  SECRET.replace("'", "'\\''"),
  SECRET.replace("'", "|'"),
  [...SECRET].join("\x1b[1m"),
  ...["", "a", "ab"].map((before) => Buffer.from(before + SECRET).toString("base64")),
];

function amongNoise(noise) {
  const form = pick(FORMS);
  const log = [noise(), noise(), noise()].join(form);
  const redacted = redact(log, SECRET);
  const parse = {
    mode: pick(["screen", "lossless"]),
    ...someOf({ columns: 1 + below(12), window: 1 + below(5), sections: true, linkify: true }, 4),
  };
  const converted = convert(log, { to: pick(OUTPUTS.slice(0, -1)), parse, secrets: [SECRET] }).output;
  for (const output of [redacted, stripAnsi(redacted), converted]) {
    assert.ok(!output.includes(SECRET) && !output.includes(form), `a secret survived in ${JSON.stringify(log)}`);
  }
}

const TIME = "2024-01-02T03:04:05.000000Z";
const json = (record) => `${JSON.stringify(record)}\n`;

function frame(stream, bytes) {
  const header = Buffer.from([stream, 0, 0, 0, 0, 0, 0, 0]);
  header.writeUInt32BE(bytes.length, 4);
  return Buffer.concat([header, bytes]);
}

/** Each writes a record of the first or the second stream, which may start and may end its line. */
const RECORDS = {
  cri: (text, stream, _, ends) => `${TIME} ${stream === 1 ? "stdout" : "stderr"} ${ends ? "F" : "P"} ${text}\n`,
  gitlab: (text, stream, starts) => `${TIME} 01${stream === 1 ? "O" : "E"}${starts ? " " : "+"}${text}\n`,
  docker: (text, stream, _, ends) =>
    json({ log: text + (ends ? "\n" : ""), stream: stream === 1 ? "stdout" : "stderr", time: TIME }),
  frames: (bytes, stream, _, ends) => frame(stream, Buffer.concat([Buffer.from(bytes), Buffer.from(ends ? "\n" : "")])),
  asciicast: (text, stream, _, ends) => json([1, stream === 1 ? "o" : "i", text + (ends ? "\r\n" : "")]),
};

/** A line in records that are cut anywhere, with lines of another stream between them. */
function inRecords(kind, line) {
  const whole = kind === "frames" ? Buffer.from(line) : line;
  const cuts = [0, ...several(4, () => below(whole.length)).sort((a, b) => a - b), whole.length];
  const isMixed = below(3) === 0;
  const other = () => (isMixed && below(2) === 0 ? RECORDS[kind]("other", 2, true, true) : []);
  const records = cuts
    .slice(1)
    .flatMap((end, index) =>
      [RECORDS[kind](whole.slice(cuts[index], end), 1, index === 0, index === cuts.length - 2), other()].flat(),
    );
  const header = kind === "asciicast" ? json({ version: 2, width: 2 + below(20), height: 5 }) : "";
  const log = Buffer.concat([header, ...records].map((record) => Buffer.from(record)));
  return { log, mayFail: kind === "gitlab" && isMixed };
}

/** The other ways in which a log shows a secret that its bytes do not have in one piece. */
const SPELLINGS = [
  (line) => `\x1b]1339;url=/a;content="${line.replaceAll("\x1b[1m", "")}"\x07\n`,
  (line) => `##teamcity[message text='${spelled(line.replace(/['[]/g, "|$&"), (hex) => `|0x${hex}`)}']\n`,
  (line) => `::error title=${SECRET}::a%0A${line}\n`,
  (line) => `${line}\n`,
];

function someLog() {
  const line = `${"a".repeat(below(9))} ${pick([SECRET, SECRET, [...SECRET].join("\x1b[1m")])} b`;
  if (below(3) === 0) return { log: Buffer.from(pick(SPELLINGS)(line)), mayFail: false };
  return inRecords(pick(Object.keys(RECORDS)), line);
}

function someJob() {
  const parse = {
    mode: pick(["screen", "screen", "lossless", "strict"]),
    format: pick(["auto", "auto", "recording", "plain", "github", "cri", "gitlab", "docker", "teamcity"]),
    ...someOf({ columns: 1 + below(12), window: 1, unwrap: below(2) === 0 }, 2),
    ...someOf({ sections: true, timestamps: true, linkify: true, unescape: true, crNewlines: true, grid: true }, 5),
  };
  const ansi = { verbatim: parse.mode === "lossless" };
  return { to: pick(OUTPUTS), parse, ansi, follow: parse.window === 1, secrets: [pick([SECRET, SECRET, PATTERN])] };
}

/** On success no letter of the secret shows. After a failure, not all do. */
function check(input, job, mayFail) {
  const { output, fails } = convert(input, job);
  const shown = output
    .replace(/\n/g, "")
    .replace(/(?:\\u|\|0x)([\da-f]{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  const left = LETTERS.filter((letter) => shown.includes(letter));
  const story = `${JSON.stringify(String(input))} gave ${JSON.stringify(output.slice(-400))} with ${JSON.stringify({ ...job, secrets: String(job.secrets) })}`;
  assert.ok(fails ? left.length < LETTERS.length : left.length === 0, `a secret survived: ${story}`);
  assert.ok(mayFail || !fails, `a secret could have been removed: ${story}`);
}

function inPieces() {
  const { log, mayFail } = someLog();
  const job = someJob();
  check(log, job, mayFail || job.parse.mode !== "screen" || job.parse.format !== "auto");
  // Stored JSON holds text, which frames are not.
  if (log[0] > 3) check(JSON.stringify(parseAnsi(log, { mode: "lossless" })), { ...job, from: "json" }, true);
}

function inMarkdown() {
  const at = 1 + below(SECRET.length - 1);
  const split =
    SECRET.slice(0, at) +
    pick(["", "<b></b>", "<!-- -->"]) +
    SECRET.slice(at).replace("&", pick(["&", "&amp;", "\\&"]));
  const source = pick([
    `a ${split} b`,
    `> - ${split}`,
    `# ${split}`,
    `a|b\n-|-\n${split}|c d`,
    `    ${SECRET}`,
    `<p>${spelled(SECRET, (hex) => `&#x${hex};`)}`,
  ]);
  check(source, { ...someJob(), from: "markdown", layout: { width: 1 + below(12) } }, false);
}

/** `noise` makes some text with sequences in it. */
export function fuzzSecrets(noise) {
  amongNoise(noise);
  inPieces();
  inMarkdown();
}
