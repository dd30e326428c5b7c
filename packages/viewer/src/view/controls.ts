// The toolbar's words are generated content, so that a search of the page finds the log's own words alone.
import { create } from "./dom.js";

export function labelled<Control extends HTMLElement>(control: Control, text: string, label: string): Control {
  control.dataset.text = text;
  control.title = label;
  control.ariaLabel = label;
  return control;
}

export function button(parent: HTMLElement, text: string, label: string, onClick: () => void): HTMLButtonElement {
  const element = labelled(create("button", "", parent), text, label);
  element.addEventListener("click", () => onClick());
  return element;
}
