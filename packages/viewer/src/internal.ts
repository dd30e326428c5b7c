// For the other packages of the same version only. Nothing here is public API.
export { LogModel } from "./model/log-model.js";
