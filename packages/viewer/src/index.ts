import { TaggedLogElement } from "./element.js";

export { TaggedLogElement };
export type { LogPosition, LogRange } from "./log-model.js";

declare global {
  interface HTMLElementTagNameMap {
    "tagged-log": TaggedLogElement;
  }
}

if (typeof customElements !== "undefined" && !customElements.get("tagged-log")) {
  customElements.define("tagged-log", TaggedLogElement);
}
