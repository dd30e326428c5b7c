// The results of `tags({ names })` were typed by their names in the second release.
import { isTag, type Tag, TaggedString, type TagNamed } from "tagged-string";

declare module "tagged-string" {
  interface TagTypes {
    votes: number;
    note: { by: string };
  }
}

const s = TaggedString.of("a", { votes: 1, note: { by: "b" } });
const counts = { votes: 0, note: 0 };
export const words: string[] = [];

for (const tag of s.tags({ names: ["votes", "note"] })) {
  counts[tag.name]++;
  const { name, value } = tag;
  words.push(name === "votes" ? value.toFixed() : value.by.replace(/b/, (letter) => letter.toUpperCase()));
  words.push(isTag(tag, "votes") ? tag.value.toFixed() : tag.value.by);
  // @ts-expect-error Neither value has this.
  words.push(tag.value.nothing);
  if (tag.name !== "votes" && tag.name !== "note") words.push(tag satisfies never);
}

for (const tag of [...s.tags({ names: ["votes"] }), ...s.tags({ names: ["note"] })]) {
  words.push(tag.name === "votes" ? tag.value.toFixed() : tag.value.by);
}

export const votes = [...s.tags({ names: ["votes"] })];
export const moved: Tag<"votes">[] = votes.map((tag) => ({ ...tag, start: 0 }));
export const later = votes.filter((tag): tag is Tag<"votes"> => tag.start > 0);
// @ts-expect-error A plain tag may have any name.
export const narrowed: Tag<"votes"> = s.tagList[0] as Tag;

export function named<Name extends string>(name: Name): TagNamed<Name>[] {
  return [...s.tags({ names: [name] })];
}
