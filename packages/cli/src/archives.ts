const LF = 0x0a;

/** Each kind's name, where its signature stands, that signature, and the command that unpacks it to a pipe. */
const ARCHIVES: readonly [name: string, offset: number, signature: RegExp, command: string][] = [
  /* eslint-disable no-control-regex -- signatures are bytes */
  ["zstd data", 0, /^\x28\xb5\x2f\xfd/, "zstd -dc"],
  ["xz data", 0, /^\xfd7zXZ\0/, "xz -dc"],
  ["bzip2 data", 0, /^BZh[1-9](?:1AY&SY|\x17rE8P\x90)/, "bzip2 -dc"],
  ["lz4 data", 0, /^\x04\x22\x4d\x18/, "lz4 -dc"],
  ["a zip archive", 0, /^PK(?:\x03\x04|\x05\x06|\x07\x08)/, "unzip -p"],
  ["a 7z archive", 0, /^7z\xbc\xaf\x27\x1c/, "7z x -so"],
  ["a tar archive", 257, /^ustar(?:\x0000| {2}\0)/, "tar -xOf"],
  /* eslint-enable no-control-regex */
];
const HEAD_LENGTH = 265;

/**
 * Passes an input on, and refuses it if its first bytes are those of an archive. It holds bytes back no longer than
 * until the first line feed.
 */
export class ArchiveGuard {
  readonly #take: (bytes: Uint8Array) => void;
  #head: Buffer | undefined = Buffer.alloc(0);

  constructor(take: (bytes: Uint8Array) => void) {
    this.#take = take;
  }

  write(bytes: Uint8Array): void {
    if (!this.#head) return this.#take(bytes);
    this.#head = Buffer.concat([this.#head, bytes]);
    if (this.#head.length >= HEAD_LENGTH || this.#head.includes(LF)) this.end();
  }

  end(): void {
    const head = this.#head;
    if (!head) return;
    this.#head = undefined;
    for (const [name, offset, signature, command] of ARCHIVES) {
      if (!signature.test(head.toString("latin1", offset, HEAD_LENGTH))) continue;
      throw new Error(`it is ${name}, not a log; unpack it first, as with ${command}`);
    }
    this.#take(head);
  }
}
