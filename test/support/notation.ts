import { TaggedString } from "@tagged-string/core";

export { show } from "@tagged-string/core/internal";

function valueOf(spelling = "true") {
  try {
    return JSON.parse(spelling);
  } catch {
    return spelling;
  }
}

/** Reads the notation of `show`, for values without spaces or braces: `t("{bold}a{bold fg=1}b{}c{@mark}")`. */
export function t(notation) {
  const tags = [];
  let open = new Map();
  let text = "";
  for (const [, inside, plain] of notation.matchAll(/\{([^}]*)\}|([^{]+)/g)) {
    if (plain) {
      text += plain;
      for (const tag of open.values()) tag.end = text.length;
      continue;
    }
    const next = new Map();
    for (const word of inside.replace(/^@/, "").split(" ").filter(Boolean)) {
      const [name, value] = word.split(/=(.*)/s);
      const tag = (inside[0] !== "@" && open.get(word)) || {
        name,
        value: valueOf(value),
        start: text.length,
        end: text.length,
      };
      if (tag !== open.get(word)) tags.push(tag);
      next.set(word, tag);
    }
    if (inside[0] !== "@") open = next;
  }
  return TaggedString.from(text, tags);
}
