import { ByteBuffer, decodeUtf8 } from "../byte-buffer.js";
import type { LineSource } from "../lines/line.js";
import { APC, type TokenHandler } from "../tokenizer/tokenizer.js";

/** The markers of GitLab and Travis, which a carriage return and an erase then hide from a terminal. */
const MARKER = /(?:section_(?:start|end):\d+:[^\s[]+(?:\[[^\]]*\])?|travis_fold:(?:start|end):\S+)$/;
/** A marker is looked for in this many bytes before a carriage return. */
const MARKER_BYTES = 512;
/** No line keeps more markers than this. */
const NOTES_A_LINE = 256;

/** Watches tokens on their way to the screen, and notes on each line what CI systems hide in it. */
export class Watcher implements TokenHandler {
  readonly #target: TokenHandler & LineSource;
  /** The end of the text since the last control character. */
  readonly #recent = new ByteBuffer(4 * MARKER_BYTES);
  /** The latest timestamp. It goes to the line that is written next, wherever the cursor moves first. */
  #time: number | undefined;

  constructor(target: TokenHandler & LineSource) {
    this.#target = target;
  }

  text(bytes: Uint8Array, view: DataView, start: number, end: number, ascii: boolean): void {
    const recent = this.#recent;
    if (recent.length > 2 * MARKER_BYTES) {
      recent.bytes.copyWithin(0, recent.length - MARKER_BYTES, recent.length);
      recent.length = MARKER_BYTES;
    }
    recent.append(view, Math.max(start, end - MARKER_BYTES), end);
    if (this.#time !== undefined) this.#target.line.withExtras().time = this.#time;
    this.#target.text(bytes, view, start, end, ascii);
  }

  control(code: number): void {
    const { bytes, length } = this.#recent;
    this.#recent.length = 0;
    const marker =
      code === 13 && length > 0 && MARKER.exec(decodeUtf8(bytes, Math.max(0, length - MARKER_BYTES), length));
    if (marker) {
      const { notes } = this.#target.line.withExtras();
      if (notes.length < NOTES_A_LINE) notes.push(marker[0]);
    }
    if (code === 10 && this.#time !== undefined) {
      this.#target.line.withExtras().time ??= this.#time;
      this.#time = undefined;
    }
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
    if (stamp) this.#time = Number(stamp[1]);
    this.#target.string(kind, payload);
  }

  reset(): void {
    this.#recent.length = 0;
    this.#time = undefined;
  }
}
