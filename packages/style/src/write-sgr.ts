import { channelsOf, DEFAULT_COLOR, TRUE_COLOR } from "./colors.js";
import type { Pen } from "./pen.js";
import { ATTRIBUTES, COLOR_ROLES, type ColorRole, type Link, valueIndex } from "./vocabulary.js";

/** The SGR parameters that select a packed colour. */
function colorCode({ code }: ColorRole, color: number, colon: boolean): string {
  if (color === DEFAULT_COLOR) return String(code + 1);
  if (color < 16 && code !== 58) return String(code - 8 + (color < 8 ? color : color + 52));
  if (color < TRUE_COLOR) return colon ? `${code}:5:${color}` : `${code};5;${color}`;
  return colon ? `${code}:2::${channelsOf(color).join(":")}` : `${code};2;${channelsOf(color).join(";")}`;
}

/** The SGR parameters that turn one pen into another, without a reset. */
export function changeCodes(from: Pen, to: Pen, colon: boolean): string[] {
  const codes: string[] = [];
  if (from.flags !== to.flags) {
    for (const { mask, off } of ATTRIBUTES) {
      if (off && from.flags & mask && !(to.flags & mask) && !codes.includes(off)) codes.push(off);
    }
    for (const attribute of ATTRIBUTES) {
      const on = attribute.on[valueIndex(attribute, to.flags)];
      // An attribute whose off code it shares with another, as bold does with faint, has to be set again.
      if (on && ((from.flags ^ to.flags) & attribute.mask || codes.includes(attribute.off))) codes.push(on);
    }
  }
  for (const role of COLOR_ROLES) {
    if (from[role.name] !== to[role.name]) codes.push(colorCode(role, to[role.name], colon));
  }
  return codes;
}

export function sgr(codes: readonly string[]): string {
  return codes.length > 0 ? `\x1b[${codes.join(";")}m` : "";
}

/** OSC 8 allows only printable ASCII. */
function percentEncoded(text: string, pattern: RegExp): string {
  return text.replace(pattern, (part) => encodeURIComponent(part.toWellFormed()));
}

/** The OSC 8 sequence that starts a link, or ends one. The standard ends it with ST, but some libraries know only BEL. */
export function linkSequence(link: Link | undefined, bell: boolean = false): string {
  const id = link?.id ? `id=${percentEncoded(link.id, /[^ -~]+|[:;]/g)}` : "";
  const parameters = link?.parameters ? percentEncoded(link.parameters, /[^ -~]+|;/g) : id;
  return `\x1b]8;${parameters};${percentEncoded(link?.uri ?? "", /[^!-~]+/g)}${bell ? "\x07" : "\x1b\\"}`;
}
