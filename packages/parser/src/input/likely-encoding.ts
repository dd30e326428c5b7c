// Names the encoding of bytes that are not UTF-8, by how much they look like a language when decoded in each.
import { ByteBuffer, SPACE } from "@tagged-string/log";
import type { Warn } from "../warnings.js";
import { transcoderFor } from "./encodings.js";

/** Two patterns for a language's characters outside ASCII: its most frequent ones, and all that it has. */
type Language = readonly [frequent: RegExp, possible: RegExp];

const HAN = /[\u3000-\u303f\u3400-\u9fff\uff01-\uff5e]/;
const JAPANESE: Language = [/[\u3041-\u30fc、。日本語完了成功失敗実行開始終処理警告]/, HAN];
const SIMPLIFIED_CHINESE: Language = [
  /[的一是不了在有中为上个到以要时来用于出就分对成可发动能下过后行定法所得经进等理加使件文数据错误失败功开始完测试编译正找未无警告建构，。：]/,
  HAN,
];
const TRADITIONAL_CHINESE: Language = [
  /[的一是不了在有中為上個到以要時來用於出就分對成可發動能下過後行定法所得經進等理加使件文數檔錯誤失敗功開始完測試編譯正找未無警告建案，。：]/,
  HAN,
];
const KOREAN: Language = [
  /[이다는의에을를하고가지로한서기사리수스트일자정시었습니있없파오류실패성공완료빌드작중합입됩]/,
  /[가-힣]/,
];
const RUSSIAN: Language = [/[оеаинтсрвлкмдп]/, /[\u0400-\u052f]/];

/** Of two that score the same, the earlier is the more common. */
const CANDIDATES: readonly [label: string, language: Language][] = [
  ["gbk", SIMPLIFIED_CHINESE],
  ["shift_jis", JAPANESE],
  ["euc-kr", KOREAN],
  ["windows-1251", RUSSIAN],
  ["koi8-r", RUSSIAN],
  ["cp866", RUSSIAN],
  ["big5", TRADITIONAL_CHINESE],
  ["euc-jp", JAPANESE],
  ["cp437", [/[─│═║█░▒▓╔╗╚╝┌┐└┘├┤]/, /[\u2500-\u25a0üéäöß]/]],
  ["cp850", [/[üäößéèàçñáíóúê]/, /[À-ÿ]/]],
  ["windows-1250", [/[ąćęłńóśźżčěřšžáíý]/, /[ĄĆĘŁŃŚŹŻČĚŘŠŽďťňůéúőűöü]/]],
  ["windows-1253", [/[αοιετσνηυρπκάέίό]/, /[\u0384-\u03ce]/]],
];

const FREQUENT = 1;
const POSSIBLE = 0.3;
const IMPOSSIBLE = -1;
/** No encoding is named whose characters score less on average. */
const LEAST_SCORE = 0.3;

const SAMPLE = 2048;
/**
 * No encoding is named for fewer invalid bytes than this, nor if they are a smaller share of the bytes outside ASCII.
 */
const LEAST_STRAYS = 3;
const LEAST_STRAY_SHARE = 0.25;

function outsideAscii(text: string): string[] {
  return text.match(/\P{ASCII}/gu) ?? [];
}

function scoreOf(sample: Uint8Array, [label, [frequent, possible]]: (typeof CANDIDATES)[number]): number {
  const characters = outsideAscii(transcoderFor(label).decode(sample, { stream: true }));
  const scores = characters.map((each) =>
    frequent.test(each) ? FREQUENT : possible.test(each) ? POSSIBLE : IMPOSSIBLE,
  );
  return scores.reduce((sum, score) => sum + score, 0) / characters.length;
}

/** In Western text, characters outside ASCII come one or two at a time, and few are these signs. */
function looksWestern(sample: Uint8Array): boolean {
  const text = transcoderFor("windows-1252").decode(sample, { stream: false });
  const odd = text.match(/[^\0-\x7f\xa0]{3,}|[\ufffdƒ‚†‡ˆ‰˜¤¦¨¬¯¸]|[³¹¥¾¼Ÿ](?=[a-z³¹])/g)?.join("") ?? "";
  return odd.length <= outsideAscii(text).length / 3;
}

function likelyEncoding(sample: Uint8Array): string | undefined {
  const scores = CANDIDATES.map((candidate) => scoreOf(sample, candidate) || 0);
  const best = Math.max(...scores);
  return best >= LEAST_SCORE ? CANDIDATES[scores.indexOf(best)][0] : undefined;
}

/** Samples one input from its first byte that is not UTF-8 on, and warns if Windows-1252 is a bad guess for it. */
export class StraySample {
  readonly #warn: Warn;
  /** The stretches outside ASCII, each with the byte after it, which may be the second of a character. */
  readonly #sample = new ByteBuffer(SAMPLE + 16);
  #highBytes = 0;
  #strays = 0;
  #afterHighByte = false;
  #judged = false;

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  /** Takes bytes that are valid UTF-8 or, if `stray`, one that is not. */
  add(bytes: Uint8Array, start: number, end: number, stray: boolean): void {
    for (let at = start; at < end && !this.#judged; at++) {
      const isHigh = bytes[at] >= 0x80;
      if (isHigh || this.#afterHighByte) this.#sample.push(bytes[at]);
      if (isHigh) this.#highBytes++;
      else if (this.#afterHighByte) this.#sample.push(SPACE);
      if (stray) this.#strays++;
      this.#afterHighByte = isHigh;
      if (this.#sample.length >= SAMPLE) this.judge();
    }
  }

  judge(): void {
    if (this.#judged) return;
    this.#judged = true;
    const sample = this.#sample.bytes.subarray(0, this.#sample.length);
    if (this.#strays < Math.max(LEAST_STRAYS, LEAST_STRAY_SHARE * this.#highBytes) || looksWestern(sample)) return;
    const label = likelyEncoding(sample);
    const advice = label ? `it is likely to need \`encoding: "${label}"\`` : "name its encoding with `encoding`";
    this.#warn("encoding", `it is not UTF-8, and looks garbled as Windows-1252; ${advice}`);
  }
}
