export { ansiToHtml, type AnsiToHtmlOptions } from "./ansi-to-html.js";
export { createLineConverter } from "./line-converter.js";
export { redact, type RedactOptions, type Secrets } from "@tagged-string/secrets";
export { AnsiToAnsiStream, AnsiToHtmlStream, type AnsiToHtmlStreamOptions, AnsiToTextStream } from "./streams.js";
