import { JOBS } from "./jobs.js";
import { inProcess, median, race, ratio, report, speed } from "./measure.js";

/** How many times as fast as the fastest peer we are at each job. ONLY picks jobs by a part of their titles. */
export async function peers(folder) {
  for (const [title, job] of Object.entries(JOBS)) {
    if (!new RegExp(process.env.ONLY ?? "").test(title)) continue;
    for (const workload of job.workloads ?? ["dense"]) {
      let size;
      const measure = (name) => () => {
        const { milliseconds, bytes } = inProcess("contender.js", folder, title, name, workload);
        size = bytes;
        return milliseconds;
      };
      const names = Object.keys(job.peers);
      const times = await race(Object.fromEntries([...names, "ours"].map((name) => [name, measure(name)])));
      const [peer] = names.sort((a, b) => median(times[a]) - median(times[b]));
      const speeds = `${speed(size, times.ours)}; ${peer} ${speed(size, times[peer])}`;
      report(`${title}, ${workload}`, ratio(times[peer], times.ours), speeds);
    }
  }
}
