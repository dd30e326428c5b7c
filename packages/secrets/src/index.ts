export { redact, type RedactOptions } from "./redact.js";
export type { Secrets } from "./secret-finder.js";
