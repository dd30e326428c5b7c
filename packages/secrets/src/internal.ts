// For the other packages of the same version only. Nothing here is public API.
export { MASK, MaskingStage } from "./masking-stage.js";
export { Redactor } from "./redact.js";
export { checkingRenderer, redactingRenderer, RedactingWriter } from "./redacting.js";
export { SecretFinder } from "./secret-finder.js";
