import { getOwn, quote } from "@tagged-string/core/internal";
import { type Color, COLOR_NAMES, packColor, unpackColor } from "./colors.js";
import { ATTRIBUTES, COLOR_ROLES, type Link, type StyleTags } from "./vocabulary.js";

export function upperFirst(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** The tags that turn every style off. */
export function resetTags(): StyleTags {
  const attributes = ATTRIBUTES.map(({ name }) => [name, false]);
  return Object.fromEntries([...attributes, ...COLOR_ROLES.map(({ name }) => [name, "default"])]) as StyleTags;
}

/** What other libraries call our styles. */
const SYNONYMS: Record<string, string> = {
  clear: "reset",
  dim: "faint",
  dark: "faint",
  underscore: "underline",
  underlined: "underline",
  inverse: "reverse",
  negative: "reverse",
  concealed: "conceal",
  hidden: "conceal",
  strikethrough: "strike",
  gray: "brightblack",
  grey: "brightblack",
};

function colorOf(word: string | undefined): Color | undefined {
  if (word === undefined) return undefined;
  if (/^\d+$/.test(word)) return unpackColor(packColor(Number(word)));
  if (word.startsWith("#") || word === "default") return unpackColor(packColor(word));
  const index = COLOR_NAMES.findIndex((name) => name.toLowerCase() === word);
  return index < 0 ? undefined : index;
}

function attributeOf(word: string | undefined): [string, unknown] | undefined {
  for (const { name, values, words } of ATTRIBUTES) {
    const index = words.findIndex((each) => each.toLowerCase() === word);
    if (index >= 0) return [name, values[index]];
  }
  return undefined;
}

/** Reads a style such as `"bold red on blue"` or `"BOLD ON_WHITE"`. An unknown word throws. */
export function parseWords(text: string): StyleTags {
  const tags: Record<string, unknown> = {};
  const withoutLinks = text.replace(
    /(?<=^|\s)(?<!\bnot\s+)link(?:#(\S+))?\s+(\S+)/gi,
    (_, id: string | undefined, uri: string) => {
      tags.link = id ? { uri, id: decodeURIComponent(id) } : { uri };
      return "";
    },
  );
  const words = (
    withoutLinks
      .toLowerCase()
      .replace(/\bbg(?=[a-z])/g, "on ")
      .match(/\b(?:on|not|under)(?=[\s_-])|bright\s+\w+|[^\s,]+/g) ?? []
  )
    .map((word) => word.replace(/[\s_-]/g, ""))
    .map((word) => getOwn(SYNONYMS, word) ?? word.replace(/^([a-z]+)bright$/, "bright$1"));
  for (let at = 0; at < words.length; at++) {
    const prefix = ["on", "under", "not"].includes(words[at]) ? words[at] : "";
    if (prefix !== "") at++;
    const word = words[at];
    const color = colorOf(word);
    const attribute = attributeOf(word);
    if (color !== undefined && prefix !== "not")
      tags[prefix === "" ? "fg" : prefix === "on" ? "bg" : "underlineColor"] = color;
    else if (attribute && prefix === "") tags[attribute[0]] = attribute[1];
    else if (prefix === "not" && (attribute || word === "link")) tags[attribute?.[0] ?? "link"] = false;
    else if (word === "reset" && prefix === "") Object.assign(tags, resetTags());
    else throw new RangeError(`Unknown style ${quote(`${prefix} ${word ?? ""}`.trim())} in ${quote(text)}`);
  }
  return tags;
}

/** Writes canonical tags as the words that `parseWords` reads. */
export function formatWords(tags: StyleTags): string {
  const words: string[] = [];
  for (const { name, values, words: own } of ATTRIBUTES) {
    if (tags[name] !== undefined) words.push(tags[name] ? own[values.indexOf(tags[name])] : `not ${own[0]}`);
  }
  COLOR_ROLES.forEach(({ name }, index) => {
    const color = tags[name];
    if (color !== undefined) words.push(["", "on ", "under "][index] + String(COLOR_NAMES[color as number] ?? color));
  });
  const link = tags.link as Link | false | undefined;
  if (link)
    words.push(
      `link${link.id ? `#${encodeURIComponent(link.id)}` : ""} ${link.uri.replace(/\s/g, encodeURIComponent)}`,
    );
  if (link === false) words.push("not link");
  return words.join(" ");
}
