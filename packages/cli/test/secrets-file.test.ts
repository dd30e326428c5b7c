import { redact } from "tagged-string";
import { readSecretsFile } from "../src/secrets-file";
import { pathOf, run, save } from "./process";

function read(content) {
  save("secrets", content);
  const { literals, hints } = readSecretsFile(pathOf("secrets"), undefined);
  return { masked: (log) => redact(log, literals), hints: hints.map((hint) => hint.split("secrets: ")[1]) };
}

test.each([
  ["TOKEN=hunter2abc"],
  ["A = hunter2abc  \r\n"],
  ['export B="hunter2abc"'],
  ["B='hunter2abc' # the old one"],
  ["B=hunter2abc # don't share"],
  ["B=hunter2abc#comment"],
  ["# OLD=hunter2abc"],
  ["export A=other B=hunter2abc C=other"],
  ["export A=hunter2abc; export B=other"],
  ['declare -x B="hunter2abc"'],
  ["set -gx B hunter2abc"],
  ['set "B=hunter2abc"'],
  ['$env:B = "hunter2abc"'],
  ['B="first line\nhunter2abc"'],
  ['B="hunter2abc\nsecond line"'],
  ["password: hunter2abc"],
  ["db:\n  - name: hunter2abc\n"],
  ["tokens:\n  - hunter2abc\n"],
  ["key: |\n  hunter2abc\n"],
  ["db: { user: other, word: hunter2abc }"],
  ['[db]\nword = "hunter2abc" # TOML'],
  ["word = hunter2abc ; INI"],
  ['{"db":{"word":"hunter2abc"}}'],
  ['// a comment\n{"word": "hunter2abc", "b": 1,}'],
  ['{\n  /* it\'s new */ "word": "hunter2abc", // old\n}'],
  ['{"words": [\n"other", "hunter2abc",\n]}'],
  ["{word: 'hunter2abc'}"],
  ['{"word":\n"hunter2abc"}'],
  ["//registry.example.org/:_authToken=hunter2abc"],
  ["machine example.org login me password hunter2abc"],
  ["https://me:hunter2abc@example.org"],
  ["URL=postgres://me:hunter2abc@db:5432/app"],
  ["DB=Server=db;Password=hunter2abc;Pooling=true"],
  ["Authorization: Bearer hunter2abc"],
  ["db:5432:app:me:hunter2abc"],
  ["<server><password>hunter2abc</password></server>"],
  ['"hunter2abc"'],
  ["password: x", "x"],
  ["DB_PASSWORD=postgres", "postgres"],
  ['{"pin": 1234}', "1234"],
  ["B=two words", "two words"],
  ["B=p#ss=w:rd", "p#ss=w:rd"],
  ["B={curly}!", "{curly}!"],
  ["B=c2VjcmV0cw==", "c2VjcmV0cw=="],
  ['B="a\\"b\\$c"', 'a"b$c'],
  ["B='it'\\''s mine'", "it's mine"],
  ["b: 'it''s mine'", "it's mine"],
  ['{"b": "caf\\u00e9 noir",}', "café noir"],
  ["<b>this&amp;that</b>", "this&that"],
  ["https://me:p%40ssw0rd@example.org", "p@ssw0rd"],
])("the value in %j is masked", (content, value = "hunter2abc") =>
  expect(read(content).masked(`(${value})`)).toBe("(***)"),
);

test.each(["c2VjcmV0cw==", "Tr0ub4dor=3", "left:right", "a b: c", "#hash=tag"])(
  "%j only looks like a pair, and is masked whole and not quoted",
  (line) => {
    const { masked, hints } = read(line);
    expect(masked(`(${line})`)).toBe("(***)");
    expect(hints.join()).not.toMatch(/c2V|Tr0|left|right|tag/);
  },
);

test("ordinary settings leave the log alone, and are named", () => {
  const { masked, hints } = read(
    "# settings\nDEBUG=1\nUSE_AUTH=true\nPORT=8080\nlogLevel: Info\nSHORT=ab\nEMPTY=\nTr0ub4dor=3\nIMAGE=node:alpine\n",
  );
  expect(masked("1 true 8080 Info ab 3 alpine node:alpine DEBUG=1")).toBe("1 true 8080 Info ab 3 alpine *** ***");
  expect(hints).toEqual([
    "read 2 secrets",
    "these values are too short or too common to mask: DEBUG, USE_AUTH, PORT, logLevel, SHORT, the one in line 8",
  ]);
});

test.each([
  ["one", "read 1 secret"],
  ['A="first"\nB=second # comment\nthird\nC=first', "read 3 secrets"],
  ['{\n"a": "first",\n"b": ["second", "third"]\n}', "read 3 secrets"],
  ["-----BEGIN KEY-----\nAAAA\nBB==\n-----END KEY-----\n", "read 1 secret"],
])("%j is counted as a person would", (content, hint) => expect(read(content).hints).toEqual([hint]));

test("the command says what it read, unless it is quiet", () => {
  save(".env", "TOKEN=hunter2abc\nDEBUG=1\n");
  expect(run("text --secrets-file .env", "1 hunter2abc")).toEqual({
    status: 0,
    stdout: "1 ***",
    stderr:
      "tagged-string: .env: read 1 secret\n" +
      "tagged-string: .env: these values are too short or too common to mask: DEBUG\n",
  });
  expect(run("text -q --secrets-file .env", "1 hunter2abc").stderr).toBe("");
});
