import type { ColorLevel } from "@tagged-string/style";

/** Anything that takes text, such as `process.stdout`. */
export interface OutputStream {
  write(text: string): unknown;
  isTTY?: boolean;
}

type Environment = Readonly<Record<string, string | undefined>>;

interface Host {
  env?: Environment;
  argv?: readonly string[];
  platform?: string;
  stdout?: OutputStream;
}

/** Node's `process`, where there is one. */
export function host(): Host {
  return (globalThis as { process?: Host }).process ?? {};
}

/** The variable that each CI system sets, and the level of its log viewer. */
const CI_LEVELS: [string, ColorLevel][] = [
  ["GITHUB_ACTIONS", 3],
  ["GITEA_ACTIONS", 3],
  ["CIRCLECI", 3],
  ["GITLAB_CI", 2],
  ["BUILDKITE", 2],
  ["TRAVIS", 1],
  ["APPVEYOR", 1],
  ["DRONE", 1],
  ["TF_BUILD", 1],
  ["TEAMCITY_VERSION", 1],
];

function terminalLevel(env: Environment, platform: string | undefined): ColorLevel {
  const term = env.TERM ?? "";
  if (/^(truecolor|24bit)$/i.test(env.COLORTERM ?? "") || /direct|truecolor|kitty|ghostty|wezterm|alacritty/.test(term))
    return 3;
  // Every Windows that Node 20 runs on has a console with true colour.
  if (platform === "win32" || env.WT_SESSION || /^(iTerm\.app|vscode)$/.test(env.TERM_PROGRAM ?? "")) return 3;
  if (term.includes("256") || env.TERM_PROGRAM === "Apple_Terminal") return 2;
  return term || env.COLORTERM ? 1 : 0;
}

/** What a stream can show, as options for `toAnsi`. */
interface Detected {
  level: ColorLevel;
  noColor: boolean;
  /** Set only if the user has turned links off. */
  links?: "text";
}

/** `{ links: "text" }` if the user has turned links off, and otherwise no option. */
export function detectLinks(env: Environment = host().env ?? {}): Pick<Detected, "links"> {
  return isOff(env.FORCE_HYPERLINK) ? { links: "text" } : {};
}

function isOff(value: string | undefined): boolean {
  return value === "0" || value === "false";
}

/**
 * What a stream can show, as options for `toAnsi`. The stream, the environment and the platform default to the
 * process's. docs/rich-text.md lists the variables in their order of precedence.
 */
export function detectColor(
  stream: { isTTY?: boolean; fd?: unknown } | undefined = host().stdout,
  env: Environment = host().env ?? {},
  platform: string | undefined = host().platform,
): Detected {
  const isDumb = env.TERM === "dumb";
  const ci = isDumb ? 0 : (CI_LEVELS.find(([name]) => env[name])?.[1] ?? 0);
  const best = isDumb ? 0 : (Math.max(ci, terminalLevel(env, platform)) as ColorLevel);
  const { FORCE_COLOR: force, ANSI_ESCAPES_ENABLED: enabled } = env;
  if (force !== undefined && force !== "") {
    const level = force === "false" ? 0 : /^\d+$/.test(force) ? Math.min(Number(force), 3) : best || 1;
    return { level: level as ColorLevel, noColor: false, ...detectLinks(env) };
  }
  // A CI system gives a job pipes, but shows what comes through the two standard ones in colour.
  const piped = stream?.fd === 1 || stream?.fd === 2 ? ci : 0;
  let level = stream?.isTTY ? best : piped;
  if (enabled) level = isOff(enabled) ? 0 : best || 1;
  else if (env.CLICOLOR_FORCE && !isOff(env.CLICOLOR_FORCE)) level = best || 1;
  else if (isOff(env.CLICOLOR)) level = 0;
  else if (env.CLICOLOR && stream?.isTTY && !isDumb) level = best || 1;
  return { level, noColor: Boolean(env.NO_COLOR), ...detectLinks(env) };
}

/** The flags that chalk reads, each with the value of `FORCE_COLOR` that it stands for. The first row that is given wins. */
const COLOR_FLAGS: [RegExp, string][] = [
  [/^--(?:no-colors?|color=(?:false|never))$/, "0"],
  [/^--color=(?:16m|full|truecolor)$/, "3"],
  [/^--color=256$/, "2"],
  [/^--(?:colors?|color=(?:true|always))$/, "true"],
];

/** The same as `detectColor`, but it also heeds the program's flags up to a `--`, as chalk does. */
export function detectColorWithFlags(stream?: Parameters<typeof detectColor>[0]): Detected {
  const { argv = [], env = {} } = host();
  const flags = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  const given = COLOR_FLAGS.filter(([pattern]) => flags.some((flag) => pattern.test(flag))).map(([, value]) => value);
  // The variable decides whether there is colour, and a flag with a depth how much.
  const depth = isOff(env.FORCE_COLOR) ? undefined : given.find((value) => value === "2" || value === "3");
  const force = env.FORCE_COLOR ? (depth ?? env.FORCE_COLOR) : given.at(0);
  return detectColor(stream, force === undefined ? env : { ...env, FORCE_COLOR: force });
}
