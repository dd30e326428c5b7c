// The results of `tags({ names })` were plain tags in the first release, whatever the names.
import { type Tag, TaggedString } from "tagged-string";

const s = TaggedString.of("a", { fg: 1, bg: 2, mine: 3 });
const [any]: Tag[] = [...s.tags()];

for (const tag of s.tags({ names: ["fg", "mine"] })) {
  tag.name = "other";
  tag.value = { a: 1 };
}

const colors = [...s.tags({ names: ["fg"] })];
colors.push(any, ...s.tags(), ...s.tags({ names: ["bg", "mine"] }));
colors[0] = any;
[...s.tags({ names: ["fg"] }), ...s.tags({ names: ["bg"] })].push(any);
export const all = Array.from(s.tags({ names: ["mine"] })).concat([...s.tags()]);
export const isAmong = all.includes(any);

export let found = s.tags({ names: ["fg"] });
found = s.tags({ names: ["bg"] });
found = s.tags();

export const casts = Array.from(s.tags({ names: ["logSection"] }), (tag) => [
  tag.value as Record<string, unknown>,
  tag.value as { name: string },
  tag as Tag & { value: string },
  tag as { name: "other"; value: number; start: number; end: number },
  tag.name.split("").map((letter) => letter.toUpperCase()),
]);
