import type { Run, Tag } from "./types.js";
import { quote } from "./values.js";

function spell(name: string, value: unknown): string {
  if (value === true) return name;
  return `${name}=${typeof value === "string" && /^[\w#-]+$/.test(value) ? value : quote(value)}`;
}

/**
 * The notation that `console.log` and the tests use. `{bold fg=1}` starts a run with those tags in effect,
 * `{}` starts a plain one, and `{@name}` is a marker.
 */
export function show(s: { text: string; tags(): Iterable<Tag>; runs(): Iterable<Run> }): string {
  const markers = [...s.tags()].filter((tag) => tag.start === tag.end).sort((a, b) => a.start - b.start);
  let next = 0;
  let shown = "";
  let at = 0;
  const showUpTo = (end: number): void => {
    for (; next < markers.length && markers[next].start <= end; next++) {
      const { name, value, start } = markers[next];
      shown += `${s.text.slice(at, start)}{@${spell(name, value)}}`;
      at = start;
    }
    shown += s.text.slice(at, end);
    at = end;
  };
  for (const { start, tags } of s.runs()) {
    showUpTo(start);
    const names = Object.keys(tags).sort();
    if (start > 0 || names.length > 0) shown += `{${names.map((name) => spell(name, tags[name])).join(" ")}}`;
  }
  showUpTo(s.text.length);
  return shown;
}
