import { spawnSync } from "node:child_process";
import { closeSync, fstatSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bin } from "../scripts/workspace.js";
import { isInstalled, median, race, ratio, report, speed } from "./measure.js";
import { load, WORKLOADS } from "./workloads.js";

const TARGETS = { dense: 1.2, sparse: 2, redraw: 1.2 };

export async function command(folder) {
  const scratch = mkdtempSync(join(tmpdir(), "tagged-string-"));
  const [input, output] = ["input.log", "output.html"].map((name) => join(scratch, name));
  /** A whole process, from a file on standard input to a file on standard output. */
  const run =
    (program, ...args) =>
    () => {
      const stdio = [openSync(input, "r"), openSync(output, "w"), "inherit"];
      if (spawnSync(program, args, { stdio }).status !== 0) throw new Error(`${program} failed`);
      const { size } = fstatSync(stdio[1]);
      stdio.slice(0, 2).forEach((descriptor) => closeSync(descriptor));
      return size;
    };
  try {
    const peers = ["aha", "ansi2html"].filter(isInstalled);
    if (peers.length < 2) console.log("  aha or ansi2html is not installed, and is left out");
    for (const workload of peers.length > 0 ? WORKLOADS : []) {
      const bytes = load(folder, workload, 40e6);
      writeFileSync(input, bytes);
      const times = await race(
        { ...Object.fromEntries(peers.map((name) => [name, run(name)])), ours: run(process.execPath, bin) },
        5,
      );
      for (const peer of peers) {
        const target = peer === "aha" ? TARGETS[workload] : undefined;
        report(
          `the command against ${peer}, ${workload}`,
          ratio(times[peer], times.ours),
          target,
          `${speed(bytes, times.ours)}; ${peer} ${speed(bytes, times[peer])}`,
        );
      }
    }
    writeFileSync(input, "");
    const times = await race({ node: run(process.execPath, "-e", "0"), ours: run(process.execPath, bin, input) }, 41);
    report(
      "the command on an empty file, to node -e 0",
      ratio(times.ours, times.node),
      -1.5,
      `${median(times.ours).toFixed(0)} ms`,
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
