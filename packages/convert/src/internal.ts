// For the other packages of the same version only. Nothing here is public API.
export { htmlWriter } from "./html/html-writer.js";
export { JsonReader, JsonRenderer } from "./json-stream.js";
export { lineRedactor, maskingStage, redactingRenderer } from "./secrets/redacting.js";
export { htmlRenderer, RenderingWriter, type Renderer } from "./writers.js";
