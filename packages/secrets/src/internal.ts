// For the other packages of the same version only. Nothing here is public API.
export { DeclarationStage } from "./declarations.js";
export { Guard, LeftoverSecret } from "./guard.js";
