import { runCommand } from "./run.js";
import { manifestOf, root } from "./workspace.js";

/** Runs the pinned pnpm: through corepack where that works, and through npx where it does not, as on Node 25. */
export function pnpm(args, cwd = root) {
  const options = {
    cwd,
    env: { ...process.env, COREPACK_ENABLE_DOWNLOAD_PROMPT: "0" },
  };
  const hasCorepack = runCommand("corepack", ["pnpm", "--version"], { ...options, stdio: "ignore" }).status === 0;
  const [command, ...prefix] = hasCorepack ? ["corepack", "pnpm"] : ["npx", "--yes", manifestOf(".").packageManager];
  const { status, stdout } = runCommand(command, [...prefix, ...args], {
    ...options,
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (status !== 0) throw new Error(`pnpm ${args.join(" ")} failed\n${stdout}`);
}
