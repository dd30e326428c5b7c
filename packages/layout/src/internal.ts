// For the other packages of the same version only. Nothing here is public API.
export { codePointWidth, nextTabStop } from "./code-point-width.js";
