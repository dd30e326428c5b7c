import { literalSource } from "@tagged-string/core/internal";
import { create } from "./row-view.js";

export interface SearchActions {
  search(pattern: RegExp | undefined): void;
  step(backwards: boolean): void;
  closed(): void;
}

/** The search field. A browser's own search cannot see the lines that are not in the DOM. */
export class SearchBar {
  readonly #element: HTMLElement;
  readonly #input: HTMLInputElement;
  readonly #status: HTMLElement;

  constructor(root: ShadowRoot, actions: SearchActions) {
    this.#element = create("div", "search", root);
    this.#element.hidden = true;
    const box = create("div", "box", this.#element);
    box.part.add("search");
    box.setAttribute("role", "search");
    this.#input = create("input", "", box);
    this.#input.setAttribute("aria-label", (this.#input.placeholder = "Search the log"));
    this.#status = create("output", "", box);

    this.#input.addEventListener("input", () => {
      const { value } = this.#input;
      actions.search(value === "" ? undefined : new RegExp(literalSource(value), "i"));
    });
    this.#input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") actions.step(event.shiftKey);
      if (event.key !== "Escape") return;
      this.#element.hidden = true;
      this.#input.value = "";
      actions.search(undefined);
      actions.closed();
    });
  }

  get hasFocus(): boolean {
    return this.#input.matches(":focus");
  }

  open(): void {
    this.#element.hidden = false;
    this.#input.focus({ preventScroll: true });
    this.#input.select();
  }

  showStatus(text: string): void {
    if (this.#status.textContent !== text) this.#status.textContent = text;
  }
}
