// The pages of the manual, and the examples in them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "../..");
export const read = (path) => readFileSync(join(ROOT, path), "utf8");
export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
  ...readdirSync(join(ROOT, "packages")).map((name) => `packages/${name}/README.md`),
];

export const examples = PAGES.flatMap((page) =>
  Array.from(read(page).matchAll(/^```(\w*)\n(.*?)^```/gms), ([, language, code], index) => ({
    name: `${page.replace(/\W/g, "-")}-${index + 1}`,
    language,
    // Each package is also a subpath of the root.
    code: code.replaceAll('"@tagged-string/', '"tagged-string/'),
  })),
);
export const scripts = examples.filter(({ language }) => /^tsx?$/.test(language));
export const inBrowser = ({ code }) => code.includes("tagged-string/viewer");

const CHECK = `function check(actual: unknown, expected: unknown) {
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value, (_, part) => (part?.constructor === Object ? Object.entries(part).sort() : part)));
  if (a !== b) throw new Error(a + " is not " + b);
}`;

/** A script in which each line that ends in `// => value` checks that value. */
export const withChecks = (code) => `${code.replace(/^(.*); \/\/ => (.*)$/gm, "check($1, $2);")}\n${CHECK}`;
