// For the other packages of the same version only. Nothing here is public API.
export { Conversion } from "./conversion/conversion.js";
