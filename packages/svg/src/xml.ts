export type XmlAttributes = Readonly<Record<string, string | number | false | undefined>>;

const REFERENCES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const FIRST_PICTURE = 0x2400;

/** What XML cannot hold, or a terminal would obey. */
export const UNWRITABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** The character that is drawn in place of one that is `UNWRITABLE`. */
export function standInFor(character: string): string {
  return character < " " ? String.fromCharCode(FIRST_PICTURE + character.charCodeAt(0)) : "\ufffd";
}

export function escapeXml(text: string): string {
  return text.replace(UNWRITABLE, standInFor).replace(/[&<>"]/g, (character) => REFERENCES[character]);
}

export function rounded(pixels: number): number {
  return Math.round(100 * pixels) / 100;
}

/** An element around some content that is XML already. */
export function element(name: string, attributes: XmlAttributes, content?: string): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    tag += ` ${key}="${typeof value === "number" ? rounded(value) : escapeXml(value)}"`;
  }
  return content === undefined ? `${tag}/>` : `${tag}>${content}</${name}>`;
}
