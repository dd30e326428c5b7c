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

/** A system whose stored logs can be read. */
export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = /* @__PURE__ */ Object.keys(FORMATS) as readonly FormatName[];
