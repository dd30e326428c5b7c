import { readdirSync, readFileSync } from "node:fs";

const manifests = ["package.json", ...readdirSync("packages").map((name) => `packages/${name}/package.json`)];

test.each(["parse5", "markdown-it", "markdown-it-footnote"])(
  "%s, whose internals we use, has one exact version in all manifests",
  (name) => {
    const ranges = manifests.flatMap((path) => JSON.parse(readFileSync(path, "utf8")).dependencies?.[name] ?? []);
    expect([...new Set(ranges)]).toEqual([expect.stringMatching(/^\d+\.\d+\.\d+$/)]);
  },
);
