// For the other packages of the same version only. Nothing here is public API.
export { Painter } from "./painter.js";
export { createAnsiRenderer } from "./to-ansi.js";
export { detectColorWithFlags, detectLinks } from "./detect.js";
