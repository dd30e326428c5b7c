// For the other packages of the same version only. Nothing here is public API.
export { Conversion, isCopy } from "./conversion/conversion.js";
export type { Job } from "./conversion/job.js";
