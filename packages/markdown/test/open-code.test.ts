import { TaggedString } from "@tagged-string/core";
import { MarkdownParser } from "@tagged-string/markdown";
import { show } from "#support/notation";

const CODE = Array.from({ length: 150 }, (_, at) =>
  at % 7 === 3 ? "" : `${["  ", "> ", "\t", "- "][at % 4]}let value${at} = "some words";`,
);
const indented = (indent) => CODE.map((line) => `${indent}${line}\n`).join("");
const shown = (lines) => show(TaggedString.join(lines));

test.each([
  ["a fence", `a[^1]\n\n[^1]: n\n\n\`\`\`js\n${indented("")}\`\`\`\nb\n\n~~~\n${indented("")}`],
  ["a list", `9. \`\`\`\n${indented("   ")}   \`\`\`\n10. b\n    \`\`\`\n${indented("    ")}c`],
  ["a quote", `> - a\n>   \`\`\`\n${indented(">   ")}\nb`],
  ["an indent", `a\n\n${indented("    ")}\n\n\nb`],
  ["a table", `<table border=1><tr><td>\n\n\`\`\`\n${indented("")}`],
  ["a footnote", `a;[^n]\n\n[^n]: b\n    \`\`\`\n${indented("    ")}`],
  ["a block behind one that waits", `[a][b]\n\n\`\`\`\n${indented("")}\`\`\`\n\n[b]: /u\n\n`],
])("what is pending of long code in %s does not depend on earlier calls", (_, source) => {
  const options = { width: 30, wrapCode: true, highlight: (code) => TaggedString.of(code).highlight("let", { fg: 5 }) };
  const parser = new MarkdownParser(options);
  const lines = [];
  for (let end = 0; end < source.length;) {
    lines.push(...parser.write(source.slice(end, (end += 211))));
    const fresh = new MarkdownParser(options);
    expect(shown([...lines, ...parser.pending()])).toBe(
      shown([...fresh.write(source.slice(0, end)), ...fresh.pending()]),
    );
  }
});

test.each([
  ["```js\n", "", 0],
  ["1. a\n   ```js\n", "   ", 1],
  ["> ```js\n", "> ", 0],
])("after %j, pending lays out no more code as the block grows", (start, indent, before) => {
  let characters = 0;
  const parser = new MarkdownParser({ highlight: (code) => void (characters += code.length) });
  parser.write(start);
  let most = 0;
  for (let count = 1; count <= 600; count++) {
    parser.write(`${indent}let value${count} = "some words";\n`);
    characters = 0;
    const lines = parser.pending();
    expect([lines.length - before, lines.at(-1).text]).toEqual([count, expect.stringContaining(`value${count} `)]);
    most = Math.max(most, characters);
  }
  expect(most).toBeLessThan(2500);
});
