// The page that shows a log in `<tagged-log>`.
import { escapeHtml } from "@tagged-string/html";
import type { Job } from "../conversion/job.js";
import { viewerModule } from "../viewer-module.js";
import type { Files } from "./server.js";

const CSS = `html,body,main{height:100%;margin:0}
main{display:flex;flex-direction:column}
tagged-log{flex:1;height:0}
p{margin:0;padding:.5em 1em;font:14px system-ui,sans-serif;border-bottom:1px solid}
p:empty{display:none}
`;

/** It keeps the selected lines in the address, and asks each second whether the log has been read anew. */
const SCRIPT = `const log = document.querySelector("tagged-log");
const notice = document.querySelector("p");
Object.assign(log, properties);
log.focus();

function selectFromAddress() {
  const [, first, last = first] = /^#L([1-9]\\d{0,14})(?:-L?([1-9]\\d{0,14}))?$/.exec(location.hash) ?? [];
  log.selectedLines = first ? { first: first - 1, last: last - 1 } : undefined;
}
addEventListener("hashchange", selectFromAddress);
log.addEventListener("lineselect", ({ detail }) => {
  const last = detail && detail.last > detail.first ? "-L" + (detail.last + 1) : "";
  history.replaceState(null, "", detail ? "#L" + (detail.first + 1) + last : location.pathname);
});

for (let shown; ; await new Promise((resolve) => setTimeout(resolve, 1000))) {
  const state = await fetch("state").then((response) => response.json()).catch(() => undefined);
  const text = state ? (state.failure ?? "") : "The command has stopped, so this page gets no more lines.";
  if (notice.textContent !== text) notice.textContent = text;
  if (!state) {
    // The toolbar would call the end of the command a failure of the network.
    log.shadowRoot.querySelector(".failure").hidden = true;
    break;
  }
  if (state.reading === shown) continue;
  if (state.since > shown) history.replaceState(null, "", location.pathname);
  if (state.since <= shown) log.reload("log?" + state.reading);
  else log.src = "log?" + state.reading;
  shown = state.reading;
  selectFromAddress();
}
`;

/** The command has decoded the log and taken its secrets out. The browser does the rest of the parsing. */
function propertiesOf({ parse, html, matchers }: Job): object {
  const { format, columns, window, unwrap, sections, timestamps } = parse;
  const parseOptions = { format, columns, window, unwrap, sections, timestamps, linkify: true };
  return { parseOptions, matchers, theme: html.theme ?? "auto" };
}

export function filesOf(job: Job, title: string): Files {
  const { minContrast } = job.html;
  const attributes = (job.findsProblems ? "" : " no-problems") + (minContrast ? ` min-contrast="${minContrast}"` : "");
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="page.css">
<script type="module" src="page.js"></script>
</head>
<body><main><div role="heading" aria-level="1" aria-label="${escapeHtml(title)}"></div><p role="alert"></p>
<tagged-log raw="log.txt" line-numbers wrap${attributes}></tagged-log></main></body>
</html>
`;
  const script = `import "./viewer.js";\nconst properties = ${JSON.stringify(propertiesOf(job))};\n${SCRIPT}`;
  return new Map([
    ["", { type: "text/html", body: page }],
    ["page.css", { type: "text/css", body: CSS }],
    ["page.js", { type: "text/javascript", body: script }],
    ["viewer.js", { type: "text/javascript", body: viewerModule() }],
  ]);
}
