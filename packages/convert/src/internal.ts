// For the other packages of the same version only. Nothing here is public API.
export { htmlTarget } from "./html-target.js";
export { JsonReader, JsonRenderer } from "./json-stream.js";
export { lineRedactor, maskingStage, redactingRenderer } from "./redacting.js";
export { htmlRenderer, RenderedTarget, type Renderer, type Target, textTarget } from "./targets.js";
