// The jobs that we race peers at. A contender loads what it needs, and returns the work to be timed for an input.
const ours = () => import("tagged-string");
const strings = () => import("tagged-string/strings");
const defaultOf = async (name) => (await import(name)).default;

const CI = { sections: true, timestamps: true, linkify: true };
const CHUNK = 65_536;

async function ansiUp() {
  const { AnsiUp } = await import("ansi_up");
  return ({ text }) => new AnsiUp().ansi_to_html(text);
}

/** The npm converters, each escaping HTML as ours does. */
const CONVERTERS = {
  ansi_up: ansiUp,
  async anser() {
    const anser = await defaultOf("anser");
    return ({ text }) => anser.ansiToHtml(anser.escapeForHtml(text));
  },
  async "ansi-to-html"() {
    const Converter = await defaultOf("ansi-to-html");
    return ({ text }) => new Converter({ escapeXML: true }).toHtml(text);
  },
  async "fancy-ansi"() {
    const { FancyAnsi } = await import("fancy-ansi");
    return ({ text }) => new FancyAnsi().toHtml(text);
  },
};

function streaming(options) {
  return async () => {
    const { AnsiToHtmlStream } = await ours();
    return async ({ bytes }) => {
      const { readable, writable } = new AnsiToHtmlStream(options);
      const feeding = (async () => {
        const writer = writable.getWriter();
        for (let at = 0; at < bytes.length; at += CHUNK) await writer.write(bytes.subarray(at, at + CHUNK));
        await writer.close();
      })();
      let length = 0;
      for await (const chunk of readable) length += chunk.length;
      await feeding;
      return length;
    };
  };
}

/** A contender from a function that takes a loaded module, and gives one for the whole text. */
const whole = (load, create) => async () => {
  const convert = create(await load());
  return ({ text }) => convert(text);
};

/** The same for each line. `use` takes each result. */
const byLine = (load, create) => async (use) => {
  const convert = create(await load());
  return ({ lines }) => {
    for (let index = 0; index < lines.length; index++) use(convert(lines[index], index));
    return lines.length;
  };
};

const LOGS = ["mixed", "dense", "sparse", "redraw"];
const peer = (name) => () => defaultOf(name);
const ansiUpByLine = byLine(
  () => import("ansi_up"),
  ({ AnsiUp }) => AnsiUp.prototype.ansi_to_html.bind(new AnsiUp()),
);
const chalkAt3 = async () => new (await import("chalk")).Chalk({ level: 3 });
const styleAt3 = async () => (await strings()).createStyle({ level: 3 });

/** A job that is the same call of chalk and of our style. */
const styling = (create) => ({ peers: { chalk: byLine(chalkAt3, create) }, ours: byLine(styleAt3, create) });

export const JOBS = {
  "ansiToHtml, against every converter": {
    workloads: LOGS,
    size: 3e5,
    peers: CONVERTERS,
    ours: whole(ours, (lib) => (text) => lib.ansiToHtml(text)),
  },
  ansiToHtml: {
    workloads: LOGS,
    peers: { ansi_up: ansiUp },
    ours: whole(ours, (lib) => (text) => lib.ansiToHtml(text)),
  },
  AnsiToHtmlStream: { workloads: LOGS, peers: { ansi_up: ansiUp }, ours: streaming({}) },
  "the stream with sections, timestamps, linkify": { workloads: LOGS, peers: { ansi_up: ansiUp }, ours: streaming(CI) },
  "those, with page and lineNumbers": {
    workloads: LOGS,
    peers: { ansi_up: ansiUp },
    ours: streaming({ ...CI, page: true, lineNumbers: true }),
  },
  "toHtml(parseAnsi(x))": {
    workloads: LOGS,
    peers: { ansi_up: ansiUp },
    ours: whole(ours, (lib) => (text) => lib.toHtml(lib.parseAnsi(text))),
  },
  stripAnsi: {
    workloads: LOGS,
    peers: { "strip-ansi": whole(peer("strip-ansi"), (strip) => strip) },
    ours: whole(ours, (lib) => (text) => lib.stripAnsi(text)),
  },
  "toHtml of strings": {
    workloads: ["dense", "sparse"],
    peers: { ansi_up: ansiUp },
    ours: whole(strings, (lib) => (text) => lib.toHtml(text)),
  },
  "each line: createHtmlConverter": {
    workloads: ["dense", "sparse"],
    peers: { ansi_up: ansiUpByLine },
    ours: byLine(strings, (lib) => lib.createHtmlConverter()),
  },
  "each line: createLineConverter": {
    workloads: ["dense", "sparse"],
    peers: { ansi_up: ansiUpByLine },
    ours: byLine(ours, (lib) => lib.createLineConverter()),
  },
  "each line: width": {
    peers: { "fast-string-width": byLine(peer("fast-string-width"), (width) => (line) => width(line)) },
    ours: byLine(strings, (lib) => (line) => lib.width(line)),
  },
  "each line: strip": {
    peers: { "strip-ansi": byLine(peer("strip-ansi"), (strip) => (line) => strip(line)) },
    ours: byLine(strings, (lib) => (line) => lib.strip(line)),
  },
  "each line: wrap at 40": {
    peers: {
      "fast-wrap-ansi": byLine(
        () => import("fast-wrap-ansi"),
        ({ wrapAnsi }) =>
          (line) =>
            wrapAnsi(line, 40, { hard: true }),
      ),
      "wrap-ansi": byLine(peer("wrap-ansi"), (wrapAnsi) => (line) => wrapAnsi(line, 40, { hard: true })),
    },
    size: 1e6,
    ours: byLine(strings, (lib) => (line) => lib.wrap(line, 40)),
  },
  "each line: truncate at 30": {
    peers: { "ansi-truncate": byLine(peer("ansi-truncate"), (truncate) => (line) => truncate(line, 30)) },
    ours: byLine(strings, (lib) => (line) => lib.truncate(line, 30)),
  },
  "each line: slice columns 10 to 30": {
    size: 1e6,
    peers: { "slice-ansi": byLine(peer("slice-ansi"), (slice) => (line) => slice(line, 10, 30)) },
    ours: byLine(strings, (lib) => (line) => lib.slice(line, 10, 30)),
  },
  "each line: style a short string": styling((style) => (_, index) => style.bold.red(`item ${index}`)),
  "each line: style one within another": styling(
    (style) => (_, index) => style.red(`a ${style.green(`item ${index}`)} b`),
  ),
  "each line: style by a hex colour": styling((style) => (_, index) => style.hex("#ff8700")(`item ${index}`)),
  "each line: style a TaggedString and render it": {
    peers: { chalk: byLine(chalkAt3, (chalk) => (_, index) => chalk.bold.red(`item ${index}`)) },
    ours: byLine(
      ours,
      ({ style, toAnsi }) =>
        (_, index) =>
          toAnsi(style.bold.red(`item ${index}`)),
    ),
  },
  "1,000 slices of a log": {
    size: 1e5,
    peers: {
      "slice-ansi": whole(peer("slice-ansi"), (slice) => (text) => slices((start, end) => slice(text, start, end))),
    },
    ours: whole(ours, ({ parseAnsi, toAnsi }) => (text) => {
      const s = parseAnsi(text);
      return slices((start, end) => toAnsi(s.slice(start, end)));
    }),
  },
};

function slices(slice) {
  return Array.from({ length: 1000 }, (_, index) => slice(40 * index, 40 * index + 80)).join("");
}
