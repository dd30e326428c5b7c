export { ansiToHtml, type AnsiToHtmlOptions } from "./ansi-to-html.js";
export { redact, type RedactOptions, type Secrets } from "./redact.js";
export { AnsiToAnsiStream, AnsiToHtmlStream, type AnsiToHtmlStreamOptions, AnsiToTextStream } from "./streams.js";
