import type { LineSelection } from "../model/selection.js";
import { button } from "./controls.js";

/** Whether the page's address leads to some lines, as `#L3` and `#L3-L5` do. The host page sets it. */
function isLinked({ first, last }: LineSelection): boolean {
  const [, from, to = from] = /L(\d+)(?:-L?(\d+))?$/.exec(location.hash) ?? [];
  return Number(from) === first + 1 && Number(to) === last + 1;
}

/** The button that copies a link to the selected lines. */
export class LinkButton {
  readonly #parent: HTMLElement;
  readonly #button: HTMLButtonElement;
  #lines: LineSelection | undefined;

  constructor(parent: HTMLElement) {
    this.#parent = parent;
    this.#button = button(parent, "Copy link", "Copy link to the selected lines", () => void this.#copy());
    this.#button.ariaLive = "polite";
  }

  show(lines: LineSelection | undefined): void {
    // A page that is not secure has no clipboard.
    if (!lines || !isLinked(lines) || !navigator.clipboard) this.#button.remove();
    else if (!this.#button.parentNode) this.#parent.append(this.#button);
    if (lines !== this.#lines) this.#button.dataset.text = "Copy link";
    this.#lines = lines;
  }

  async #copy(): Promise<void> {
    this.#button.dataset.text = await navigator.clipboard.writeText(location.href).then(
      () => "Copied",
      () => "Not copied",
    );
  }
}
