import { KINDS } from "./hostile-inputs.js";
import { report, time } from "./measure.js";

/** Below this many milliseconds at 10n, a ratio says more about the clock and the collector than about the code. */
const NOTICEABLE = 20;
const SCALE = Number(process.env.SCALE ?? 1);

/**
 * The least of a few times for one input, and the limit at which the work was refused, if it was. Ten small inputs are
 * timed together, since one alone would not pay its share of collecting garbage.
 */
async function measure(read, make, count) {
  let limit;
  const attempt = async (input) => {
    try {
      return await read(input);
    } catch (error) {
      limit = /(\w+) limit/.exec(error.message)?.[1];
      if (!limit) throw error;
      return 0;
    }
  };
  const times = [];
  for (let round = 0; round < 3; round++) {
    let sum = 0;
    for (const input of Array.from({ length: count }, make)) sum += await time(() => attempt(input));
    times.push(sum / count);
  }
  return { milliseconds: Math.min(...times), limit };
}

/**
 * For each function, the input whose time grows most from n to 10n. VERBOSE shows them all, ONLY picks rows by a part
 * of their titles, and SCALE multiplies n.
 */
export async function hostile() {
  for (const { functions, inputs } of Object.values(KINDS)) {
    for (const [name, read] of Object.entries(functions)) {
      const rows = [];
      for (const [input, [make, n]] of Object.entries(inputs)) {
        if (!new RegExp(process.env.ONLY ?? "").test(`${name}: ${input}`)) continue;
        const large = await measure(read, () => make(10 * SCALE * n), 1);
        const small = await measure(read, () => make(SCALE * n), 10);
        rows.push({ input, growth: large.milliseconds / small.milliseconds, ...large });
      }
      const weightOf = ({ growth, milliseconds }) => growth * Math.min(1, milliseconds / NOTICEABLE);
      rows.sort((a, b) => weightOf(b) - weightOf(a));
      const limits = [...new Set(rows.flatMap(({ limit }) => limit ?? []))];
      for (const { input, growth, milliseconds } of process.env.VERBOSE ? rows : rows.slice(0, 1)) {
        const refusals = limits.length > 0 ? `; some refused at ${limits.join(", ")}` : "";
        report(`${name}: ${input}`, growth, `${milliseconds.toFixed(0)} ms${refusals}`);
      }
    }
  }
}
