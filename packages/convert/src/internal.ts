// For the other packages of the same version only. Nothing here is public API.
export { JsonReader, JsonRenderer } from "./json-stream.js";
export { Redactor } from "./redact.js";
export { redactingRenderer, redactingStage } from "./redacting.js";
export { htmlRenderer, htmlTarget, RenderedTarget, type Renderer, type Target, textTarget } from "./targets.js";
