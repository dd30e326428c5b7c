import { spawnSync } from "node:child_process";

/** Runs a command that may be one of npm's shims. On Windows those are `.cmd` files, which only a shell can start. */
export function runCommand(command, args, options) {
  if (process.platform !== "win32" || command === process.execPath) return spawnSync(command, args, options);
  const quoted = (word) => (/^[\w./\\:=@-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`);
  return spawnSync([command, ...args].map(quoted).join(" "), { ...options, shell: true });
}
