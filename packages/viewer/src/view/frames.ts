/** The milliseconds that `requestLater` waits. */
const LATER = 200;

/** Calls a function that draws, once for any number of requests. */
export class Frames {
  readonly #draw: () => void;
  #frame = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(draw: () => void) {
    this.#draw = draw;
  }

  /** Asks for a drawing in the next frame. */
  request(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw();
    });
  }

  /** Asks for one in a moment. Drawing every frame of a log that pours in would take longer than parsing it. */
  requestLater(): void {
    this.#timer ??= setTimeout(() => this.request(), LATER);
  }

  /** Forgets the requests, since a drawing has met them. */
  cancel(): void {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#timer);
    this.#frame = 0;
    this.#timer = undefined;
  }
}
