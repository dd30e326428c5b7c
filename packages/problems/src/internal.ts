// For the other packages of the same version only. Nothing here is public API.
export { Digester } from "./digest/digest.js";
export { finderFactory } from "./finder.js";
export { dataOf } from "./report-of.js";
