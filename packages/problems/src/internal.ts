// For the other packages of the same version only. Nothing here is public API.
export { Digester } from "./digest/digest.js";
export { Finder } from "./finder.js";
