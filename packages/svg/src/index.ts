export { type ToSvgOptions, toSvg } from "./to-svg.js";
