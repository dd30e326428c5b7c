// For the other packages of the same version only. Nothing here is public API.
export { detectColor } from "./detect.js";
export { Painter } from "./painter.js";
export { createAnsiRenderer } from "./to-ansi.js";
