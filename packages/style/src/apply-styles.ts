import {
  type Tag,
  TaggedString,
  type TagInit,
  type Tags,
  type TagsLike,
  type TagTypes,
  type TextLike,
} from "@tagged-string/core";
import { getOwn, kindsOf, required } from "@tagged-string/core/internal";

/**
 * Styles, or a function that chooses them by a tag's value. It is declared as a method, so that TypeScript also accepts
 * a function that takes only some of the values.
 */
type StyleChoice<Value> = Tags | Styled | { choose(value: Value): TagsLike | undefined }["choose"] | undefined;

/** A style, without its call signature. A second one would keep TypeScript from inferring a function's parameter. */
interface Styled {
  readonly tags: Readonly<Tags>;
}

/** The styles for each tag name. */
export type TagStyles = { readonly [Name in keyof TagTypes]?: StyleChoice<TagTypes[Name]> } & Readonly<
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an undeclared tag can have any value
  Record<string, StyleChoice<any>>
>;

/**
 * Adds styles to the text under tags of your own, so that every renderer shows them. The tags stay, and each one's
 * styles get its precedence. A tag that is `false`, or hidden under a later one of its name, gets none, unless that
 * name is in `stack`.
 *
 * @example
 * toAnsi(applyStyles(s, { note: style.underline, level: (value) => (value === "error" ? style.red : undefined) }));
 */
export function applyStyles(text: TextLike, styles: TagStyles, options?: { stack?: Iterable<string> }): TaggedString {
  const s = TaggedString.of(text);
  const names = Object.keys(required("The styles", styles));
  const stack = new Set(options?.stack);
  const tags = s.tagList;
  const numbered = TaggedString.from(
    s.text,
    tags.map((tag, index) => ({ ...tag, value: index })),
  );
  // For each tag, the ranges in which it is in effect.
  const shown = new Map<number, { start: number; end: number }[]>();
  for (const name of names.filter((each) => !stack.has(each))) {
    for (const { start, end, tags: inEffect } of numbered.runs({ names: [name] })) {
      const index = getOwn(inEffect, name) as number | undefined;
      if (index !== undefined) (shown.get(index) ?? shown.set(index, []).get(index)!).push({ start, end });
    }
  }
  const stylesOf = (tag: Tag, index: number): TagInit[] => {
    const choice = getOwn(styles, tag.name);
    const ranges = stack.has(tag.name) && tag.start < tag.end ? [tag] : shown.get(index);
    if (!choice || !ranges || tag.value === false) return [];
    const chosen = typeof choice === "function" && !("tags" in choice) ? choice(tag.value) : (choice as TagsLike);
    const kinds = chosen ? kindsOf(chosen) : [];
    return ranges.flatMap(({ start, end }) => kinds.map((kind) => ({ ...kind, start, end, grow: tag.grow })));
  };
  return TaggedString.from(
    s.text,
    tags.flatMap((tag, index) => [tag, ...stylesOf(tag, index)]),
  );
}
