import type { Input } from "@tagged-string/parser";
import { plainBytes } from "@tagged-string/parser/internal";
import { giveWay } from "./pace.js";

/** The bytes or code units that are parsed without a look at the clock. */
const PIECE = 16 * 1024;

export interface Sink {
  write(piece: string | Uint8Array): void;
  close(): void;
  abort(reason: unknown): void;
}

/** A stream into a sink that never holds up the page, however large its chunks are and however fast they come. */
export function pacedStream(sink: Sink): WritableStream<Input> {
  return new WritableStream({
    async write(chunk) {
      const input = typeof chunk === "string" ? chunk : plainBytes(chunk);
      for (let start = 0; start === 0 || start < input.length; start += PIECE) {
        sink.write(
          typeof input === "string" ? input.slice(start, start + PIECE) : input.subarray(start, start + PIECE),
        );
        await giveWay();
      }
    },
    close: () => sink.close(),
    abort: (reason) => sink.abort(reason),
  });
}
