export { ansiToHtml, type AnsiToHtmlOptions } from "./ansi-to-html.js";
export { createLineConverter } from "./line-converter.js";
export { redact, type RedactOptions } from "./secrets/redact.js";
export type { Secrets } from "./secrets/secret-finder.js";
export { AnsiToAnsiStream, AnsiToHtmlStream, type AnsiToHtmlStreamOptions, AnsiToTextStream } from "./streams.js";
