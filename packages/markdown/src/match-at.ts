const IN_ADDRESS = /(?<=(?:\bwww\.|:\/\/)\S{1,256})/y;

/** The match of a sticky pattern at an offset, or of a global one from there on. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Whether an offset lies in a bare web address, of which at most the last 256 characters are read. */
export function isInAddress(text: string, at: number): boolean {
  return matchAt(IN_ADDRESS, text, at) !== null;
}
