// Long work is done in slices, between which the page can draw and answer its reader.

/** The milliseconds of one slice. It leaves room for a frame and a garbage collection in the same task. */
const SLICE = 10;

let sliceStart = 0;

/** Makes a function that says whether a slice which starts now is used up. */
export function startSlice(): () => boolean {
  const end = performance.now() + SLICE;
  return () => performance.now() > end;
}

/** Lets other tasks run if a slice has passed since they last could. */
export async function giveWay(): Promise<void> {
  if (performance.now() - sliceStart < SLICE) return;
  // A timer would wait for a second in a background tab.
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });
  port1.close();
  sliceStart = performance.now();
}
