/** Control characters, but for tab, LF and the CR of a CRLF. */
// eslint-disable-next-line no-control-regex -- it is about control characters
export const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f](?<!\r(?=\n))/g;

const FIRST_PICTURE = 0x2400;
const DEL = 0x7f;

/** A control character's picture. One of the C1 set is shown in its two-character form. */
export function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  if (code < DEL) return String.fromCharCode(FIRST_PICTURE + code);
  return code === DEL ? "␡" : `␛${String.fromCharCode(code - 0x40)}`;
}
