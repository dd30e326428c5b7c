import { TaggedString } from "@tagged-string/core";
import { MarkdownParser, parseMarkdown } from "@tagged-string/markdown";
import { show } from "#support/notation";

const link = (uri) => `link={"uri":"${uri}"}`;
const A = "https://e.org/a";

function pendingOf(source) {
  const parser = new MarkdownParser();
  parser.write(source);
  return show(TaggedString.join(parser.pending()).chomp());
}

test.each([
  ["**注意：**内容", "{bold}注意：{}内容"],
  ["これは**「重要」**です", "これは{bold}「重要」{}です"],
  ["**이것(괄호)**은", "{bold}이것(괄호){}은"],
  ["这是*“引用”*和~~旧的。~~新的", "这是{italic}“引用”{}和{strike}旧的。{}新的"],
  ["a**(b)c", "a**(b)c"],
  ["~a~", "{strike}a"],
  ["~a *b*~ and [~c~](/u)", `{strike}a {italic strike}b{} and {${link("/u")} strike}c`],
  ["~$5~ $4, ~100~ 80", "{strike}$5{} $4, {strike}100{} 80"],
  ["~~a ~b~ c~~", "{strike}a b c"],
  ["~a~~ b", "~a~~ b"],
  [String.raw`\~a~`, "~a~"],
  ["~5 to ~10 min", "~5 to ~10 min"],
  ["3~5일, 7~10일", "3~5일, 7~10일"],
  ["~/a:~/b, HEAD~1..HEAD~2", "~/a:~/b, HEAD~1..HEAD~2"],
  ["好的~！谢谢~", "好的~！谢谢~"],
  [`~~${A}~~`, `{${link(A)} strike}${A}`],
  [`~${A}~`, `{${link(A)} strike}${A}`],
  [`_${A}_`, `{italic ${link(A)}}${A}`],
  [`(__see ${A}__).`, `({bold}see {bold ${link(A)}}${A}{}).`],
  [`**_${A}_**`, `{bold italic ${link(A)}}${A}`],
  [`~~${A}.~~`, `{${link(A)} strike}${A}{strike}.`],
  [`**${A}**内容`, `{bold ${link(A)}}${A}{}内容`],
  [`_${A}_，内容`, `{italic ${link(A)}}${A}{}，内容`],
  [`_${A}_b_ c`, `{italic ${link(`${A}_b`)}}${A}_b{} c`],
  ["~~https://e.org~~", `{${link("https://e.org")} strike}https://e.org`],
  ["_https://e.org_", `{italic ${link("https://e.org")}}https://e.org`],
  ["~www.e.org/a~", `{${link("http://www.e.org/a")} strike}www.e.org/a`],
  ["_www.e.org_", `{italic ${link("http://www.e.org")}}www.e.org`],
  ["_me@e.org_", `{italic ${link("mailto:me@e.org")}}me@e.org`],
  ["www.e.org/~a~b$c$", `{${link("http://www.e.org/~a~b$c$")}}www.e.org/~a~b$c$`],
  [`_b_ ${A}_ c`, `{italic}b{} {${link(`${A}_`)}}${A}_{} c`],
])("%j is %j, also while it is pending", (source, expected) =>
  expect([show(parseMarkdown(source)), pendingOf(source)]).toEqual([expected, expected]),
);

test.each([
  ["中**注意：", "中{bold}注意："],
  ["about ~5 min", "about ~5 min"],
  ["~~a~", "{strike}a"],
  [`~~${A}`, `{${link(A)} strike}${A}`],
])("%j is pending as %j", (source, expected) => expect(pendingOf(source)).toBe(expected));
