// What each kind of output is made by: a renderer for text with tags and, where one is faster, a writer for lines.
import { TaggedString } from "@tagged-string/core";
import { JsonRenderer } from "@tagged-string/core/internal";
import { toHtml } from "@tagged-string/html";
import { FragmentWriter, markupFor, PageRenderer, PageWriter } from "@tagged-string/html/internal";
import { type Output, TextWriter, type Writer } from "@tagged-string/log";
import type { Warn } from "@tagged-string/parser/internal";
import { toSvg } from "@tagged-string/svg";
import { createAnsiRenderer } from "@tagged-string/terminal/internal";
import { markedPageRenderer, MarkedPageWriter } from "../html/marked-page.js";
import type { Renderer } from "../rendering.js";
import type { Job } from "./job.js";
import { LONGEST_COMMENT, markdownOf } from "./markdown.js";

interface Maker {
  renderer(job: Job, warn: Warn): Renderer;
  writer?(job: Job, output: Output): Writer;
}

/** A picture is tried once its text has this many code units, so that an endless input is refused early. */
const PICTURE_TRIAL = 2 ** 20;

/** A renderer that needs the whole text. It is tried as soon as that has some length, and may then throw. */
function whole(render: (s: TaggedString) => string, trialLength: number = Infinity): Renderer {
  let text = TaggedString.of();
  return {
    render(s) {
      text = text.concat(s);
      if (text.length > trialLength) render(text);
      return "";
    },
    end: () => render(text),
  };
}

function writeMarkdown(s: TaggedString, job: Job, warn: Warn): string {
  const written = markdownOf(s, job);
  if (written.length > LONGEST_COMMENT) {
    const size = `the Markdown has over ${LONGEST_COMMENT} characters, which is more than a comment on GitHub holds`;
    warn("longComment", `${size}; \`digest\` cuts it to fit`);
  }
  return written;
}

export const OUTPUTS: Readonly<Record<Job["to"], Maker>> = {
  fragment: {
    renderer({ html }) {
      markupFor(html); // Throws for a bad option now, not at the first piece.
      return { render: (s) => toHtml(s, html), end: () => "" };
    },
    writer: ({ html }, output) => new FragmentWriter(html, output),
  },
  page: {
    renderer: (job) => (job.findsProblems ? markedPageRenderer(job) : new PageRenderer(job.html)),
    writer: (job, output) => (job.findsProblems ? new MarkedPageWriter(job, output) : new PageWriter(job.html, output)),
  },
  ansi: { renderer: ({ ansi }) => createAnsiRenderer(ansi) },
  text: {
    // Stored text can hold control characters, which a terminal must not be handed.
    renderer: ({ from }) => (from === "log" ? { render: String, end: () => "" } : createAnsiRenderer({ level: 0 })),
    writer: (_, output) => new TextWriter(output),
  },
  json: { renderer: () => new JsonRenderer() },
  svg: {
    renderer({ svg }) {
      toSvg("", svg); // Throws for a bad option now, not at the end.
      return whole((s) => toSvg(s, svg), PICTURE_TRIAL);
    },
  },
  markdown: { renderer: (job, warn) => whole((s) => writeMarkdown(s, job, warn)) },
};
