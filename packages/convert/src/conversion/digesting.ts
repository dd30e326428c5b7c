import { Digester } from "@tagged-string/problems/internal";
import type { Renderer } from "../rendering.js";
import type { Job } from "./job.js";
import { LONGEST_COMMENT, markdownOf } from "./markdown.js";

/** Markdown's own marks count too, so the digest is cut further until all of it fits. */
function fitMarkdown(digester: Digester, job: Job): string {
  const most = Math.min(job.digest?.maxChars ?? Infinity, LONGEST_COMMENT);
  for (let budget = most; ;) {
    const s = digester.end(budget);
    const written = markdownOf(s, job);
    if (written.length <= most) return written;
    if (s.length <= 1) return "";
    budget = Math.max(1, Math.floor(s.length * 0.8));
  }
}

/** Gives a renderer only the digest of its text. */
export function digesting(renderer: Renderer, job: Job): Renderer {
  const digester = new Digester({ ...job.digest, matchers: job.matchers });
  return {
    render(s) {
      digester.write(s);
      return "";
    },
    end: () => (job.to === "markdown" ? fitMarkdown(digester, job) : renderer.render(digester.end()) + renderer.end()),
  };
}
