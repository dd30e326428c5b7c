import type { LogView } from "../model/log-view.js";
import type { InputRate } from "./input-rate.js";
import type { Download } from "./source.js";

/** What the reader is waiting for. */
export interface Progress {
  text: string;
  /** The share that is done, from 0 to 1, or NaN if that is not known. It is not set if no work is going on. */
  share?: number;
  /** Whether it is the input that is waited for, and not a search. */
  isOfInput: boolean;
}

function partly(work: "Loading" | "Searching", share: number): Progress {
  return { text: `${work} ${Math.floor(100 * share)}%`, share, isOfInput: work === "Loading" };
}

/**
 * The progress to show. A response without a length may be a running build, so it counts as loading only while it comes
 * in bulk.
 */
export function progressOf(
  download: Download | undefined,
  rate: InputRate,
  log: LogView | undefined,
): Progress | undefined {
  if (download?.received === 0) return { text: "Waiting for the log", isOfInput: true };
  if (download && download.received <= download.size) return partly("Loading", download.received / download.size);
  if (rate.isBulk) return { text: `Loading ${(rate.total / 1e6).toFixed(1)} MB`, share: NaN, isOfInput: true };
  const share = log?.searchedShare ?? 1;
  return share < 1 ? partly("Searching", share) : undefined;
}
