// For the other packages of the same version only. Nothing here is public API.
export { declarationsIn, DeclarationStage } from "./declarations.js";
export { Guard, type GuardedCopy, LeftoverSecret } from "./guard.js";
