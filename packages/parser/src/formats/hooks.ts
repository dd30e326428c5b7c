// The parts of formats that run outside a format's own stage: one before the decoder, and one after the tokenizer.
import type { ByteBuffer } from "@tagged-string/log";
import type { Fact } from "../facts.js";
import type { Annotation } from "../lines/annotator.js";
import type { PipelineOptions } from "../options.js";
import { OSC } from "../tokenizer/tokenizer.js";
import { BuildkiteTimes, readLabel } from "./buildkite.js";
import { dockerFrames } from "./docker.js";
import type { Format, Reading } from "./format.js";
import { Frames } from "./frames.js";

/** A step before the decoder, for an envelope that is no text. */
export interface ByteStage {
  write(bytes: Uint8Array): void;
  /** Ends the input, and is then ready for another. */
  end(): void;
  /** The bytes that it holds back until later input settles them. */
  readonly undecided: Uint8Array[];
}

/** The stage that takes a binary envelope off, if the options ask for one. `onFound` gets the format of what it held. */
export function openByteStage(
  { format = "plain", unframes }: PipelineOptions,
  reading: Pick<Reading, "keepsBytes" | "warn">,
  write: (bytes: Uint8Array) => void,
  onFound: (format: Format) => void,
): ByteStage | undefined {
  if (!reading.keepsBytes && (format === "auto" || format === "recording" || format === "docker")) {
    return new Frames(write, () => onFound(dockerFrames), reading);
  }
  const warn = (): void => reading.warn("frames", "Docker's frames were taken off, to find its secrets");
  return unframes ? new Frames(write, warn, reading) : undefined;
}

/** Reads the facts that systems put in control strings. */
export class StringFacts {
  readonly #times = new BuildkiteTimes();
  /** Whether the present input has times. */
  #readsTimes = false;

  use({ isNamed, timestamps }: Annotation): void {
    this.#readsTimes = isNamed || timestamps;
  }

  read(kind: number, payload: ByteBuffer): Fact | undefined {
    if (kind === OSC) return readLabel(payload);
    return this.#readsTimes ? this.#times.read(payload) : undefined;
  }

  /** Ends the input, and is then ready for another. */
  end(): void {
    this.#times.reset();
  }
}
