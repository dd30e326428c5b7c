export { ansiToHtml, type AnsiToHtmlOptions } from "./ansi-to-html.js";
export { redact, type RedactOptions } from "./redact.js";
export type { Secrets } from "./secret-finder.js";
export { AnsiToAnsiStream, AnsiToHtmlStream, type AnsiToHtmlStreamOptions, AnsiToTextStream } from "./streams.js";
