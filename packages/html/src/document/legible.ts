// A page's colours are chosen for its own background, which a terminal does not have.
import type { Tags } from "@tagged-string/core";

/** A colour whose channels differ by less than this is black, white or a grey. */
const LEAST_CHROMA = 64;
const GREYS: readonly unknown[] = [0, 7, 8, 15];
const HALF_BRIGHT = 128;

function channelsOf(color: unknown): number[] | undefined {
  return typeof color === "string" ? [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)) : undefined;
}

function isGrey(color: unknown): boolean {
  const channels = channelsOf(color);
  return channels ? Math.max(...channels) - Math.min(...channels) < LEAST_CHROMA : GREYS.includes(color);
}

/** Tags that can be read on any background: grey text takes the terminal's colour, unless it has a background too. */
export function legible(tags: Tags): Tags {
  const { fg, bg, ...others } = tags;
  if (fg === undefined && bg === undefined) return tags;
  if (bg === undefined || (isGrey(bg) && (fg === undefined || isGrey(fg)))) {
    return fg === undefined || isGrey(fg) ? others : { ...others, fg };
  }
  const paper = channelsOf(bg);
  if (fg !== undefined || !paper) return tags;
  return { ...tags, fg: 0.3 * paper[0] + 0.6 * paper[1] + 0.1 * paper[2] < HALF_BRIGHT ? "#ffffff" : "#000000" };
}
