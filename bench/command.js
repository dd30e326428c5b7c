import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bin } from "../scripts/workspace.js";
import { inProcess, isInstalled, median, race, ratio, report, speed, time } from "./measure.js";
import { load, WORKLOADS } from "./workloads.js";

const SIZE = 200e6;
/** The size of a usual job's log. */
const SMALL = 95e3;
const PRINT_PEAK = import.meta.resolve("./print-peak.js");

async function withInput(measure) {
  const scratch = mkdtempSync(join(tmpdir(), "tagged-string-"));
  const input = join(scratch, "input.log");
  /** A whole process, from the file on standard input to nowhere. It gives what went to standard error. */
  const run = (program, ...args) => {
    const descriptor = openSync(input, "r");
    const { status, stderr } = spawnSync(program, args, { stdio: [descriptor, "ignore", "pipe"] });
    closeSync(descriptor);
    if (status !== 0) throw new Error(`${program} failed\n${stderr}`);
    return String(stderr);
  };
  try {
    await measure(input, run);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

export function command(folder) {
  return withInput(async (input, run) => {
    const timed =
      (...words) =>
      () =>
        time(() => run(...words));
    const ours = (...args) => timed(process.execPath, bin, ...args);
    if (!isInstalled("ansi2html")) console.log("ansi2html is not installed, and is left out");
    for (const workload of isInstalled("ansi2html") ? WORKLOADS : []) {
      writeFileSync(input, load(folder, workload, SIZE));
      const times = await race({ peer: timed("ansi2html"), ours: ours() });
      const speeds = `${speed(SIZE, times.ours)}; ansi2html ${speed(SIZE, times.peer)}`;
      report(`the command on 200 MB, ${workload}`, ratio(times.peer, times.ours), speeds);
    }
    for (const workload of ["mixed", "sparse"]) {
      writeFileSync(input, load(folder, workload, SIZE / 8));
      const pages = await race({ without: ours("page", "--no-problems"), with: ours("page") });
      report(`the time of page, to that without problems, ${workload}`, ratio(pages.with, pages.without));
    }
    writeFileSync(input, load(folder, "dense", SIZE / 4));
    const texts = await race({ plain: ours("text"), redacted: ours("text", "--redact", "warning") });
    report(
      "text --redact WORD against text, dense",
      ratio(texts.plain, texts.redacted),
      speed(SIZE / 4, texts.redacted),
    );
  });
}

/** The peak memory of `view` in bytes, once it has served a whole file to one reader. Only Linux tells it. */
async function peakOfView(input) {
  const child = spawn(process.execPath, [bin, "view", "-q", input], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const response = await fetch(`${String(await once(child.stdout, "data")).trim()}log`);
    await response.body.pipeTo(new WritableStream());
    return 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1];
  } finally {
    child.kill();
  }
}

export function memory(folder) {
  return withInput(async (input, run) => {
    const reportPeak = (title, ...args) => {
      const kilobytes = Number(run(process.execPath, "--import", PRINT_PEAK, bin, "-q", ...args));
      report(`peak memory of ${args.join(" ")}, ${title}`, (1024 * kilobytes) / 1e6, "", " MB");
    };
    writeFileSync(input, load(folder, "dense", 1e9));
    for (const args of ["html", "--page", "page", "json"]) reportPeak("1 GB of dense", args);
    if (existsSync("/proc/self/status"))
      report("peak memory of view, 1 GB of dense", (await peakOfView(input)) / 1e6, "", " MB");
    writeFileSync(input, load(folder, "mixed", 2e8));
    reportPeak("200 MB of mixed", "markdown", "--digest");
    writeFileSync(input, "fetching 50% [=====>     ] key=abc\r".repeat(7e5));
    reportPeak("a progress line of 24 MB", "text", "--redact", "key=\\w+");
    report("heap held by a parsed dense log, to its bytes", inProcess("heap.js", folder));
  });
}

export async function loading(folder) {
  const importing = (name) => () => inProcess("import.js", name);
  const times = await race(
    { chalk: importing("chalk"), root: importing("tagged-string"), strings: importing("tagged-string/strings") },
    21,
  );
  for (const name of ["root", "strings"]) {
    const detail = `${median(times[name]).toFixed(1)} ms; chalk ${median(times.chalk).toFixed(1)} ms`;
    report(`importing ${name}, against chalk`, ratio(times.chalk, times[name]), detail);
  }
  await withInput(async (input, run) => {
    writeFileSync(input, load(folder, "mixed", SMALL).subarray(0, SMALL));
    const converting = (name) => () => inProcess("import.js", name, input);
    const first = await race({ peer: converting("ansi_up"), ours: converting("tagged-string") }, 21);
    const detail = `${median(first.ours).toFixed(1)} ms; ansi_up ${median(first.peer).toFixed(1)} ms`;
    report("importing and converting 95 KB, against ansi_up", ratio(first.peer, first.ours), detail);
    const running =
      (...args) =>
      () =>
        time(() => run(process.execPath, ...args));
    for (const title of ["95 KB", "an empty file"]) {
      const runs = await race({ node: running("-e", "0"), ours: running(bin) }, 21);
      const both = `${median(runs.ours).toFixed(0)} ms; node ${median(runs.node).toFixed(0)} ms`;
      report(`the command's time on ${title}, to node -e 0`, ratio(runs.ours, runs.node), both);
      writeFileSync(input, "");
    }
  });
}
