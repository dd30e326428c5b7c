import Anser from "anser";
import AnsiToHtml from "ansi-to-html";
import { AnsiUp } from "ansi_up";
import { FancyAnsi } from "fancy-ansi";
import { ansiToHtml, AnsiToHtmlStream, parseAnsi, toHtml } from "../dist/index.js";
import { fastestOf, median, race, ratio, report, speed, use } from "./measure.js";
import { load, WORKLOADS } from "./workloads.js";

/** Each makes a converter that escapes HTML, as ours does. */
const PEERS = {
  ansi_up() {
    const peer = new AnsiUp();
    return (text) => peer.ansi_to_html(text);
  },
  anser() {
    return (text) => Anser.ansiToHtml(Anser.escapeForHtml(text));
  },
  "ansi-to-html"() {
    const peer = new AnsiToHtml({ escapeXML: true });
    return (text) => peer.toHtml(text);
  },
  "fancy-ansi"() {
    const peer = new FancyAnsi();
    return (text) => peer.toHtml(text);
  },
};

const TARGETS = {
  ansiToHtml: { dense: 3, sparse: 1, redraw: 2 },
  AnsiToHtmlStream: { dense: 10, sparse: 2, redraw: 4 },
  "toHtml(parseAnsi(x))": { dense: 1.5, sparse: 0.7, redraw: 1.5 },
};

async function stream(bytes) {
  const { readable, writable } = new AnsiToHtmlStream();
  const feeding = (async () => {
    const writer = writable.getWriter();
    for (let at = 0; at < bytes.length; at += 65536) await writer.write(bytes.subarray(at, at + 65536));
    await writer.close();
  })();
  let length = 0;
  for await (const chunk of readable) length += chunk.length;
  await feeding;
  return length;
}

/** The peers that are within three times the fastest on a sample. The others would take minutes, and cannot win. */
async function contenders(sample, run) {
  const entries = Object.entries(PEERS);
  const times = await race(Object.fromEntries(entries.map(([name, create]) => [name, () => run(create(), sample)])), 3);
  const best = median(times[fastestOf(times, Object.keys(PEERS))]);
  console.log(
    `  on a sample, by time: ${entries.map(([name]) => `${name} ${(median(times[name]) / best).toFixed(1)}×`).join(", ")}`,
  );
  return entries.filter(([name]) => median(times[name]) < 3 * best);
}

export async function throughput(folder) {
  for (const workload of WORKLOADS) {
    const bytes = load(folder, workload, 4e6);
    const text = bytes.toString();
    const peers = await contenders(text.slice(0, 200_000), (convert, sample) => convert(sample));
    const times = await race({
      ...Object.fromEntries(peers.map(([name, create]) => [name, () => create()(text)])),
      ansiToHtml: () => ansiToHtml(text),
      AnsiToHtmlStream: () => stream(bytes),
      "toHtml(parseAnsi(x))": () => toHtml(parseAnsi(text)),
    });
    const peer = fastestOf(
      times,
      peers.map(([name]) => name),
    );
    for (const [name, targets] of Object.entries(TARGETS)) {
      report(
        `${name}, ${workload}`,
        ratio(times[peer], times[name]),
        targets[workload],
        `${speed(bytes, times[name])}; ${peer} ${speed(bytes, times[peer])}`,
      );
    }
  }
}

export async function shortLines(folder) {
  for (const workload of ["dense", "sparse"]) {
    const lines = load(folder, workload, 2e6).toString().split("\n");
    const each = (convert, some) => some.reduce((count, line) => (use(convert(line)), count + 1), 0);
    const peers = await contenders(lines.slice(0, 2000), each);
    const times = await race({
      ...Object.fromEntries(peers.map(([name, create]) => [name, () => each(create(), lines)])),
      ours: () => each((line) => ansiToHtml(line), lines),
    });
    const peer = fastestOf(
      times,
      peers.map(([name]) => name),
    );
    report(`ansiToHtml a line at a time, ${workload}`, ratio(times[peer], times.ours), 1.5, peer);
  }
}
