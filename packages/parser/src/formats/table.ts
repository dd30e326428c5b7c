import { asciicast } from "./asciicast.js";
import { azure } from "./azure.js";
import { buildkite } from "./buildkite.js";
import { cri } from "./cri.js";
import { docker } from "./docker.js";
import type { Format } from "./format.js";
import { github } from "./github.js";
import { gitlab } from "./gitlab.js";
import { jenkins } from "./jenkins.js";
import { journald } from "./journald.js";
import { script } from "./script.js";
import { stamped } from "./stamped.js";
import { teamcity } from "./teamcity.js";
import { compose, concurrently, kubectl, pnpm, stern, turbo } from "./tools.js";
import { travis } from "./travis.js";

/** Every format. Of two that recognise a line, the earlier wins, so an envelope goes before what it may hold. */
export const FORMATS = {
  asciicast,
  docker,
  journald,
  script,
  cri,
  gitlab,
  azure,
  github,
  jenkins,
  teamcity,
  travis,
  buildkite,
  stamped,
  kubectl,
  compose,
  turbo,
  concurrently,
  pnpm,
  stern,
} satisfies Record<string, Format>;

/** The name of a format in this release. */
export type KnownFormat = keyof typeof FORMATS;

/**
 * The name of a system whose stored logs can be read. Each release can add some, so the type is open: it takes any
 * string, and a `switch` over it needs a `default`.
 */
// No name may be added to this list, since a `Record<FormatName, …>` must have every name that is in it.
export type FormatName =
  | "asciicast"
  | "azure"
  | "buildkite"
  | "cri"
  | "docker"
  | "github"
  | "gitlab"
  | "jenkins"
  | "script"
  | "teamcity"
  | "travis"
  | (string & {});

export const FORMAT_NAMES = /* @__PURE__ */ Object.keys(FORMATS) as readonly KnownFormat[];
