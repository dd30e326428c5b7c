// What `sections` and `timestamps` read in a log whose format is not named: the sections of GitHub, GitLab, Travis and
// Buildkite, and the prefixes of GitHub and GitLab.
import type { Stage } from "../facts.js";
import { BUILDKITE_GROUP, readHeading } from "./buildkite.js";
import type { Before, Format, Mark, Reading } from "./format.js";
import { findGitlabMarker, gitlab, GitlabPrefix, hasStream } from "./gitlab.js";
import { HiddenMarkerStage } from "./hidden-markers.js";
import { type LineEnd, type Prefix, PrefixStage } from "./prefixes.js";
import { END_GROUP, startGroup } from "./runner.js";
import { StampPrefix } from "./stamps.js";
import { stampLength, TimeReader } from "./times.js";
import { findFold } from "./travis.js";

/** GitLab's prefix or else a stamp, with which that one begins. */
class EitherPrefix implements Prefix {
  readonly #gitlab: GitlabPrefix;
  readonly #stamp = new StampPrefix();
  readonly longest: number;
  /** The one that the present line has. */
  #found: Prefix = this.#stamp;

  constructor(reading: Reading) {
    this.#gitlab = new GitlabPrefix(reading);
    this.longest = this.#gitlab.longest;
  }

  isUndecided(start: string): boolean {
    return this.#gitlab.isUndecided(start);
  }

  measure(bytes: Uint8Array, start: number, end: number): number {
    const stamp = this.#stamp.measure(bytes, start, end);
    const longer = stamp > 0 && hasStream(bytes, start + stamp) ? this.#gitlab.measure(bytes, start, end) : 0;
    this.#found = longer > 0 ? this.#gitlab : this.#stamp;
    return longer || stamp;
  }

  continues(bytes: Uint8Array, start: number, end: number): boolean {
    return this.#gitlab.continues(bytes, start, end);
  }

  read(bytes: Uint8Array, start: number, end: number, next: Stage): LineEnd {
    return this.#found.read(bytes, start, end, next);
  }
}

/** With step debugging, GitHub's runner writes a group in both spellings, one after the other. */
function readGroup(text: string, echoed: string | undefined): Mark | undefined {
  if (/^(?:##\[endgroup\]|::endgroup::)\s*$/.test(text)) return { facts: [END_GROUP], hides: true };
  const cut = /^(?:##\[group\]|::group::)/.exec(text)?.[0].length;
  if (cut === undefined) return undefined;
  const heading = text.slice(cut);
  if (text[0] === ":") return { facts: [startGroup(heading)], cut, open: heading };
  return heading === echoed ? { facts: [], hides: true } : { facts: [startGroup(heading)], cut };
}

/** Buildkite's headings do not count in a log that has shown another system's sections first. */
function readSection(text: string, { firstGroup, open }: Before): Mark | undefined {
  const group = readGroup(text, open);
  if (group) return group.hides && firstGroup === undefined ? undefined : group;
  return (firstGroup ?? BUILDKITE_GROUP) === BUILDKITE_GROUP ? readHeading(text, false) : undefined;
}

export function unnamedFormat(sections: boolean, timestamps: boolean): Format {
  const times = new TimeReader();
  // A stamp in colour, or after a carriage return, shows only once its line is finished. It stays in the text.
  const timeOf: Format["timeOf"] = (bytes, start, end) =>
    stampLength(bytes, start, end) > 0 ? times.read(bytes, start) : NaN;
  return {
    timeOf: timestamps ? timeOf : undefined,
    recognises: () => false,
    open(next, reading) {
      const prefixes = new PrefixStage(
        timestamps ? new EitherPrefix(reading) : new GitlabPrefix(reading),
        next,
        reading,
      );
      if (!sections) return prefixes;
      return new HiddenMarkerStage((word) => findGitlabMarker(word) ?? findFold(word), false, prefixes, reading);
    },
    prefixLength: (bytes, start, end) => gitlab.prefixLength!(bytes, start, end) || stampLength(bytes, start, end),
    marks: sections ? { starts: "#:-+~", read: readSection } : undefined,
  };
}
