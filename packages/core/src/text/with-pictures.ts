import { TaggedString, type TextLike } from "../tagged-string.js";
import { CONTROLS, pictureOf } from "./controls.js";

/** A text in which each control character, but for tabs and line ends, is its picture. */
export function withPictures(text: TextLike): TaggedString {
  const s = TaggedString.of(text);
  return s.text.search(CONTROLS) < 0 ? s : s.replaceAll(CONTROLS, (control) => pictureOf(control.text));
}
