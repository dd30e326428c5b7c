// For the other packages of the same version only. Nothing here is public API.
export { codePointWidth, nextTabStop, TAB_SIZE } from "./code-point-width.js";
