import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { style } from "@tagged-string/style";
import { serializer, toLookLike } from "@tagged-string/testing";
import { ROOT } from "#support/manual";

expect.addSnapshotSerializer(serializer);
expect.extend({ toLookLike });

test("a snapshot is in the notation, for tags and for escapes", () => {
  expect(style.bold.red("a").concat("b")).toMatchInlineSnapshot(`"{bold fg=1}a{}b"`);
  expect("\x1b[1;31ma\x1b[mb").toMatchInlineSnapshot(`"{bold fg=1}a{}b"`);
  expect(serializer.serialize("\x1b[2Ka")).toBe('"{@escape="\\u001b[2K"}a"');
  expect([serializer.test("plain"), serializer.test({ text: "a" })]).toEqual([false, false]);
});

test("toLookLike compares what shows, and a failure says what differs", () => {
  expect("\x1b[31ma\x1b[39m\n\x1b[31mb\x1b[m").toLookLike(style.red("a\nb"));
  expect(style.red("a")).not.toLookLike("a");
  expect(() => expect("\x1b[1mok\x1b[m 2").toLookLike("ok 1")).toThrow(
    'The texts look different:\n  restyled: "ok"\n  removed: "1"\n  added: "2"\n\nExpected: "ok 1"\nReceived: "{bold}ok{} 2"',
  );
  expect(() => expect(1).toLookLike("1")).toThrow("must be a string or a TaggedString");
});

test("both work in Vitest, from the built package", () => {
  const folder = join(ROOT, ".examples-for-matcher");
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "a.test.js"),
    `import { expect, test } from "vitest"; import { style } from "tagged-string";
    import { serializer, toLookLike } from "tagged-string/testing";
    expect.addSnapshotSerializer(serializer);
    expect.extend({ toLookLike });
    test("looks", () => {
      expect(style.red("a")).toMatchInlineSnapshot('"{fg=1}a"');
      expect("\\x1b[31ma").toLookLike(style.red("a"));
      expect(() => expect("a").toLookLike(style.red("a"))).toThrow('restyled: "a"');
    });`,
  );
  const run = `import { startVitest } from "vitest/node";
    await startVitest("test", [], { root: ${JSON.stringify(folder)}, watch: false, cache: false });`;
  try {
    const env = { ...process.env, NO_COLOR: "1" };
    expect(String(execFileSync(process.execPath, ["--input-type=module", "-e", run], { cwd: ROOT, env }))).toMatch(
      /Tests +1 passed/,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
});
