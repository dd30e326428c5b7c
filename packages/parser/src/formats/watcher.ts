import { ByteBuffer, decodeUtf8 } from "../byte-buffer.js";
import type { Fact } from "../facts.js";
import { APC, type TokenHandler } from "../tokenizer/tokenizer.js";

/** The markers of GitLab and Travis, which a carriage return and an erase then hide from a terminal. */
const MARKER = /(?:section_(?:start|end):\d+:[^\s[]+(?:\[[^\]]*\])?|travis_fold:(?:start|end):\S+)$/;
/** A marker is looked for in this many bytes before a carriage return. */
const MARKER_BYTES = 512;
const NOTE = /^(?:section_(start|end):\d+|travis_fold:(start|end)):([^[]+)(.*)$/;

/** Watches tokens on their way to the screen, and notes on each line what CI systems hide in it. */
export class Watcher implements TokenHandler {
  readonly #target: TokenHandler;
  /** The end of the text since the last control character. */
  readonly #recent = new ByteBuffer(4 * MARKER_BYTES);

  constructor(target: TokenHandler) {
    this.#target = target;
  }

  text(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean): void {
    const recent = this.#recent;
    if (recent.length > 2 * MARKER_BYTES) {
      recent.bytes.copyWithin(0, recent.length - MARKER_BYTES, recent.length);
      recent.length = MARKER_BYTES;
    }
    recent.append(view, Math.max(start, end - MARKER_BYTES), end);
    this.#target.text(bytes, view, start, end, ascii);
  }

  control(code: number): void {
    const { bytes, length } = this.#recent;
    this.#recent.length = 0;
    const marker =
      code === 13 && length > 0 && MARKER.exec(decodeUtf8(bytes, Math.max(0, length - MARKER_BYTES), length));
    const [, gitlab, travis, name, options] = (marker && NOTE.exec(marker[0])) || [];
    if ((gitlab ?? travis) === "end") this.fact({ type: "endSection", name });
    else if (name) this.fact({ type: "startSection", name, collapsed: !gitlab || options.includes("collapsed=true") });
    this.#target.control(code);
  }

  escape(id: number): void {
    this.#target.escape(id);
  }

  csi(id: number, parameters: Int32Array, count: number): void {
    this.#target.csi(id, parameters, count);
  }

  string(kind: number, payload: ByteBuffer): void {
    const stamp =
      kind === APC && /^(?:bk|gh);(?:.*;)?t=(\d{1,15})(?:;|$)/.exec(decodeUtf8(payload.bytes, 0, payload.length));
    if (stamp) this.fact({ type: "time", time: Number(stamp[1]), lasting: false });
    this.#target.string(kind, payload);
  }

  fact(fact: Fact): void {
    this.#target.fact(fact);
  }

  reset(): void {
    this.#recent.length = 0;
  }
}
