import { TaggedLogElement } from "./element.js";

export { TaggedLogElement };
export type { TaggedLogEventMap } from "./element.js";
export type { TaggedLogProps } from "./jsx.js";
export type { LogPosition, LogRange } from "./model/log-model.js";
export type { LineSelection } from "./model/selection.js";

declare global {
  interface HTMLElementTagNameMap {
    "tagged-log": TaggedLogElement;
  }
}

if (typeof customElements !== "undefined" && !customElements.get("tagged-log")) {
  customElements.define("tagged-log", TaggedLogElement);
}
