// Makes a process print its peak resident memory in kilobytes as it exits. Usage: node --import THIS_FILE
import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

process.on("exit", () => {
  // On Linux, maxRSS is at least what the parent process held.
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1];
  console.error(own || process.resourceUsage().maxRSS);
});
